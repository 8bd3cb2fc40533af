"""Indented parts lists, in which a part's quantity is for one of the assembly above it."""

import re
from collections.abc import Iterator

from app.parts_lists.headings import LEVEL, POSITION, TOTAL
from app.spreadsheets.reading import Sheet, text_of

_OUTLINE = re.compile(r"\d{1,5}(?:[.,]\d{1,5}){0,12}\.?")
#: `2`, `..2` or `**`.
_LEVEL = re.compile(r"[.*+ ]{0,20}(\d\d?)|([.*+]{1,20})")


def level_column(sheet: Sheet, headings: list[str], code: int, quantity: int | None) -> int | None:
    """The column that puts rows under others. Total quantities are multiplied already."""
    if quantity is None or TOTAL.search(headings[quantity]):
        return None
    others = [x for x in range(len(headings)) if x not in (code, quantity)]
    candidates = [x for x in others if LEVEL.search(headings[x])]
    candidates += [x for x in others if POSITION.search(headings[x]) or not (x or headings[x])]
    return next((x for x in candidates if any(assemblies(sheet, x, headings[x]))), None)


def assemblies(sheet: Sheet, x: int, heading: str) -> Iterator[tuple[int, int]]:
    """Each row that belongs to an assembly, with the row of that assembly."""
    by_level = bool(LEVEL.search(heading))
    above: list[tuple[int, list[str], int]] = []
    for y, row in enumerate(sheet.rows):
        text = text_of(row[x])
        if by_level and (level := _LEVEL.fullmatch(text)):
            depth, path = int(level[1] or len(level[2])), []
        elif _OUTLINE.fullmatch(text):
            path = re.findall(r"\d+", text)
            depth = len(path)
        else:
            continue
        while above and (above[-1][0] >= depth or path[: len(above[-1][1])] != above[-1][1]):
            above.pop()
        if above:
            yield y, above[-1][2]
        above.append((depth, path, y))
