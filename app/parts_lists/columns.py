"""Which column of a sheet holds the codes, which the quantities, and which row the headings."""

import re
from collections import Counter
from collections.abc import Collection, Iterator
from dataclasses import dataclass
from decimal import Decimal
from itertools import islice, pairwise
from statistics import median

from app.engine import Catalogue
from app.engine.codes.quantities import PIECES
from app.engine.codes.scanner import scan, tidy_line
from app.engine.codes.starts import find_starts
from app.engine.language.typed_text import tidy
from app.parts_lists.headings import CODE, Rank, is_heading, quantity_rank
from app.spreadsheets.reading import Cell, Sheet, filled, text_of
from app.spreadsheets.sheet import MAX_HEAD_ROWS

_SAMPLE = 60
_LIKELY_MOST = 1000
_COUNTED = re.compile(rf"[x×]? ?([-+]?\d[\d.,' ]{{0,20}}?) ?(?:[x×]|{PIECES})?\.?", re.IGNORECASE)
_NUMBER = re.compile(r"[\d., ]+")
# Every code and accessory number has this, and most cells of a parts list do not.
_MAY_HOLD_A_CODE = re.compile(r"\d\D{1,8}\d|\d{6}|\b[A-Za-z]{1,3}[ /-]?\d\d")


def digits_of(cell: Cell) -> Cell:
    """A quantity's cell without its unit: `3x` and `3 pcs` are `3`."""
    if isinstance(cell, str) and not cell.isdigit() and len(cell) < 40:
        return match[1] if (match := _COUNTED.fullmatch(tidy(cell))) else cell
    return cell


def count_codes(catalogue: Catalogue, cell: Cell) -> int:
    """How many codes plainly start in a cell. A bare number, which may be anything, is none."""
    if not isinstance(cell, str) or cell.isdigit() or not _MAY_HOLD_A_CODE.search(cell):
        return 0
    return sum(start.sure for start in find_starts(catalogue, tidy_line(cell)))


def likeness(catalogue: Catalogue, cell: Cell) -> int:
    """4 for a code on its own, 3 for one among words, 1 for the start of one, else 0."""
    if not isinstance(cell, str | Decimal) or not _MAY_HOLD_A_CODE.search(
        text := text_of(cell)[:1000]
    ):
        return 0
    if not (mentions := scan(catalogue, text).mentions):
        return 0
    first = mentions[0]
    return 1 if not first.start.sure else 3 if first.before or first.after else 4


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
        return max(sorted(scores), key=lambda x: (x not in sheet.looks.hidden_columns, scores[x]))
    top = [[*map(text_of, row)] for row in islice(filter(filled, sheet.rows), _SAMPLE)]

    def promise(x: int) -> tuple[bool, int]:
        headed = any(CODE.search(row[x]) and sum(map(bool, row)) > 1 for row in top[:3])
        return headed, sum(len(re.findall(r"[\d/-]", row[x])) for row in top)

    return max(range(len(top[0])), key=promise)


def known_headings(row: list[Cell]) -> int:
    """How many of a row's cells are known headings; 0 if it has a number, or reads like prose."""
    texts = [text_of(cell) for cell in row if cell != ""]
    if any(_NUMBER.fullmatch(text) or re.search(r"\d[/-]\d+[/-]", text) for text in texts):
        return 0
    return sum(is_heading(text) and text.count(" ") < 4 for text in texts)


def header_row(catalogue: Catalogue, sheet: Sheet, code: int) -> int | None:
    """The row with most known headings, even below the codes; else the words above the first."""
    top = list(islice(_filled_rows(sheet), MAX_HEAD_ROWS))
    coded = [y for y in top if any(likeness(catalogue, cell) for cell in sheet.rows[y])]
    last = len(sheet.rows) - 1
    ranks: dict[int, tuple[bool, bool, int, int, int]] = {}
    for y in (*top, last):
        row = sheet.rows[y]
        known, width = known_headings(row), sum(cell != "" for cell in row)
        above = bool(coded) and y < coded[0]
        plain = not any(_NUMBER.fullmatch(text_of(cell)) for cell in row)
        # A mistyped code has digits, so is no heading.
        numbered = re.search(r"\d[/-]|[/-]\d" if known else r"\d", text_of(row[code]))
        if known > 1 and (above or _names_a_quantity(row) or not coded):
            ranks[y] = True, above or y != last, known, width, -y
        elif plain and not numbered and (above or (known and not coded)):
            ranks[y] = False, width > 1, known, width, -y if width > 1 else y
    # Of several tables on one sheet, the first has the sheet's headings.
    tables = [y for y in ranks if ranks[y][0] and any(y < below for below in coded)]
    first_code = next((y for y in coded if tables and y > tables[0]), len(sheet.rows))
    return max((y for y in ranks if y < first_code), key=ranks.__getitem__, default=None)


def _filled_rows(sheet: Sheet) -> Iterator[int]:
    return (y for y, row in enumerate(sheet.rows) if filled(row))


def _names_a_quantity(row: list[Cell]) -> bool:
    return any(quantity_rank(text_of(cell)) for cell in row)


@dataclass(frozen=True, slots=True)
class QuantityColumns:
    taken: int | None = None
    #: Columns that could as well hold the quantities.
    rivals: tuple[int, ...] = ()
    #: False if nothing but its numbers speaks for the column, and something against it.
    sure: bool = True


def quantity_columns(
    sheet: Sheet, rows: list[int], headings: list[str], code: int, other_codes: Collection[int] = ()
) -> QuantityColumns:
    """By the meaning of the headings, or else by the numbers in `rows`, which hold codes."""
    hidden = sheet.looks.hidden_columns
    cells = {
        x: [digits_of(cell) for y in rows if (cell := sheet.rows[y][x]) != ""]
        for x in range(len(headings))
        if x != code
    }
    ranks = {
        x: (x not in hidden, any(_NUMBER.fullmatch(text_of(c)) for c in cells[x]), rank)
        for x in cells
        if (rank := quantity_rank(headings[x])) is not Rank.NONE
    }
    if ranks:
        best = [x for x in ranks if ranks[x] == max(ranks.values())]
        best = _beside(best, code, other_codes)
        return QuantityColumns(best[0], tuple(best[1:]), sure=best[0] not in hidden)
    sizes: dict[int, float] = {}
    for x, column in cells.items():
        numbers = [n for cell in column if (n := _whole(cell))]
        mostly = numbers and len(numbers) >= max(0.6 * len(column), 0.3 * len(rows))
        if mostly and not (x in hidden or is_heading(headings[x])):
            marked = any(digits_of(sheet.rows[y][x]) != sheet.rows[y][x] for y in rows)
            if marked:
                return QuantityColumns(x)
            if not counts_rows(numbers, x < code):
                sizes[x] = median(numbers)
    likely = sorted((x for x in sizes if sizes[x] <= _LIKELY_MOST), key=sizes.__getitem__)
    if likely := _beside(likely, code, other_codes):
        return QuantityColumns(likely[0], tuple(likely[1:]), sure=not headings[likely[0]])
    return QuantityColumns(next((x for x in sizes if x == code + 1), None), sure=False)


def _beside(quantities: list[int], code: int, other_codes: Collection[int]) -> list[int]:
    """Of lists that stand side by side, each has its own quantities, all on the same side."""
    codes, ordered = sorted({code, *other_codes}), sorted(quantities)
    kinds = [x in codes for x in sorted((*codes, *ordered))]
    if len(codes) == len(ordered) and all(a != b for a, b in pairwise(kinds)):
        return [ordered[codes.index(code)]]
    return quantities


def _whole(cell: Cell) -> int:
    match = re.fullmatch(r"([1-9]\d{0,5})(?:[.,]0{1,3}|[.,]\d{3})?", text_of(cell))
    return int(match[1]) if match else 0


def counts_rows(numbers: list[int], before_code: bool) -> bool:
    """1, 2, 3 or 10, 20, 30. Before the code, where positions stand, less is proof enough."""
    steps = {b - a for a, b in pairwise(numbers)}
    if not steps:
        return before_code and numbers[0] in (1, 10)
    if steps in ({1}, {10}):
        return before_code or len(numbers) > 2
    if steps in ({-1}, {-10}):
        return before_code and numbers[-1] in (1, 10)
    return min(steps) > 0 and before_code and len(numbers) > 3 and max(steps) <= 10
