"""Everything that has a history, by the name under which its edits are stored."""

from app.catalogue.admin.editable import EditableCatalogue
from app.history.changes import Editable
from app.prices.editable import EditablePrices

EDITABLES: dict[str, type[Editable]] = {
    editable.name: editable for editable in (EditableCatalogue, EditablePrices)
}
