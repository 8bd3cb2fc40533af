"""Columns of numbers, with a decimal point or a decimal comma."""

import re
from collections.abc import Iterable
from datetime import date
from decimal import Decimal

from app.engine.language.messages import Message, _, quoted
from app.engine.language.typed_text import MAX_DIGITS, tidy
from app.spreadsheets.sheet import Cell, error_in, text_of

MARKS = {"point": ".", "comma": ","}
_SPELLINGS = {
    mark: re.compile(
        rf"[-+]?(?:(?:\d+|[1-9]\d{{0,2}}([{group} '])\d{{3}}(?:\1\d{{3}})*)(?:[{mark}]\d+)?"
        rf"|[{mark}]\d+)(?:[eE][-+]?\d\d?)?",
        re.ASCII,
    )
    for mark, group in (".,", ",.")
}


def decimal_mark(cells: Iterable[Cell]) -> str:
    """The mark that these cells show beyond doubt, or "" if they show none or both."""
    marks = marks_shown(cells)
    return marks.pop() if len(marks) == 1 else ""


def marks_shown(cells: Iterable[Cell]) -> set[str]:
    texts = (cell for cell in cells if isinstance(cell, str) and ("," in cell or "." in cell))
    return {next(iter(found)) for text in texts if len(found := readings_of(text)) == 1}


def readings_of(cell: Cell) -> dict[str, Decimal]:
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


def no_number(name: str, cell: Cell) -> Message:
    """Why the cell of this name gives no number."""
    text = quoted(text_of(cell))
    if error := error_in(cell):
        return _("Cell {cell} {problem}", cell=name, problem=error)
    if isinstance(cell, date):
        return _("Cell {cell} holds the date {text}, not a number.", cell=name, text=text)
    return _("Cell {cell}: {text} is not a number.", cell=name, text=text)
