"""An envelope as SVG: for a page, styled by `drawing.css`, or as a file that needs nothing else."""

from collections import defaultdict
from collections.abc import Iterable
from html import escape
from math import ceil

from app.engine.language.messages import _
from app.geometry import views
from app.geometry.envelope import Envelope
from app.geometry.views import FONT, Placed, Point, View
from app.localisation.reader import Reader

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


def _style(name: str, standalone: bool) -> str:
    return _ATTRIBUTES[name] if standalone else f'class="{name}"'


def _path(points: Iterable[Point], pixel: float) -> str:
    return "M" + " ".join([f"{x / pixel:.1f} {-y / pixel:.1f}" for x, y in points])


def _shapes(view: View, *, standalone: bool, hatching: str = "") -> str:
    """In pixels, with y downwards from the axis."""
    pixel = view.pixel
    layers: defaultdict[str, str] = defaultdict(str)
    if view.hatched:
        layers["cut"] = _path(view.hatched, pixel)
    if hatching:
        layers["hatch"] = hatching
    for layer, points in view.lines:
        layers[layer] += _path(points, pixel)
    for layer, (x, y), radius in view.circles:
        r = round(radius / pixel, 1)
        arc, across = f"a{r:g} {r:g} 0 0 0 ", f"{2 * r:g}"
        layers[layer] += f"M{x / pixel - r:.1f} {-y / pixel:.1f}{arc}{across} 0{arc}-{across} 0"
    return "".join([f'<path {_style(name, standalone)} d="{d}"/>' for name, d in layers.items()])


def _hatching(envelope: Envelope, pixel: float) -> str:
    """Single lines, as a pattern would need an id of its own for each drawing on a page."""
    strokes = []
    for start, end, inner, outer in envelope.slices():
        left, top, right, bottom = start / pixel, -outer / pixel, end / pixel, -inner / pixel
        for total in range(ceil((left + top) / _HATCH) * _HATCH, ceil(right + bottom), _HATCH):
            x = max(left, total - bottom)
            run = f"{abs(min(right, total - top) - x):.1f}"
            strokes.append(f"M{x:.1f} {total - x:.1f}l{run}-{run}")
    return "".join(strokes)


def _dimension(placed: Placed, pixel: float, standalone: bool) -> str:
    (x1, y1), (x2, y2), (x, y) = (
        (x / pixel, -y / pixel) for x, y in (placed.first, placed.second, placed.middle)
    )
    size = views.text_width(placed.text) * 0.9, FONT
    if placed.upright:
        line, tip = placed.line / pixel, 6 if y1 - y2 > 14 else -6
        past = line + (2 if line > x1 else -2)
        one, other = f"{line:.1f} {y1:.1f}", f"{line:.1f} {y2:.1f}"
        d = f"M{x1:.1f} {y1:.1f}H{past:.1f}M{x2:.1f} {y2:.1f}H{past:.1f}M{one}V{y2:.1f}"
        d += f"M{one}l-1.3 {-tip}h2.6zM{other}l-1.3 {tip}h2.6z"
        place = f'transform="translate({x + FONT * 0.35:.1f} {y:.1f}) rotate(-90)"'
    else:
        line, tip = -placed.line / pixel, 6 if x2 - x1 > 14 else -6
        past = line + (2 if line > y1 else -2)
        one, other = f"{x1:.1f} {line:.1f}", f"{x2:.1f} {line:.1f}"
        d = f"M{x1:.1f} {y1:.1f}V{past:.1f}M{x2:.1f} {y2:.1f}V{past:.1f}M{one}H{x2:.1f}"
        d += f"M{one}l{tip} -1.3v2.6zM{other}l{-tip} -1.3v2.6z"
        place = f'x="{x:.1f}" y="{y + FONT * 0.35:.1f}"'
    across, up = size[::-1] if placed.upright else size
    box = f'x="{x - across / 2:.1f}" y="{y - up / 2:.1f}" width="{across:.1f}" height="{up:.1f}"'
    names = f'data-part="{placed.dimension.part}" data-key="{escape(placed.dimension.key)}"'
    measure, clear, words = (_style(name, standalone) for name in ("measure", "clear", "words"))
    return (
        f'<g {names}><path {measure} d="{d}"/><rect {clear} {box}/>'
        f"<text {words} {place}>{escape(placed.text)}</text></g>"
    )


def _draw(view: View, envelope: Envelope, *, standalone: bool) -> str:
    hatching = _hatching(envelope, view.pixel) if view.hatched else ""
    # Outermost first, so that a long label breaks the extension lines that pass it.
    dimensions = [_dimension(each, view.pixel, standalone) for each in reversed(view.dimensions)]
    return _shapes(view, standalone=standalone, hatching=hatching) + "".join(dimensions)


def _moved(content: str, view: View, left: float) -> str:
    """With the view's left edge at `left`."""
    return f'<g transform="translate({left - view.box[0] / view.pixel:.1f})">{content}</g>'


def _width(view: View) -> float:
    return (view.box[2] - view.box[0]) / view.pixel


def _top_and_bottom(*shown: View) -> tuple[int, int]:
    return (
        -ceil(max([view.box[3] / view.pixel for view in shown])),
        ceil(max([-view.box[1] / view.pixel for view in shown])),
    )


def page_views(envelope: Envelope, voice: Reader, *, with_end: bool = True) -> str:
    """For a page. Each view is an element of its own, so that they can wrap; all have one size."""
    titles = _("Half section of {name}", name=envelope.title), _("End view from the left")
    shown = [views.section(envelope, voice)]
    if with_end:
        shown.append(views.end_view(envelope, voice))
    (top, bottom), width = _top_and_bottom(*shown), max(_FRAME, ceil(max(map(_width, shown))))
    elements = ""
    for view, title in zip(shown, titles, strict=False):
        left = view.box[0] / view.pixel - (width - _width(view)) / 2
        name = escape("; ".join([voice.say(title), *(placed.text for placed in view.dimensions)]))
        elements += (
            f'<svg class="drawing" viewBox="{left:.1f} {top} {width} {bottom - top}" role="img" '
            f'aria-label="{name}">{_draw(view, envelope, standalone=False)}</svg>'
        )
    return elements


def svg(envelope: Envelope, voice: Reader) -> str:
    """A file, with its caption."""
    shown = [views.section(envelope, voice), views.end_view(envelope, voice)]
    top, bottom = _top_and_bottom(*shown)
    lines = views.title_block(envelope, voice)
    drawn = sum(map(_width, shown)) + _GAP * (len(shown) - 1)
    width = ceil(max(drawn, *(views.text_width(line) * 0.75 for line in lines))) + 2 * _GAP
    left, content = (width - drawn) / 2, ""
    for view in shown:
        content += _moved(_draw(view, envelope, standalone=True), view, left)
        left += _width(view) + _GAP
    for place, line in enumerate(lines, 1):
        y = bottom + 4 + place * _LINE
        content += f'<text fill="{_INK}" x="{width / 2:g}" y="{y}">{escape(line)}</text>'
    top, height = top - 8, bottom - top + 22 + len(lines) * _LINE
    return (
        f'<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 {top} {width} {height}" '
        f'width="{width}" height="{height}" fill="none" font-family="{_FONTS}" '
        f'font-size="{FONT}" text-anchor="middle"><title>{escape(envelope.title)}</title>'
        f'<rect y="{top}" width="{width}" height="{height}" fill="#fff"/>{content}</svg>'
    )


def picture(envelope: Envelope) -> str:
    """Both views, small and without dimensions, beside a model's name."""
    section, end = views.section(envelope, None), views.end_view(envelope, None)
    top, bottom = _top_and_bottom(section, end)
    content = _moved(_shapes(section, standalone=False), section, 0)
    content += _moved(_shapes(end, standalone=False), end, _width(section))
    box = f"0 {top} {ceil(_width(section) + _width(end))} {bottom - top}"
    return f'<svg class="picture" viewBox="{box}" aria-hidden="true">{content}</svg>'
