"""Empties the outbox. Any number of senders can share one database."""

import asyncio
import logging
from collections.abc import AsyncIterator
from contextlib import asynccontextmanager
from datetime import timedelta
from threading import Event, Thread

from sqlalchemy import select, update
from sqlalchemy.orm import undefer

from app import clock
from app.database import Database
from app.mail import webhook
from app.mail.outbox import one_line
from app.mail.smtp import Failure, NotSentError, deliver
from app.mail.tables import FAILED, SENT, WAITING, Mail
from app.seller.details import load_seller
from app.settings import Settings

POLL_SECONDS = 1.0
#: The pause after each failed attempt. After the last, the mail has failed.
PAUSES = [timedelta(minutes=m) for m in (1, 2, 5, 15, 30, 60, 120, 240, 480, 960)]
#: A sender that has not reported for this long has died.
CLAIM_LASTS = timedelta(minutes=15)
_FAREWELL_SECONDS = 8
_log = logging.getLogger(__name__)


class Sender:
    """Of mails, or of webhooks. Each has its own, so that a slow receiver holds up no mail."""

    def __init__(self, database: Database, settings: Settings, *, webhooks: bool = False) -> None:
        self._database, self._settings, self._webhooks = database, settings, webhooks
        self._stopping = Event()

    @asynccontextmanager
    async def running(self) -> AsyncIterator[None]:
        """Sends in the background, and at the end lets the mail in hand go out."""
        if not (self._settings.webhook_url if self._webhooks else self._settings.smtp_configured):
            yield
            return
        thread = Thread(target=self._run, name="mail", daemon=True)
        thread.start()
        try:
            yield
        finally:
            self._stopping.set()
            await asyncio.to_thread(thread.join, _FAREWELL_SECONDS)

    def _run(self) -> None:
        failing = False
        while not self._stopping.wait(POLL_SECONDS):
            try:
                self.send_due()
            except Exception:  # the sender must outlive a database that is away
                if not failing:
                    _log.exception("The outbox could not be worked through.")
                failing = True
            else:
                failing = False

    def send_due(self) -> None:
        self._mark_abandoned()
        while not self._stopping.is_set() and (mail := self.claim()):
            try:
                self._deliver(mail)
            except NotSentError as error:
                self._record_failure(mail, error)
            else:
                site = self._settings.site
                sent = {
                    "body": "" if mail.secret else mail.body_for(site),
                    "site": site,
                    "sent_at": clock.now(),
                }
                self._record(mail, state=SENT, last_error="", uncertain=False, **sent)

    def _deliver(self, mail: Mail) -> None:
        if mail.is_webhook:
            webhook.post(self._settings, mail)
            return
        with self._database.reading() as session:
            seller = load_seller(session)
        deliver(self._settings, mail, seller)

    def claim(self) -> Mail | None:
        """The next mail that is due. The claim is committed before any of it is sent."""
        while True:
            due = (Mail.state == WAITING) & Mail.claimed_at.is_(None) & (Mail.due_at <= clock.now())
            due &= Mail.is_webhook == self._webhooks
            # Look first, so that an empty outbox never takes SQLite's write lock.
            with self._database.reading() as session:
                first = session.scalar(select(Mail.id).where(due).order_by(Mail.due_at).limit(1))
            if first is None:
                return None
            take = update(Mail).where(Mail.id == first, due).returning(Mail.id)
            with self._database.writing() as session:
                if session.scalar(take.values(claimed_at=clock.now(), attempts=Mail.attempts + 1)):
                    return session.get(Mail, first, options=[undefer(Mail.attachment)])

    def _mark_abandoned(self) -> None:
        abandoned = (Mail.state == WAITING) & (Mail.claimed_at < clock.now() - CLAIM_LASTS)
        with self._database.reading() as session:
            if session.scalar(select(Mail.id).where(abandoned).limit(1)) is None:
                return
        reason = "Torquewise stopped while it was sending this mail."
        change = update(Mail).values(state=FAILED, uncertain=True, last_error=reason)
        with self._database.writing() as session:
            # A webhook's receiver knows a repeat by its id.
            session.execute(update(Mail).where(abandoned, Mail.is_webhook).values(claimed_at=None))
            session.execute(change.where(abandoned).values(claimed_at=None))

    def _record_failure(self, mail: Mail, error: NotSentError) -> None:
        again = error.failure is Failure.PASSING and mail.attempts <= len(PAUSES)
        _log.warning("Mail %d was not sent; the outbox shows why.", mail.id)
        self._record(
            mail,
            state=WAITING if again else FAILED,
            due_at=clock.now() + PAUSES[mail.attempts - 1] if again else mail.due_at,
            uncertain=error.failure is Failure.UNCERTAIN,
            last_error=one_line(str(error))[:500],
        )

    def _record(self, mail: Mail, **result: object) -> None:
        ours = update(Mail).where(Mail.id == mail.id, Mail.attempts == mail.attempts)
        with self._database.writing() as session:
            session.execute(ours.values(claimed_at=None, **result))
