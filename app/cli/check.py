"""`torquewise check`."""

import json
import sys
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Literal

import typer

from app.cli.check_report import check_report
from app.cli.failing import database_errors, fail
from app.engine import Catalogue, CodeCheck, Verdict
from app.engine.language.typed_text import tidy

if TYPE_CHECKING:
    from app.parts_lists.parts_list import Choice, PartsList


def check(
    codes: Annotated[
        list[str] | None,
        typer.Argument(metavar="CODE...", help="Order codes or accessory numbers."),
    ] = None,
    file: Annotated[
        Path | None,
        typer.Option(help="A list as CSV, TSV, TXT, XLSX, XLS or ODS; - is standard input."),
    ] = None,
    output: Annotated[
        Path | None, typer.Option(help="Also write the list with its results: .xlsx or .csv.")
    ] = None,
    sheet: Annotated[str, typer.Option(help="The sheet's name, if the wrong one is found.")] = "",
    code_column: Annotated[str, typer.Option(help="Its letter or heading.")] = "",
    quantity_column: Annotated[str, typer.Option(help="Its letter or heading, or none.")] = "",
    decimal: Annotated[
        Literal["point", "comma"] | None,
        typer.Option(help="The decimal mark, if a quantity such as 2,000 leaves it in doubt."),
    ] = None,
    hidden_rows: Annotated[
        bool, typer.Option("--hidden-rows", help="Also read hidden and struck-through rows.")
    ] = False,
    as_written: Annotated[
        bool, typer.Option("--as-written", help="Do not multiply an indented list's levels.")
    ] = False,
    as_json: Annotated[bool, typer.Option("--json", help="Print one JSON answer a line.")] = False,
) -> None:
    """Check order codes. Exits 0 if none is invalid, 1 if any is, 2 on a wrong call."""
    from app.catalogue.service import check_codes, open_catalogue

    if bool(codes) == bool(file):
        fail("give either order codes or --file.")
    reading = (
        sheet,
        code_column,
        quantity_column,
        decimal or "",
        "read" * hidden_rows,
        "as_written" * as_written,
    )
    if not file and (output or any(reading)):
        fail("--output, --sheet and the other options on reading a list go with --file.")
    if output and output.suffix.lower() not in (".xlsx", ".csv"):
        fail("--output must end in .xlsx or .csv.")
    if file and output and output.resolve() == file.resolve():
        fail("--output would overwrite the list; give another name.")
    if file:
        from app.parts_lists.parts_list import Choice

        with database_errors():
            catalogue = open_catalogue()
        parts = _read(catalogue, file, Choice(*reading))
        invalid = _check_list(catalogue, parts, output, as_json)
    else:
        with database_errors():
            results = zip(codes or [], check_codes(codes or []), strict=True)
        invalid = sum(_show(as_json, text, result) for text, result in results)
    raise typer.Exit(int(invalid > 0))


def _read(catalogue: Catalogue, file: Path, choice: "Choice") -> "PartsList":
    from app.parts_lists.finding import read_list
    from app.spreadsheets.reading import MAX_BYTES, UnreadableFileError

    try:
        with sys.stdin.buffer if str(file) == "-" else file.open("rb") as stream:
            return read_list(catalogue, stream.read(MAX_BYTES + 1), file.name, choice)
    except OSError as error:
        fail(f"{file} cannot be read: {error.strerror}.")
    except UnreadableFileError as error:
        fail(f"{file} cannot be read. {error}")


def _check_list(
    catalogue: Catalogue, parts: "PartsList", output: Path | None, as_json: bool
) -> int:
    from app.parts_lists.checking import CheckedRow, account_for
    from app.parts_lists.export import Export

    if len(parts.headings) > 1 or len(parts.sheet_names) > 1 or parts.remarks:
        print(parts.reading(), file=sys.stderr)
    export, invalid = Export(parts), 0
    for row in account_for(catalogue, parts):
        if isinstance(row, CheckedRow):
            more = {"row": row.row, "quantity": row.quantity, "equivalent": row.equivalent}
            invalid += _show(as_json, row.typed, row.check, **more)
        elif row.y != parts.header:
            text = tidy(parts.row_text(row.y)[:80])
            print(f"Row {row.y + 1} is left out. {row.reason} ({text})", file=sys.stderr)
        if output:
            export.add(row)
    if output:
        try:
            output.write_bytes(export.write(output.suffix[1:].lower()))
        except OSError as error:
            fail(f"{output} cannot be written: {error.strerror}.")
    return invalid


def _show(as_json: bool, text: str, result: CodeCheck, **more: object) -> bool:
    """True if the code is invalid."""
    if as_json:
        from app.api.answers import CheckAnswer

        answer = CheckAnswer.of(result).model_dump(mode="json") | more
        print(json.dumps(answer, separators=(",", ":")))
    else:
        facts = ", ".join(f"{name} {value}" for name, value in more.items() if value)
        typer.echo(check_report(text, result, facts))
    return result.verdict is Verdict.INVALID
