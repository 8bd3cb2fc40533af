"""Mails are written in the transaction of the change that they announce, and sent later."""

import json
from collections.abc import Mapping
from hashlib import sha256
from secrets import token_hex

from sqlalchemy import ColumnElement, delete, func, select, update
from sqlalchemy.orm import Session

from app import clock
from app.mail.tables import SENT, WAITING, Mail


def one_line(text: str) -> str:
    """Text that is fit for a header: no line breaks or other control characters."""
    return " ".join("".join(" " if c < " " or "\x7f" <= c <= "\x9f" else c for c in text).split())


def queue(
    session: Session,
    *,
    topic: str,
    to: str,
    subject: str,
    body: str,
    reply_to: str = "",
    attachment: tuple[str, bytes] | None = None,
    site: str = "",
    secret: bool = False,
    once: str = "",
) -> None:
    """`to` and `reply_to` are one bare address each; `attachment` is a PDF's name and bytes.

    `site` is the public address with which its links, each on a line of its own, start.
    Of mails with the same `once`, only the first is kept. Their writers must take turns.
    """
    if once and was_queued(session, once):
        return
    name, pdf = attachment or ("", None)
    mail = Mail(
        token=_token_of(once) if once else token_hex(16),
        topic=topic,
        to=one_line(to),
        reply_to=one_line(reply_to),
        subject=one_line(subject),
        body=body.replace("\0", ""),
        attachment_name=one_line(name),
        attachment=pdf,
        site=site,
        secret=secret,
    )
    mail.created_at = mail.due_at = clock.now()
    session.add(mail)


def _token_of(once: str) -> str:
    return sha256(once.encode()).hexdigest()[:32]


def was_queued(session: Session, once: str) -> bool:
    return session.scalar(select(Mail.id).where(Mail.token == _token_of(once))) is not None


def queue_webhook(session: Session, topic: str, event: str, data: Mapping[str, object]) -> None:
    """Its address is read from the settings when it is sent, as it may hold a secret."""
    now = clock.now()
    body = json.dumps({"type": event, "timestamp": f"{now.isoformat()}Z", "data": data})
    blank = dict.fromkeys(("reply_to", "attachment_name"), "")
    session.add(
        Mail(
            token=token_hex(16),
            topic=topic,
            to="Webhook",
            subject=event,
            body=body,
            is_webhook=True,
            created_at=now,
            due_at=now,
            **blank,
        )
    )


def mails_about(session: Session, topic: str) -> list[Mail]:
    return list(session.scalars(select(Mail).where(Mail.topic == topic).order_by(Mail.id)))


def erase(session: Session, topic: str) -> None:
    session.execute(delete(Mail).where(Mail.topic == topic))


def withdraw(session: Session, topic: str, to: str) -> None:
    """Deletes what has not gone out to this address yet."""
    session.execute(delete(Mail).where(Mail.topic == topic, Mail.to == to, Mail.state != SENT))


def replace_in_unsent(session: Session, topic: str, old: str, new: str) -> None:
    unsent = update(Mail).where(Mail.topic == topic, Mail.state != SENT)
    session.execute(unsent.values(body=func.replace(Mail.body, old, new)))


def counts(session: Session) -> dict[str, int]:
    query = select(Mail.state, func.count()).group_by(Mail.state)
    return {row[0]: row[1] for row in session.execute(query)}


def newest(session: Session, state: str, skip: int, most: int) -> list[Mail]:
    query = select(Mail).order_by(Mail.id.desc()).offset(skip).limit(most)
    return list(session.scalars(query.where(Mail.state == state) if state else query))


def retry(session: Session, mail_id: int, attempts: int) -> bool:
    """Make a mail due now, unless it was tried again since staff saw it after `attempts`."""
    idle = (Mail.state != SENT) & Mail.claimed_at.is_(None)
    change = update(Mail).where(Mail.id == mail_id, Mail.attempts == attempts, idle)
    change = change.values(state=WAITING, uncertain=False, due_at=clock.now())
    return session.scalar(change.returning(Mail.id)) is not None


def _stuck() -> ColumnElement[bool]:
    return (
        (Mail.state != SENT) & (Mail.last_error != "") & Mail.claimed_at.is_(None) & ~Mail.uncertain
    )


def count_stuck(session: Session) -> int:
    return session.scalar(select(func.count()).where(_stuck())) or 0


def retry_all(session: Session) -> None:
    """Not those that may have arrived: staff decide on each of those."""
    session.execute(update(Mail).where(_stuck()).values(state=WAITING, due_at=clock.now()))
