"""Quote requests, which anyone may send."""

from datetime import date
from decimal import Decimal
from typing import Annotated, Literal

from fastapi import APIRouter, Header, HTTPException, Request
from pydantic import BaseModel, Field, StrictInt

from app.api.errors import Question, refusal
from app.api.sizing import DutyQuestion, raw_duty
from app.engine import Catalogue
from app.engine.codes.quantities import MAX_QUANTITY
from app.engine.language.messages import _
from app.engine.language.typed_text import plain
from app.engine.sizing.duty import read_duty
from app.engine.sizing.inputs import InputError
from app.form_fields import MAX_LINES, Entries, normal_email
from app.http.access import public
from app.http.rate_limits import rate_limit
from app.http.state import CurrentSettings, Db, Live
from app.localisation.languages import LANGUAGES
from app.localisation.reader import reader_for
from app.quotes import requests
from app.quotes.items import Wish, admit
from app.quotes.letters import private_link

router = APIRouter(tags=["Quotes"])


class Contact(Question):
    name: str
    email: str = Field(examples=["buyer@example.com"])
    company: str | None = None
    address: str | None = None
    country: str | None = None
    phone: str | None = None


class RequestedLine(Question):
    code: str = Field(examples=["ST1/025/4-15/12/120/25"])
    quantity: StrictInt = Field(1, ge=1, le=MAX_QUANTITY)
    reference: str | None = None
    duty: DutyQuestion | None = None


class QuoteRequest(Question):
    contact: Contact
    lines: list[RequestedLine] = Field(default_factory=list, max_length=MAX_LINES)
    duty: DutyQuestion | None = Field(None, description="May stand in for the lines.")
    wanted_date: date | None = None
    message: str | None = None
    language: str | None = Field(
        None,
        description="Of the quote's mails, PDF and page. English if left out.",
        json_schema_extra={"enum": [*LANGUAGES, None]},
    )
    units: Literal["metric", "us"] | None = Field(
        None, description="Of the same. Bare numbers in this request are metric all the same."
    )


class RequestAnswer(BaseModel):
    number: str
    url: str = Field(description="The customer's private page.")


@router.post("/quote-requests", status_code=201)
@public
def request_quote(
    question: QuoteRequest,
    request: Request,
    db: Db,
    live: Live,
    settings: CurrentSettings,
    idempotency_key: Annotated[str | None, Header(max_length=200)] = None,
) -> RequestAnswer:
    """Request a quote. A repeat with the same `Idempotency-Key` gives the same answer."""
    rate_limit(request, "request", requests.MOST_AN_HOUR, 3600)
    # Each customer has keys of their own: many will call an order PO-1001.
    key = idempotency_key and f"api {normal_email(question.contact.email)} {idempotency_key}"
    content = repr(question)
    with db.writing() as session:
        # Release 0.1.0 stored the key alone.
        quote = requests.earlier_request(session, idempotency_key and f"api:{idempotency_key}")
        if not (quote and quote.request_digest == requests.digest(content)):
            quote = requests.earlier_request(session, key)
        if not quote:
            enquiry, wishes = _read(catalogue := live.latest(session), question)
            quote = requests.request_quote(
                session, settings, catalogue, enquiry, wishes, key or None, content
            )
        elif quote.request_digest != requests.digest(content):
            reason = (
                "for a different request"
                if quote.request_digest
                else "for a request whose link has since been ended"
            )
            raise HTTPException(409, f"This Idempotency-Key was used {reason}.")
    return RequestAnswer(number=quote.number, url=private_link(settings, quote))


def _read(catalogue: Catalogue, question: QuoteRequest) -> tuple[requests.Enquiry, list[Wish]]:
    texts = {
        **dict(question.contact),
        "wanted_date": question.wanted_date,
        "message": question.message,
        "language": question.language,
        "units": question.units,
    }
    texts |= {f"lines.{n}.reference": line.reference for n, line in enumerate(question.lines)}
    entries = Entries({name: str(text) for name, text in texts.items() if text})

    def duty(given: DutyQuestion | None, place: str) -> dict[str, str]:
        raw = raw_duty(given) if given else {}
        try:
            if raw:
                read_duty(catalogue, raw)
        except InputError as error:
            entries.problems |= {f"{place}.{name}": why for name, why in error.problems.items()}
        return {name: as_typed(value) for name, value in raw.items()}

    enquiry = requests.Enquiry.read(entries, reader_for(), duty(question.duty, "duty"))
    wanted = {
        f"lines.{n}.code": Wish(
            line.code,
            line.quantity,
            entries.line(f"lines.{n}.reference", _("reference")),
            duty(line.duty, f"lines.{n}.duty"),
        )
        for n, line in enumerate(question.lines)
    }
    if not (wanted or enquiry.duty):
        entries.problems["lines"] = _("Give at least one line, or a duty.")
    wishes = []
    try:
        wishes = admit(catalogue, wanted)
    except InputError as error:
        entries.problems |= error.problems
    if problems := entries.problems:
        raise refusal(
            {"contact." * (n in Contact.model_fields) + n: str(m) for n, m in problems.items()}
        )
    return enquiry, wishes


def as_typed(value: object) -> str:
    """A JSON number as text that reads back one way only: 1.125 becomes 1.1250."""
    if not isinstance(value, float):
        return str(value)
    text = plain(Decimal(f"{value:.12g}"))
    return text + "0" if len(text.partition(".")[2]) == 3 else text
