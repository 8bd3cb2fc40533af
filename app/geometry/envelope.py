"""The envelope: the space that a product stays within, as cylinders along x, in mm.

Where the place of a step is not published, the larger diameter is kept. So it is the safe
shape for clearances, and the parts are cut to fit inside it.
"""

from collections.abc import Callable, Collection, Mapping
from dataclasses import dataclass
from itertools import pairwise
from math import cos, pi, sin, tau
from typing import NamedTuple

from app.engine.language.messages import _
from app.geometry.figures import NoDrawingError, Played

_CONTRADICTION = _("There is no drawing, as the catalogue's dimensions contradict each other.")
_INNER_DIAMETERS = ("pilot", "left_hub", "right_hub", "module_circle", "left_bore", "right_bore")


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


class Circle(NamedTuple):
    """Evenly spaced holes or modules. Where the first one stands is not published."""

    diameter: float
    number: int
    size: float = 0
    #: Plain holes are cut from the envelope; threads are not.
    through: Cylinder | None = None

    def centres(self, turned: float = 0) -> list[tuple[float, float]]:
        """Each as y and z. The first is at the top, unless it is turned by a share of a circle."""
        angles = (tau * (place / self.number + turned) for place in range(self.number))
        return [(self.diameter / 2 * cos(a), self.diameter / 2 * sin(a)) for a in angles]


@dataclass(frozen=True, slots=True)
class Envelope:
    body: tuple[Cylinder, ...]
    bores: tuple[Cylinder, ...]
    holes: Circle | None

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


class _Draft:
    def __init__(self, figures: Mapping[str, Played], declared: Collection[str]) -> None:
        self.figures, self.declared = figures, declared
        self.length, self.diameter = self.mm("length"), self.mm("diameter")
        self.body: list[Cylinder] = []
        self.flange: Cylinder | None = None

    def mm(self, role: str) -> float:
        """Zero if the model has no such figure, or it is not published."""
        return self.figures[role].mm if role in self.figures else 0

    def needs(self, role: str) -> None:
        """A model that has this figure may be larger than the others say, so it must be known."""
        if role in self.declared and role not in self.figures:
            raise NoDrawingError(_("There is no drawing, as an outer dimension is not published."))

    def step(self, end: float, diameter: float) -> None:
        self.body.append(Cylinder(self.body[-1].end if self.body else 0, end, diameter))


def _cylinder(draft: _Draft) -> None:
    """No table says where the ring, bellows, jaws or gear sleeves begin."""
    draft.step(draft.length, draft.diameter)


def _flanged(draft: _Draft) -> None:
    """A pilot with a length stands out at least that far."""
    draft.needs("flange")
    if draft.mm("pilot") and draft.mm("pilot_length"):
        draft.step(draft.mm("pilot_length"), draft.mm("pilot"))
    draft.step(draft.length, max(draft.diameter, draft.mm("flange")))


def _elastomer(draft: _Draft) -> None:
    """The coupling is on the left; its own length, or the limiter's, places the step."""
    draft.needs("coupling")
    coupling, limiter = draft.mm("coupling"), draft.mm("limiter_length")
    step = draft.length - limiter if limiter else draft.mm("coupling_length")
    if coupling and (step or limiter):
        draft.step(step, coupling)
        _cylinder(draft)
    else:
        draft.step(draft.length, max(coupling, draft.diameter))


def _flywheel(draft: _Draft) -> None:
    """The flange's diameter is kept up to the hub, as an adapter ring may sit behind it."""
    draft.needs("flange")
    body = max(draft.diameter, draft.mm("allowance_diameter"))
    if allowance := draft.mm("allowance"):
        draft.body.append(Cylinder(-allowance, 0, body))
    if flange := draft.mm("flange"):
        thickness, hub = draft.mm("flange_length"), draft.mm("right_depth")
        draft.step(max(thickness, draft.length - hub) if thickness else draft.length, flange)
        draft.flange = draft.body[-1]
        if flange < body:
            raise NoDrawingError(_CONTRADICTION)
    if not draft.flange or draft.flange.end != draft.length:
        draft.step(draft.length, body)


_OUTLINES: dict[str, Callable[[_Draft], None]] = {
    "flanged": _flanged,
    "module": _flanged,
    "elastomer": _elastomer,
    "flywheel": _flywheel,
}


def _bores(draft: _Draft) -> list[Cylinder]:
    """A bore for which the model names no depth runs through, or up to the other bore."""
    length, bores = draft.length, []
    if draft.mm("left_depth") + draft.mm("right_depth") > length:
        raise NoDrawingError(_CONTRADICTION)
    for side, other in (("left", "right"), ("right", "left")):
        reach = draft.mm(f"{side}_depth")
        if f"{side}_depth" not in draft.declared and (
            draft.mm(f"{other}_depth") or not draft.mm(f"{other}_bore")
        ):
            reach = length - draft.mm(f"{other}_depth")
        if reach and (bore := draft.mm(f"{side}_bore")):
            start, end = (0.0, reach) if side == "left" else (length - reach, length)
            bores.append(Cylinder(round(start, 6), round(end, 6), bore))
    return bores


def _holes(draft: _Draft) -> Circle | None:
    if not (diameter := draft.mm("bolt_circle")):
        return None
    if not (holes := draft.figures.get("holes")) or (number := holes.counted[0]) == 1:
        return Circle(diameter, 0)
    if draft.mm("hole"):
        return Circle(diameter, number, draft.mm("hole"), draft.flange)
    return Circle(diameter, number, holes.thread)


def _is_sound(envelope: Envelope, draft: _Draft) -> bool:
    widest, length = envelope.diameter, envelope.end - envelope.start
    inside = [*map(draft.mm, _INNER_DIAMETERS)]
    if holes := envelope.holes:
        inside.append(holes.diameter + holes.size)
        if holes.number > 1 and holes.size >= holes.diameter * sin(pi / holes.number):
            return False
    return (
        all(each.start < each.end for each in (*envelope.body, *envelope.bores))
        and all(each.inner < each.outer for each in envelope.slices())
        and max(inside) <= widest
        and 1 / 25 < length / widest < 25
    )


def envelope_of(shape: str, figures: Mapping[str, Played], declared: Collection[str]) -> Envelope:
    """`declared` are the roles that the model names, published or not. Raises `NoDrawingError`."""
    if not ("length" in figures and "diameter" in figures):
        raise NoDrawingError(_("There is no drawing, as the catalogue has no dimensions for it."))
    draft = _Draft(figures, declared)
    _OUTLINES.get(shape, _cylinder)(draft)
    envelope = Envelope(tuple(draft.body), tuple(_bores(draft)), _holes(draft))
    if not _is_sound(envelope, draft):
        raise NoDrawingError(_CONTRADICTION)
    return envelope
