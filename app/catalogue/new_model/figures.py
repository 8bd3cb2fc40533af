"""A table's sizes and values, in the catalogue's units."""

from collections.abc import Sequence
from decimal import ROUND_CEILING, ROUND_FLOOR, ROUND_HALF_UP, Decimal

from app.catalogue.new_model import roles
from app.catalogue.new_model.columns import Column, is_option, no_option
from app.catalogue.new_model.numbers import CellReader, Value, is_absent, mark_of
from app.catalogue.new_model.remarks import Remarks
from app.catalogue.new_model.table import SIZE, Entry
from app.engine.language.messages import _, quoted
from app.engine.language.typed_text import plain, tidy
from app.engine.language.units import UNITS, Unit
from app.spreadsheets.numbers import readings_of

_DIGITS, _PLACES = 5, 6


class Figures:
    """Each list has one item for each line of sizes, which may repeat a size."""

    def __init__(self, columns: Sequence[Column], decimal: str, remarks: Remarks) -> None:
        self.columns, self.remarks = columns, remarks
        numeric = [e for c in columns if c.role.key != roles.IGNORED for e in c.line.entries]
        speeds = [entry for column in self.of("speed_max") for entry in column.line.entries]
        self.reader = CellReader(mark_of(decimal, numeric, speeds), remarks)
        self.size_entries = [e for column in self.of(roles.SIZE)[:1] for e in column.line.entries]
        self.sizes = [self._size(entry) for entry in self.size_entries]
        #: The option that each line is for, if a column names them.
        self.choices = [self._choice(e) for c in self.of(roles.CHOICE)[:1] for e in c.line.entries]
        ranges = (column.unit for column in self.of(roles.RANGE) if column.unit)
        #: A setting stands in the order code, so it keeps the maker's unit.
        self.setting_unit = next((unit for unit in ranges if unit.name in UNITS), UNITS["Nm"])
        self.values = {c.key: self._values(c, c.unit) for c in columns if c.role.unit and c.unit}

    def of(self, family: str) -> list[Column]:
        return [column for column in self.columns if column.role.family == family]

    @property
    def series(self) -> list[str]:
        return sorted(set(filter(None, self.sizes)), key=Decimal)

    @property
    def has_inch_bores(self) -> bool:
        return any(column.unit is UNITS["in"] for column in self.of(roles.BORE))

    def lines_of(self, size: str) -> list[int]:
        return [line for line, own in enumerate(self.sizes) if own == size]

    def shown(self, entry: Entry) -> str:
        """A figure that is only shown, with a decimal point if it is a number."""
        readings = readings_of(entry.value)
        numbers = (
            [readings[self.reader.mark]] if self.reader.mark in readings else readings.values()
        )
        if len(set(numbers)) == 1:
            return plain(round(min(numbers), _PLACES))
        return "" if is_absent(entry) or entry.struck else entry.text

    def _size(self, entry: Entry) -> str:
        match = SIZE.fullmatch(tidy(entry.text))
        first = SIZE.fullmatch(tidy(self.size_entries[0].text))
        if not (match and Decimal(number := match[2].replace(",", "."))):
            message = _(
                "{text} is no size. A size is one number, such as 24 or JX 24.",
                text=quoted(entry.text),
            )
        elif first and match[1].strip(" -") != first[1].strip(" -"):
            message = _(
                "{text} is named unlike the first size. Add it as another model.",
                text=quoted(entry.text),
            )
        else:
            return plain(Decimal(number))
        self.remarks.refuse(message, entry.name)
        return ""

    def _choice(self, entry: Entry) -> str:
        if not is_option(text := tidy(entry.text)):
            self.remarks.refuse(no_option(text), entry.name)
        return text

    def _values(self, column: Column, unit: Unit) -> list[Sequence[Value]]:
        role, found = column.role, []
        spans = role.family in (roles.RANGE, roles.BORE) and not role.end
        target = self.setting_unit if role.family == roles.RANGE else UNITS[role.unit]
        # A converted limit is rounded inwards.
        up, down = (ROUND_CEILING, ROUND_FLOOR) if role.is_limit else (ROUND_HALF_UP,) * 2
        low, high = (up, down) if spans else (up, up) if role.end == "min" else (down, down)
        for entry in column.line.entries:
            values = self.reader.read(entry, unit, spans=spans)
            if (
                role.key != "temperature_min"
                and role.end != "min"
                and any(not v.high for v in values)
            ):
                self.remarks.note(_("Cell {cell} is 0, and is taken as empty.", cell=entry.name))
                values = []
            found.append(
                [
                    Value(
                        _converted(v.low, unit, target, low),
                        _converted(v.high, unit, target, high),
                        v.footnote,
                    )
                    for v in values
                ]
            )
        return list(found)


def _converted(value: Decimal, unit: Unit, target: Unit, rounding: str) -> Decimal:
    exact = unit.to(target, value)
    places = (
        _PLACES if exact == round(exact, _PLACES) else min(_PLACES, _DIGITS - 1 - exact.adjusted())
    )
    return exact.scaleb(places).to_integral_value(rounding).scaleb(-places)
