"""`torquewise check`."""

import sys
from pathlib import Path
from typing import Annotated

import typer
from rich.console import Console
from rich.text import Text

from app.cli.failing import database_errors, fail
from app.engine import CodeCheck, Verdict, check_code
from app.engine.messages import ENGLISH, all_of
from app.engine.naming import named
from app.engine.typed import tidy
from app.sheets.reading import MAX_BYTES, UnreadableFileError, read_sheets, text_of

STYLES = {"valid": "green", "on_request": "yellow", "invalid": "red", "error": "red"}


def check(
    codes: Annotated[
        list[str] | None,
        typer.Argument(metavar="CODE...", help="Order codes or accessory numbers."),
    ] = None,
    file: Annotated[
        Path | None, typer.Option(help="A text file with one code a line; - is standard input.")
    ] = None,
    as_json: Annotated[bool, typer.Option("--json", help="Print one JSON answer a line.")] = False,
) -> None:
    """Check order codes. Exits 0 if none is invalid, 1 if any is, 2 on a wrong call."""
    from app.api.answers import CheckAnswer
    from app.catalogue.service import open_catalogue

    if bool(codes) == bool(file):
        fail("give either order codes or --file.")
    texts = _read(file) if file else codes or []
    with database_errors():
        catalogue = open_catalogue()
    console = Console(soft_wrap=True, highlight=False)
    any_invalid = False
    for text in texts:
        result = check_code(catalogue, text)
        any_invalid |= result.verdict is Verdict.INVALID
        if as_json:
            print(CheckAnswer.of(result).model_dump_json(ensure_ascii=True))
        else:
            console.print(_report(text, result))
    raise typer.Exit(int(any_invalid))


def _read(file: Path) -> list[str]:
    try:
        with sys.stdin.buffer if str(file) == "-" else file.open("rb") as stream:
            rows = read_sheets(stream.read(MAX_BYTES + 1))[0].rows
        lines = [text_of(row[0]) for row in rows if row[0] != ""]
    except OSError as error:
        fail(f"{file} cannot be read: {error.strerror}.")
    except UnreadableFileError as error:
        fail(f"{file} cannot be read: {error}")
    return lines or fail(f"{file} holds no codes.")


def _report(text: str, result: CodeCheck) -> Text:
    verdict = (result.verdict.replace("_", " "), f"bold {STYLES[result.verdict]}")
    report = Text.assemble(verdict, "  ", (result.code or tidy(text[:200]), "bold"))
    if accessory := result.accessory:
        report.append(f"\n  {accessory.maker}: {accessory.title}", "dim")
    if config := result.configuration:
        model = config.model
        values = [named(model.fields[name], config.values[name]) for name in config.choices]
        report.append(
            f"\n  {model.family.maker} {model.name}: {ENGLISH.say(all_of(values))}", "dim"
        )
    for finding in result.findings:
        report.append(f"\n  {finding.level.replace('_', ' ')}: ", STYLES.get(finding.level, ""))
        report.append(str(finding.message))
    for suggestion in result.repairs:
        report.append(f"\n  try {suggestion.code}")
        if suggestion.changes:
            report.append(f"  ({ENGLISH.say(all_of(suggestion.changes))})", "dim")
    return report
