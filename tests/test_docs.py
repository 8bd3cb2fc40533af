"""The manual keeps up with the product."""

import re
from pathlib import Path

from typer.main import get_command

from app.cli.main import cli
from app.engine import check_code
from app.settings import Settings

DOCS = Path(__file__).parent.parent / "docs"
RUNNING = (DOCS / "running.md").read_text("utf-8")


def commands(command, words):
    if not hasattr(command, "commands"):
        yield words, command
    for name, inner in getattr(command, "commands", {}).items():
        yield from commands(inner, f"{words} {name}")


def duty_inputs_described():
    section = (DOCS / "sizing.md").read_text("utf-8").partition("## The duty")[2]
    return re.findall(r"`(\w+)`", section.partition("\n## ")[0])


def test_every_setting_is_described():
    names = [f"TORQUEWISE_{name.upper()}" for name in Settings.model_fields]
    assert [name for name in names if name not in RUNNING] == []


def test_every_command_is_described_with_its_options():
    for words, command in commands(get_command(cli), "torquewise"):
        rows = " ".join(line for line in RUNNING.splitlines() if f"`{words}" in line)
        assert rows, words
        if "sizing.md#the-duty" in rows:
            rows += " ".join(f"--{name.replace('_', '-')}" for name in duty_inputs_described())
        options = [p.opts[0] for p in command.params if p.opts[0].startswith("--")]
        assert [option for option in options if option not in rows] == [], words


def test_the_example_codes_are_valid(catalogue):
    section = (DOCS / "configuring.md").read_text("utf-8").partition("## Codes")[2]
    codes = re.findall(r"\| `([^`]+)` \|$", section, re.MULTILINE)
    assert codes
    for code in codes:
        result = check_code(catalogue, code)
        assert (result.verdict, result.code) == ("valid", code)
