"""A server process's copy of the catalogue, kept in step with the database."""

import asyncio
import logging
import threading

from sqlalchemy.exc import SQLAlchemyError
from sqlalchemy.orm import Session

from app.catalogue.admin.editable import EditableCatalogue
from app.catalogue.loading import Edition, current_revision, load_edition
from app.database import Database
from app.engine import Catalogue
from app.history.changes import Editable

POLL_SECONDS = 1.0
_log = logging.getLogger(__name__)


class LiveCatalogue:
    def __init__(self, database: Database) -> None:
        self._database = database
        self._loading = threading.Lock()
        with database.reading() as session:
            self._edition = load_edition(session)

    @property
    def current(self) -> Catalogue:
        """At most `POLL_SECONDS` old. It needs no query."""
        return self._edition.catalogue

    def refresh(self) -> Edition:
        with self._database.reading() as session:
            return self.edition(session)

    def latest(self, session: Session) -> Catalogue:
        """The database's own revision, against which anything that is stored is checked."""
        return self.edition(session).catalogue

    def edition(self, session: Session) -> Edition:
        if current_revision(session) != self._edition.revision:
            # A session of its own, as the caller's may see an earlier moment.
            with self._loading, self._database.reading() as own:
                if (edition := load_edition(own, self._edition)) is not self._edition:
                    edition.compile_changed()  # what is broken must not replace what works
                    self._edition = edition
        return self._edition

    def take_over(self, edit: Editable) -> None:
        """Once an edit is committed, what it has compiled need not be read again."""
        with self._loading:
            if isinstance(edit, EditableCatalogue) and edit.edition is self._edition:
                self._edition = edit.saved or self._edition

    async def follow(self) -> None:
        """Runs until cancelled. While the database is away, the last snapshot keeps serving."""
        failing = False
        while True:
            await asyncio.sleep(POLL_SECONDS)
            try:
                await asyncio.to_thread(self.refresh)
            except (SQLAlchemyError, ValueError) as error:
                if not failing:
                    _log.warning("The catalogue could not be refreshed: %s", error)
                failing = True
            else:
                failing = False
