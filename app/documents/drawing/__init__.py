"""One envelope for each product, drawn as SVG, DXF and STEP. `docs/drawings.md` has the rules."""

from app.documents.drawing.geometry import Envelope, NoDrawingError
from app.documents.drawing.shapes import envelope_of, measure, why_no_drawing
from app.documents.drawing.vector import page_views, picture, svg

__all__ = [
    "Envelope",
    "NoDrawingError",
    "envelope_of",
    "measure",
    "page_views",
    "picture",
    "svg",
    "why_no_drawing",
]
