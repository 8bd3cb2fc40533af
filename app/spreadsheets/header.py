"""The row that names a sheet's columns."""

import re
from collections.abc import Iterable
from dataclasses import dataclass
from itertools import islice

from app.engine.language.messages import _, quoted
from app.spreadsheets.sheet import (
    MAX_HEAD_ROWS,
    Sheet,
    UnreadableFileError,
    cell_name,
    filled,
    text_of,
)


@dataclass(frozen=True, slots=True)
class Header:
    #: Its index in `Sheet.rows`.
    row: int
    #: The column of each name that was found, by the caller's spelling.
    columns: dict[str, int]
    #: The headings that are none of the names, by column.
    others: dict[int, str]


def folded(heading: str) -> str:
    """`Bore min`, `BORE_MIN` and `bore-min` are one heading."""
    return re.sub(r"[\s_\-\u200b]+", "", heading).casefold()


def find_header(sheet: Sheet, names: Iterable[str]) -> Header | None:
    """Of the first rows, the one with most of the names. A name given twice is refused."""
    wanted = {folded(name): name for name in names}
    top = islice((y for y, row in enumerate(sheet.rows) if filled(row)), MAX_HEAD_ROWS)
    hits = {y: len(wanted.keys() & {folded(text_of(c)) for c in sheet.rows[y]}) for y in top}
    if not any(hits.values()):
        return None
    header = Header(max(hits, key=hits.__getitem__), {}, {})
    for x, heading in enumerate(map(text_of, sheet.rows[header.row])):
        if not heading:
            continue
        if (name := wanted.get(folded(heading))) is None:
            header.others[x] = heading
        elif header.columns.setdefault(name, x) != x:
            raise UnreadableFileError(
                _(
                    "The heading {heading} stands in both {first} and {second}. Remove one.",
                    heading=quoted(heading),
                    first=cell_name(header.row, header.columns[name]),
                    second=cell_name(header.row, x),
                )
            )
    return header
