"""A worker's snapshot, kept in step with the database."""

import asyncio
import logging
import threading

from sqlalchemy.exc import SQLAlchemyError
from sqlalchemy.orm import Session

from app.catalogue.rows import current_revision
from app.catalogue.service import load_catalogue
from app.database import Database
from app.engine import Catalogue

POLL_SECONDS = 1.0
_log = logging.getLogger(__name__)


class LiveCatalogue:
    def __init__(self, database: Database) -> None:
        self._database = database
        self._loading = threading.Lock()
        with database.reading() as session:
            self.current = load_catalogue(session)

    def refresh(self) -> None:
        with self._database.reading() as session:
            self.latest(session)

    def latest(self, session: Session) -> Catalogue:
        """The database's own revision, against which anything that is stored is checked."""
        if current_revision(session) != self.current.revision:
            with self._loading, self._database.reading() as own:
                if current_revision(own) != self.current.revision:
                    self.current = load_catalogue(own)
        return self.current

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
