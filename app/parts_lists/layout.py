"""What the result page shows of the user's own table, so that its reading can be corrected."""

import re
from typing import Any

from app.engine.language.messages import Voice
from app.engine.language.typed_text import tidy
from app.parts_lists.parts_list import NO_COLUMN, PartsList
from app.spreadsheets.reading import column_name, filled, text_of

_ROWS, _COLUMNS, _CHARACTERS = 6, 30, 60
_EITHER_WAY = re.compile(r"\d[.,]\d{3}\b")


def describe(parts: PartsList, voice: Voice, first_code: int) -> dict[str, Any]:
    """`first_code` is the index of the first row that gave an entry."""
    sheet, looks = parts.sheet, parts.sheet.looks
    taken = parts.quantities.taken if parts.quantities else None
    below = [
        y
        for y in range(first_code, min(first_code + 100, len(sheet.rows)))
        if filled(sheet.rows[y])
    ]
    rows = sorted({*below[:_ROWS], *([] if parts.header is None else [parts.header])})
    used = [x for x in range(len(parts.headings)) if filled(sheet.rows[y][x] for y in rows)]
    shown = sorted({*used[:_COLUMNS], parts.code, *([] if taken is None else [taken])})
    return {
        "reading": voice.sentence(parts.reading()),
        "sheets": parts.sheet_names,
        "sheet": sheet.name,
        "code": column_name(parts.code),
        "quantity": NO_COLUMN if taken is None else column_name(taken),
        "columns": [(column_name(x), tidy(parts.headings[x][:40])) for x in shown],
        "table": [
            (y + 1, [tidy(text_of(sheet.shown(y, x))[:_CHARACTERS]) for x in shown])
            for y in (rows if parts.quantities else ())
        ],
        "header": 0 if parts.header is None else parts.header + 1,
        "left_out": [y + 1 for y in rows if parts.unseen(y, parts.code)],
        "either_way": taken is not None
        and any(_EITHER_WAY.search(text_of(row[taken])) for row in sheet.rows),
        "unseen": bool(looks.hidden_rows or looks.struck),
        "levels": parts.levels is not None,
    }
