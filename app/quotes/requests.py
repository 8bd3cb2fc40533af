"""A new quote: requested by a customer, or started by an engineer."""

import hashlib
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from datetime import date
from decimal import Decimal
from typing import Self

from sqlalchemy import select
from sqlalchemy.orm import Session

from app import clock
from app.accounts.tables import User
from app.customers import editing, finding
from app.customers.editing import read_customer
from app.customers.tables import Company
from app.database import upsert
from app.documents.quote import Customer
from app.engine import Catalogue
from app.engine.language.messages import _
from app.engine.sizing.inputs import InputError
from app.form_fields import MAX_LINES, Entries
from app.localisation.reader import Reader, reader_for
from app.quotes import letters
from app.quotes.accessories import renumber
from app.quotes.items import Wish
from app.quotes.links import new_token
from app.quotes.pricing import note_draft_value
from app.quotes.records import record
from app.quotes.tables import Change, Counter, Quote, QuoteLine, State
from app.seller.details import load_defaults
from app.settings import Settings

#: Requests from one address.
MOST_AN_HOUR = 30


@dataclass(frozen=True)
class Enquiry:
    customer: Customer
    wanted_date: date | None
    message: str
    #: A duty that is sent alone, or for the request as a whole.
    duty: Mapping[str, str] = field(default_factory=dict)
    voice: Reader = field(default_factory=reader_for)

    @classmethod
    def read(
        cls,
        entries: Entries,
        voice: Reader,
        duty: Mapping[str, str] | None = None,
        *,
        needs_email: bool = True,
    ) -> Self:
        """`voice` stands in where the entries name no language or units."""
        wanted = entries.day("wanted_date", _("wanted date"))
        customer, message = (
            read_customer(entries, needs_email=needs_email),
            entries.text("message", _("message")),
        )
        return cls(customer, wanted, message, duty or {}, entries.voice(voice))


def digest(text: str) -> str:
    return hashlib.sha256(text.encode(errors="replace")).hexdigest()


def earlier_request(session: Session, key: str | None) -> Quote | None:
    """The quote that this key already made. It waits for any request that is being stored."""
    _counter(session)
    return session.scalar(select(Quote).where(Quote.request_key == digest(key))) if key else None


def _counter(session: Session) -> Counter:
    """This year's counter, locked until the transaction ends."""
    year = clock.today().year
    session.execute(upsert(session, Counter).values(year=year, last=0).on_conflict_do_nothing())
    return session.scalars(select(Counter).where(Counter.year == year).with_for_update()).one()


def request_quote(
    session: Session,
    settings: Settings,
    catalogue: Catalogue,
    enquiry: Enquiry,
    wishes: Sequence[Wish],
    key: str | None,
    content: str = "",
) -> Quote:
    """`content` is what a repeat under the same key must equal."""
    quote = _new_quote(session, enquiry, wishes, State.REQUESTED)
    quote.request_key, quote.request_digest = key and digest(key), digest(content)
    quote.asked = [
        {"code": w.code, "quantity": w.quantity, "reference": w.reference} for w in wishes
    ]
    note_draft_value(session, catalogue, quote)
    record(session, quote, None, "requested")
    letters.received(session, settings, quote)
    return quote


def start_quote(
    session: Session,
    user: User,
    enquiry: Enquiry,
    wishes: Sequence[Wish],
    key: str | None,
    company: Company | None = None,
    original: Quote | None = None,
) -> Quote:
    """For `company`; else for the customer with this email; else for a new one."""
    if not company:
        editing.wait_for_others(session)
        known = finding.with_email(session, enquiry.customer.email)
        company = known[0] if known else editing.store(session, enquiry.customer, enquiry.voice)
    quote = _new_quote(session, enquiry, wishes, State.DRAFT)
    quote.assignee_id, quote.request_key, quote.customer_id = (
        user.id,
        key and digest(key),
        company.id,
    )
    quote.currency, quote.tax_percent = company.currency, company.tax_percent
    quote.discount_percent = Decimal(company.discount_percent)
    if original:
        _copy(original, quote)
    copied = [Change(what="copied", new=original.number)] if original else []
    record(session, quote, user, "started", changes=copied)
    return quote


def _copy(original: Quote, quote: Quote) -> None:
    """One customer's terms are not copied to another. Typed prices keep their currency."""
    same = original.customer_id == quote.customer_id
    terms = ["lead_time", "with_datasheets", *["discount_percent", "tax_percent", "remarks"] * same]
    if same or any(line.manual_price is not None for line in original.lines):
        terms.append("currency")
    for name in terms:
        setattr(quote, name, getattr(original, name))
    names = ("code", "text", "quantity", "duty", "manual_price", "optional", "lead_time")
    quote.lines[:0] = [
        QuoteLine(
            reference=line.reference * same,
            **{name: getattr(line, name) for name in (*names, "discount_percent", "discountable")},
        )
        for line in original.lines
    ]
    if len(quote.lines) > MAX_LINES:
        raise InputError({"from_basket": _("A quote has at most {most} lines.", most=MAX_LINES)})
    renumber(quote.lines)


def new_line(wish: Wish, position: int = 0) -> QuoteLine:
    return QuoteLine(
        position=position,
        optional=False,
        lead_time="",
        text="",
        discount_percent=Decimal(0),
        discountable=True,
        **wish.columns(),
    )


def _new_quote(session: Session, enquiry: Enquiry, wishes: Sequence[Wish], state: State) -> Quote:
    counter, defaults = _counter(session), load_defaults(session)
    counter.last += 1
    quote = Quote(
        number=f"Q-{counter.year}-{counter.last:04}",
        token=new_token(),
        state=state,
        version=0,
        revision=0,
        created_at=clock.now(),
        changed_at=clock.now(),
        earlier_emails="",
        purchase_order="",
        decline_reason="",
        request_digest="",
        language=enquiry.voice.language,
        units=enquiry.voice.units,
        erased=False,
        wanted_date=enquiry.wanted_date,
        message=enquiry.message,
        duty=dict(enquiry.duty),
        asked=[],
        currency=defaults.currency,
        discount_percent=Decimal(0),
        tax_percent=defaults.tax_percent,
        lead_time="",
        remarks="",
        search="",
        lines=[new_line(wish, position) for position, wish in enumerate(wishes)],
        **enquiry.customer.model_dump(),
    )
    session.add(quote)
    return quote
