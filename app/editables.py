"""Everything that admins edit with a history, by the name under which its edits are stored."""

from sqlalchemy.orm import Session

from app.catalogue.admin.editable import EditableCatalogue
from app.catalogue.loading import Edition
from app.history.changes import Editable
from app.prices.editable import EditablePrices

EDITABLES: dict[str, type[Editable]] = {
    editable.name: editable for editable in (EditableCatalogue, EditablePrices)
}


def load_editable(
    name: str, session: Session, known: Edition, *, lock: bool = False, model: str = ""
) -> Editable:
    """The arguments are those of `EditableCatalogue.load`."""
    if name == EditablePrices.name:
        return EditablePrices.load(session, lock=lock)
    return EditableCatalogue.load(session, lock=lock, known=known, model=model)
