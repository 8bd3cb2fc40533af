"""Keeps an uploaded import file in the database for a day, until it is applied or discarded."""

import secrets
from datetime import timedelta

from sqlalchemy import delete, select
from sqlalchemy.orm import Session

from app import clock
from app.history.tables import Upload

KEPT_FOR = timedelta(days=1)


def keep_upload(session: Session, content: bytes, name: str) -> str:
    token = secrets.token_urlsafe(24)
    session.add(Upload(token=token, name=name, created_at=clock.now(), content=content))
    return token


def find_upload(session: Session, token: str) -> Upload | None:
    query = select(Upload).where(Upload.token == token, Upload.created_at > clock.now() - KEPT_FOR)
    return session.scalar(query) if token.isprintable() else None


def forget_upload(session: Session, token: str) -> None:
    session.execute(delete(Upload).where(Upload.token == token))


def old_uploads(session: Session) -> list[str]:
    query = select(Upload.token).where(Upload.created_at <= clock.now() - KEPT_FOR)
    return list(session.scalars(query))
