"""The quantity of each row of a table. Where two readings remain, it is a question."""

from decimal import Decimal
from functools import cached_property

from app.engine.codes.quantities import MAX_QUANTITY
from app.engine.language.messages import Message, _, quoted
from app.engine.language.typed_text import plain
from app.engine.language.verdicts import Finding, Level
from app.parts_lists.columns import QuantityColumns, digits_of
from app.parts_lists.headings import AMOUNT, quantity_rank
from app.parts_lists.levels import assemblies
from app.parts_lists.parts_list import PartsList
from app.spreadsheets.numbers import MARKS, decimal_mark, marks_shown, no_number, readings_of
from app.spreadsheets.reading import cell_name, column_name, filled, text_of

_STRAY_CELLS = _(
    "The row has more cells than headings. If its code has a decimal comma, write a point."
)


class Quantities:
    def __init__(self, parts: PartsList, columns: QuantityColumns) -> None:
        self.parts, self.sheet, self.columns = parts, parts.sheet, columns
        self.headed = max((x + 1 for x, text in enumerate(parts.headings) if text), default=0)
        x = None if parts.choice.levels else parts.levels
        #: By row, the row of its assembly.
        self.assembly = {} if x is None else dict(assemblies(self.sheet, x, parts.headings[x]))

    def of(self, y: int, beside: int | Message | None) -> tuple[int | Message, list[Finding]]:
        """`beside` is the quantity that stands with the code in its own cell, if any."""
        x, notes = self.columns.taken, []
        if (
            self.sheet.separator == ","
            and self.headed > 1
            and filled(self.sheet.rows[y][self.headed :])
        ):
            return _STRAY_CELLS, []
        if x is None or self.sheet.shown(y, x) == "":
            if x is None or beside or not self._is_used(x):
                return self._multiplied(y, beside or 1)
            cell = cell_name(y, x)
            if self.parts.header is not None:
                return _("Cell {cell} is empty, while other rows have a quantity.", cell=cell), []
            message = _("Cell {cell} is empty, so the code counts once.", cell=cell)
            notes.append(Finding(Level.WARNING, "quantity", message))
            return 1, notes
        quantity = self._in_cell(y, x)
        if isinstance(quantity, int):
            quantity = self._doubt(y, x, quantity, beside) or quantity
        return self._multiplied(y, quantity)

    def _doubt(self, y: int, x: int, quantity: int, beside: int | Message | None) -> Message | None:
        cell, looks = cell_name(y, x), self.sheet.looks
        if isinstance(beside, int) and beside != quantity:
            return _(
                "Is the quantity {n}, as in cell {cell}, or {other}?",
                n=quantity,
                cell=cell,
                other=beside,
            )
        for rival in self.columns.rivals:
            if self._readings(y, rival) and (other := self._in_cell(y, rival)) != quantity:
                return _(
                    "Is the quantity {n}, as in cell {cell}, or {other}, as in cell {rival}?",
                    n=quantity,
                    cell=cell,
                    other=other
                    if isinstance(other, int)
                    else quoted(text_of(self.sheet.shown(y, rival))),
                    rival=cell_name(y, rival),
                )
        if not self.columns.sure:
            return _(
                "Is {n} the quantity? Column {column} is hidden, or not headed as one.",
                n=quantity,
                column=column_name(x),
            )
        if (y, x) in looks.merged:
            return _(
                "Cell {cell} is merged with the row above. Is {n} meant for each?",
                cell=cell,
                n=quantity,
            )
        if looks.is_struck(y, x) and not self.parts.choice.hidden:
            return _(
                "Cell {cell} is struck through. Is {n} still the quantity?", cell=cell, n=quantity
            )
        return None

    def _multiplied(self, y: int, quantity: int | Message) -> tuple[int | Message, list[Finding]]:
        x, times, row = self.columns.taken, 1, y
        while x is not None and isinstance(quantity, int) and row in self.assembly:
            row = self.assembly[row]
            each = 1 if self.sheet.shown(row, x) == "" else self._in_cell(row, x)
            if isinstance(each, Message) or self.parts.unseen(row, x):
                return _("Its assembly in row {row} has no clear quantity.", row=row + 1), []
            times *= each
        if times == 1 or isinstance(quantity, Message):
            return quantity, []
        if quantity * times > MAX_QUANTITY:
            return _("With its assemblies, the quantity is above {most}.", most=MAX_QUANTITY), []
        message = _(
            "{each} for each assembly (row {row}), times {times}, is {n}.",
            each=quantity,
            row=self.assembly[y] + 1,
            times=times,
            n=quantity * times,
        )
        return quantity * times, [Finding(Level.NOTE, "quantity", message)]

    def _readings(self, y: int, x: int) -> dict[str, Decimal]:
        return readings_of(digits_of(self.sheet.shown(y, x)))

    def _in_cell(self, y: int, x: int) -> int | Message:
        readings, cell = self._readings(y, x), self.sheet.shown(y, x)
        values = sorted(set(readings.values()))
        if len(values) > 1 and self._mark:
            values = [readings[self._mark]]
        if len(values) > 1:
            return _(
                "Cell {cell}: is {text} {small} or {large}?",
                cell=cell_name(y, x),
                text=quoted(text_of(cell)),
                small=plain(values[0]),
                large=plain(values[1]),
            )
        if not values:
            return no_number(cell_name(y, x), cell)
        if values[0] == int(values[0]) and 1 <= values[0] <= MAX_QUANTITY:
            return int(values[0])
        return _(
            "Cell {cell}: the quantity {text} is no whole number from 1 to {most}.",
            cell=cell_name(y, x),
            text=quoted(text_of(cell)),
            most=MAX_QUANTITY,
        )

    def _is_used(self, x: int) -> bool:
        return x in self._used_columns or bool(self._used_columns & {*self.columns.rivals})

    @cached_property
    def _used_columns(self) -> set[int]:
        rows = [row for y, row in enumerate(self.sheet.rows) if y != self.parts.header]
        wanted = (x for x in (self.columns.taken, *self.columns.rivals) if x is not None)
        return {x for x in wanted if filled(row[x] for row in rows)}

    @cached_property
    def _mark(self) -> str:
        """From the quantities, else from prices and weights. Positions and levels show none."""
        if chosen := MARKS.get(self.parts.choice.decimal):
            return chosen
        x, rows = self.columns.taken, self.sheet.rows
        if x is not None and marks_shown(own := [digits_of(row[x]) for row in rows]):
            return decimal_mark(own)
        amounts = [
            x
            for x, text in enumerate(self.parts.headings)
            if AMOUNT.search(text) or quantity_rank(text)
        ]
        return decimal_mark(row[x] for row in rows for x in amounts)
