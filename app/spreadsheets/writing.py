"""Tables as XLSX and CSV, in which no text ever becomes a formula."""

import csv
import io
import re
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from datetime import date
from decimal import Decimal
from typing import Any, TypeAlias

#: A `Decimal` is shown with the decimals that it has; None is an empty cell.
Cell: TypeAlias = str | bool | int | Decimal | date | None

CSV_TYPE = "text/csv; charset=utf-8"
XLSX_TYPE = "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet"
#: With any apostrophes before it, so that taking one off always restores the text.
FORMULA = re.compile(r"'*\s*[-=+@]")
#: Where a formula would start if a program split the line at semicolons or tabs instead.
_INNER_FORMULA = re.compile(r"""(?<=[;\t\r\n])(?=[ "']{0,100}[-=+@])""")
_INNER_GUARD = re.compile(r"""(?<=[;\t\r\n])'(?=[ "']{0,100}[-=+@])""")
_WIDEST_COLUMN = 60
#: Beyond this, rows go through a temporary file.
_CELLS_IN_MEMORY = 50_000


@dataclass(frozen=True, slots=True)
class Table:
    #: The sheet's name: at most 31 characters, and none of []:*?/\
    name: str
    columns: Sequence[str]
    rows: Sequence[Sequence[Cell]]


def write_csv(table: Table) -> bytes:
    """With a byte-order mark, without which Excel misreads UTF-8."""
    content = io.BytesIO()
    text = io.TextIOWrapper(content, "utf-8-sig", errors="replace", newline="", write_through=True)
    csv.writer(text).writerows(map(_defused, row) for row in (table.columns, *table.rows))
    return content.getvalue()


def write_xlsx(tables: Iterable[Table]) -> bytes:
    """One sheet a table, with its heading frozen."""
    from xlsxwriter import Workbook

    content, tables = io.BytesIO(), list(tables)
    large = sum(len(table.rows) * len(table.columns) for table in tables) > _CELLS_IN_MEMORY
    with Workbook(content, {"constant_memory" if large else "in_memory": True}) as book:
        heading = book.add_format({"bold": True, "bg_color": "#EEF1F4", "bottom": 1})
        styles: dict[str, Any] = {}
        for table in tables:
            sheet = book.add_worksheet(table.name)
            sheet.freeze_panes(1, 0)
            for x, name in enumerate(table.columns):
                longest = max(len(_plain(row[x])) for row in (table.columns, *table.rows))
                sheet.set_column(x, x, min(longest * 1.2 + 2, _WIDEST_COLUMN))
                _write_cell(sheet, 0, x, name, heading)
            for y, row in enumerate(table.rows, 1):
                for x, cell in enumerate(row):
                    if (shape := _number_format(cell)) not in styles:
                        style = {"num_format": shape, "valign": "top", "text_wrap": shape == "@"}
                        styles[shape] = book.add_format(style)
                    _write_cell(sheet, y, x, cell, styles[shape])
    return content.getvalue()


def _plain(cell: Cell) -> str:
    if isinstance(cell, bool):
        return str(cell).lower()
    if isinstance(cell, Decimal):
        return f"{cell:f}"
    return "" if cell is None else str(cell)


def _defused(cell: Cell) -> str:
    """An apostrophe before text that a spreadsheet would calculate."""
    if not isinstance(cell, str):
        return _plain(cell)
    return "'" * bool(FORMULA.match(cell)) + _INNER_FORMULA.sub("'", cell)


def unguarded(text: str) -> str:
    """Without the apostrophes that `write_csv` adds."""
    if "'" not in text:
        return text
    text = _INNER_GUARD.sub("", text)
    return text[1:] if text.startswith("'") and FORMULA.match(text) else text


def _number_format(cell: Cell) -> str:
    if isinstance(cell, Decimal) and (decimals := _plain(cell).partition(".")[2]):
        return "0." + "0" * len(decimals)
    if isinstance(cell, date):
        return "yyyy-mm-dd"
    return "@" if isinstance(cell, str) else "General"


def _write_cell(sheet: Any, y: int, x: int, cell: Cell, style: Any) -> None:
    if not isinstance(cell, str):
        sheet.write(y, x, cell, style)
    elif cell.startswith("<r>") and cell.endswith("</r>"):
        # XlsxWriter would take this for its own XML; in pieces it is escaped.
        sheet.write_rich_string(y, x, cell[0], cell[1], cell[2:], style)
    elif cell:
        sheet.write_string(y, x, cell, style)
