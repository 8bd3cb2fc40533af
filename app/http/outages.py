"""Turns a database that is down, locked or full into a 503, so that the client tries again."""

import logging

from fastapi import HTTPException
from sqlalchemy import exc

from app.engine.language.messages import _
from app.http.refusals import WordedError

OUTAGES = (exc.OperationalError, exc.InterfaceError, exc.TimeoutError)
_FULL = ("SQLITE_FULL", "SQLITE_IOERR", "53100")  # the last is PostgreSQL's disk_full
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
