"""Finds a quote by its number or link, and adds events to its history."""

from collections.abc import Sequence

from sqlalchemy import ColumnElement, select
from sqlalchemy.orm import Session, selectinload, undefer
from sqlalchemy.orm.attributes import set_committed_value

from app import clock
from app.accounts.tables import User
from app.documents.quote import Customer, QuoteDocument
from app.engine.language.messages import Message, _
from app.engine.language.typed_text import folded
from app.localisation.reader import Reader, reader_for
from app.quotes.tables import Change, Event, Quote, Revision, State

STATES = {
    State.REQUESTED: _("requested"),
    State.DRAFT: _("draft"),
    State.SENT: _("sent"),
    State.ACCEPTED: _("accepted"),
    State.DECLINED: _("declined"),
    State.EXPIRED: _("expired"),
}
EDITABLE = (State.REQUESTED, State.DRAFT)
#: Neither answered nor expired.
UNDECIDED = (*EDITABLE, State.SENT)
DECLINE_REASONS = {
    "price": _("the price"),
    "lead_time": _("the lead time"),
    "technical": _("the product does not suit"),
    "competitor": _("bought elsewhere"),
    "cancelled": _("the project is cancelled or put off"),
    "other": _("another reason"),
}
#: Events that change nothing in the desk's form, and so do not outdate one.
_BESIDE_THE_FORM = ("note", "wrote", "dealt_with", "unattached", "reminded")


class RefusedError(Exception):
    """The quote is not in a state that allows this."""

    def __init__(self, message: Message) -> None:
        super().__init__(message)
        self.message = message


def require(quote: Quote, *states: State) -> None:
    """With no states, any will do."""
    if quote.erased:
        raise RefusedError(_("The customer's data was erased, so this quote is closed."))
    if states and quote.state not in states:
        state = STATES[State(quote.state)]
        raise RefusedError(_("That is not possible, as the quote is now {state}.", state=state))


def _find(session: Session, key: str, match: ColumnElement[bool], lock: bool) -> Quote | None:
    if not key.isprintable():
        return None
    query = (
        select(Quote).where(match).options(selectinload(Quote.lines), selectinload(Quote.assignee))
    )
    quote = session.scalar(query.with_for_update() if lock else query)
    return as_of_today(quote) if quote and not lock else quote


def is_due(quote: Quote) -> bool:
    """A quote is valid to the end of its date."""
    return quote.state == State.SENT and (quote.valid_until or clock.today()) < clock.today()


def as_of_today(quote: Quote) -> Quote:
    """For showing. A database that is full could not store that the quote has expired."""
    if is_due(quote):
        set_committed_value(quote, "state", State.EXPIRED)
    return quote


def by_number(session: Session, number: str, *, lock: bool = False) -> Quote | None:
    return _find(session, number, Quote.number == number.upper(), lock)


def by_token(session: Session, token: str, *, lock: bool = False) -> Quote | None:
    return _find(session, token, Quote.token == token, lock)


def revision_of(session: Session, quote: Quote, number: int | None = None) -> Revision | None:
    """The given revision, or the last one that was sent."""
    if not 0 < (number := quote.revision if number is None else number) <= quote.revision:
        return None
    query = select(Revision).where(Revision.quote_id == quote.id, Revision.number == number)
    return session.scalar(query.options(undefer(Revision.document), undefer(Revision.accepted)))


def document_of(revision: Revision) -> QuoteDocument:
    return QuoteDocument.model_validate_json(revision.document)


def as_it_stands(revision: Revision) -> QuoteDocument:
    """As it was accepted, or else as it was sent."""
    return QuoteDocument.model_validate_json(revision.accepted or revision.document)


def customer_of(quote: Quote) -> Customer:
    return Customer.model_validate(quote, from_attributes=True)


def voice_of_quote(quote: Quote) -> Reader:
    return reader_for(quote.language, quote.units)


def engineers(session: Session) -> list[User]:
    return list(session.scalars(select(User).order_by(User.name)))


def history(session: Session, quote: Quote) -> list[Event]:
    query = select(Event).where(Event.quote_id == quote.id).order_by(Event.id.desc())
    return list(session.scalars(query))


def index(quote: Quote) -> None:
    """Writes down what the inbox searches."""
    words = [
        quote.number,
        quote.name,
        quote.company,
        quote.email,
        quote.country,
        quote.purchase_order,
    ]
    words += [word for line in quote.lines for word in (line.code, line.text, line.reference)]
    quote.search = folded(" ".join(dict.fromkeys(filter(None, words))))


def record(
    session: Session,
    quote: Quote,
    user: User | None,
    action: str,
    detail: str = "",
    changes: Sequence[Change] = (),
) -> None:
    """Every change goes through here."""
    if action not in _BESIDE_THE_FORM:
        quote.version += 1
    quote.changed_at = clock.now()
    index(quote)
    session.flush()
    who = user.name if user else ""
    session.add(
        Event(
            quote_id=quote.id,
            at=clock.now(),
            version=quote.version,
            who=who,
            action=action,
            detail=detail,
            changes=list(changes),
        )
    )
