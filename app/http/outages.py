"""A database that is down or locked is no fault of the request, and may soon be back."""

import logging

from fastapi import HTTPException
from sqlalchemy import exc

from app.engine.messages import _
from app.http.refusals import WordedError

OUTAGES = (exc.OperationalError, exc.InterfaceError, exc.TimeoutError)
_log = logging.getLogger(__name__)


def unavailable(error: Exception) -> HTTPException:
    _log.error("The database could not be used: %s", getattr(error, "orig", error))
    message = _("The database is busy or cannot be reached. Try again in a moment.")
    return WordedError(503, message, {"Retry-After": "10"})
