"""A draft as another system describes it. It passes the same readers as the desk's form."""

from datetime import date
from decimal import Decimal
from typing import Annotated, Literal

from pydantic import Field, StrictInt
from sqlalchemy import select
from sqlalchemy.orm import Session

from app.accounts.tables import User
from app.api.errors import Question, refusal
from app.customers.finding import company_of
from app.customers.tables import Company
from app.engine import Catalogue
from app.engine.codes.quantities import MAX_QUANTITY
from app.engine.language.messages import _
from app.engine.language.typed_text import plain
from app.engine.sizing.inputs import InputError
from app.form_fields import MAX_LINES, Entries, one_line
from app.localisation.reader import reader_for
from app.money import MAX_PRICE, major, rounded
from app.quotes import pricing, requests
from app.quotes.drafts.lines import MAX_FREE_TEXT
from app.quotes.items import Wish, admit
from app.quotes.records import index
from app.quotes.tables import Quote, QuoteLine

Percent = Annotated[Decimal, Field(ge=0, le=100, decimal_places=3)]


class QuotedContact(Question):
    name: str
    email: str | None = Field(None, description="Without one, no mail is sent.")
    company: str | None = None
    address: str | None = None
    country: str | None = None
    phone: str | None = None


class QuotedLine(Question):
    code: str | None = Field(None, examples=["ST1/025/4-15/12/120/25"])
    text: str | None = Field(None, description="Of a free line, in place of a code.")
    quantity: StrictInt = Field(1, ge=1, le=MAX_QUANTITY)
    unit_price: Decimal | None = Field(
        None, ge=0, le=MAX_PRICE, decimal_places=6, description="Else the list price."
    )
    discount_percent: Percent = Decimal(0)
    discountable: bool = Field(True, description="Whether the quote's discount applies to it.")
    optional: bool = False
    reference: str | None = None
    lead_time: str | None = None


class NewQuote(Question):
    """What is left out comes from the stored customer, or else from the seller's defaults."""

    contact: QuotedContact
    customer_number: str | None = Field(
        None, description="Else the customer is found by email, or made."
    )
    lines: list[QuotedLine] = Field(default_factory=list, max_length=MAX_LINES)
    currency: str | None = None
    discount_percent: Percent | None = None
    tax_percent: Percent | None = None
    valid_until: date | None = None
    lead_time: str | None = None
    remarks: str | None = None
    language: str | None = None
    units: Literal["metric", "us"] | None = None
    with_datasheets: bool = False


def make_quote(
    session: Session, catalogue: Catalogue, user: User, question: NewQuote, key: str | None
) -> Quote:
    texts = {**question.model_dump(exclude={"contact", "lines"}), **dict(question.contact)}
    texts |= {f"lines.{n}.{k}": v for n, line in enumerate(question.lines) for k, v in line}
    entries = Entries({name: str(text) for name, text in texts.items() if text})
    enquiry, company = requests.Enquiry.read(entries, reader_for(), needs_email=False), None
    if number := entries.line("customer_number", _("customer number")):
        company = company_of(
            session, session.scalar(select(Company.id).where(Company.number == number))
        )
        if not company:
            entries.problems["customer_number"] = _("No customer has this number.")
    quote = requests.start_quote(session, user, enquiry, [], key, company)
    if company := company_of(session, quote.customer_id):
        voice = entries.voice(reader_for(company.language, company.units))
        quote.language, quote.units = voice.language, voice.units
    if question.currency is not None:
        quote.currency = entries.currency(quote.currency)
    for name in ("discount_percent", "tax_percent"):
        if (rate := getattr(question, name)) is not None:
            setattr(quote, name, rate)
    quote.valid_until = entries.day("valid_until", _("validity date"))
    quote.lead_time, quote.remarks = (
        entries.line("lead_time", _("lead time")),
        entries.text("remarks", _("remarks")),
    )
    quote.with_datasheets = question.with_datasheets
    lines = [
        _line(catalogue, entries, quote.currency, n, line) for n, line in enumerate(question.lines)
    ]
    if problems := entries.problems:
        raise refusal(
            {
                "contact." * (n in QuotedContact.model_fields) + n: str(m)
                for n, m in problems.items()
            }
        )
    quote.lines += lines
    index(quote)
    pricing.note_draft_value(session, catalogue, quote)
    return quote


def _line(
    catalogue: Catalogue, entries: Entries, currency: str, place: int, given: QuotedLine
) -> QuoteLine:
    at, line = f"lines.{place}.", requests.new_line(Wish("", given.quantity), place)
    line.text = (
        entries.read(at + "text", _("text"), lambda text: one_line(text, MAX_FREE_TEXT)) or ""
    )
    if bool(given.code) == bool(line.text):
        entries.problems.setdefault(at + "code", _("Give either a code or a text."))
    elif given.code:
        try:
            line.code = admit(catalogue, {at + "code": Wish(given.code)})[0].code
        except InputError as error:
            entries.problems |= error.problems
    if given.unit_price is not None:
        line.manual_price = rounded(given.unit_price / major(1, currency))
        if major(line.manual_price, currency) != given.unit_price:
            problem = _(
                "{text} is no amount in {currency}.",
                text=plain(given.unit_price),
                currency=currency,
            )
            entries.problems[at + "unit_price"] = problem
    line.reference = entries.line(at + "reference", _("reference"))
    line.lead_time = entries.line(at + "lead_time", _("lead time"))
    line.optional, line.discountable = given.optional, given.discountable
    line.discount_percent = given.discount_percent
    return line
