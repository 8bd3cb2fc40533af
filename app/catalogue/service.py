"""Setting the catalogue up in a database, and getting its snapshot."""

from sqlalchemy.orm import Session

from app.catalogue import tables
from app.catalogue.compiler import compile_catalogue
from app.catalogue.rows import current_revision, load_rows
from app.catalogue.seed_files import read_seed
from app.database import Database
from app.engine import Catalogue
from app.settings import Settings


def seed(session: Session) -> bool:
    """Fill an empty catalogue from the seed files. One that has rows is left alone."""
    if current_revision(session):
        return False
    rows = read_seed()
    compile_catalogue(rows)  # never store what cannot be compiled
    session.add_all([*rows.all(), tables.Revision(id=1, number=1)])
    return True


def set_up(database: Database) -> None:
    database.migrate()
    with database.writing() as session:
        database.take_turn(session.connection())
        seed(session)


def load_catalogue(session: Session) -> Catalogue:
    return compile_catalogue(load_rows(session))


def open_catalogue(settings: Settings | None = None) -> Catalogue:
    """The configured database's catalogue; if there is no database yet, the seed files'."""
    settings = settings or Settings()
    if not settings.database_url and not settings.sqlite_file.exists():
        return compile_catalogue(read_seed())
    database = Database(settings)
    try:
        set_up(database)
        with database.reading() as session:
            return load_catalogue(session)
    finally:
        database.close()
