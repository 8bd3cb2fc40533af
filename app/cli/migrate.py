"""`torquewise migrate`."""

from contextlib import closing

from app.cli.failing import database_errors


def migrate() -> None:
    """Bring the database's schema and seed data up to this release, and end."""
    from app.catalogue.service import set_up
    from app.database import Database, schema_of
    from app.settings import Settings

    with database_errors(), closing(Database(Settings())) as database:
        set_up(database)
        with database.engine.connect() as connection:
            print(f"The database is up to date (schema {schema_of(connection)}).")
