"""What the catalogue says to each row of a parts list."""

from collections.abc import Iterator
from dataclasses import dataclass, replace

from app.engine import Catalogue, CodeCheck, Finding, Level, check_code
from app.engine.codes.equivalents import compare
from app.engine.language.messages import Message, _, quoted
from app.engine.language.verdicts import worst_first
from app.form_fields import MAX_QUANTITY
from app.parts_lists.columns import pieces
from app.parts_lists.parts_list import PartsList
from app.spreadsheets.reading import NumberColumn, cell_name, filled, read_numbers, text_of

_STRAY_CELLS = _(
    "The row has more cells than headings. If its code has a decimal comma, write a point."
)


@dataclass(frozen=True, slots=True)
class CheckedRow:
    #: As the file counts, from 1.
    row: int
    typed: str
    check: CodeCheck
    #: None if it cannot be read; then a warning says why.
    quantity: int | None
    equivalent: str | None


def check_rows(catalogue: Catalogue, parts: PartsList) -> Iterator[CheckedRow]:
    sheet, column = parts.sheet, parts.quantity
    numbers = NumberColumn() if column is None else read_numbers(sheet, column, parts.start)
    headed = max((x + 1 for x, heading in enumerate(parts.headings) if heading), default=0)
    for y in parts.coded_rows():
        typed = text_of(sheet.rows[y][parts.code])
        check, quantity = check_code(catalogue, typed), _quantity(parts, numbers, y)
        if sheet.separator == "," and headed > 1 and filled(sheet.rows[y][headed:]):
            quantity = _STRAY_CELLS
        config = None if check.errors else check.configuration
        other = compare(catalogue, config).equivalent if config else None
        if isinstance(quantity, Message):
            warning = Finding(Level.WARNING, "quantity", quantity)
            check = replace(check, findings=worst_first((*check.findings, warning)))
        count = quantity if isinstance(quantity, int) else None
        yield CheckedRow(y + 1, typed, check, count, other.code if other else None)


def _quantity(parts: PartsList, numbers: NumberColumn, y: int) -> int | Message:
    if parts.quantity is None or (cell := parts.sheet.rows[y][parts.quantity]) == "":
        return 1
    # `2,000` stays a question; `2 pcs` does not.
    value = numbers.values.get(
        y, None if text_of(cell).endswith((",000", ".000")) else pieces(cell)
    )
    if value is None:
        return numbers.problems[y]
    if value == int(value) and 1 <= value <= MAX_QUANTITY:
        return int(value)
    return _(
        "Cell {cell}: the quantity {text} is no whole number from 1 to {most}.",
        cell=cell_name(y, parts.quantity),
        text=quoted(text_of(cell)),
        most=MAX_QUANTITY,
    )
