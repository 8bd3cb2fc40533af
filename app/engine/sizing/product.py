"""What sizing reads of a variant, looked up once and kept as long as its model lives.

Equal facts are one object, across models too. They hash by identity, so they make cheap arguments
for a check that is made `once_per_duty`.
"""

from bisect import bisect_left
from collections.abc import Callable, Hashable, Iterator, Mapping
from dataclasses import dataclass, field
from decimal import Decimal
from itertools import accumulate
from operator import or_
from typing import Any, ParamSpec, TypeVar, cast
from weakref import WeakValueDictionary

from app.engine.language.messages import Span
from app.engine.language.units import convert
from app.engine.snapshot.facts import Figure, Limit
from app.engine.snapshot.model import Model, Variant, per_model, weakest
from app.engine.snapshot.sizing_reference import Rules

_P = ParamSpec("_P")
_T = TypeVar("_T")


@dataclass(frozen=True, slots=True, eq=False, weakref_slot=True)
class Rating:
    """The weakest figure of a key, if the maker has any."""

    key: str
    maker: str
    figure: Figure | None


@dataclass(frozen=True, slots=True, eq=False, weakref_slot=True)
class Rim:
    """A flange's highest rim speed, and its diameter."""

    speed: Figure
    diameter: Figure


@dataclass(frozen=True, slots=True, eq=False, weakref_slot=True)
class Bore:
    name: str
    label: str
    #: The duty's input for the shaft that goes into it.
    shaft: str
    maker: str
    limit: Limit


@dataclass(frozen=True, slots=True, eq=False, weakref_slot=True)
class Temperatures:
    maker: str
    low: Figure | None
    high: Figure | None


@dataclass(frozen=True, slots=True, eq=False, weakref_slot=True)
class Switch:
    key: str
    title: str
    temperatures: Temperatures


@dataclass(frozen=True, slots=True, eq=False)
class Product:
    """A variant with its special designs. It must not refer to its model, or that would not die."""

    variant: Variant
    figures: Mapping[str, Figure]
    #: Its choices other than the range.
    design: tuple[str, ...]
    range_nm: Span | None
    rated: Rating
    guide_rated: Rating
    peak: Rating
    guide_peak: Rating
    speed: Rating
    rim: Rim | None
    temperatures: Temperatures
    bores: tuple[Bore, ...]
    switches: tuple[Switch, ...]


@dataclass(slots=True)
class _Known:
    products: dict[Variant, Product] = field(default_factory=dict)
    values: dict[Hashable, Any] = field(default_factory=dict)
    #: The highest settings in rising order, each with the variants that reach it.
    highs: list[Decimal] = field(default_factory=list)
    reaching: list[int] = field(default_factory=list)

    def single(self, value: _T) -> _T:
        """The first value that equalled this one, which saves memory."""
        return cast(_T, self.values.setdefault(value, value))


_FACTS = WeakValueDictionary[Hashable, Any]()


def shafts_of(rules: Rules) -> dict[str, str]:
    """The duty's shaft for each bore field."""
    pairs = ((rules.drive_bore, "shaft_drive_mm"), (rules.driven_bore, "shaft_driven_mm"))
    return {bore: shaft for bore, shaft in pairs if bore}


def products(model: Model, among: int) -> Iterator[Product]:
    """These variants, without special designs."""
    known = _known(model)
    for variant in model.among(among):
        if not (product := known.products.get(variant)):
            product = known.products[variant] = _product(known, model, variant, ())
        yield product


def reaching(model: Model, torque_nm: Decimal) -> int:
    """The variants of a limiter that can be set this high."""
    known, setting = _known(model), model.setting_field
    assert setting is not None
    place = bisect_left(known.highs, convert(torque_nm, "Nm", setting.unit))
    return known.reaching[place] if place < len(known.highs) else 0


def with_specials(model: Model, plain: Product, specials: tuple[str, ...]) -> Product:
    """Not kept: people choose the special designs, so their combinations have no bound."""
    variant = plain.variant
    if any(name in variant.special_figures or name in variant.special_limits for name in specials):
        return _product(_Known(), model, variant, specials)
    return plain


@per_model
def _known(model: Model) -> _Known:
    limits = model.limits(model.setting_field.name) if model.setting_field else {}
    ends = sorted((limit.high, mask) for limit, mask in limits.items() if limit.high)
    masks = list(accumulate((mask for _high, mask in reversed(ends)), or_))
    return _Known(highs=[high for high, _mask in ends], reaching=masks[::-1])


def _fact(kind: Callable[_P, _T], /, *values: _P.args, **named: _P.kwargs) -> _T:
    key = kind, *values, *named.items()
    return cast(_T, _FACTS.get(key) or _FACTS.setdefault(key, kind(*values, **named)))


def _product(known: _Known, model: Model, variant: Variant, specials: tuple[str, ...]) -> Product:
    figures, maker = variant.figures_with(specials), model.family.maker
    ranged = model.range_field.name if model.range_field else ""
    rim, diameter = figures.get("rim_speed"), figures.get("D10")

    def rating(key: str) -> Rating:
        return _fact(Rating, key, maker, weakest(figures, key))

    bores = tuple(
        _fact(Bore, name, model.fields[name].label, shaft, maker, variant.limit(name, specials))
        for name, shaft in shafts_of(model.rules).items()
    )
    return Product(
        variant,
        figures,
        design=known.single(tuple(v for name, v in variant.choices.items() if name != ranged)),
        range_nm=known.single(_range_nm(model, variant)),
        rated=rating(_published(figures, "rated_torque")),
        guide_rated=rating("guide_rated_torque"),
        peak=rating(_published(figures, "peak_torque")),
        guide_peak=rating("guide_peak_torque"),
        speed=rating("speed_max"),
        rim=_fact(Rim, rim, diameter) if rim and diameter else None,
        temperatures=_temperatures(maker, figures),
        bores=known.single(bores),
        switches=known.single(tuple(_switches(model, variant))),
    )


def _published(figures: Mapping[str, Figure], key: str) -> str:
    """The catalogue's figure governs; the guide's stands in only where there is no other."""
    figure = figures.get(key)
    return f"guide_{key}" if figure and not figure.known and f"guide_{key}" in figures else key


def _range_nm(model: Model, variant: Variant) -> Span | None:
    if not (ranged := model.range_field):
        return None
    offer = variant.offers[ranged.name]
    if offer.low is None or offer.high is None:
        return None
    return Span(convert(offer.low, ranged.unit, "Nm"), convert(offer.high, ranged.unit, "Nm"), "Nm")


def _temperatures(maker: str, figures: Mapping[str, Figure]) -> Temperatures:
    low, high = figures.get("temperature_min"), figures.get("temperature_max")
    return _fact(Temperatures, maker, low, high)


def _switches(model: Model, variant: Variant) -> Iterator[Switch]:
    for fit in model.fits:
        accessory = fit.accessory
        if accessory.kind == "switch" and fit.condition.holds(variant.choices):
            figures = {figure.key: figure for _when, figure in accessory.figures}
            temperatures = _temperatures(model.family.maker, figures)
            yield _fact(Switch, accessory.key, accessory.title, temperatures)
