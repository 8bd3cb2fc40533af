PYTHON ?= python3
BIN := .venv/bin
INSTALL := $(BIN)/python -m pip install --quiet --constraint .ci/constraints.txt --editable

.PHONY: run test lint bench

run: .venv/installed
	$(BIN)/torquewise serve $(ARGS)

test: .venv/installed-dev
	$(BIN)/pytest $(or $(ARGS),--numprocesses=auto --dist=loadfile)

lint: .venv/installed-dev
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/lint-imports

bench: .venv/installed-dev
	$(INSTALL) '.[bench]'
	$(BIN)/python -m benchmarks $(ARGS)

$(BIN)/python:
	@$(PYTHON) -c 'import sys; sys.exit(sys.version_info < (3, 11) and "Python 3.11 or newer is needed: make PYTHON=python3.11")'
	$(PYTHON) -m venv .venv

.venv/installed: pyproject.toml .ci/constraints.txt app/build_hook.py | $(BIN)/python
	$(INSTALL) .
	$(BIN)/python -m compileall -q app
	@touch $@

.venv/installed-dev: pyproject.toml .ci/constraints.txt app/build_hook.py | $(BIN)/python
	$(INSTALL) '.[dev]'
	$(BIN)/python -m compileall -q app
	@touch $@ .venv/installed
