"""An envelope: coaxial cylinders along x, in mm, from the left end face at 0."""

from dataclasses import dataclass
from decimal import Decimal
from itertools import pairwise
from typing import Literal, NamedTuple, TypeAlias

from app.engine.language.messages import Message

#: Beside an end of the section, above or below it, or under the end view.
Side: TypeAlias = Literal["left", "right", "above", "below", "end"]


class NoDrawingError(Exception):
    """Its one argument is the reason, as a message."""

    @property
    def reason(self) -> Message:
        reason: Message = self.args[0]
        return reason


class Cylinder(NamedTuple):
    start: float
    end: float
    diameter: float


class Slice(NamedTuple):
    """A length over which neither radius changes."""

    start: float
    end: float
    inner: float
    outer: float


class Dimension(NamedTuple):
    side: Side
    #: A length's ends. A diameter has the x at which it is taken, and its size.
    at: float
    size: float
    #: None for a bore that is still to be chosen.
    value: Decimal | None
    symbol: str = ""
    fit: str = ""
    #: The part that it shows, and the key of the figure or field that plays it.
    part: str = ""
    key: str = ""

    @property
    def is_diameter(self) -> bool:
        return self.side not in ("above", "below")


class Circle(NamedTuple):
    """Evenly spaced holes or modules. Where the first one stands is not published."""

    diameter: float
    number: int
    size: float = 0
    #: Plain holes are cut from the solid; a thread's place along the axis is not published.
    through: Cylinder | None = None


@dataclass(frozen=True, slots=True)
class Envelope:
    title: str
    body: tuple[Cylinder, ...]
    bores: tuple[Cylinder, ...]
    #: Diameters that lie inside the body, from an end face to a step that is not published.
    inner: tuple[Cylinder, ...]
    #: Further diameters that the left end shows.
    rings: tuple[float, ...]
    holes: Circle | None
    modules: Circle | None
    dimensions: tuple[Dimension, ...]
    #: What the end view shows, and what else the reader must know.
    legend: tuple[Message, ...]
    notes: tuple[Message, ...]

    @property
    def start(self) -> float:
        return self.body[0].start

    @property
    def end(self) -> float:
        return self.body[-1].end

    @property
    def diameter(self) -> float:
        return max(step.diameter for step in self.body)

    def slices(self) -> list[Slice]:
        edges = sorted({x for each in (*self.body, *self.bores) for x in each[:2]})
        return [
            Slice(a, b, _radius(self.bores, (a + b) / 2), _radius(self.body, (a + b) / 2))
            for a, b in pairwise(edges)
        ]

    def section(self) -> list[tuple[float, float]]:
        """The corners of the half section, clockwise from the left end."""
        slices = self.slices()
        points = [(x, each.outer) for each in slices for x in each[:2]]
        points += [(x, each.inner) for each in slices[::-1] for x in (each.end, each.start)]
        points = [a for a, b in pairwise([*points, points[0]]) if a != b]
        around = zip([points[-1], *points], points, [*points[1:], points[0]], strict=False)
        return [point for before, point, after in around if not before[1] == point[1] == after[1]]


def _radius(cylinders: tuple[Cylinder, ...], x: float) -> float:
    return max((each.diameter / 2 for each in cylinders if each.start < x < each.end), default=0.0)
