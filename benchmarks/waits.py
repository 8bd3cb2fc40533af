"""What people wait for: a command, the server's start, and saving an edit of the catalogue."""

import os
import re
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable, Mapping
from contextlib import ExitStack
from itertools import count
from pathlib import Path
from statistics import median

import httpx

from app.http.cookies import LOGIN
from benchmarks.databases import prepared
from benchmarks.report import ratio, row
from benchmarks.servers import PRODUCT, running
from tests.quotes.desk import form_of

_FOR_A_COMMAND = "import typer, sqlalchemy.orm, pydantic_settings, babel"
_FOR_THE_SERVER = f"{_FOR_A_COMMAND}, fastapi, uvicorn, jinja2, pwdlib, email_validator, xlsxwriter"
_CODES = ("ST1/025/4-15/12/120/25", "SK2/60/102/W/20/25/50/25-80")
#: The largest bore of ST1 25. Each edit raises it a little.
_CELL = "60-140"
_STEPS = count(1)
Timed = Callable[[], float]


def in_turns(rounds: int, *works: Timed) -> list[float]:
    """The median seconds of each. They take turns, so that a slow minute hits all alike."""
    times = [[work() for work in works] for _round in range(rounds + 1)][1:]
    return [median(own) for own in zip(*times, strict=True)]


def python(*arguments: str, env: Mapping[str, str] | None = None) -> float:
    started, variables = time.perf_counter(), {**os.environ, **(env or {})}
    subprocess.run([sys.executable, *arguments], env=variables, check=True, capture_output=True)
    return time.perf_counter() - started


def starting(env: Mapping[str, str] | None = None) -> float:
    started = time.perf_counter()
    with running(*PRODUCT, env=env):
        return time.perf_counter() - started


def editing(admin: httpx.Client) -> Timed:
    """Each call changes one cell of ST1's grid, reviews that and saves it."""
    address = "/admin/catalogue/models/ST1"
    name = next(name for name, text in form_of(admin.get(address)).items() if text == _CELL)

    def edit() -> float:
        form = form_of(admin.get(address)) | {
            name: f"{_CELL}.{next(_STEPS):03}1",
            "action": "review",
        }
        review = admin.post(address, data=form)
        saved = admin.post(address, data=form_of(review) | {"action": "save", "reason": "Timed"})
        assert saved.status_code == 303, saved.text
        return (review.elapsed + saved.elapsed).total_seconds()

    return edit


def importing(env: Mapping[str, str], file: Path, *what: str) -> Timed:
    """Each call imports an export in which one cell is changed."""

    def change() -> float:
        python("-m", "app.cli", "catalogue", "export", str(file), *what, env=env)
        new = f",{_CELL}.{next(_STEPS):03}1,"
        changed = re.sub(rf",{_CELL}[\d.]*,", new, file.read_text("utf-8"), count=1)
        file.write_text(changed, "utf-8")
        return python("-m", "app.cli", "catalogue", "import", str(file), "--apply", env=env)

    return change


def _commands() -> None:
    def imports() -> float:
        return python("-c", _FOR_A_COMMAND)

    with prepared() as data, tempfile.TemporaryDirectory() as folder:
        for code in _CODES:
            times = in_turns(
                15, lambda c=code: python("-m", "app.cli", "check", c, env=data.env), imports
            )
            ratio(f"`torquewise check {code}`, beside importing its libraries", *times, 1.5)
        for title, what in (("ST1", ["--model=ST1"]), ("the whole catalogue", [])):
            times = in_turns(5, importing(data.env, Path(folder, "edited.csv"), *what), imports)
            ratio(
                f"`catalogue import --apply` of {title} with one cell changed, likewise", *times, 3
            )
        again, first, libraries = in_turns(
            7, lambda: starting(data.env), starting, lambda: python("-c", _FOR_THE_SERVER)
        )
    ratio("Starting the server, beside importing its libraries", again, libraries, 2)
    row("Its first start, on an empty data folder", f"{first:.1f} s")


def _edits() -> None:
    with ExitStack() as stack:
        edits = []
        for copies in (0, 9):
            data = stack.enter_context(prepared(copies=copies))
            server = stack.enter_context(running(*PRODUCT, env=data.env))
            url, cookies = f"http://127.0.0.1:{server.port}", {LOGIN: data.login}
            admin = httpx.Client(base_url=url, cookies=cookies, trust_env=False, timeout=120)
            edits.append(editing(stack.enter_context(admin)))
        few, many = in_turns(11, *edits)
    row("Reviewing, then saving, one cell", f"{few:.2f} s")
    ratio("The same with 230 models, beside 23", many, few, 1.5)


def main() -> None:
    _commands()
    _edits()
