"""Logins, kept on the server so that they can be ended."""

from datetime import datetime, timedelta

from sqlalchemy import ColumnElement, delete, select, update
from sqlalchemy.orm import Session

from app import clock
from app.accounts.secrets import digest, new_secret
from app.accounts.tables import Login, User

IDLE = timedelta(hours=8)
LIFETIME = timedelta(days=7)
#: Use is noted only this often, so that reading a page seldom writes.
NOTE_EVERY = timedelta(minutes=5)


def start_login(session: Session, user: User) -> str:
    """The secret for the cookie. It starts with the role, which the navigation reads."""
    session.execute(delete(Login).where(Login.user_id == user.id, ~_is_live()))
    secret, now = new_secret(f"{user.role}."), clock.now()
    session.add(Login(user_id=user.id, digest=digest(secret), started_at=now, seen_at=now))
    return secret


def find_login(session: Session, secret: str) -> tuple[User, datetime | None] | None:
    """Whose live login this is, and when its use was last noted."""
    query = select(User, Login.seen_at).join(Login, Login.user_id == User.id)
    live = query.where(Login.digest == digest(secret), User.active, _is_live())
    row = session.execute(live).first()
    return (row[0], row[1]) if row else None


def note_login_use(session: Session, secret: str) -> None:
    session.execute(update(Login).filter_by(digest=digest(secret)).values(seen_at=clock.now()))


def end_login(session: Session, secret: str) -> None:
    session.execute(delete(Login).filter_by(digest=digest(secret)))


def end_logins(session: Session, user: User) -> None:
    session.execute(delete(Login).filter_by(user_id=user.id))


def _is_live() -> ColumnElement[bool]:
    now = clock.now()
    return (Login.seen_at > now - IDLE) & (Login.started_at > now - LIFETIME)
