"""The one clock. Stored moments are UTC without a zone, as SQLite keeps none."""

from datetime import UTC, date, datetime


def now() -> datetime:
    return datetime.now(UTC).replace(tzinfo=None)


def today() -> date:
    return now().date()
