"""The one clock. Stored moments are UTC without a zone, as SQLite keeps none."""

from datetime import UTC, date, datetime, time, tzinfo
from zoneinfo import ZoneInfo

_zone: tzinfo = UTC


def use_zone(name: str) -> None:
    """The seller's time zone, in which days end and times are shown. Blank is UTC."""
    global _zone
    _zone = ZoneInfo(name) if name else UTC


def now() -> datetime:
    return datetime.now(UTC).replace(tzinfo=None)


def local(moment: datetime) -> datetime:
    return moment.replace(tzinfo=UTC).astimezone(_zone)


def today() -> date:
    return local(now()).date()


def start_of(day: date) -> datetime:
    """As a stored moment."""
    return datetime.combine(day, time(), _zone).astimezone(UTC).replace(tzinfo=None)
