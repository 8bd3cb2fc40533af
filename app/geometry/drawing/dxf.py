"""A product as DXF: full size, in millimetres, with dimensions that measure the geometry."""

from io import StringIO
from typing import TYPE_CHECKING

from app.engine.language.messages import Quantity
from app.geometry.drawing import views
from app.geometry.drawing.views import FONT, LANE, Placed, View
from app.geometry.parts import Point, Product
from app.localisation.reader import METRIC, reader_for

if TYPE_CHECKING:
    from ezdxf.document import Drawing
    from ezdxf.layouts.layout import Modelspace

#: Colour, line weight in 0.01 mm, and dashes in pixels of paper.
_LAYERS: dict[str, tuple[int, int, list[float]]] = {
    "OUTLINE": (7, 50, []),
    "SCHEMATIC": (4, 25, []),
    "THIN": (8, 18, []),
    "HIDDEN": (8, 25, [4, -2]),
    "PHANTOM": (6, 25, [6, -1.5, 1, -1.5, 1, -1.5]),
    "CENTRE": (1, 18, [10, -2, 1.5, -2]),
    "HATCH": (8, 18, []),
    "DIMENSIONS": (3, 18, []),
    "TEXT": (7, 25, []),
}
_STYLE = "TORQUEWISE"
#: DXF gives the height of capitals.
_TEXT_HEIGHT = FONT * 0.7
_ABOVE_ITS_LINE, _BELOW_ITS_LINE = 1, 4


def dxf(product: Product, code: str, language: str) -> bytes:
    """The section's left face and axis are at the origin; the end view stands to its right."""
    voice = reader_for(language, METRIC)
    section, end = views.section(product, voice), views.end_view(product, voice)
    pixel = section.pixel
    document = _document(pixel, decimal_mark=voice.bare(Quantity(0.5))[1])
    space = document.modelspace()
    _draw(space, section, 0)
    _draw(space, end, round(section.box[2] - end.box[0] + LANE * pixel))
    bottom = min(section.box[1], end.box[1])
    for place, line in enumerate([code, *views.title_block(product, voice)], 1):
        text = space.add_text(
            line, height=_TEXT_HEIGHT * pixel, dxfattribs={"layer": "TEXT", "style": _STYLE}
        )
        text.set_placement((section.box[0], bottom - place * LANE * pixel))
    document.set_modelspace_vport(500 * pixel, (section.box[2], bottom / 2))
    document.write(stream := StringIO())
    return document.encode(stream.getvalue())


def _document(pixel: float, decimal_mark: str) -> "Drawing":
    from ezdxf import units
    from ezdxf.filemanagement import new

    document = new("R2013", units=units.MM)
    for name, (colour, weight, dashes) in _LAYERS.items():
        if dashes:
            pattern = [length * pixel for length in (sum(map(abs, dashes)), *dashes)]
            document.linetypes.add(name, pattern)
        linetype = name if dashes else "Continuous"
        document.layers.add(name, color=colour, lineweight=weight, linetype=linetype)
    document.styles.add(_STYLE, font="arial.ttf")
    style = {
        "dimtxsty": _STYLE,
        # In millimetres of the drawing, as not every program applies a scale to them.
        "dimscale": 1,
        "dimtxt": _TEXT_HEIGHT * pixel,
        "dimasz": 6 * pixel,
        "dimtsz": 0,
        "dimexe": 2 * pixel,
        "dimexo": pixel,
        "dimgap": 3 * pixel,
        "dimtix": 1,
        # Full size, with as many decimals as a bore in inches has, but no trailing zeros.
        "dimlfac": 1,
        "dimdec": 4,
        "dimzin": 8,
        "dimdsep": ord(decimal_mark),
    }
    # LibreCAD draws dimensions anew, by the header's values.
    document.dimstyles.add(_STYLE, dxfattribs=style).copy_to_header(document)
    return document


def _draw(space: "Modelspace", view: View, shift: float) -> None:
    def moved(point: Point) -> Point:
        return point[0] + shift, point[1]

    for layer, points in view.lines:
        space.add_lwpolyline(map(moved, points), dxfattribs={"layer": layer.upper()})
    for layer, centre, radius in view.circles:
        space.add_circle(moved(centre), radius, dxfattribs={"layer": layer.upper()})
    for place, (part, outlines) in enumerate(sorted(view.areas, key=lambda a: a[0].schematic)):
        for outline in outlines:
            style = {"layer": "SCHEMATIC" if part.schematic else "OUTLINE"}
            space.add_lwpolyline(map(moved, outline), close=True, dxfattribs=style)
        if not part.schematic:
            hatch = space.add_hatch(dxfattribs={"layer": "HATCH"})
            hatch.set_pattern_fill(
                "ANSI31", color=256, scale=1.6 * view.pixel, angle=90 * (place % 2)
            )
            for outline in outlines:
                hatch.paths.add_polyline_path(map(moved, outline))
    for placed in view.dimensions:
        _dimension(space, placed._replace(first=moved(placed.first), second=moved(placed.second)))


def _dimension(space: "Modelspace", placed: Placed) -> None:
    outside = _ABOVE_ITS_LINE if placed.dimension.side in ("left", "above") else _BELOW_ITS_LINE
    space.add_linear_dim(
        base=(placed.line, 0) if placed.upright else (0, placed.line),
        p1=placed.first,
        p2=placed.second,
        angle=90 if placed.upright else 0,
        text=views.label(placed.dimension, "<>").replace("Ø", "%%c"),
        dimstyle=_STYLE,
        override={"dimtad": outside},
        dxfattribs={"layer": "DIMENSIONS"},
    ).render()
