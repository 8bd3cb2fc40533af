"""Cuts the parts along the axis, and finds what of them is seen from outside."""

from itertools import pairwise
from math import cos, sin, tau
from typing import NamedTuple

from manifold3d import CrossSection

from app.geometry.forms.builder import area_of, outlines_of
from app.geometry.parts import (
    CrossPin,
    Outline,
    Part,
    Pins,
    Product,
    Sector,
    Slot,
    Solid,
    bounds,
    box,
)


def cut(part: Part) -> list[Outline]:
    """In the plane z = 0, above and below the axis."""
    area = CrossSection([*part.rings, *map(_mirrored, part.rings)])
    area += area_of(*(outline for solid in part.added for outline in _cut(solid)))
    return outlines_of(
        area - area_of(*(outline for solid in part.removed for outline in _cut(solid)))
    )


def _mirrored(outline: Outline) -> Outline:
    return [(x, -y) for x, y in reversed(outline)]


def _cut(solid: Solid) -> list[Outline]:
    match solid:
        case Sector(outline, first, sweep):
            return [
                shown
                for angle, shown in ((0, outline), (180, _mirrored(outline)))
                if (angle - first) % 360 < sweep
            ]
        case Pins(outline):
            around = [*outline, *_mirrored(outline)]
            return [[(x, y + r) for x, r in around] for y, z in solid.centres if abs(z) < 1e-6]
        case CrossPin(outline, x, y):
            radius = min(r for _z, r in outline if r)
            return [
                [
                    (x + radius * cos(tau * n / 16), y + radius * sin(tau * n / 16))
                    for n in range(16)
                ]
            ]
        case Slot(start, end, low, high):
            return [box(start, end, low, high)] * solid.is_keyway


class Stretch(NamedTuple):
    """Of a skyline: from `start` to `end`, this part stands out furthest, at these two heights."""

    start: float
    end: float
    first: float
    last: float
    part: Part


def mantle(product: Product) -> list[Stretch]:
    """Along the axis, with radii as heights."""
    return _skyline([(part, outline) for part in product.parts for outline in _turned(part)])


def face(product: Product, *, from_right: bool) -> list[Stretch]:
    """From the axis outwards. The heights are x from the right, and −x from the left."""
    sign = 1 if from_right else -1
    return _skyline([(p, [(r, sign * x) for x, r in o]) for p in product.parts for o in _turned(p)])


def _turned(part: Part) -> list[Outline]:
    """Jaws count as whole rings."""
    return [*part.rings, *[solid.outline for solid in part.added if isinstance(solid, Sector)][:1]]


def _skyline(outlines: list[tuple[Part, Outline]]) -> list[Stretch]:
    edges = [
        (min(a, b), max(a, b), part)
        for part, outline in outlines
        for a, b in pairwise([*outline, outline[0]])
        if abs(a[0] - b[0]) > 1e-4
    ]
    places = sorted({round(x, 4) for a, b, _part in edges for x in (a[0], b[0])})
    index = {x: n for n, x in enumerate(places)}
    best: dict[int, Stretch] = {}
    for (x1, y1), (x2, y2), part in edges:
        slope = (y2 - y1) / (x2 - x1)
        for n in range(index[round(x1, 4)], index[round(x2, 4)]):
            first, last = y1 + slope * (places[n] - x1), y1 + slope * (places[n + 1] - x1)
            if n not in best or first + last > best[n].first + best[n].last:
                best[n] = Stretch(places[n], places[n + 1], first, last, part)
    joined: list[Stretch] = []
    for stretch in (best[n] for n in sorted(best)):
        if joined and _continues(joined[-1], stretch):
            joined[-1] = joined[-1]._replace(end=stretch.end, last=stretch.last)
        else:
            joined.append(stretch)
    return joined


def _continues(one: Stretch, other: Stretch) -> bool:
    slope = (one.last - one.first) / (one.end - one.start)
    straight = (
        abs(one.last + slope * (other.end - one.end) - other.last) + abs(one.last - other.first)
        < 1e-2
    )
    return one.part is other.part and one.end == other.start and straight


def height_at(skyline: list[Stretch], place: float) -> float | None:
    return next((max(s.first, s.last) for s in skyline if s.start <= place <= s.end), None)


def all_pins(product: Product) -> list[tuple[Part | None, Pins]]:
    """Screws and modules with their part, and empty holes with none."""
    filled = [(part, s) for part in product.parts for s in part.added if isinstance(s, Pins)]
    holes = [s for part in product.parts for s in part.removed if isinstance(s, Pins)]
    return [*filled, *((None, hole) for hole in holes if all(hole is not s for _part, s in filled))]


def widest(outline: Outline) -> float:
    return bounds(outline)[3]
