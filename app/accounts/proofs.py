"""Secrets that each show one thing about a user: a known browser, a reset link, a recovery code."""

from datetime import timedelta
from enum import StrEnum

from sqlalchemy import ColumnElement, delete, func, or_, select
from sqlalchemy.orm import Session

from app import clock
from app.accounts.secrets import digest
from app.accounts.tables import Proof, User


class Kind(StrEnum):
    #: A browser, or a network address, from which the user has logged in.
    BROWSER = "browser"
    ADDRESS = "address"
    #: The password was right, and the second factor is still to come.
    PASSWORD = "password"
    RESET = "reset"
    RECOVERY = "recovery"


LIFETIMES = {
    Kind.BROWSER: timedelta(days=365),
    Kind.ADDRESS: timedelta(days=90),
    Kind.PASSWORD: timedelta(minutes=10),
    Kind.RESET: timedelta(hours=1),
}


def give(session: Session, user: User, kind: Kind, secret: str) -> None:
    session.execute(
        delete(Proof).where(
            Proof.user_id == user.id, or_(_is(kind, secret), Proof.expires_at < clock.now())
        )
    )
    ends = clock.now() + LIFETIMES[kind] if kind in LIFETIMES else None
    session.add(Proof(user_id=user.id, kind=kind, digest=digest(secret), expires_at=ends))


def owner(session: Session, kind: Kind, secret: str) -> User | None:
    return session.scalar(select(User).join(Proof).where(_is(kind, secret), User.active))


def holds(session: Session, user: User, kind: Kind, secret: str) -> bool:
    return (
        session.scalar(select(Proof.id).where(_is(kind, secret), Proof.user_id == user.id))
        is not None
    )


def use_up(session: Session, user: User, kind: Kind, secret: str) -> bool:
    """True for only one of any who try at once."""
    taken = delete(Proof).where(_is(kind, secret), Proof.user_id == user.id)
    return session.scalar(taken.returning(Proof.id)) is not None


def count(session: Session, user: User, kind: Kind) -> int:
    return (
        session.scalar(select(func.count()).where(Proof.user_id == user.id, Proof.kind == kind))
        or 0
    )


def end(session: Session, user: User, *kinds: Kind) -> None:
    session.execute(delete(Proof).where(Proof.user_id == user.id, Proof.kind.in_(kinds)))


def _is(kind: Kind, secret: str) -> ColumnElement[bool]:
    live = or_(Proof.expires_at.is_(None), Proof.expires_at > clock.now())
    return (Proof.kind == kind) & (Proof.digest == digest(secret)) & live
