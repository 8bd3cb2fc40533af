"""Storing lists and finding their results. Any worker can answer for any list."""

import secrets
from collections.abc import Sequence
from dataclasses import asdict
from datetime import timedelta

from sqlalchemy import ColumnElement, and_, delete, func, select
from sqlalchemy.orm import Session

from app import clock
from app.engine import Verdict
from app.localisation.reader import Reader
from app.parts_lists.parts_list import Choice
from app.parts_lists.tables import LEFT_OUT, RUNNING, CodeList, ListFile, ListRow

KEPT_FOR = timedelta(days=1)
#: Longer than a writer may have to wait for SQLite.
SILENCE = timedelta(seconds=45)
UPLOAD = "upload"
#: The rows that can go to the basket.
GOOD = and_(ListRow.verdict != Verdict.INVALID.value, ListRow.quantity.is_not(None))
_CHECKED = ListRow.verdict != LEFT_OUT
VIEWS: dict[str, ColumnElement[bool]] = {
    "all": _CHECKED,
    **{verdict.value: ListRow.verdict == verdict.value for verdict in Verdict},
    "no_quantity": and_(_CHECKED, ListRow.quantity.is_(None)),
    LEFT_OUT: ~_CHECKED,
    "good": GOOD,
}


def create_list(
    session: Session, content: bytes, name: str, choice: Choice, voice: Reader
) -> CodeList:
    token, now = secrets.token_urlsafe(24), clock.now()
    job = CodeList(token=token, name=name, choice=asdict(choice), created_at=now, alive_at=now)
    job.language, job.units = voice.language, voice.units
    session.add(job)
    session.flush()
    session.add(ListFile(list_id=job.id, kind=UPLOAD, content=content))
    return job


def find_list(session: Session, token: str) -> CodeList | None:
    query = select(CodeList).where(CodeList.token == token, ~_old())
    return session.scalar(query) if token.isprintable() else None


def has_died(job: CodeList) -> bool:
    return job.state == RUNNING and clock.now() - job.alive_at > SILENCE


def count_running(session: Session) -> int:
    alive = CodeList.state == RUNNING, CodeList.alive_at > clock.now() - SILENCE
    return session.scalar(select(func.count()).where(*alive)) or 0


def file_of(session: Session, job: CodeList, kind: str) -> bytes:
    query = select(ListFile.content).filter_by(list_id=job.id, kind=kind)
    return session.scalars(query).one()


def count_rows(session: Session, job: CodeList) -> dict[str, int]:
    """By view."""
    query = select(*(func.count().filter(test) for test in VIEWS.values()))
    counts = session.execute(query.where(ListRow.list_id == job.id)).one()
    return dict(zip(VIEWS, counts, strict=True))


def rows_of(session: Session, job: CodeList, view: str, page: int, size: int) -> Sequence[ListRow]:
    query = select(ListRow).where(ListRow.list_id == job.id, VIEWS[view]).order_by(ListRow.number)
    return session.scalars(query.offset((page - 1) * size).limit(size)).all()


def old_lists(session: Session) -> Sequence[str]:
    return session.scalars(select(CodeList.token).where(_old())).all()


def forget_list(session: Session, token: str) -> None:
    session.execute(delete(CodeList).where(CodeList.token == token))


def _old() -> ColumnElement[bool]:
    return CodeList.created_at < clock.now() - KEPT_FOR
