"""Expands a model's printed tables into the flat list of its variants."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import replace
from decimal import Decimal
from itertools import islice
from typing import Generic, TypeVar

from app.catalogue import cells
from app.catalogue.cells import Notation
from app.catalogue.compiling.facts import Sources
from app.engine.language.messages import _
from app.engine.language.typed_text import plain
from app.engine.snapshot.facts import TO_BE_AGREED, Condition, Figure, Limit, Offer, Source
from app.engine.snapshot.fields import Field, Kind
from app.engine.snapshot.model import Cell, Figures, Model, Row, Variant
from app.history.records import Records

#: Where no limit is published, a bore in mm or a setting in kNm of this size is still a typo.
BEYOND_ANY_SIZE = Decimal(1000)
MAX_VARIANTS = 2000
_SPECIAL = "special"
_Fact = TypeVar("_Fact")


class _Facts(Generic[_Fact]):
    """Facts in printed order, each with its series and condition. Later ones override."""

    def __init__(self, every_series: Iterable[str]) -> None:
        self._every_series = every_series
        self._by_series: dict[str, list[tuple[str, Condition, _Fact]]] = defaultdict(list)
        self.depends_on = {"series"}
        self.specials: set[str] = set()

    def add(self, row: Row, cell: Cell, fact: _Fact) -> None:
        condition = Condition((*row.condition.terms, *cell.condition.terms))
        specials = condition.values(_SPECIAL)
        self.specials.update(specials)
        condition = condition.without(_SPECIAL) if specials else condition
        self.depends_on.update(name for name, _values in condition.terms)
        for series in [cell.series] if cell.series else self._every_series:
            self._by_series[series] += [(s, condition, fact) for s in specials or [""]]

    def holding(self, choices: Mapping[str, str], special: str = "") -> list[_Fact]:
        facts = self._by_series[choices["series"]]
        return [fact for s, condition, fact in facts if s == special and condition.holds(choices)]


class VariantBuilder:
    def __init__(self, model: Model, records: Records, sources: Sources) -> None:
        self.fields = model.fields
        self.series = {
            key[1]: Offer(key[1], sources.of(series))
            for key, series in records["series"].items()
            if key[1] not in model.retired_series
        }
        chosen = (Kind.CHOICE, Kind.RANGE, Kind.DERIVED)
        self.axes = [field for field in self.fields.values() if field.kind in chosen]
        self.bores = [field for field in self.fields.values() if field.kind is Kind.BORE]
        self.offers = {field.name: _Facts[Offer](self.series) for field in self.axes}
        self.limits = {field.name: _Facts[tuple[str, Limit]](self.series) for field in self.bores}
        self.figures = _Facts[Figure](self.series)
        self.accepts = {
            key[1]: Condition.parse(field["accepts"]) for key, field in records["fields"].items()
        }
        self._shared: dict[tuple[str, ...], dict[str, Figures]] = {}
        self._lacking = ""
        self._tabled = set()
        for row in (row for table in model.tables for row in table.rows):
            self._tabled.add(row.key)
            self._collect(row)

    def _collect(self, row: Row) -> None:
        names = cells.named_by(row.key)
        kinds = (self.fields[name].kind if name in self.fields else None for name in names)
        notation, *others = map(cells.notation_for, kinds)
        if row.cells and any(other is not notation for other in others):
            raise ValueError(
                _("the values of row “{row}” do not suit the field of that name", row=row.key)
            )
        for cell in row.cells:
            columns = cells.columns_for(notation, cell.text)
            if notation is Notation.FIGURE:
                low, high = cells.figure_ends(text := columns["value"])
                figure = Figure(
                    row.key, row.symbol, row.label, row.unit, text, low, high, cell.source
                )
                self.figures.add(row, cell, figure)
            elif notation is Notation.BORE_LIMIT:
                for name in names:
                    self.limits[name].add(
                        row, cell, (row.unit, Limit(source=cell.source, **columns))
                    )
            elif row.key not in self.offers:
                raise ValueError(_("the field “{name}” takes no row of values", name=row.key))
            elif notation is Notation.RANGE:
                self.offers[row.key].add(row, cell, _range_offer(cell.source, **columns))
            else:
                self.offers[row.key].add(row, cell, Offer(columns["value"], cell.source))

    def build(self) -> list[Variant]:
        variants: list[Variant] = []
        for series in sorted(self.series, key=float):
            if not (
                found := list(
                    islice(self._combinations({"series": self.series[series]}, 0), MAX_VARIANTS + 1)
                )
            ):
                raise ValueError(
                    _("series {series} has no {field}", series=series, field=_(self._lacking))
                )
            if len(variants) + len(found) > MAX_VARIANTS:
                raise ValueError(
                    _("its options multiply to more than {most} variants", most=MAX_VARIANTS)
                )
            variants += map(self._variant, found)
        if not variants:
            raise ValueError(_("it has no series left; retire the model instead"))
        return variants

    def _offered(self, field: Field, choices: Mapping[str, str]) -> list[Offer]:
        if field.name not in self._tabled:
            return [
                Offer(option.value) for option in field.options if option.condition.holds(choices)
            ]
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
                raise ValueError(
                    _(
                        "series {series} has no limit for {field}",
                        series=choices["series"],
                        field=_(field.label),
                    )
                )
            limits[field.name] = _limit(plain_rows, hub)
            for special in facts.specials:
                rows = plain_rows + facts.holding(choices, special)
                special_limits[special][field.name] = _limit(rows, hub)
        by_kind = {field.kind: field.name for field in self.fields.values()}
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

    def _figures(self, choices: Mapping[str, str]) -> dict[str, Figures]:
        """By special design, the standard under "". Variants that cannot differ share them."""
        key = tuple(value for name, value in choices.items() if name in self.figures.depends_on)
        if key not in self._shared:
            self._shared[key] = {
                special: Figures((f.key, f) for f in self.figures.holding(choices, special))
                for special in ("", *self.figures.specials)
            }
        return self._shared[key]

    def _accepted(self, choices: Mapping[str, str]) -> dict[str, str]:
        accepted = {}
        for field in (field for field in self.axes if self.accepts[field.name]):
            instead = {name: values[0] for name, values in self.accepts[field.name].terms}
            for offer in self._offered(field, {**choices, **instead})[:1]:
                if offer.value != choices[field.name]:
                    accepted[field.name] = offer.value
        return accepted


def _range_offer(source: Source, name: str, low: Decimal | None, high: Decimal | None) -> Offer:
    if low is None or high is None:
        return Offer(TO_BE_AGREED, replace(source, on_request=True))
    return Offer(name or f"{plain(low)}-{plain(high)}", source, low, high)


def _setting_limit(offer: Offer) -> Limit:
    assert offer.source is not None
    beyond = BEYOND_ANY_SIZE if offer.high is None else None
    return Limit(offer.low, offer.high, offer.source, beyond=beyond)


def _limit(rows: list[tuple[str, Limit]], hub: Figure | None) -> Limit:
    """Later rows narrow the first: one in inches, or one for a special design."""
    (_unit, limit), *later = rows
    for unit, row in later:
        if unit == "in":
            limit = replace(limit, high_inches=row.high)
        else:
            limit = replace(limit, low=row.low or limit.low, high=row.high, source=row.source)
    limit = replace(limit, to_confirm=limit.known and limit.source.on_request)
    if limit.high_on_request or not limit.known:
        return replace(limit, beyond=(hub and hub.low) or BEYOND_ANY_SIZE)
    return limit
