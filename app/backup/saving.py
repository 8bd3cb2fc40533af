"""Writing a backup. It reads one moment of the database, and holds up no writer."""

from collections.abc import Iterator
from importlib.metadata import version
from pathlib import Path

from sqlalchemy import Connection, func, select

from app import clock
from app.backup import archive, cells
from app.backup.layout import last_id, tables_at
from app.database import Database, known_schema

NO_DATABASE = "There is no Torquewise database to back up."


def back_up(database: Database, file: Path) -> str:
    """Returns the schema revision. An older database is saved as it is, and not migrated."""
    with database.engine.connect() as connection:
        if not database.is_sqlite:  # there, any transaction sees one moment
            connection.execution_options(isolation_level="REPEATABLE READ")
        if not (revision := known_schema(connection)):
            raise archive.BackupError(NO_DATABASE)
        archive.write(file, _lines(connection, revision))
    return revision


def _lines(connection: Connection, revision: str) -> Iterator[object]:
    yield archive.Heading(
        format=archive.FORMAT,
        version=archive.VERSION,
        schema=revision,
        release=version("torquewise"),
        made_at=f"{clock.now():%Y-%m-%dT%H:%M:%SZ}",
    )
    for table in tables_at(connection, revision).values():
        yield archive.Section(
            table=table.name,
            columns=table.columns.keys(),
            rows=connection.execute(select(func.count()).select_from(table)).scalar_one(),
            last_id=last_id(connection, table),
        )
        with connection.execute(cells.selection(table).execution_options(yield_per=100)) as rows:
            yield from map(cells.encoder(table.columns), rows)
