"""Everything that has a history, by the name under which its edits are stored."""

from app.catalogue.editing import CatalogueArea
from app.editing.changes import Area
from app.quotes.prices.area import PriceArea

AREAS: dict[str, type[Area]] = {area.name: area for area in (CatalogueArea, PriceArea)}
