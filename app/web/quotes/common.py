"""What the quote pages share."""

from collections.abc import Mapping

from fastapi import Response
from fastapi.responses import RedirectResponse

from app.database import Database
from app.quotes import lifecycle

BASKET_COOKIE = "basket"
PRIVATE: Mapping[str, str] = {"Cache-Control": "no-store", "X-Robots-Tag": "noindex"}


def see_other(url: str) -> RedirectResponse:
    return RedirectResponse(url, 303)


def private(response: Response) -> Response:
    response.headers.update(PRIVATE)
    return response


def expire(database: Database) -> None:
    """Before states are shown. It looks first, so that reading seldom waits for a writer."""
    with database.reading() as session:
        due = lifecycle.any_due(session)
    if due:
        with database.writing() as session:
            lifecycle.expire_due(session)
