"""The engineers' daily mail of what is due, and the customer's reminder before a quote expires."""

from collections import defaultdict
from datetime import timedelta

from sqlalchemy import select
from sqlalchemy.orm import Session, selectinload

from app import clock
from app.accounts.tables import User
from app.database import Database, take_turn
from app.engine.language.messages import _
from app.mail import outbox
from app.quotes import letters
from app.quotes.following_up.inbox import VIEWS, view_of
from app.quotes.records import record, voice_of_quote
from app.quotes.tables import Quote, Revision, State
from app.seller.details import load_defaults
from app.settings import Settings

#: In the seller's time zone.
HOUR = 7
_TOPIC, _MOST_LISTED, _LOCK = "Due today", 30, 0x5245_4D44


def remind(database: Database, settings: Settings) -> None:
    """Any worker may call it at any time. Each mail is written once."""
    if clock.local(clock.now()).hour < HOUR:
        return
    with database.reading() as session:
        if not (_due_lists(session) or _expiring(session)):
            return
    with database.writing() as session:
        take_turn(session.connection(), _LOCK)
        for to, quotes in _due_lists(session).items():
            _write_list(session, settings, to, quotes)
        for quote in _expiring(session):
            session.refresh(quote, ["state", "version"], with_for_update=True)
            if quote.state == State.SENT and quote.valid_until:
                letters.expires_soon(session, settings, quote, quote.valid_until, _reminder(quote))
                record(session, quote, None, "reminded")


def _daily(to: str) -> str:
    return f"due {clock.today()} {to.lower()}"


def _reminder(quote: Quote) -> str:
    return f"expires {quote.number} {quote.created_at} {quote.revision}"


def _due_lists(session: Session) -> dict[str, dict[str, list[Quote]]]:
    """By the address of whoever has not had today's mail, then by view."""
    lists: dict[str, dict[str, list[Quote]]] = defaultdict(lambda: defaultdict(list))
    engineers = session.execute(select(User.id, User.email).where(User.active)).all()
    owners = [(email, Quote.assignee_id == key) for key, email in engineers]
    nobody = Quote.assignee_id.is_(None) | Quote.assignee_id.not_in([key for key, _e in engineers])
    for to, own in [*owners, (load_defaults(session).notify, nobody)]:
        if to and not outbox.was_queued(session, _daily(to)):
            for view in VIEWS:
                # A draft is the engineer's own work, and no one waits for it.
                due = (
                    (Quote.state == State.REQUESTED) | Quote.unanswered
                    if view == "open"
                    else view_of(view)
                )
                query = select(Quote).where(own, due).order_by(Quote.id).limit(_MOST_LISTED + 1)
                for quote in session.scalars(query):
                    lists[to.lower()][view].append(quote)
    return lists


def _write_list(session: Session, settings: Settings, to: str, due: dict[str, list[Quote]]) -> None:
    """It names no customer, so erasing one need not touch it."""
    voice = voice_of_quote(next(iter(due.values()))[0])
    paragraphs = []
    for view, quotes in due.items():
        paths = [f"/quotes/{quote.number}" for quote in quotes[:_MOST_LISTED]]
        paths += [f"/quotes?state={view}"] * (len(quotes) > _MOST_LISTED)
        paragraphs += [f"{voice.say(VIEWS[view])}:", *map(settings.link, paths)]
    outbox.withdraw(session, _TOPIC, to)
    outbox.queue(
        session,
        topic=_TOPIC,
        to=to,
        subject=voice.say(_("Quotes that are due on {day}", day=voice.day(clock.today()))),
        body="\n\n".join(paragraphs) + "\n",
        site=settings.site,
        once=_daily(to),
    )


def _expiring(session: Session) -> list[Quote]:
    """Not those that were sent within the reminder's own days."""
    if not (days := load_defaults(session).remind_days):
        return []
    today = clock.today()
    last = (Revision.quote_id == Quote.id) & (Revision.number == Quote.revision)
    query = select(Quote, Revision.sent_at).join(Revision, last).options(selectinload(Quote.lines))
    soon = Quote.valid_until.between(today, today + timedelta(days))
    return [
        quote
        for quote, sent_at in session.execute(
            query.where(Quote.state == State.SENT, soon, Quote.email != "")
        )
        if quote.valid_until and clock.local(sent_at).date() < quote.valid_until - timedelta(days)
        if not outbox.was_queued(session, _reminder(quote))
    ]
