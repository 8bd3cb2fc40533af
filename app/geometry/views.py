"""The half section and the end view, laid out once for SVG and DXF: in mm, with y upwards."""

from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass, field
from itertools import pairwise
from math import cos, sin, tau
from typing import Literal, NamedTuple, TypeAlias

from app.engine.language.messages import Quantity, _
from app.geometry.envelope import Circle, Dimension, Envelope
from app.localisation.reader import Reader

Point: TypeAlias = tuple[float, float]
Layer: TypeAlias = Literal["outline", "hidden", "phantom", "centre"]

# On paper, in pixels.
FONT, LANE, LIFT = 11, 19, 3
_WIDTH, _HEIGHT, _OVERHANG = 190, 160, 6


class Placed(NamedTuple):
    """A dimension with its two origins, and the x or y of its line."""

    dimension: Dimension
    first: Point
    second: Point
    line: float
    #: The middle of its text.
    middle: Point
    text: str

    @property
    def upright(self) -> bool:
        return self.dimension.side in ("left", "right")


@dataclass
class View:
    #: Millimetres of the product for one pixel of paper.
    pixel: float
    lines: list[tuple[Layer, list[Point]]] = field(default_factory=list)
    circles: list[tuple[Layer, Point, float]] = field(default_factory=list)
    hatched: list[Point] = field(default_factory=list)
    dimensions: list[Placed] = field(default_factory=list)
    #: Left, bottom, right and top.
    box: tuple[float, float, float, float] = (0, 0, 0, 0)

    def include(self, x: float, y: float, across: float = 0, up: float = 0) -> None:
        left, bottom, right, top = self.box
        across, up = across * self.pixel, up * self.pixel
        self.box = (
            min(left, x - across),
            min(bottom, y - up),
            max(right, x + across),
            max(top, y + up),
        )


def text_width(text: str) -> float:
    """In pixels, with room for the widest of the usual fonts."""
    return FONT * sum(0.34 if letter in " .," else 0.8 if letter > "9" else 0.64 for letter in text)


def label(dimension: Dimension, number: str) -> str:
    size = f"Ø{number}" if dimension.is_diameter else number
    return " ".join(filter(None, (dimension.symbol, size, dimension.fit)))


def caption(voice: Reader) -> str:
    unit = _("inches") if voice.unit_of("mm") == "in" else "mm"
    return voice.say(_("Envelope, not a production drawing. Dimensions in {unit}.", unit=unit))


def title_block(envelope: Envelope, voice: Reader) -> list[str]:
    legend = " · ".join(map(voice.say, envelope.legend))
    lines = f"{envelope.title} · {caption(voice)}", legend, *map(voice.say, envelope.notes)
    return [line for line in lines if line]


def around(circle: Circle, turned: float = 0) -> Iterator[Point]:
    for place in range(circle.number):
        angle = tau * (place + turned) / circle.number
        yield circle.diameter / 2 * sin(angle), circle.diameter / 2 * cos(angle)


def _new_view(envelope: Envelope) -> View:
    return View(max((envelope.end - envelope.start) / _WIDTH, envelope.diameter / _HEIGHT))


def section(envelope: Envelope, voice: Reader | None) -> View:
    """Cut above the axis, and seen from outside below it. Without a voice, no dimensions."""
    view = _new_view(envelope)
    view.hatched = envelope.section()
    sides = pairwise([*view.hatched, view.hatched[0]])
    view.lines += [("outline", [a, b]) for a, b in sides if a[1] or b[1]]
    for start, end, diameter in envelope.body:
        low = -diameter / 2
        view.lines.append(("outline", [(start, 0), (start, low), (end, low), (end, 0)]))
    slices = envelope.slices()
    for each in (each for each in slices if each.inner):
        view.lines.append(("hidden", [(each.start, -each.inner), (each.end, -each.inner)]))
    edges = [(a.end, a.inner, b.inner) for a, b in pairwise(slices) if a.inner != b.inner]
    view.lines += [("hidden", [(x, 0), (x, -max(a, b))]) for x, a, b in edges]
    edges += [(envelope.start, slices[0].inner, 0), (envelope.end, slices[-1].inner, 0)]
    view.lines += [("outline", [(x, 0), (x, max(a, b))]) for x, a, b in edges if a or b]
    for start, end, diameter in envelope.inner:
        view.lines += [("phantom", [(start, y), (end, y)]) for y in (diameter / 2, -diameter / 2)]
    over = _OVERHANG * view.pixel
    view.lines.append(("centre", [(envelope.start - over, 0), (envelope.end + over, 0)]))
    view.include(envelope.start - over, -envelope.diameter / 2, up=2)
    view.include(envelope.end + over, envelope.diameter / 2, up=2)
    if voice:
        _place(view, envelope, [d for d in envelope.dimensions if d.side != "end"], voice)
    return view


def end_view(envelope: Envelope, voice: Reader | None) -> View:
    """From the left, so that it stands on the right in first-angle projection."""
    view, centre = _new_view(envelope), (0.0, 0.0)
    widest, narrowest = 0.0, envelope.diameter
    for each in envelope.slices():
        if each.outer > widest:
            view.circles.append(("outline", centre, widest := each.outer))
        if 0 < each.inner < narrowest:
            view.circles.append(("outline", centre, each.inner))
        narrowest = min(narrowest, each.inner)
    if not envelope.slices()[0].inner and envelope.bores:
        view.circles.append(("hidden", centre, envelope.bores[-1].diameter / 2))
    view.circles += [("phantom", centre, ring / 2) for ring in envelope.rings]
    pitches = {circle.diameter for circle in (envelope.holes, envelope.modules) if circle}
    view.circles += [("centre", centre, pitch / 2) for pitch in sorted(pitches)]
    if (holes := envelope.holes) and holes.size:
        view.circles += [("outline", point, holes.size / 2) for point in around(holes)]
    if modules := envelope.modules:
        # Between two holes, so that neither hides the other.
        turned = modules.number / holes.number / 2 if holes and holes.number else 0
        arm = 3.5 * view.pixel
        for x, y in around(modules, turned):
            view.lines.append(("outline", [(x - arm, y), (x + arm, y)]))
            view.lines.append(("outline", [(x, y - arm), (x, y + arm)]))
    reach = widest + _OVERHANG * view.pixel
    view.lines += [("centre", [(-reach, 0), (reach, 0)]), ("centre", [(0, -reach), (0, reach)])]
    view.box = (-reach, -reach, reach, reach)
    if voice:
        _place(view, envelope, [d for d in envelope.dimensions if d.side == "end"], voice)
    return view


def _place(view: View, envelope: Envelope, dimensions: list[Dimension], voice: Reader) -> None:
    """Smallest first, each in the innermost lane of its side where it touches no other."""
    pixel, radius = view.pixel, envelope.diameter / 2
    lanes: defaultdict[tuple[str, int], list[Point]] = defaultdict(list)
    for each in dimensions:
        text = label(each, "?" if each.value is None else voice.bare(Quantity(each.value, "mm")))
        half, room = each.size / 2, text_width(text) / 2 + 2
        middle = 0 if each.is_diameter else each.at + half
        reach = max(half, room * pixel)
        lane = 0
        while any(middle - reach < b and a < middle + reach for a, b in lanes[each.side, lane]):
            lane += 1
        lanes[each.side, lane].append((middle - reach, middle + reach))
        # The text stands outside its line, clear of its own extension lines.
        away = (LANE * lane + 12) * pixel
        lift = (LIFT + FONT / 2) * pixel
        if each.side in ("left", "right"):
            sign = -1 if each.side == "left" else 1
            line = (envelope.start if sign < 0 else envelope.end) + sign * away
            first, second, at = (each.at, -half), (each.at, half), (line + sign * lift, 0.0)
            view.include(*at, across=FONT / 2 + 2, up=room)
        else:
            sign = 1 if each.side == "above" else -1
            line, ends = sign * (radius + away), (middle - half, middle + half)
            first, second = ((x, sign * _origin(envelope, each, x)) for x in ends)
            at = (middle, line + sign * lift)
            view.include(*at, across=room, up=FONT / 2 + 2)
        view.dimensions.append(Placed(each, first, second, line, at, text))


def _origin(envelope: Envelope, dimension: Dimension, x: float) -> float:
    """How far from the axis the edge is that an extension line starts at."""
    cylinders = {"above": envelope.body, "below": envelope.bores}.get(dimension.side, ())
    return max((c.diameter / 2 for c in cylinders if c.start - 1e-6 < x < c.end + 1e-6), default=0)
