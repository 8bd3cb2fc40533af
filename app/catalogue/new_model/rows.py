"""Turns a table's values into the rows and values of a model."""

import re
from collections.abc import Callable, Iterator, Sequence
from decimal import Decimal
from functools import partial
from itertools import pairwise
from typing import NamedTuple

from app.catalogue.cells import UNKNOWN
from app.catalogue.new_model import roles
from app.catalogue.new_model.columns import Column
from app.catalogue.new_model.figures import Figures
from app.catalogue.new_model.numbers import Value
from app.catalogue.new_model.options import Choice
from app.engine.language.messages import _
from app.engine.language.typed_text import plain
from app.engine.language.units import UNITS

_SYMBOL = re.compile(r"(?<!\S)Ø?([A-Za-z][A-Z]?\d?(?:/[A-Za-z]\d)?)$")


class Cell(NamedTuple):
    size: str
    text: str
    condition: str = ""
    #: The mark of a footnote.
    footnote: str = ""


class Row(NamedTuple):
    key: str
    when: str
    #: Its label, symbol, unit and part.
    record: dict[str, str]
    cells: list[Cell]


def has_overlaps(row: Row) -> bool:
    """Whether it has ranges that a setting alone does not tell apart."""
    ranges = (cell for cell in row.cells if row.key == roles.RANGE)
    spans = sorted((c.size, c.condition, *map(Decimal, c.text.split("-"))) for c in ranges)
    return any(one[:2] == other[:2] and other[2:3] <= one[3:] for one, other in pairwise(spans))


#: What one line of sizes holds for a row: texts, each with its footnote mark.
_Reading = Callable[[int], list[tuple[str, str]]]


class Rows:
    def __init__(self, figures: Figures, choices: Sequence[Choice], bores: Sequence[str]) -> None:
        self.figures, self.choices, self.bores = figures, choices, bores
        self.remarks = figures.remarks
        on_lines = (choice.fields for choice in choices if not choice.columns)
        self._line_field = next((name for fields in on_lines for name in fields), "")

    def all(self) -> list[Row]:
        """One that holds for an option comes after the general one, which it overrides."""
        columns = sorted(self.figures.columns, key=lambda column: bool(column.option))
        measured = [c for role in roles.ROLES.values() for c in columns if c.role is role]
        rows = [*self._ranges(), *(row for bore in self.bores for row in self._bore(bore))]
        for column in (column for column in measured if column.key in self.figures.values):
            if column.role.family not in (roles.RANGE, roles.BORE):
                rows += self._figure(column)
        return rows + [self._shown(n, c) for n, c in enumerate(self.figures.of(roles.OTHER), 1)]

    def _fields(self, column: Column) -> list[str]:
        return next((choice.fields for choice in self.choices if column in choice.columns), [])

    def _cells(
        self, columns: Sequence[Column], read: _Reading, *, several: bool = False
    ) -> list[Cell]:
        """Where a size's lines differ, each holds for the option on its line."""
        cells: list[Cell] = []
        for size in self.figures.series:
            found = {line: texts for line in self.figures.lines_of(size) if (texts := read(line))}
            by_option = self._line_field and (several or len(set(map(tuple, found.values()))) > 1)
            own: list[Cell] = []
            for line, texts in found.items():
                when = f"{self._line_field}={self.figures.choices[line]}" if by_option else ""
                new = [Cell(size, text, when, mark) for text, mark in texts]
                if not several and any(c.condition == when and c.text != new[0].text for c in own):
                    message = _(
                        "Size {size} has another value on an earlier line, and no option "
                        "tells them apart.",
                        size=size,
                    )
                    self.remarks.refuse(message, columns[0].line.entries[line].name)
                own += [cell for cell in new if cell[:3] not in (c[:3] for c in own)]
            cells += own
        return cells

    def _values(self, columns: Sequence[Column], line: int, *ends: str) -> list[Value]:
        own = (c for c in columns if c.role.end in ends and c.key in self.figures.values)
        return [value for column in own for value in self.figures.values[column.key][line]]

    def _figure(self, column: Column) -> Iterator[Row]:
        role, fields = column.role, self._fields(column)
        cells = self._cells(
            [column],
            lambda n: [(plain(v.high), v.footnote) for v in self.figures.values[column.key][n]],
        )
        symbol = _SYMBOL.search(" ".join(column.words)) if role.part and not column.option else None
        part = role.part if len(self.bores) > 1 else role.part.split(" ")[-1]
        if role.key == "hub_length" and len(self.bores) == 1:
            part = ""  # a single bore runs through
        record = {"label": role.label.template, "unit": role.unit, "part": part}
        record["symbol"] = symbol[1] if symbol else role.symbol
        terms = {name: f"{name}={column.option}" for name in fields}
        if role.is_limit and len(fields) > 1:
            # With two different hubs, the weaker one governs.
            yield from (
                Row(f"{role.key}.{name}", term, record, cells) for name, term in terms.items()
            )
        else:
            yield Row(role.key, "; ".join(terms.values()), record, cells)

    def _shown(self, number: int, column: Column) -> Row:
        def read(line: int) -> list[tuple[str, str]]:
            return [(text, "")] if (text := self.figures.shown(column.line.entries[line])) else []

        is_known = column.unit and column.unit.name in UNITS
        label = " ".join(column.words) if is_known else column.line.heading
        record = {
            "label": label or "–",
            "unit": column.unit.name if column.unit and is_known else "",
        }
        return Row(f"figure_{number}", "", record, self._cells([column], read, several=False))

    def _ranges(self) -> Iterator[Row]:
        columns = self.figures.of(roles.RANGE)
        groups: dict[str, list[Column]] = {}
        for column in columns:
            when = "; ".join(f"{name}={column.option}" for name in self._fields(column))
            groups.setdefault(when, []).append(column)
        record = {
            "label": roles.ROLES[roles.RANGE].label.template,
            "unit": self.figures.setting_unit.name,
        }
        lacking = set(self.figures.series) if columns else set()
        for when, own in groups.items():
            cells = self._cells(own, partial(self._ranges_on, own), several=True)
            lacking -= {cell.size for cell in cells}
            yield Row(roles.RANGE, when, record, cells)
        for line in (self.figures.lines_of(size)[0] for size in sorted(lacking)):
            place = columns[0].line.entries[line].name
            if not any(
                fault.place in (place, columns[0].line.place) for fault in self.remarks.faults
            ):
                self.remarks.refuse(_("This size has no adjustment range."), place)

    def _ranges_on(self, columns: Sequence[Column], line: int) -> list[tuple[str, str]]:
        spans = [
            (value, column) for column in columns for value in self._values([column], line, "")
        ]
        lows, highs = ([c for c in columns if c.role.end == end] for end in ("min", "max"))
        if len(lows) != len(highs):
            message = _("A range needs both its lowest and its highest setting.")
            self.remarks.refuse(message, (lows or highs)[-1].line.place)
        for pair in zip(lows, highs, strict=False):
            ends = self._values(pair, line, "min", "max")
            if ends:
                value = Value(ends[0].low, ends[-1].high, ends[0].footnote or ends[-1].footnote)
                spans.append((value, pair[1]))
        for value, column in spans:
            place = column.line.entries[line].name
            cells = [other.line.entries[line].name for other in columns]
            is_told = any(fault.place in cells for fault in self.remarks.faults)
            if not 0 < value.low < value.high and not is_told:
                self.remarks.refuse(
                    _("A range needs two ends above zero, the lower one first."), place
                )
        return [(f"{plain(v.low)}-{plain(v.high)}", v.footnote) for v, _column in spans]

    def _bore(self, name: str) -> Iterator[Row]:
        every = self.figures.of(roles.BORE)
        columns = [
            c for c in every if c.role.key.partition("_")[0] in ("bore", name) or name == "bore"
        ]
        if name == "bore" and {c.role.key[:5] for c in every} >= {"bore1", "bore2"}:
            self.remarks.refuse(_("The table has two bores, and the code only one."), answer="code")
        hubs = next((choice for choice in self.choices if choice.is_of_hubs), None)
        side = "left" if name == "bore1" else "right"
        record = {"label": "Bore", "unit": "mm", "symbol": "d" + name[4:], "part": f"{side}_bore"}
        for option, sizes in hubs.options.items() if hubs else [("", self.figures.series)]:
            own = [column for column in columns if column.option in ("", option)]
            field = hubs.fields[-1 if name == "bore2" else 0] if hubs and hubs.fields else ""
            cells = [c for c in self._cells(own, partial(self._bore_on, own)) if c.size in sizes]
            cells = [Cell(s, UNKNOWN) for s in sizes if all(c.size != s for c in cells)] + cells
            yield Row(name, f"{field}={option}" if field else "", record, cells)

    def _bore_on(self, columns: Sequence[Column], line: int) -> list[tuple[str, str]]:
        """Where several limits hold, the narrowest does."""
        spans = self._values(columns, line, "")
        if not (highs := spans + self._values(columns, line, "max")):
            return []
        lows = [value for value in spans if value.low < value.high] + self._values(
            columns, line, "min"
        )
        low, high = max((v.low for v in lows), default=Decimal(0)), min(v.high for v in highs)
        place = next(c for c in columns if c.role.end != "min").line.entries[line].name
        outer = [
            c for c in self.figures.columns if c.role.key in ("outer_diameter", "hub_diameter")
        ]
        if low > high:
            self.remarks.refuse(_("The smallest bore is above the largest."), place)
        elif any(high >= value.high for value in self._values(outer, line, "diameter")):
            self.remarks.refuse(
                _("The bore is as large as the part itself. Check the units."), place
            )
        footnote = next((value.footnote for value in (*highs, *lows) if value.footnote), "")
        return [(f"{plain(low)}-{plain(high)}" if low else f"max {plain(high)}", footnote)]
