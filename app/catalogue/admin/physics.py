"""Figures that contradict each other by physics. The bounds are ours, and leave much room."""

from collections.abc import Iterator
from math import pi
from typing import NamedTuple

from app.engine.language.messages import Message, Quantity, _
from app.engine.language.units import UNITS
from app.engine.snapshot.facts import Figure
from app.engine.snapshot.model import Model, Variant

_STEEL_KG_MM3 = 7.85e-6
#: Shares of a solid steel cylinder's weight, and of mass times radius squared.
_WEIGHT, _INERTIA = (0.04, 1.05), (0.05, 1.05)
_DIAMETERS = ("diameter", "flange", "coupling")
_INERTIAS = ("inertia", "inertia_primary", "inertia_secondary")


class Doubt(NamedTuple):
    series: str
    #: The one that seems wrong, then those that it contradicts.
    figures: tuple[Figure, ...]
    message: Message


def doubts(model: Model) -> Iterator[Doubt]:
    """At most one for a figure of a series."""
    found: dict[tuple[str, str], Doubt] = {}
    for variant in model.variants:
        for doubt in _of_variant(model, variant):
            found.setdefault((doubt.series, doubt.figures[0].key), doubt)
    yield from found.values()


def _number(figure: Figure | None, unit: str) -> float:
    own = figure and UNITS.get(figure.unit)
    comparable = own and own.measures == UNITS[unit].measures
    return (figure.number(unit) or 0) if figure and comparable else 0


def _of_variant(model: Model, variant: Variant) -> Iterator[Doubt]:
    figures, series = variant.figures, variant.choices["series"]
    diameter = max(_number(figures.get(model.parts.get(part, "")), "mm") for part in _DIAMETERS)
    key = model.parts.get("length", "")
    chosen = variant.choices.get(key, "")
    length = _number(figures.get(key), "mm") or (
        float(chosen) if chosen.replace(".", "", 1).isdecimal() else 0
    )
    if not (diameter and (mass := _number(figures.get("weight"), "kg"))):
        return
    solid = pi / 4 * diameter**2 * length * _STEEL_KG_MM3
    if solid and not _WEIGHT[0] <= mass / solid <= _WEIGHT[1]:
        message = _(
            "A weight of {weight} does not suit its size: solid steel would weigh {solid}.",
            weight=figures["weight"].shown,
            solid=Quantity(solid, "kg"),
        )
        yield Doubt(series, (figures["weight"],), message)
        return
    inertias = [figures[key] for key in _INERTIAS if _number(figures.get(key), "kgm²")]
    inertia, most = sum(_number(f, "kgm²") for f in inertias), mass * (diameter / 2000) ** 2
    if inertia and not _INERTIA[0] <= inertia / most <= _INERTIA[1]:
        message = _(
            "An inertia of {inertia} does not suit its weight and diameter: "
            "all mass on the rim would give {most}.",
            inertia=Quantity(inertia, "kgm²"),
            most=Quantity(most, "kgm²"),
        )
        yield Doubt(series, (*inertias, figures["weight"]), message)
