"""The section and the end view, laid out once for SVG and DXF: in mm, with y upwards."""

from collections import defaultdict
from dataclasses import dataclass, field
from math import sqrt
from typing import Literal, NamedTuple, TypeAlias

from app.engine.language.messages import Quantity, _
from app.geometry.drawing import cutting
from app.geometry.parts import Dimension, Outline, Part, Point, Product, Slot, bounds
from app.localisation.reader import Reader

Layer: TypeAlias = Literal["outline", "thin", "hidden", "phantom", "centre"]

# On paper, in pixels.
FONT, LANE, LIFT = 11, 19, 3
_WIDTH, _HEIGHT, _OVERHANG = 230, 200, 6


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
    #: The parts that are cut, each with its outlines.
    areas: list[tuple[Part, list[Outline]]] = field(default_factory=list)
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
    return voice.say(
        _(
            "Not a production drawing. Dimensions in {unit}; what has none, and every "
            "unhatched part, is schematic.",
            unit=unit,
        )
    )


def title_block(product: Product, voice: Reader) -> list[str]:
    legend = " · ".join(map(voice.say, product.legend))
    lines = product.title, caption(voice), legend, *map(voice.say, product.notes)
    return [line for line in lines if line]


def _new_view(product: Product) -> View:
    envelope = product.envelope
    return View(max((envelope.end - envelope.start) / _WIDTH, envelope.diameter / _HEIGHT))


def section(product: Product, voice: Reader) -> View:
    view, envelope = _new_view(product), product.envelope
    view.areas = [(part, outlines) for part in product.parts if (outlines := cutting.cut(part))]
    radius = envelope.diameter / 2
    view.box = (0, -radius, envelope.end, radius)
    for outline in product.neighbours:
        view.lines.append(("phantom", [*outline, outline[0]]))
        for corner in outline:
            view.include(*corner)
    # Behind the cut, a bore shows the edges of its ends.
    edges = {(x, bore.diameter / 2) for bore in envelope.bores for x in bore[:2]}
    for x, half in sorted(edges):
        if any(
            bounds(o)[0] - 1e-3 <= x <= bounds(o)[2] + 1e-3
            for _p, found in view.areas
            for o in found
        ):
            view.lines.append(("thin", [(x, -half), (x, half)]))
    over, (left, bottom, right, top) = _OVERHANG * view.pixel, view.box
    view.lines.append(("centre", [(left - over, 0), (right + over, 0)]))
    view.include(left - over, bottom, up=2)
    view.include(right + over, top, up=2)
    _place(
        view, (left, bottom, right, top), [d for d in product.dimensions if d.side != "end"], voice
    )
    return view


def end_view(product: Product, voice: Reader) -> View:
    """From the left, so that it stands on the right in first-angle projection."""
    view, centre = _new_view(product), (0.0, 0.0)
    face, radius = cutting.face(product, from_right=False), product.envelope.diameter / 2
    # Edges that lie within a line's width of each other would only blot.
    drawn = radius + 3 * view.pixel
    for edge in sorted({end for stretch in face for end in stretch[:2]}, reverse=True):
        if edge and (drawn - edge > 2.5 * view.pixel or edge == face[0].start):
            view.circles.append(("outline", centre, drawn := edge))
    for _part, pins in cutting.all_pins(product):
        pitch = pins.circle.diameter / 2
        seen = bounds(pins.outline)[0] <= -(cutting.height_at(face, pitch) or 0) + 1e-3
        if seen or any(
            d.side == "end" and d.size == pins.circle.diameter for d in product.dimensions
        ):
            size = cutting.widest(pins.outline)
            view.circles += [
                ("outline" if seen else "hidden", (z, y), size) for y, z in pins.centres
            ]
    view.circles += [("centre", centre, d.size / 2) for d in product.dimensions if d.side == "end"]
    for slot in (s for part in product.parts for s in part.removed if isinstance(s, Slot)):
        if slot.start <= 0 and (half := slot.width / 2) < (bore := face[0].start):
            low, high = sqrt(bore**2 - half**2), slot.high
            view.lines.append(("outline", [(-half, low), (-half, high), (half, high), (half, low)]))
    reach = radius + _OVERHANG * view.pixel
    view.lines += [("centre", [(-reach, 0), (reach, 0)]), ("centre", [(0, -reach), (0, reach)])]
    view.box = (-reach, -reach, reach, reach)
    _place(
        view,
        (-radius, -radius, radius, radius),
        [d for d in product.dimensions if d.side == "end"],
        voice,
    )
    return view


def _place(
    view: View,
    around: tuple[float, float, float, float],
    dimensions: list[Dimension],
    voice: Reader,
) -> None:
    """Smallest first, each in the innermost lane of its side where it touches no other."""
    pixel, (left, bottom, right, top) = view.pixel, around
    lanes: defaultdict[tuple[str, int], list[Point]] = defaultdict(list)
    for each in dimensions:
        text = label(each, "?" if each.value is None else voice.bare(Quantity(each.value, "mm")))
        half, room = each.size / 2, text_width(text) / 2 + 2
        upright = each.side in ("left", "right")
        middle = 0 if each.is_diameter else half if upright else each.at + half
        reach, ends = max(half, room * pixel), (middle - half, middle + half)
        lane = 0
        while any(
            middle - reach < b - 1e-6 and a < middle + reach - 1e-6
            for a, b in lanes[each.side, lane]
        ):
            lane += 1
        lanes[each.side, lane].append((middle - reach, middle + reach))
        # The text stands outside its line, clear of its own extension lines.
        away, lift = (LANE * lane + 12) * pixel, (LIFT + FONT / 2) * pixel
        sign = 1 if each.side in ("right", "above") else -1
        if upright:
            line = (right if sign > 0 else left) + sign * away
            first, second, at = (each.at, ends[0]), (each.at, ends[1]), (line + sign * lift, middle)
            view.include(*at, across=FONT / 2 + 2, up=room)
        else:
            line = (top if sign > 0 else bottom) + sign * away
            first, second = ((x, sign * r) for x, r in zip(ends, each.origins, strict=True))
            at = (middle, line + sign * lift)
            view.include(*at, across=room, up=FONT / 2 + 2)
        view.dimensions.append(Placed(each, first, second, line, at, text))
