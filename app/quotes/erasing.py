"""Erasing a customer's personal data. Numbers, products and amounts stay, for the books."""

import secrets

from sqlalchemy import Select, func, select, update
from sqlalchemy.orm import Session, selectinload, undefer

from app.accounts.tables import User
from app.documents.quote import Customer
from app.documents.quote_pdf import quote_pdf
from app.mail import outbox
from app.quotes.records import UNDECIDED, document_of, record
from app.quotes.tables import Event, Quote, Revision, State

_NOBODY = Customer(name="(erased)", email="")


def _of_customer(email: str) -> Select[Quote]:
    wanted = func.lower(Quote.email) == email.strip().lower()
    return select(Quote).where(wanted, ~Quote.erased).order_by(Quote.id)


def quotes_of(session: Session, email: str) -> list[Quote]:
    return list(session.scalars(_of_customer(email))) if email.isprintable() else []


def erase_customer(session: Session, user: User, email: str) -> int:
    """Returns how many quotes it touched. Every free text goes, as any may name a person."""
    query = _of_customer(email).options(selectinload(Quote.lines)).with_for_update()
    quotes = session.scalars(query).all()
    for quote in quotes:
        for name, value in _NOBODY:
            setattr(quote, name, value)
        quote.erased, quote.token = True, secrets.token_urlsafe(24)
        quote.message = quote.remarks = quote.request_digest = ""
        quote.request_key = None
        quote.asked = [line | {"reference": ""} for line in quote.asked]
        if quote.state in UNDECIDED:
            quote.state = State.DECLINED
        for line in quote.lines:
            line.reference = ""
        _erase_revisions(session, quote)
        personal = Event.action.in_(("note", State.ACCEPTED, State.DECLINED))
        session.execute(update(Event).where(Event.quote_id == quote.id, personal).values(detail=""))
        outbox.erase(session, quote.number)
        record(session, quote, user, "erased")
    return len(quotes)


def _erase_revisions(session: Session, quote: Quote) -> None:
    query = (
        select(Revision).where(Revision.quote_id == quote.id).options(undefer(Revision.document))
    )
    for revision in session.scalars(query).all():
        document = document_of(revision)
        lines = [line.model_copy(update={"reference": ""}) for line in document.lines]
        document = document.model_copy(update={"customer": _NOBODY, "remarks": "", "lines": lines})
        revision.document, revision.pdf = document.model_dump_json(), quote_pdf(document)
