"""A server process's copy of the catalogue, kept in step with the database."""

import threading

from sqlalchemy.orm import Session

from app.catalogue.admin.editable import EditableCatalogue
from app.catalogue.loading import Edition, current_revision, load_edition
from app.database import Database
from app.engine import Catalogue
from app.history.changes import Editable
from app.localisation.reader import use_added_translations


class LiveCatalogue:
    def __init__(self, database: Database) -> None:
        self._database = database
        self._loading = threading.Lock()
        with database.reading() as session:
            self._use(load_edition(session))

    @property
    def current(self) -> Catalogue:
        """About a second old at most. It needs no query."""
        return self._edition.catalogue

    @property
    def with_drafts(self) -> Catalogue:
        return self._edition.with_drafts

    def _use(self, edition: Edition) -> None:
        self._edition: Edition = edition
        use_added_translations(edition.translations)

    def refresh(self) -> Edition:
        known = self._edition
        with self._database.reading() as session:
            # This session is newer than `known`, so a lower number means another database.
            if current_revision(session) < known.revision:
                self._load(session, known)
            return self.edition(session)

    def latest(self, session: Session) -> Catalogue:
        """The database's own revision, against which anything that is stored is checked."""
        return self.edition(session).catalogue

    def edition(self, session: Session) -> Edition:
        """It uses only this session: a writer that waited for a second one could wait for ever."""
        while current_revision(session) > (known := self._edition).revision:
            self._load(session, known)
        return known

    def _load(self, session: Session, known: Edition) -> None:
        with self._loading:
            if self._edition is known:
                edition = load_edition(session, known)
                edition.compile_changed()  # what is broken must not replace what works
                self._use(edition)

    def take_over(self, edit: Editable) -> None:
        """Once an edit is committed, what it has compiled need not be read again."""
        with self._loading:
            if isinstance(edit, EditableCatalogue) and edit.edition is self._edition:
                self._use(edit.saved or self._edition)
