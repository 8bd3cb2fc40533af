"""A product as SVG: for a page, styled by `drawing.css`, or as a file that needs nothing else."""

from collections import defaultdict
from collections.abc import Iterable
from html import escape
from math import ceil

from app.engine.language.messages import _
from app.geometry.drawing import views
from app.geometry.drawing.views import FONT, Placed, View
from app.geometry.parts import MATERIALS, Point, Product
from app.localisation.reader import Reader

_INK, _THIN = "#17202a", "#535e6b"
_ATTRIBUTES = {
    "outline": f'stroke="{_INK}" stroke-width="1.2" stroke-linecap="round" stroke-linejoin="round"',
    "hidden": f'stroke="{_INK}" stroke-width=".6" stroke-dasharray="4 2"',
    "phantom": f'stroke="{_INK}" stroke-width=".6" stroke-dasharray="6 1.5 1 1.5 1 1.5"',
    "centre": f'stroke="{_THIN}" stroke-width=".5" stroke-dasharray="10 2 1.5 2"',
    "thin": f'stroke="{_THIN}" stroke-width=".5"',
    "hatch": f'stroke="{_THIN}" stroke-width=".5"',
    "cut": 'fill="#eef1f4"',
    "edge": f'stroke="{_INK}" stroke-width="1.1" stroke-linejoin="round"',
    "schematic": f'stroke="{_THIN}" stroke-width=".6" stroke-linejoin="round" fill-opacity=".6"',
    "measure": f'stroke="{_THIN}" stroke-width=".5" fill="{_THIN}"',
    "clear": 'fill="#fff"',
    "words": f'fill="{_INK}"',
}
# In a PDF the variable font of the text would print at its lightest weight.
_FONTS = "'Liberation Sans', Arial, 'Noto Sans CJK JP', sans-serif"
_HATCH, _GAP, _LINE = 5, 16, 15
#: On a page each view has this width, so that both shrink alike and keep one scale.
_FRAME = 340


def _style(name: str, standalone: bool) -> str:
    return _ATTRIBUTES[name] if standalone else f'class="{name}"'


def _path(points: Iterable[Point], pixel: float) -> str:
    return "M" + " ".join([f"{x / pixel:.1f} {-y / pixel:.1f}" for x, y in points])


def _areas(view: View, name: str, *, standalone: bool) -> str:
    """Neighbouring parts are hatched in turn. `name` keeps the patterns of two drawings apart."""
    size = f'width="{_HATCH}" height="{_HATCH}"'
    drawn = "".join(
        f'<pattern id="{name}{turn}" {size} patternUnits="userSpaceOnUse" '
        f'patternTransform="rotate({angle})"><rect {_style("cut", standalone)} {size}/>'
        f'<path {_style("hatch", standalone)} d="M2 0V{_HATCH}"/></pattern>'
        for turn, angle in enumerate((45, -45))
    )
    turn = 0
    for part, outlines in sorted(view.areas, key=lambda area: not area[0].schematic):
        d = "".join(_path(outline, view.pixel) + "z" for outline in outlines)
        if part.schematic:
            colour = MATERIALS[part.material].colour
            drawn += f'<path {_style("schematic", standalone)} fill="{colour}" d="{d}"/>'
        else:
            drawn += f'<path {_style("edge", standalone)} fill="url(#{name}{turn})" d="{d}"/>'
            turn = 1 - turn
    return drawn


def _shapes(view: View, *, standalone: bool) -> str:
    """In pixels, with y downwards from the axis."""
    pixel = view.pixel
    layers: defaultdict[str, str] = defaultdict(str)
    for layer, points in view.lines:
        layers[layer] += _path(points, pixel)
    for layer, (x, y), radius in view.circles:
        r = round(radius / pixel, 1)
        arc, across = f"a{r:g} {r:g} 0 0 0 ", f"{2 * r:g}"
        layers[layer] += f"M{x / pixel - r:.1f} {-y / pixel:.1f}{arc}{across} 0{arc}-{across} 0"
    return "".join([f'<path {_style(name, standalone)} d="{d}"/>' for name, d in layers.items()])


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


def _draw(view: View, name: str, *, standalone: bool) -> str:
    areas = _areas(view, name, standalone=standalone) if view.areas else ""
    # Outermost first, so that a long label breaks the extension lines that pass it.
    dimensions = [_dimension(each, view.pixel, standalone) for each in reversed(view.dimensions)]
    return areas + _shapes(view, standalone=standalone) + "".join(dimensions)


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


def page_views(product: Product, voice: Reader, *, with_end: bool = True) -> str:
    """For a page. Each view is an element of its own, so that they can wrap; all have one size."""
    titles = _("Section of {name}", name=product.title), _("End view from the left")
    shown = [views.section(product, voice)]
    if with_end:
        shown.append(views.end_view(product, voice))
    (top, bottom), width = _top_and_bottom(*shown), max(_FRAME, ceil(max(map(_width, shown))))
    elements, hatch = "", "hatch-wide" if with_end else "hatch"
    for view, title in zip(shown, titles, strict=False):
        left = view.box[0] / view.pixel - (width - _width(view)) / 2
        name = escape("; ".join([voice.say(title), *(placed.text for placed in view.dimensions)]))
        elements += (
            f'<svg class="drawing" viewBox="{left:.1f} {top} {width} {bottom - top}" role="img" '
            f'aria-label="{name}">{_draw(view, hatch, standalone=False)}</svg>'
        )
    return elements


def svg(product: Product, voice: Reader) -> str:
    """A file, with its caption."""
    shown = [views.section(product, voice), views.end_view(product, voice)]
    top, bottom = _top_and_bottom(*shown)
    lines = views.title_block(product, voice)
    drawn = sum(map(_width, shown)) + _GAP * (len(shown) - 1)
    width = ceil(max(drawn, *(views.text_width(line) * 0.72 for line in lines))) + 2 * _GAP
    left, content = (width - drawn) / 2, ""
    for view in shown:
        content += _moved(_draw(view, "hatch", standalone=True), view, left)
        left += _width(view) + _GAP
    for place, line in enumerate(lines, 1):
        y = bottom + 4 + place * _LINE
        content += f'<text fill="{_INK}" x="{width / 2:g}" y="{y}">{escape(line)}</text>'
    top, height = top - 8, bottom - top + 22 + len(lines) * _LINE
    return (
        f'<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 {top} {width} {height}" '
        f'width="{width}" height="{height}" fill="none" font-family="{_FONTS}" '
        f'font-size="{FONT}" text-anchor="middle"><title>{escape(product.title)}</title>'
        f'<rect y="{top}" width="{width}" height="{height}" fill="#fff"/>{content}</svg>'
    )
