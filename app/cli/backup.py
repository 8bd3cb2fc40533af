"""`torquewise backup` and `torquewise restore`."""

import sys
from contextlib import closing
from pathlib import Path
from typing import Annotated

import typer

from app.cli.failing import database_errors, fail


def backup(file: Annotated[Path, typer.Argument(help="Where to write it.")]) -> None:
    """Write the whole database to a file. The server may keep running."""
    from app.backup.archive import BackupError
    from app.backup.saving import NO_DATABASE, back_up
    from app.database import Database
    from app.settings import Settings

    with database_errors():
        settings = Settings()
        if not settings.database_url and not settings.sqlite_file.exists():
            fail(f"{file} was not written. {NO_DATABASE}")
        with closing(Database(settings)) as database:
            try:
                revision = back_up(database, file)
            except BackupError as error:
                fail(f"{file} was not written. {error}")
            except OSError as error:
                fail(f"{file} was not written: {error.strerror}.")
    print(f"Wrote {file} (schema {revision}).")


def restore(
    file: Annotated[Path, typer.Argument(help="A backup; - is standard input.")],
    replace: Annotated[
        bool, typer.Option("--replace", help="Discard what the database holds.")
    ] = False,
) -> None:
    """Put a backup into the database, all or nothing, and migrate it."""
    from app.backup import restoring
    from app.backup.archive import BackupError
    from app.database import Database
    from app.settings import Settings

    with (
        database_errors(),
        sys.stdin.buffer if str(file) == "-" else file.open("rb") as stream,
        closing(Database(Settings())) as database,
    ):
        try:
            heading = restoring.restore(database, stream, replace=replace)
        except BackupError as error:
            fail(f"{file} was not restored, and nothing was changed. {error}")
    print(f"Restored the backup of {heading['made_at']} (schema {heading['schema']}).")
    if replace:
        print(
            "Customers that were erased, and links and tokens that were ended since then, are back."
        )
