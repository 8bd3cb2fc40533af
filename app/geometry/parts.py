"""The one description of a product, which every drawing, picture, mesh and STEP file follows.

The axis is x, from the left end face at 0; y is up. All sizes are in mm.
"""

from dataclasses import dataclass, field
from decimal import Decimal
from typing import Literal, NamedTuple, TypeAlias

from app.engine.language.messages import Message
from app.geometry.envelope import Circle, Envelope

Point: TypeAlias = tuple[float, float]
#: The corners of an area, anticlockwise: x along the axis, and the distance from it.
Outline: TypeAlias = list[Point]
#: Beside an end of the section, above or below it, or under the end view.
Side: TypeAlias = Literal["left", "right", "above", "below", "end"]


class Material(NamedTuple):
    colour: str
    is_metal: bool = True


MATERIALS = {
    "steel": Material("#aab2bb"),
    "dark_steel": Material("#6d7580"),
    "stainless": Material("#d9dee3"),
    "spring": Material("#4a6f9e"),
    "screw": Material("#383d44"),
    "iron": Material("#7d838a"),
    "rubber": Material("#26282b", is_metal=False),
    "plastic": Material("#d1452f", is_metal=False),
}


class Sector(NamedTuple):
    """A jaw or a rubber element. The angles are in degrees from the top."""

    outline: Outline
    first: float
    sweep: float


class Pins(NamedTuple):
    """Screws, modules or holes on a circle, each turned about an axis of its own along x."""

    outline: Outline
    circle: Circle
    turned: float = 0

    @property
    def centres(self) -> list[Point]:
        return self.circle.centres(self.turned)


class CrossPin(NamedTuple):
    """A clamp screw or its hole, across the axis. Its outline runs along z."""

    outline: Outline
    x: float
    y: float


class Slot(NamedTuple):
    """A keyway or a clamp's slit, about the plane z = 0."""

    start: float
    end: float
    low: float
    high: float
    width: float
    is_keyway: bool = True


Solid: TypeAlias = Sector | Pins | CrossPin | Slot


@dataclass(eq=False)
class Part:
    name: str
    material: str
    #: Its form or place is ours, as the catalogue does not give it.
    schematic: bool
    #: Revolved about the axis. A clockwise one is a hollow in another.
    rings: list[Outline] = field(default_factory=list)
    added: list[Solid] = field(default_factory=list)
    removed: list[Solid] = field(default_factory=list)


class Dimension(NamedTuple):
    side: Side
    #: Where a length starts, or the x at which a diameter is taken.
    at: float
    size: float
    #: None for a bore that is still to be chosen.
    value: Decimal | None
    symbol: str = ""
    fit: str = ""
    #: Its role in the shape, and the key of the figure or field that plays it.
    part: str = ""
    key: str = ""
    #: How far from the axis a length's two extension lines start.
    origins: tuple[float, float] = (0, 0)
    #: False for a length, and for a distance from the axis.
    is_diameter: bool = False


@dataclass(frozen=True, eq=False)
class Product:
    title: str
    envelope: Envelope
    parts: tuple[Part, ...]
    dimensions: tuple[Dimension, ...]
    #: Outlines of what stands beside it in the section, such as a switch.
    neighbours: tuple[Outline, ...]
    #: What the views show, and what else the reader must know.
    legend: tuple[Message, ...]
    notes: tuple[Message, ...]
    #: Which end a picture shows.
    seen_from_right: bool = False


def box(start: float, end: float, inner: float, outer: float, chamfer: float = 0) -> Outline:
    start, end = sorted((start, end))
    outer = max(inner, outer)
    if not (edge := min(chamfer, (end - start) / 3, (outer - inner) / 3)):
        return [(start, inner), (end, inner), (end, outer), (start, outer)]
    top = [(end, outer - edge), (end - edge, outer), (start + edge, outer), (start, outer - edge)]
    return [(start, inner), (end, inner), *top]


def stepped(start: float, *steps: Point) -> Outline:
    """Of a screw or a module: each step is its end and its radius."""
    points = [(start, 0.0)]
    for end, radius in steps:
        points += [(points[-1][0], radius), (end, radius)]
    points.append((points[-1][0], 0))
    return points[::-1] if steps[-1][0] > start else points


def bounds(outline: Outline) -> tuple[float, float, float, float]:
    """Left, bottom, right and top."""
    xs, ys = zip(*outline, strict=True)
    return min(xs), min(ys), max(xs), max(ys)
