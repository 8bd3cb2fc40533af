"""Turns a database that is down, locked, read-only or full into a 503, to be tried again."""

import logging
from collections.abc import Iterator
from contextlib import contextmanager

from fastapi import HTTPException
from sqlalchemy import exc

from app.engine.language.messages import _
from app.http.refusals import WordedError

#: PostgreSQL's driver counts a refusal to write as an internal error.
OUTAGES = (exc.OperationalError, exc.InterfaceError, exc.InternalError, exc.TimeoutError)
#: The numbers are PostgreSQL's disk_full and read_only_sql_transaction.
_FULL = ("SQLITE_FULL", "SQLITE_IOERR", "SQLITE_READONLY", "53100", "25006")
_log = logging.getLogger(__name__)


def unavailable(error: Exception) -> HTTPException:
    cause = getattr(error, "orig", error)
    # Further lines may quote a row.
    _log.error("The database could not be used: %s", str(cause).partition("\n")[0])
    code = getattr(cause, "sqlite_errorname", None) or getattr(cause, "sqlstate", None) or ""
    message = _("The database is busy or cannot be reached. Try again in a moment.")
    if code.startswith(_FULL):
        message = _("The database cannot store anything just now; its disk may be full.")
    return WordedError(503, message, {"Retry-After": "10"})


@contextmanager
def if_possible() -> Iterator[None]:
    """For what a page writes in passing. Reading must go on when writing cannot."""
    try:
        yield
    except OUTAGES as error:
        unavailable(error)
