"""The database for a command that changes the catalogue."""

from collections.abc import Iterator
from contextlib import closing, contextmanager
from typing import TYPE_CHECKING

from app.cli.failing import database_errors

if TYPE_CHECKING:
    from app.database import Database

#: The author of its edits, in the history.
WHO = "Command line"


@contextmanager
def set_up_database() -> Iterator["Database"]:
    from app.catalogue.service import set_up
    from app.database import Database
    from app.settings import Settings

    with database_errors(), closing(Database(Settings())) as database:
        set_up(database)
        yield database
