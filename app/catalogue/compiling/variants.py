"""Expands a model's rows into the flat list of its variants."""

from collections import defaultdict
from collections.abc import Iterator, Mapping
from dataclasses import replace
from decimal import Decimal
from functools import cache
from typing import Generic, TypeVar

from app.catalogue import cells, tables
from app.engine.language.typed_text import plain
from app.engine.snapshot.facts import TO_BE_AGREED, Condition, Figure, Limit, Offer, Source, Status
from app.engine.snapshot.fields import Kind
from app.engine.snapshot.model import Variant

#: Where no limit is published, a bore in mm or a setting in kNm of this size is still a typo.
BEYOND_ANY_SIZE = Decimal(1000)
_SPECIAL = "special"
_Fact = TypeVar("_Fact")
parse_condition = cache(Condition.parse)


def cited_for_a_copy(document: str) -> str:
    return f"{document} (copied from another model, not published for this one)"


def source_of(row: tables.Cited) -> Source:
    status, document = Status(row.status), row.document.title
    if status is Status.COPIED:
        document = cited_for_a_copy(document)
    return Source(document, status, row.note, row.on_request)


def figure_of(
    row: tables.PrintedRow | tables.AccessoryFigure, cell: tables.Figure | tables.AccessoryFigure
) -> Figure:
    symbol = row.symbol if isinstance(row, tables.PrintedRow) else ""
    low, high = cells.figure_ends(cell.value)
    return Figure(row.key, symbol, row.label, row.unit, cell.value, low, high, source_of(cell))


class _Facts(Generic[_Fact]):
    """Facts in printed order, each with its series and condition. Later ones override."""

    def __init__(self, model: tables.Model) -> None:
        self._every_series = [series.value for series in model.series]
        self._by_series: dict[str, list[tuple[str, Condition, _Fact]]] = defaultdict(list)
        self.depends_on = {"series"}
        self.specials: set[str] = set()

    def add(self, row: tables.PrintedRow, cell: tables.Cell, fact: _Fact) -> None:
        condition = parse_condition(f"{row.condition};{cell.condition}")
        specials = condition.values(_SPECIAL)
        self.specials.update(specials)
        condition = condition.without(_SPECIAL) if specials else condition
        self.depends_on.update(name for name, _values in condition.terms)
        for series in [cell.series.value] if cell.series else self._every_series:
            self._by_series[series] += [(s, condition, fact) for s in specials or [""]]

    def holding(self, choices: Mapping[str, str], special: str = "") -> list[_Fact]:
        facts = self._by_series[choices["series"]]
        return [fact for s, condition, fact in facts if s == special and condition.holds(choices)]


class VariantBuilder:
    def __init__(self, model: tables.Model) -> None:
        self.model = model
        chosen = (Kind.CHOICE, Kind.RANGE, Kind.DERIVED)
        self.axes = [field for field in model.fields if field.kind in chosen]
        self.bores = [field for field in model.fields if field.kind == Kind.BORE]
        self.offers = {field.name: _Facts[Offer](model) for field in self.axes}
        self.limits = {f.name: _Facts[tuple[str, tables.BoreLimit]](model) for f in self.bores}
        self.figures = _Facts[Figure](model)
        self._shared: dict[tuple[str, ...], dict[str, dict[str, Figure]]] = {}
        self._lacking = ""
        self._tabled = set()
        for row in (row for table in model.tables for row in table.rows):
            self._tabled.add(row.key)
            self._collect(row)

    def _collect(self, row: tables.PrintedRow) -> None:
        kinds = {field.name: Kind(field.kind) for field in self.model.fields}
        names = cells.named_by(row.key)
        for cell in cells.cells_of(row):
            if any(type(cell) is not cells.table_for(kinds.get(name)) for name in names):
                raise ValueError(
                    f"the values of row “{row.key}” do not suit the field of that name"
                )
            if isinstance(cell, tables.Figure):
                self.figures.add(row, cell, figure_of(row, cell))
            elif isinstance(cell, tables.BoreLimit):
                for name in names:
                    self.limits[name].add(row, cell, (row.unit, cell))
            elif row.key not in self.offers:
                raise ValueError(f"the field “{row.key}” takes no row of values")
            elif isinstance(cell, tables.Range):
                self.offers[row.key].add(row, cell, _range_offer(cell))
            elif isinstance(cell, tables.Offer):
                self.offers[row.key].add(row, cell, Offer(cell.value, source_of(cell)))

    def build(self) -> list[Variant]:
        variants: list[Variant] = []
        offered = (series for series in self.model.series if not series.retired)
        for series in sorted(offered, key=lambda series: float(series.value)):
            found = list(self._combinations({"series": Offer(series.value, source_of(series))}, 0))
            if not found:
                raise ValueError(f"series {series.value} has no {self._lacking}")
            variants += map(self._variant, found)
        if not variants:
            raise ValueError("it has no series left; retire the model instead")
        return variants

    def _offered(self, field: tables.Field, choices: Mapping[str, str]) -> list[Offer]:
        if field.name not in self._tabled:
            return [Offer(option.value) for option in field.options]
        return self.offers[field.name].holding(choices)

    def _combinations(self, offers: dict[str, Offer], place: int) -> Iterator[dict[str, Offer]]:
        if place == len(self.axes):
            yield offers
            return
        field = self.axes[place]
        offered = self._offered(field, {name: o.value for name, o in offers.items()})
        if not offered:
            self._lacking = field.label
        for offer in offered:
            yield from self._combinations({**offers, field.name: offer}, place + 1)

    def _variant(self, offers: dict[str, Offer]) -> Variant:
        choices = {name: offer.value for name, offer in offers.items()}
        figures = self._figures(choices)
        limits, special_limits = {}, defaultdict[str, dict[str, Limit]](dict)
        for field in self.bores:
            facts = self.limits[field.name]
            hub = figures[""].get(field.hub)
            if not (plain_rows := facts.holding(choices)):
                raise ValueError(f"series {choices['series']} has no limit for {field.label}")
            limits[field.name] = _limit(plain_rows, hub)
            for special in facts.specials:
                rows = plain_rows + facts.holding(choices, special)
                special_limits[special][field.name] = _limit(rows, hub)
        by_kind = {field.kind: field.name for field in self.model.fields}
        if Kind.SETTING in by_kind:
            limits[by_kind[Kind.SETTING]] = _setting_limit(offers[by_kind[Kind.RANGE]])
        return Variant(
            choices,
            offers,
            limits,
            figures[""],
            self._accepted(choices),
            dict(special_limits),
            {special: found for special, found in figures.items() if special},
        )

    def _figures(self, choices: Mapping[str, str]) -> dict[str, dict[str, Figure]]:
        """By special design, the standard under "". Variants that cannot differ share them."""
        key = tuple(value for name, value in choices.items() if name in self.figures.depends_on)
        if key not in self._shared:
            self._shared[key] = {
                special: {figure.key: figure for figure in self.figures.holding(choices, special)}
                for special in ("", *self.figures.specials)
            }
        return self._shared[key]

    def _accepted(self, choices: Mapping[str, str]) -> dict[str, str]:
        accepted = {}
        for field in (field for field in self.axes if field.accepts):
            instead = {name: values[0] for name, values in parse_condition(field.accepts).terms}
            for offer in self._offered(field, {**choices, **instead})[:1]:
                if offer.value != choices[field.name]:
                    accepted[field.name] = offer.value
        return accepted


def _range_offer(span: tables.Range) -> Offer:
    if span.low is None or span.high is None:
        return Offer(TO_BE_AGREED, replace(source_of(span), on_request=True))
    value = span.name or f"{plain(span.low)}-{plain(span.high)}"
    return Offer(value, source_of(span), span.low, span.high)


def _setting_limit(offer: Offer) -> Limit:
    assert offer.source is not None
    beyond = BEYOND_ANY_SIZE if offer.high is None else None
    return Limit(offer.low, offer.high, offer.source, beyond=beyond)


def _limit(rows: list[tuple[str, tables.BoreLimit]], hub: Figure | None) -> Limit:
    """Later rows narrow the first: one in inches, or one for a special design."""
    (_unit, first), *later = rows
    limit = Limit(
        first.low, first.high, source_of(first), first.low_on_request, first.high_on_request
    )
    for unit, row in later:
        if unit == "in":
            limit = replace(limit, high_inches=row.high)
        else:
            limit = replace(limit, low=row.low or limit.low, high=row.high, source=source_of(row))
    if limit.high_on_request or not limit.known:
        return replace(limit, beyond=(hub and hub.low) or BEYOND_ANY_SIZE)
    return limit
