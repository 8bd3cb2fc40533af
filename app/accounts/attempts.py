"""Counting attempts in the database, so that all workers share one count."""

from datetime import datetime, timedelta

from sqlalchemy import case, delete, select, update
from sqlalchemy.orm import Session

from app import clock
from app.accounts.secrets import digest
from app.accounts.tables import Attempts
from app.database import upsert


def count_attempt(
    session: Session, bucket: str, key: str, seconds: int, weight: int = 1
) -> tuple[int, datetime]:
    """The number of attempts, this one included, in a window that the first opened; and its end."""
    now = clock.now()
    end, over = now + timedelta(seconds=seconds), Attempts.ends_at <= now
    again = {
        "number": case((over, weight), else_=Attempts.number + weight),
        "ends_at": case((over, end), else_=Attempts.ends_at),
    }
    number, ends_at = session.execute(
        upsert(session, Attempts)
        .values(digest=_digest(bucket, key), number=weight, ends_at=end)
        .on_conflict_do_update(index_elements=["digest"], set_=again)
        .returning(Attempts.number, Attempts.ends_at)
    ).one()
    if number == weight:
        old = select(Attempts.digest).where(over).limit(100).with_for_update(skip_locked=True)
        session.execute(delete(Attempts).where(Attempts.digest.in_(old)))
    return number, ends_at


def take_back_attempt(session: Session, bucket: str, key: str) -> None:
    counted = update(Attempts).where(Attempts.digest == _digest(bucket, key), Attempts.number > 0)
    session.execute(counted.values(number=Attempts.number - 1))


def forget_attempts(session: Session, bucket: str, key: str) -> None:
    session.execute(delete(Attempts).filter_by(digest=_digest(bucket, key)))


def _digest(bucket: str, key: str) -> str:
    return digest(f"{bucket}\n{key}")
