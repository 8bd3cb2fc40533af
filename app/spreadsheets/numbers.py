"""Columns of numbers, with a decimal point or a decimal comma."""

import re
from collections.abc import Iterable
from dataclasses import dataclass, field
from datetime import date
from decimal import Decimal

from app.engine.language.messages import Message, _, quoted
from app.engine.language.typed_text import MAX_DIGITS, plain, tidy
from app.spreadsheets.sheet import Cell, Sheet, cell_name, text_of

_SPELLINGS = {
    mark: re.compile(
        rf"[-+]?(?:(?:\d+|[1-9]\d{{0,2}}([{group} '])\d{{3}}(?:\1\d{{3}})*)(?:[{mark}]\d+)?"
        rf"|[{mark}]\d+)(?:[eE][-+]?\d\d?)?",
        re.ASCII,
    )
    for mark, group in (".,", ",.")
}


@dataclass(frozen=True, slots=True)
class NumberColumn:
    """Both by the index in `Sheet.rows`. An empty cell is in neither."""

    values: dict[int, Decimal] = field(default_factory=dict)
    #: Sentences that name the cell.
    problems: dict[int, Message] = field(default_factory=dict)


def read_numbers(sheet: Sheet, column: int, start: int = 0, mark: str = "") -> NumberColumn:
    """From row `start` down. `1,250` is settled by the column, else by the rest of the sheet.

    `mark` is the decimal mark, "." or ",", where the user or the file's format has named it.
    """
    rows, result = sheet.rows[start:], NumberColumn()
    looked = bool(mark)
    for y, row in enumerate(rows, start):
        if (cell := row[column]) == "":
            continue
        readings = _readings(cell)
        if len(values := set(readings.values())) > 1 and not looked:
            marks = _marks(r[column] for r in rows) or _marks(c for r in rows for c in r)
            mark, looked = marks.pop() if len(marks) == 1 else "", True
        if len(values) == 1:
            result.values[y] = readings.get(".", values.pop())
        elif values and mark:
            result.values[y] = readings[mark]
        else:
            result.problems[y] = _problem(cell_name(y, column), cell, sorted(values))
    return result


def decimal_mark(cells: Iterable[Cell]) -> str:
    """The mark that these cells show beyond doubt, or "" if they show none or both."""
    marks = _marks(cells)
    return marks.pop() if len(marks) == 1 else ""


def _marks(cells: Iterable[Cell]) -> set[str]:
    texts = (cell for cell in cells if isinstance(cell, str) and ("," in cell or "." in cell))
    return {next(iter(found)) for text in texts if len(found := _readings(text)) == 1}


def _readings(cell: Cell) -> dict[str, Decimal]:
    """The value under each decimal mark that gives one."""
    if isinstance(cell, Decimal):
        found = {".": cell}
    elif isinstance(cell, str) and len(cell) < 40:
        text = tidy(cell)
        found = {
            mark: Decimal(re.sub(rf"[^-+\deE{mark}]", "", text).replace(",", "."))
            for mark, spelling in _SPELLINGS.items()
            if spelling.fullmatch(text)
        }
    else:
        return {}
    return {mark: value for mark, value in found.items() if abs(value.adjusted()) < MAX_DIGITS}


def _problem(name: str, cell: Cell, values: list[Decimal]) -> Message:
    text = quoted(text_of(cell))
    if values:
        return _(
            "Cell {cell}: is {text} {small} or {large}? Write it without a thousands separator, "
            "or with one more decimal.",
            cell=name,
            text=text,
            small=plain(values[0]),
            large=plain(values[-1]),
        )
    if isinstance(cell, date):
        return _("Cell {cell} holds the date {text}, not a number.", cell=name, text=text)
    return _("Cell {cell}: {text} is not a number.", cell=name, text=text)
