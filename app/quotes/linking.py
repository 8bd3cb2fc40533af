"""Ties a quote to a stored customer. Only staff do that: a request can claim any name."""

from sqlalchemy import update
from sqlalchemy.orm import Session

from app.accounts.tables import User
from app.customers import editing, finding
from app.customers.tables import Company
from app.engine.language.messages import _
from app.engine.sizing.inputs import InputError
from app.localisation.reader import Reader
from app.quotes.records import EDITABLE, customer_of, record, require, voice_of_quote
from app.quotes.tables import Change, Quote


def link(session: Session, quote: Quote, user: User, key: str) -> None:
    """To the customer with this id, or to a `new` one. A draft takes over the standing terms."""
    require(quote)
    editing.wait_for_others(session)
    changes = []
    if key == "new":
        company = _stored(session, quote)
    elif found := finding.company_of(session, key, lock=True):
        editing.add_contact(company := found, customer_of(quote))
        if quote.state in EDITABLE:
            changes = _take_terms(quote, company)
    else:
        raise InputError({"customer": _("That customer no longer exists.")})
    quote.customer_id = company.id
    record(session, quote, user, "linked", company.title, changes)


def _take_terms(quote: Quote, company: Company) -> list[Change]:
    """Typed prices keep their currency, and a typed discount stays."""
    names = ["tax_percent"] + ["discount_percent"] * (not quote.discount_percent)
    names += ["currency"] * all(line.manual_price is None for line in quote.lines)
    changes = []
    for name in names:
        if (old := getattr(quote, name)) != (new := getattr(company, name)):
            setattr(quote, name, new)
            old, new = (one if name == "currency" else f"{one.normalize():f}" for one in (old, new))
            changes.append(Change(what=name, old=old, new=new))
    return changes


def _stored(session: Session, quote: Quote) -> Company:
    company = editing.store(session, customer_of(quote), voice_of_quote(quote))
    company.currency, company.tax_percent = quote.currency, quote.tax_percent
    return company


def store_if_new(session: Session, quote: Quote) -> None:
    """On sending. Where a stored customer might be the same one, staff decide."""
    if not quote.customer_id:
        editing.wait_for_others(session)
        if not finding.likely(session, quote.email, quote.company):
            quote.customer_id = _stored(session, quote).id


def merge(session: Session, company: Company, other: Company, voice: Reader) -> None:
    editing.absorb(company, other, voice)
    session.execute(
        update(Quote).where(Quote.customer_id == other.id).values(customer_id=company.id)
    )
    session.delete(other)
