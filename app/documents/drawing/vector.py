"""An envelope as SVG: for a page, styled by `drawing.css`, or as a file that needs nothing else."""

from collections import defaultdict
from functools import lru_cache
from html import escape
from math import ceil
from typing import Literal

from app.documents.drawing import views
from app.documents.drawing.geometry import Envelope
from app.documents.drawing.views import FONT, Placed, Point, View
from app.engine.messages import _
from app.voices.reader import Reader

_INK, _THIN = "#17202a", "#535e6b"
_ATTRIBUTES = {
    "outline": f'stroke="{_INK}" stroke-width="1.2" stroke-linecap="round" stroke-linejoin="round"',
    "hidden": f'stroke="{_INK}" stroke-width=".6" stroke-dasharray="4 2"',
    "phantom": f'stroke="{_INK}" stroke-width=".6" stroke-dasharray="6 1.5 1 1.5 1 1.5"',
    "centre": f'stroke="{_THIN}" stroke-width=".5" stroke-dasharray="10 2 1.5 2"',
    "hatch": f'stroke="{_THIN}" stroke-width=".4"',
    "cut": 'fill="#eef1f4"',
    "measure": f'stroke="{_THIN}" stroke-width=".5" fill="{_THIN}"',
    "clear": 'fill="#fff"',
    "words": f'fill="{_INK}"',
}
# In a PDF the variable font of the text would print at its lightest weight.
_FONTS = "'Liberation Sans', Arial, 'Noto Sans CJK JP', sans-serif"
_HATCH, _GAP, _LINE = 7, 16, 15
#: On a page each view has this width, so that both shrink alike and keep one scale.
_FRAME = 320


def _n(value: float) -> str:
    return f"{value + 0.001:.1f}".removesuffix(".0")


class _Pen:
    def __init__(self, view: View, *, standalone: bool, left: float = 0) -> None:
        """The view's left edge comes to stand at `left`, and its axis at y = 0."""
        self.view, self.standalone = view, standalone
        self.shift = left - view.box[0] / view.pixel

    def style(self, name: str) -> str:
        return _ATTRIBUTES[name] if self.standalone else f'class="{name}"'

    def at(self, point: Point) -> Point:
        return point[0] / self.view.pixel + self.shift, -point[1] / self.view.pixel

    def path(self, points: list[Point]) -> str:
        return "M" + " ".join(f"{_n(x)} {_n(y)}" for x, y in map(self.at, points))

    def shapes(self, hatching: str = "") -> str:
        layers: defaultdict[str, str] = defaultdict(str)
        if self.view.hatched:
            layers["cut"] = self.path(self.view.hatched)
        if hatching:
            layers["hatch"] = hatching
        for layer, points in self.view.lines:
            layers[layer] += self.path(points)
        for layer, centre, radius in self.view.circles:
            (x, y), r = self.at(centre), round(radius / self.view.pixel, 1)
            arc = f"a{r:g} {r:g} 0 0 0 "
            layers[layer] += f"M{_n(x - r)} {_n(y)}{arc}{2 * r:g} 0{arc}{-2 * r:g} 0"
        return "".join(f'<path {self.style(layer)} d="{d}"/>' for layer, d in layers.items())

    def hatching(self, envelope: Envelope) -> str:
        """Single lines, as a pattern would need an id of its own for each drawing on a page."""
        strokes = []
        for each in envelope.slices() if self.view.hatched else ():
            left, top = self.at((each.start, each.outer))
            right, bottom = self.at((each.end, each.inner))
            for total in range(ceil((left + top) / _HATCH) * _HATCH, ceil(right + bottom), _HATCH):
                x = max(left, total - bottom)
                run = _n(min(right, total - top) - x)
                strokes.append(f"M{_n(x)} {_n(total - x)}l{run}-{run}")
        return "".join(strokes)

    def dimension(self, placed: Placed) -> str:
        (x1, y1), (x2, y2) = self.at(placed.first), self.at(placed.second)
        x, y = self.at(placed.middle)
        if placed.upright:
            line = self.at((placed.line, 0))[0]
            past = _n(line + (2 if line > x1 else -2))
            d = f"M{_n(x1)} {_n(y1)}H{past}M{_n(x2)} {_n(y2)}H{past}M{_n(line)} {_n(y1)}V{_n(y2)}"
            tip = 6 if y1 - y2 > 14 else -6
            d += f"M{_n(line)} {_n(y1)}l-1.3 {-tip}h2.6zM{_n(line)} {_n(y2)}l-1.3 {tip}h2.6z"
            place = f'transform="translate({_n(x + FONT * 0.35)} {_n(y)}) rotate(-90)"'
        else:
            line = self.at((0, placed.line))[1]
            past = _n(line + (2 if line > y1 else -2))
            d = f"M{_n(x1)} {_n(y1)}V{past}M{_n(x2)} {_n(y2)}V{past}M{_n(x1)} {_n(line)}H{_n(x2)}"
            tip = 6 if x2 - x1 > 14 else -6
            d += f"M{_n(x1)} {_n(line)}l{tip} -1.3v2.6zM{_n(x2)} {_n(line)}l{-tip} -1.3v2.6z"
            place = f'x="{_n(x)}" y="{_n(y + FONT * 0.35)}"'
        size = views.text_width(placed.text) * 0.9, FONT
        across, up = size[::-1] if placed.upright else size
        box = f'x="{_n(x - across / 2)}" y="{_n(y - up / 2)}" '
        box += f'width="{_n(across)}" height="{_n(up)}"'
        names = f'data-part="{placed.dimension.part}" data-key="{escape(placed.dimension.key)}"'
        return (
            f'<g {names}><path {self.style("measure")} d="{d}"/><rect {self.style("clear")} {box}/>'
            f"<text {self.style('words')} {place}>{escape(placed.text)}</text></g>"
        )

    def draw(self, envelope: Envelope) -> str:
        # Outermost first, so that a long label breaks the extension lines that pass it.
        dimensions = "".join(map(self.dimension, reversed(self.view.dimensions)))
        return self.shapes(self.hatching(envelope)) + dimensions


def _width(view: View) -> float:
    return (view.box[2] - view.box[0]) / view.pixel


def _top_and_bottom(*shown: View) -> tuple[int, int]:
    return (
        -ceil(max(view.box[3] / view.pixel for view in shown)),
        ceil(max(-view.box[1] / view.pixel for view in shown)),
    )


@lru_cache(maxsize=512)
def svg(
    envelope: Envelope,
    voice: Reader,
    *,
    standalone: bool,
    view: Literal["both", "section"] = "both",
) -> str:
    """A file has its caption. For a page, each view is an element of its own, so they can wrap."""
    shown = [views.section(envelope, voice)]
    if view == "both":
        shown.append(views.end_view(envelope, voice))
    top, bottom = _top_and_bottom(*shown)
    if standalone:
        return _file(envelope, voice, shown, top, bottom)
    width = max(_FRAME, *(ceil(_width(each)) for each in shown))
    titles = _("Half section of {name}", name=envelope.title), _("End view from the left")
    elements = []
    for each, title in zip(shown, titles, strict=False):
        name = "; ".join((voice.say(title), *(placed.text for placed in each.dimensions)))
        pen = _Pen(each, standalone=False, left=(width - _width(each)) / 2)
        elements.append(
            f'<svg class="drawing" viewBox="0 {top} {width} {bottom - top}" role="img" '
            f'aria-label="{escape(name)}">{pen.draw(envelope)}</svg>'
        )
    return "".join(elements)


def _file(envelope: Envelope, voice: Reader, shown: list[View], top: int, bottom: int) -> str:
    lines = views.title_block(envelope, voice)
    drawn = sum(map(_width, shown)) + _GAP * (len(shown) - 1)
    width = ceil(max(drawn, *(views.text_width(line) * 0.75 for line in lines))) + 2 * _GAP
    left, content = (width - drawn) / 2, ""
    for view in shown:
        content += _Pen(view, standalone=True, left=left).draw(envelope)
        left += _width(view) + _GAP
    for place, line in enumerate(lines, 1):
        y = bottom + 4 + place * _LINE
        content += f'<text fill="{_INK}" x="{_n(width / 2)}" y="{y}">{escape(line)}</text>'
    top, height = top - 8, bottom - top + 22 + len(lines) * _LINE
    return (
        f'<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 {top} {width} {height}" '
        f'width="{width}" height="{height}" fill="none" font-family="{_FONTS}" '
        f'font-size="{FONT}" text-anchor="middle"><title>{escape(envelope.title)}</title>'
        f'<rect y="{top}" width="{width}" height="{height}" fill="#fff"/>{content}</svg>'
    )


@lru_cache(maxsize=256)
def picture(envelope: Envelope) -> str:
    """Both views, small and without dimensions, beside a model's name."""
    section, end = views.section(envelope, None), views.end_view(envelope, None)
    top, bottom = _top_and_bottom(section, end)
    content = _Pen(section, standalone=False).shapes()
    content += _Pen(end, standalone=False, left=_width(section)).shapes()
    box = f"0 {top} {ceil(_width(section) + _width(end))} {bottom - top}"
    return f'<svg class="picture" viewBox="{box}" aria-hidden="true">{content}</svg>'
