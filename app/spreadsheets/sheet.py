"""What every kind of file is read into, and how large it may be."""

import re
from collections.abc import Iterable
from dataclasses import dataclass, field
from datetime import date
from decimal import Decimal
from typing import TypeAlias

from app.engine.language.messages import Message, _
from app.spreadsheets.looks import UNSAVED, Looks

#: An empty cell is "". Every cell of a text file is a `str`.
Cell: TypeAlias = str | Decimal | date | bool

MAX_BYTES = 10_000_000
MAX_UNPACKED_BYTES = 150_000_000
MAX_ROWS = 100_000
#: Title and header rows, which come on top of `MAX_ROWS`.
MAX_HEAD_ROWS = 30
MAX_CELLS = 2_000_000
#: With the empty rows between.
_MAX_POSITION = 3 * MAX_ROWS

_ERROR = re.compile(r"#(?:N/A|NV|[A-ZÄÖÜ_]{3,12}(?:/0)?[!?]|#{2,})|(?:Err|Fehler):\d{3}")

TOO_MANY_BYTES = _("The file is larger than {n} MB.", n=MAX_BYTES // 1_000_000)
TOO_MANY_ROWS = _("The file has more than {most} rows. Split it.", most=MAX_ROWS)
TOO_MANY_CELLS = _(
    "The file spans too many cells or rows. Delete unused columns and any stray cell far from "
    "the table, or split it."
)


class UnreadableFileError(ValueError):
    """The message is a sentence that names the cause."""

    def __init__(self, message: Message) -> None:
        super().__init__(message)
        self.message = message


@dataclass(frozen=True, slots=True)
class Sheet:
    name: str
    #: `rows[0][0]` is A1. All are equally long; empty rows and columns at the end are left off.
    rows: list[list[Cell]]
    #: Of a text file with several columns.
    separator: str = ""
    hidden: bool = False
    looks: Looks = field(default_factory=Looks)

    def shown(self, row: int, column: int) -> Cell:
        """A merged cell shows its value in each of its rows."""
        return self.rows[self.looks.merged.get((row, column), row)][column]


def error_in(cell: Cell) -> Message | None:
    """What is wrong with a cell that could not be calculated. It completes “Cell B2 …”."""
    if cell == UNSAVED:
        return _(
            "has a formula that was saved without its value. Open the file in a spreadsheet "
            "program and save it again."
        )
    if isinstance(cell, str) and _ERROR.fullmatch(cell):
        return _("holds the error {text}.", text=cell)
    return None


def filled(row: Iterable[Cell]) -> bool:
    """Unlike `any`, this takes 0 and false for values."""
    return any(cell != "" for cell in row)


def text_of(cell: Cell) -> str:
    if isinstance(cell, bool):
        return str(cell).lower()
    return f"{cell:f}" if isinstance(cell, Decimal) else str(cell)


def column_name(column: int) -> str:
    """0 is A, and 26 is AA."""
    return (column_name(column // 26 - 1) if column > 25 else "") + chr(65 + column % 26)


def cell_name(row: int, column: int) -> str:
    """(0, 0) is A1."""
    return f"{column_name(column)}{row + 1}"


def squared(rows: Iterable[list[Cell]]) -> list[list[Cell]]:
    """The rows at one length. Stops reading as soon as a limit is passed."""
    kept: list[list[Cell]] = []
    width = count = 0
    for position, row in enumerate(rows):
        while row and row[-1] == "":
            row.pop()
        if not row:
            continue
        width, count = max(width, len(row)), count + 1
        if count > MAX_ROWS + MAX_HEAD_ROWS:
            raise UnreadableFileError(TOO_MANY_ROWS)
        if position >= _MAX_POSITION or (position + 1) * width > MAX_CELLS:
            raise UnreadableFileError(TOO_MANY_CELLS)
        kept.extend([] for _gap in range(position - len(kept)))
        kept.append(row)
    for row in kept:
        row.extend([""] * (width - len(row)))
    return kept
