"""Finds a printed table in a sheet, whether its sizes run down or across."""

import re
from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass, replace
from decimal import Decimal
from typing import NamedTuple, TypeAlias

from app.catalogue.new_model.remarks import Remarks
from app.engine.language.messages import Message, _, quoted
from app.engine.language.typed_text import tidy
from app.spreadsheets.reading import read_sheets
from app.spreadsheets.sheet import (
    MAX_HEAD_ROWS,
    Cell,
    Sheet,
    UnreadableFileError,
    cell_name,
    filled,
    text_of,
)

MAX_BYTES, MAX_SIZES, MAX_FIGURES, MAX_TEXT = 1_000_000, 200, 80, 300
SIZE = re.compile(r"((?:[^\W\d_][^\W_]*[ -])*[^\W\d_]*\.? ?)(\d{1,6}(?:[.,]\d{1,3})?)")
SIZE_HEADINGS = [
    re.compile(rf"(?:\S+ ){{0,2}}(?:{words})(?:\W+\w+){{0,2}}\W*", re.IGNORECASE)
    for words in (r"sizes?|\w*gr(?:ö|oe)(?:ß|ss)en?|gr\.", r"series?|baureihe", "type?|modell?")
]
_TOO_LARGE = _(
    "A model's table has at most {sizes} lines of sizes and {figures} figures for each, "
    "in a file of at most {n} MB.",
    sizes=MAX_SIZES,
    figures=MAX_FIGURES,
    n=MAX_BYTES // 1_000_000,
)


class Entry(NamedTuple):
    value: Cell
    row: int
    column: int
    struck: bool = False

    @property
    def text(self) -> str:
        return " ".join(text_of(self.value).split())

    @property
    def name(self) -> str:
        return cell_name(self.row, self.column)


_Grid: TypeAlias = list[list[Entry]]


@dataclass(frozen=True)
class Line:
    """One figure of all sizes: a column, or a row if the sizes run across."""

    #: From the most general to its own.
    headings: tuple[str, ...]
    place: Message
    entries: Sequence[Entry]
    #: The table was found by it, as its sizes.
    has_sizes: bool = False

    @property
    def heading(self) -> str:
        return " ".join(self.headings)


@dataclass(frozen=True)
class PrintedTable:
    title: str
    lines: Sequence[Line]
    #: The title and the other lone texts around the table, such as footnotes.
    asides: Sequence[str]


def read_table(content: bytes, name: str, remarks: Remarks) -> PrintedTable:
    """Raises `UnreadableFileError` if there is no table at all."""
    if len(content) > MAX_BYTES:
        raise UnreadableFileError(_TOO_LARGE)
    sheets = sorted((s for s in read_sheets(content, name) if s.rows), key=lambda s: s.hidden)
    for sheet in sheets:
        grid = _visible(sheet, own := Remarks())
        if corner := _corner(grid):
            remarks.notes += own.notes
            for other in (other for other in sheets if other is not sheet):
                remarks.note(_("The sheet {name} is not read.", name=quoted(other.name)))
            return _table(grid, *corner, remarks)
    raise UnreadableFileError(
        _(
            "No table of sizes was found. It needs a column or row headed “Size”, whose sizes are "
            "numbers, and cells that are parted by tabs, semicolons or commas."
        )
    )


def _visible(sheet: Sheet, remarks: Remarks) -> _Grid:
    rows, looks = [y for y, row in enumerate(sheet.rows) if filled(row)], sheet.looks
    width = len(sheet.rows[0])
    fewer, more = sorted((len(rows), width))
    if fewer > MAX_FIGURES + MAX_HEAD_ROWS or more > MAX_SIZES + MAX_HEAD_ROWS:
        raise UnreadableFileError(_TOO_LARGE)
    if any(len(text_of(cell)) > MAX_TEXT for y in rows for cell in sheet.rows[y]):
        raise UnreadableFileError(_("A cell holds more than {most} characters.", most=MAX_TEXT))
    if looks.hidden_rows.intersection(rows) or looks.hidden_columns.intersection(range(width)):
        remarks.note(_("Hidden rows and columns are left out."))
    columns = [x for x in range(width) if x not in looks.hidden_columns]
    grid = [
        [Entry(sheet.shown(y, x), y, x, looks.is_struck(y, x)) for x in columns]
        for y in rows
        if y not in looks.hidden_rows
    ]
    return _parted_by_gaps(grid) if len(columns) == 1 else grid


def _parted_by_gaps(grid: _Grid) -> _Grid:
    """Text copied from a PDF. An empty cell leaves no trace in it, so all rows must be as long."""
    rows = {
        entry.row: re.split(r"\s*\|\s*|\s{2,}", text_of(entry.value).strip(" |"))
        for (entry,) in grid
        if entry.text.strip("|-: ")
    }
    if len(widths := {len(row) for row in rows.values()} - {1}) != 1:
        return grid
    (width,) = widths
    return [
        [Entry(text, y, x) for x, text in enumerate(row + [""] * (width - len(row)))]
        for y, row in rows.items()
    ]


def _count(row: Sequence[Entry]) -> int:
    return sum(bool(entry.text) for entry in row)


def _share_of_sizes(entries: Sequence[Entry]) -> float:
    """Sizes share the letters before their number, unlike `L1`, `D2` and `TKN 92`."""
    texts = [tidy(entry.text) for entry in entries if entry.text]
    starts = Counter(match[1] for text in texts if (match := re.match(r"(\D*)\d[\d.,/ ]*$", text)))
    return max(starts.values(), default=0) / max(len(texts), 1)


def _corner(grid: _Grid) -> tuple[int, int, bool] | None:
    """The row and column of the sizes' heading, and whether the sizes run across."""
    top = [(y, row) for y, row in enumerate(grid[:MAX_HEAD_ROWS]) if _count(row) > 1]
    corners = [
        (y, x)
        for heading in SIZE_HEADINGS
        for y, row in top
        for x, entry in enumerate(row)
        if heading.fullmatch(entry.text)
    ]
    for y, row in top[:1]:
        corners.append((y, min(x for x in range(len(row)) if any(r[x].text for r in grid))))
    for y, x in corners:
        down = _share_of_sizes([row[x] for row in grid[y + 1 :] if _count(row) > 1])
        across = _share_of_sizes(grid[y][x + 1 :])
        if max(down, across) >= 0.5:
            return y, x, across > down
    return None


def _table(grid: _Grid, y: int, x: int, across: bool, remarks: Remarks) -> PrintedTable:
    def is_aside(at: int) -> bool:
        """A lone heading further right spans several columns."""
        first = next((place for place, entry in enumerate(grid[at]) if entry.text), 0)
        lone = _count(grid[at]) < 2 and not (at > y and SIZE.fullmatch(tidy(grid[at][x].text)))
        return lone and (first <= x or (at < y and across))

    asides = {at: e for at, row in enumerate(grid) if is_aside(at) for e in row if e.text}
    for entry in (entry for at, entry in asides.items() if at > y):
        remarks.note(
            _("Cell {cell} is not read as a figure: “{text}”", cell=entry.name, text=entry.text)
        )
    corner, grid = grid[y][x], [row for at, row in enumerate(grid) if at not in asides]
    if across:
        grid = [list(column) for column in zip(*grid, strict=True)]
    y, x = next((y, row.index(corner)) for y, row in enumerate(grid) if corner in row)
    start = next((at for at in range(y + 1, len(grid)) if _is_of_a_size(grid[at], x)), len(grid))
    body = [row for row in grid[start:] if _count(row) and row[x].text != (corner.text or None)]
    for row in (row for row in body if row[x].struck):
        remarks.note(
            _("The size in cell {cell} is struck through, and left out.", cell=row[x].name)
        )
    body = [row for row in body if not row[x].struck]
    lines = [
        Line(headings, _place(grid[y][at], across), [row[at] for row in body], at == x)
        for at, headings in enumerate(_headings(grid[:start]))
    ]
    lines = [line for line in lines if _count(line.entries)]
    if len(body) > MAX_SIZES or len(lines) > MAX_FIGURES + 1:
        raise UnreadableFileError(_TOO_LARGE)
    texts = [entry.text for entry in asides.values()]
    title = next((entry.text for entry in asides.values() if entry.row < corner.row), "")
    return PrintedTable(title, [_filled_down(line) for line in lines], texts)


def _is_of_a_size(row: Sequence[Entry], x: int) -> bool:
    numbers = sum(isinstance(e.value, Decimal) or e.text[:1].isdigit() for e in row)
    return bool(row[x].text and (re.search(r"\d", row[x].text) or numbers > len(row) / 2))


def _place(entry: Entry, across: bool) -> Message:
    if across:
        return _("row {row}", row=str(entry.row + 1))
    return _("column {column}", column=entry.name.rstrip("0123456789"))


def _headings(head: _Grid) -> list[tuple[str, ...]]:
    """A heading over several lines is printed once, so an empty one is its neighbour's."""
    found: list[list[str]] = []
    for column in zip(*head, strict=True):
        own = [entry.text for entry in column]
        first = next((at for at, text in enumerate(own) if text), len(own))
        before = found[-1] if found else own
        # A neighbour whose heading ends above this one's is a line of its own, not a group.
        spans = first == len(own) or before[first]
        found.append([*before[:first], *own[first:]] if spans else own)
    return [tuple(dict.fromkeys(filter(None, texts))) for texts in found]


def _filled_down(line: Line) -> Line:
    """A size with several lines of figures is printed once."""
    entries: list[Entry] = []
    for entry in line.entries:
        is_repeat = line.has_sizes and entries and not entry.text
        entries.append(entry._replace(value=entries[-1].value) if is_repeat else entry)
    return replace(line, entries=entries)
