"""For staff with an API token: making and sending quotes, listing them, and their orders."""

from datetime import UTC, date, datetime
from typing import Annotated, Literal

from fastapi import APIRouter, Header, HTTPException, Query, Response
from pydantic import BaseModel, Field
from sqlalchemy.orm import Session

from app.api.errors import Question, refusal
from app.api.new_quote import NewQuote, make_quote
from app.engine.sizing.inputs import InputError
from app.http.access import CurrentUser, staff
from app.http.expiry import expire
from app.http.quote_files import found, order_file
from app.http.refusals import WordedError
from app.http.state import CurrentSettings, Db, Live
from app.quotes import lifecycle, records, requests
from app.quotes.following_up.inbox import Filters, inbox
from app.quotes.letters import private_link
from app.quotes.printing import Pdfs, writing_with_pdfs
from app.quotes.tables import Quote, State

router = APIRouter(tags=["Quotes"])


class QuoteSummary(BaseModel):
    number: str
    state: State
    revision: int
    created_at: datetime = Field(description="In UTC.")
    name: str
    email: str
    company: str
    currency: str
    sent_total: int | None = Field(description="In the currency's minor units.")
    valid_until: date | None
    changed_at: datetime = Field(description="In UTC.")
    purchase_order: str = Field(description="The customer's order number.")


class QuoteList(BaseModel):
    quotes: list[QuoteSummary]
    before: int | None = Field(description="Pass it on to get the next page.")


class Draft(BaseModel):
    number: str
    url: str = Field(
        description="The customer's private page. It shows prices once the quote is sent."
    )
    desk_url: str = Field(description="The quote's page for staff.")


class Sending(Question):
    despite_gaps: bool = Field(False, description="Even if a line has no price or fails its duty.")


@router.post("/quotes", status_code=201)
@staff
def start_quote(
    question: NewQuote,
    db: Db,
    live: Live,
    settings: CurrentSettings,
    user: CurrentUser,
    idempotency_key: Annotated[str | None, Header(max_length=200)] = None,
) -> Draft:
    """Make a draft. A repeat with the same `Idempotency-Key` gives the same answer."""
    key, content = (
        idempotency_key and f"staff {user.id} {idempotency_key}",
        question.model_dump_json(exclude_unset=True),
    )
    with db.writing() as session:
        if not (quote := requests.earlier_request(session, key)):
            quote = make_quote(session, live.latest(session), user, question, key or None)
            quote.request_digest = requests.digest(content)
        elif quote.request_digest not in ("", requests.digest(content)):
            raise HTTPException(409, "This Idempotency-Key was used for a different quote.")
    desk = settings.link(f"/quotes/{quote.number}")
    return Draft(number=quote.number, url=private_link(settings, quote), desk_url=desk)


@router.post("/quotes/{number}/send")
@staff
def send_quote(
    number: str,
    db: Db,
    live: Live,
    settings: CurrentSettings,
    user: CurrentUser,
    how: Sending | None = None,
) -> QuoteSummary:
    """Send a draft to its customer. One that is no draft is a 409."""

    def work(session: Session, pdfs: Pdfs) -> Quote:
        quote, despite_gaps = (
            found(records.by_number(session, number, lock=True)),
            bool(how and how.despite_gaps),
        )
        lifecycle.send(
            session, settings, live.latest(session), quote, user, pdfs, despite_gaps=despite_gaps
        )
        return quote

    try:
        return QuoteSummary.model_validate(writing_with_pdfs(db, work), from_attributes=True)
    except records.RefusedError as error:
        raise WordedError(409, error.message) from None
    except InputError as error:
        problems = {
            "lines" if n == "add" or "-" in n else n: str(m) for n, m in error.problems.items()
        }
        if "despite_gaps" in problems:
            problems["despite_gaps"] = (
                "A line has no price or fails its duty. Set this to send it as it is."
            )
        raise refusal(problems) from None


@router.get("/quotes")
@staff
def list_quotes(
    db: Db,
    q: Annotated[str, Query(max_length=500)] = "",
    state: State | None = None,
    before: Annotated[int | None, Query(gt=0, lt=2**31)] = None,
    changed_since: Annotated[
        datetime | None, Query(description="In UTC, unless it names a zone.")
    ] = None,
) -> QuoteList:
    """The quotes, newest first. Needs an API token."""
    expire(db)
    if changed_since and changed_since.tzinfo:
        changed_since = (
            changed_since.replace(year=min(max(changed_since.year, 4), 9996))
            .astimezone(UTC)
            .replace(tzinfo=None)
        )
    with db.reading() as session:
        page = inbox(session, Filters(q, state or "", changed_since=changed_since, before=before))
    quotes = [QuoteSummary.model_validate(quote, from_attributes=True) for quote in page.quotes]
    return QuoteList(quotes=quotes, before=page.quotes[-1].id if page.has_more else None)


@router.get("/quotes/{number}/order.{kind}")
@staff
def export_order(number: str, kind: Literal["json", "csv", "xlsx"], db: Db) -> Response:
    """An accepted quote as an order. Needs an API token."""
    with db.reading() as session:
        return order_file(session, number, kind)
