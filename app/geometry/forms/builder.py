"""Collects a product's parts, and keeps each inside the envelope and clear of the others."""

from collections.abc import Collection, Mapping
from contextlib import suppress
from typing import Literal

from manifold3d import CrossSection

from app.engine.language.messages import Message
from app.geometry.envelope import Envelope
from app.geometry.figures import BORES, NoDrawingError, Played
from app.geometry.parts import Dimension, Outline, Part, Pins, Sector, Side, bounds, box

End = Literal["left", "right"]


def area_of(*outlines: Outline) -> CrossSection:
    """Of all that any of them covers, whichever way round each runs."""
    area = CrossSection()
    for outline in outlines:
        area += CrossSection.non_zero([outline])
    return area


def outlines_of(area: CrossSection) -> list[Outline]:
    return [[(x, y) for x, y in polygon.tolist()] for polygon in area.to_polygons()]


class Builder:
    def __init__(
        self,
        envelope: Envelope,
        figures: Mapping[str, Played],
        keys: Mapping[str, str],
        keyed: Collection[str],
    ) -> None:
        """`keys` has the figure's key for each role, and `keyed` the ends that have a keyway."""
        self.envelope, self.figures, self.keys, self.keyed = envelope, figures, keys, keyed
        self.length, self.radius = self.mm("length"), self.half("diameter")
        #: Of edges, and of the air between parts that move against each other.
        self.chamfer, self.play = self.radius * 0.025, self.radius * 0.012
        self.parts: dict[str, Part] = {}
        self.dimensions: list[Dimension] = []
        self.neighbours: list[Outline] = []
        self.legend: list[Message] = []
        #: The actuation ring's left face, right face and radius, where a switch would sense it.
        self.ring: tuple[float, float, float] | None = None
        self.seen_from_right = False
        self._inside = self._free = area_of(envelope.section())
        self._pins: list[Pins] = []
        self._pinned = CrossSection()

    def figure(self, role: str) -> Played | None:
        """If it is a length. `2 x 55` is one of 55."""
        if played := self.figures.get(role):
            with suppress(NoDrawingError):
                return played if (played := played._replace(text=played.counted[1])).mm else None
        return None

    def mm(self, role: str, otherwise: float = 0) -> float:
        return played.mm if (played := self.figure(role)) else otherwise

    def half(self, role: str, otherwise: float = 0) -> float:
        return self.mm(role, 2 * otherwise) / 2

    def x(self, end: End, depth: float) -> float:
        """The place that lies this deep behind an end face."""
        return depth if end == "left" else self.length - depth

    def part(
        self,
        name: str,
        material: str,
        *outlines: Outline,
        schematic: bool = True,
        hollow: Outline | None = None,
    ) -> Part:
        """A ring about the axis, less what earlier parts have taken."""
        area = area_of(*outlines) - area_of(hollow) if hollow else area_of(*outlines)
        area = (area ^ self._free).simplify(self.radius * 1e-5)
        self._free -= area
        part = self.named(name, material, schematic=schematic)
        pieces = (piece for piece in area.decompose() if piece.area() > self.play**2)
        part.rings += [outline for piece in pieces for outline in outlines_of(piece)]
        return part

    def named(self, name: str, material: str, *, schematic: bool = True) -> Part:
        return self.parts.setdefault(name, Part(name, material, schematic))

    def reserve(self, outline: Outline) -> None:
        """Keeps later parts, and all screws, out of it."""
        self._free -= area_of(outline)
        self._pinned += area_of(outline)

    def fits(self, outline: Outline) -> bool:
        area = area_of(outline)
        return bool((area - self._inside).area() + (area ^ self._pinned).area() < 1e-6)

    def pins(self, name: str, material: str, pins: Pins) -> None:
        """Left out if they do not fit. The parts that they stand in get holes for them."""
        pitch, points = pins.circle.diameter / 2, pins.outline
        swept = [(x, pitch + side * r) for side in (1, -1) for x, r in points[::side] if r]
        crowded = pins.circle.number * bounds(points)[3] > 2.6 * pitch
        if pins.circle.number and not crowded and self.fits(swept):
            self._pinned += area_of(swept)
            self.named(name, material).added.append(pins)
            self._pins.append(pins)

    def jaws(
        self, zone: Outline, count: int, owners: tuple[Part, Part], filling: Part, *, nested: bool
    ) -> None:
        """Jaws of two parts take turns, with an element between each two.

        `nested` jaws grow from a hub inside and a shell outside; others from the zone's two ends.
        """
        start, inner, end, outer = bounds(zone)
        if not self.fits(zone) or min(end - start, outer - inner) < 4 * self.play:
            return
        self.reserve(zone)
        play, turn = self.play, 360 / count
        if nested:
            jaws = (
                box(start + play, end, inner - play, outer - play),
                box(start + play, end, inner + play, outer + play),
            )
            element = box(start + play, end, inner + play, outer - play)
        else:
            core = inner + (outer - inner) * 0.22
            jaws = (
                box(start, end - play, core + play, outer),
                box(start + play, end, core + play, outer),
            )
            element = box(start + play, end - play, (inner + core) / 2, outer - play)
            filling.rings.append(box(start + play, end - play, inner, core))
        for place in range(2 * count):
            middle = place * turn / 2
            filling.added.append(Sector(element, middle - turn / 8, turn / 4))
            owners[place % 2].added.append(
                Sector(jaws[place % 2], middle + turn / 8 + 0.2, turn / 4 - 0.4)
            )

    def finished(self) -> list[Part]:
        for pins in self._pins:
            left, _axis, right, radius = bounds(pins.outline)
            pitch = pins.circle.diameter / 2
            reach = area_of(box(left, right, pitch - radius, pitch + radius))
            for part in self.parts.values():
                if part.rings and (CrossSection(part.rings) ^ reach).area() > 1e-6:
                    part.removed.append(pins)
        return [part for part in self.parts.values() if part.rings or part.added]

    def across(self, role: str, side: Side, x: float, *, from_axis: bool = False) -> None:
        """Dimensions a diameter at `x`, or a distance from the axis."""
        self._dimension(role, side, x, (0, 0), is_diameter=not from_axis)

    def along(
        self, role: str, side: Side, start: float, first: float, second: float | None = None
    ) -> None:
        """Dimensions a length, whose extension lines start at these radii."""
        self._dimension(
            role, side, start, (first, first if second is None else second), is_diameter=False
        )

    def _dimension(
        self, role: str, side: Side, at: float, origins: tuple[float, float], *, is_diameter: bool
    ) -> None:
        played = self.figure(role)
        if (
            played
            and (played.settled or role in BORES)
            and all(d.part != role for d in self.dimensions)
        ):
            words = played.symbol[:6], played.fit[:4], role, self.keys.get(role, "")
            value = played.exact if played.settled else None
            self.dimensions.append(
                Dimension(side, at, played.mm, value, *words, origins, is_diameter)
            )
