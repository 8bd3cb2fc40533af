"""Marks overdue quotes as expired when quotes are next looked at, on a page or by the API."""

from app.database import Database
from app.http.outages import if_possible
from app.quotes import lifecycle


def expire(database: Database) -> None:
    """Before states are shown. It looks first, so that reading seldom waits for a writer."""
    with database.reading() as session:
        due = lifecycle.any_due(session)
    if due:
        with if_possible(), database.writing() as session:
            lifecycle.expire_due(session)
