"""Which column of a sheet holds the codes, which the quantities, and where the rows start."""

import re
from collections import Counter
from decimal import Decimal
from itertools import islice, pairwise
from statistics import median

from app.engine import Catalogue, check_code
from app.engine.language.typed_text import tidy
from app.spreadsheets.reading import Cell, Sheet, filled, text_of
from app.spreadsheets.sheet import MAX_HEAD_ROWS

_SAMPLE = 60
_CODE = re.compile(r"code|part|arti[ck]|bestell|typ|model|sku|designation|r[ée]f[ée]r", re.I)
_QUANTITY = re.compile(
    r"qty|quant|qt[ée]|menge|anzahl|\bst(ü|ue)ck(zahl)?\b|\bstk|pcs|pieces|\bcount\b|cantidad"
    r"|aa?ntal|数量",
    re.I,
)
_OTHER = re.compile(
    r"pos|item|line|row|\bn[or]\b|#|\bid\b|number|nummer|pri[cx]|preis|cost|total|weight|gewicht"
    r"|bore|torque|series|size|level|rev|stock|descr|bezeich|material|\b(mm|k?nm|kg|eur|usd)\b",
    re.I,
)
_PIECES = re.compile(
    r"[x×]? ?(\d{1,6})(?:[.,]00?0?)? ?(?:[x×]|pcs?|pieces?|ea|off|st|stk|stück)?\.?", re.I
)
_NUMBER = re.compile(r"[\d., ]+")


def pieces(cell: Cell) -> int | None:
    """`3`, `3x` and `3 pcs` are 3."""
    match = _PIECES.fullmatch(tidy(text_of(cell)))
    return int(match[1]) if match else None


def likeness(catalogue: Catalogue, cell: Cell) -> int:
    """3 for a whole code, 1 for text that only starts like one, else 0."""
    if not isinstance(cell, str | Decimal) or not 2 < len(text := text_of(cell)) < 300:
        return 0
    bare = tidy(text).lstrip("\"'([<*·>|=- ")
    # The whole check is too slow for every cell of a large sheet. A maker may stand first.
    if not any(catalogue.head(t) or catalogue.accessory(t) for t in (bare, bare.partition(" ")[2])):
        return 0
    result = check_code(catalogue, text)
    return 3 if result.code else int(bool(result.configuration))


def code_scores(catalogue: Catalogue, sheet: Sheet) -> Counter[int]:
    """By column, over the first rows that hold any code."""
    rows = (
        {x: n for x, c in enumerate(row) if (n := likeness(catalogue, c))} for row in sheet.rows
    )
    scores = Counter[int]()
    for found in islice(filter(None, rows), _SAMPLE):
        scores.update(found)
    return scores


def code_column(sheet: Sheet, scores: Counter[int]) -> int:
    """If no code is known: the column that is headed like one, or else has the most digits."""
    if scores:
        return max(sorted(scores), key=scores.__getitem__)
    top = [[*map(text_of, row)] for row in islice(filter(filled, sheet.rows), _SAMPLE)]

    def promise(x: int) -> tuple[bool, int]:
        headed = any(_CODE.search(row[x]) and sum(map(bool, row)) > 1 for row in top[:3])
        return headed, sum(len(re.findall(r"[\d/-]", row[x])) for row in top)

    return max(range(len(top[0])), key=promise)


def header_row(catalogue: Catalogue, sheet: Sheet, code: int) -> int | None:
    """The likeliest row of words above the first code. A mistyped code has digits, so is none."""
    ranks: dict[int, tuple[bool, int, int, int]] = {}
    for y, row in islice(((y, r) for y, r in enumerate(sheet.rows) if filled(r)), MAX_HEAD_ROWS):
        if any(likeness(catalogue, cell) == 3 for cell in row) or likeness(catalogue, row[code]):
            break
        texts = [text_of(cell) for cell in row if cell != ""]
        known, several = sum(map(is_heading, texts)), len(texts) > 1
        coded = re.search(r"\d[/-]|[/-]\d" if known else r"\d", text_of(row[code]))
        if not (coded or any(map(_NUMBER.fullmatch, texts))):
            ranks[y] = several, known, len(texts), -y if several else y
    else:
        ranks = {y: rank for y, rank in ranks.items() if rank[1]}
    return max(ranks, key=ranks.__getitem__, default=None)


def is_heading(text: str) -> bool:
    return any(words.search(text) for words in (_CODE, _QUANTITY, _OTHER))


def quantity_column(rows: list[list[Cell]], headings: list[str], code: int) -> int | None:
    """By its heading, or else the column of the smallest whole numbers that do not count rows."""
    others = [x for x in range(len(headings)) if x != code]
    if named := [x for x in others if _QUANTITY.search(headings[x])]:
        return min(named, key=lambda x: bool(_OTHER.search(headings[x])))
    sample = list(islice((row for row in rows if row[code] != ""), _SAMPLE))
    ranks: dict[int, tuple[float, bool]] = {}
    for x in others:
        cells = [row[x] for row in sample if row[x] != ""]
        numbers = [n for c in cells if not text_of(c).startswith("0") and (n := pieces(c))]
        mostly = numbers and len(numbers) >= max(0.6 * len(cells), 0.3 * len(sample))
        if mostly and not is_heading(headings[x]) and not _counts_rows(numbers, x < code):
            ranks[x] = median(numbers), x < code
    return min((x for x in ranks if ranks[x][0] <= 1000), key=ranks.__getitem__, default=None)


def _counts_rows(numbers: list[int], before_code: bool) -> bool:
    """1, 2, 3 or 10, 20, 30. Before the code, where positions stand, less is proof enough."""
    steps = {b - a for a, b in pairwise(numbers)}
    if not steps:
        return before_code and numbers[0] in (1, 10)
    if steps in ({1}, {10}):
        return before_code or len(numbers) > 2
    return min(steps) > 0 and len(numbers) > (3 if before_code else 7)
