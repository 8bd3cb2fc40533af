"""Tries the settings, the database, the disk and the mail server. It changes nothing."""

import shutil
from collections.abc import Generator, Iterator
from contextlib import closing
from pathlib import Path

from pydantic import ValidationError
from sqlalchemy import select, update
from sqlalchemy.exc import DBAPIError

from app.accounts.users import has_admin
from app.backup.tables import LastBackup
from app.catalogue.tables import Revision
from app.checkup import going_live
from app.checkup import settings as setting_checks
from app.database import Database, DatabaseSetUpError, is_newest
from app.mail.smtp import NotSentError, try_out
from app.seller.details import load_defaults
from app.settings import Settings, faults_in

#: Our own choice: room for the largest list, its downloads and a backup.
LEAST_FREE_BYTES = 500_000_000
#: What was tried, whether it works, and what is to be said about it.
Result = tuple[str, bool, str]


def examine() -> Iterator[Result]:
    try:
        settings = Settings()
    except ValidationError as error:
        yield from (("Settings", False, fault) for fault in faults_in(error))
        return
    faults = [*setting_checks.faults(settings), *setting_checks.unknown_names()]
    yield from (
        (("Settings", False, fault) for fault in faults) if faults else [("Settings", True, "")]
    )
    recipient, file = "", None
    try:
        if not settings.database_url and not settings.sqlite_file.exists():
            raise DatabaseSetUpError(
                f"{settings.sqlite_file} does not exist. Run “torquewise migrate”."
            )
        with closing(Database(settings)) as database:
            file = database.engine.url.database if database.is_sqlite else None
            recipient = yield from _database(database, settings)
    except DatabaseSetUpError as error:
        yield "Database", False, str(error)
    except DBAPIError as error:
        cause = str(error.orig).partition("\n")[0]
        yield (
            "Database",
            False,
            f"It cannot be used: {cause}. Check it, and TORQUEWISE_DATABASE_URL.",
        )
    yield _disk(Path(file) if file else settings.sqlite_file)
    if settings.smtp_configured:
        try:
            try_out(settings, recipient)
            yield "Mail server", True, f"{settings.smtp_host} takes the login and the sender."
        except NotSentError as error:
            yield (
                "Mail server",
                False,
                f"{error}. Check the TORQUEWISE_SMTP_… settings and the sender.",
            )


def _database(database: Database, settings: Settings) -> Generator[Result, None, str]:
    """Returns an address on which the mail server can be tried."""
    with database.reading() as session:
        if not is_newest(session.connection()):
            raise DatabaseSetUpError("Its schema is not this release's. Run “torquewise migrate”.")
        admin, recipient = has_admin(session), load_defaults(session).notify
        steps = going_live.steps(session, settings)
        last = session.scalar(select(LastBackup.made_at))
    with database.writing() as session:
        session.execute(update(Revision).values(number=Revision.number))
    yield "Database", True, "It is up to date, and can be written to."
    yield "Admin", admin, "" if admin else "Run “torquewise user add EMAIL --role admin”."
    for step in steps:
        fine = f"The last is of {last:%Y-%m-%d %H:%M} UTC." if step.key == "backup" and last else ""
        yield (
            str(step.title),
            not step.todo,
            f"{step.todo or fine} {step.path * bool(step.todo)}".strip(),
        )
    return recipient


def _disk(file: Path) -> Result:
    folder = next(folder for folder in file.absolute().parents if folder.exists())
    free = shutil.disk_usage(folder).free
    advice = "" if free >= LEAST_FREE_BYTES else " Make room."
    return "Disk", not advice, f"{free // 1_000_000:,} MB are free in {folder}.{advice}"
