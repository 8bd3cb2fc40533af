"""Setting the catalogue up in a database, and getting its snapshot."""

from sqlalchemy.exc import DBAPIError
from sqlalchemy.orm import Session

from app.catalogue.compiling.compiler import compile_catalogue
from app.catalogue.rows import current_revision, each_model, load_rows
from app.catalogue.seed.files import read_seed
from app.catalogue.seed.seeding import is_seeded, seed
from app.database import SET_UP_LOCK, Database, take_turn
from app.engine import Catalogue
from app.settings import Settings


def set_up(database: Database) -> None:
    database.migrate()
    with database.reading() as session:
        if is_seeded(session):
            return
    with database.writing() as session:
        take_turn(session.connection(), SET_UP_LOCK)
        seed(session)


def load_catalogue(session: Session) -> Catalogue:
    """Give it a session of its own: if the catalogue changes while it is read, it starts again."""
    while True:
        rows = load_rows(session, with_models=False)
        try:
            catalogue = compile_catalogue(rows, each_model(session))
        except DBAPIError:  # an outage, which asking for the revision would only disguise
            raise
        except Exception:  # rows of two revisions may fail to fit together in any way
            if rows.revision == current_revision(session):
                raise
        else:
            if rows.revision == current_revision(session):
                return catalogue
        session.expunge_all()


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
