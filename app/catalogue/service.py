"""Setting the catalogue up in a database, and getting its snapshot."""

from collections.abc import Sequence
from contextlib import closing

from sqlalchemy.orm import Session

from app.catalogue.loading import Edition, load_edition
from app.catalogue.seed.files import is_seeded, read_seed
from app.database import Database
from app.engine import Catalogue, CodeCheck, check_code
from app.engine.codes.judging import MAX_CODE
from app.settings import Settings


def set_up(database: Database) -> None:
    """Brings the schema and the seed data up to this release."""
    database.migrate()
    with database.reading() as session:
        if is_seeded(session):
            return
    # Seeding needs all of the engine to check its changes, which most commands never load.
    from app.catalogue.seed.seeding import seed

    with database.setting_up() as session:
        seed(session)


def load_catalogue(session: Session) -> Catalogue:
    return load_edition(session).catalogue


def seed_catalogue() -> Catalogue:
    """The catalogue as it ships, with no database."""
    return Edition(read_seed()).catalogue


def open_catalogue(settings: Settings | None = None) -> Catalogue:
    """The configured database's catalogue; if there is no database yet, the seed files'."""
    return _open(settings or Settings(), None)


def check_codes(codes: Sequence[str]) -> list[CodeCheck]:
    """For a command that checks a few codes and ends: it reads only the families that they name."""
    named = _open(Settings(), " ".join(code.strip()[:MAX_CODE] for code in codes))
    results = [check_code(named, code) for code in codes]
    plain = all(finding.field != "code" for result in results for finding in result.findings)
    if plain and all(result.configuration or result.accessory for result in results):
        return results
    whole = open_catalogue()  # a mistyped name or other words could mean any model
    return [check_code(whole, code) for code in codes]


def _open(settings: Settings, named_in: str | None) -> Catalogue:
    if not settings.database_url and not settings.sqlite_file.exists():
        return Edition(read_seed(named_in=named_in)).catalogue
    with closing(Database(settings)) as database:
        set_up(database)
        with database.reading() as session:
            return load_edition(session, named_in=named_in).catalogue
