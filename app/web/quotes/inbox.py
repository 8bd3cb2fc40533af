"""The sales desk's inbox and overview."""

from typing import Annotated

from fastapi import APIRouter, Query, Response

from app import clock
from app.customers.finding import company_of
from app.engine.language.messages import _
from app.form_fields import Entries, read_day
from app.http.access import staff
from app.http.expiry import expire
from app.http.state import Db
from app.quotes.following_up import overview
from app.quotes.following_up.inbox import NOBODY, SOON_DAYS, VIEWS, Filters, inbox
from app.quotes.records import DECLINE_REASONS, STATES, engineers
from app.quotes.tables import State
from app.web.rendering.page import Page, address

router = APIRouter()
_Id = Annotated[str, Query(pattern="^[0-9]{0,9}$")]


@router.get("/quotes")
@staff
def inbox_page(
    page: Page,
    db: Db,
    q: Annotated[str, Query(max_length=500)] = "",
    state: Annotated[str, Query(pattern="^[a-z_]{0,20}$")] = "",
    assignee: _Id = "",
    customer: _Id = "",
    sort: Annotated[str, Query(pattern="^-?[a-z_]{0,20}$")] = "",
    before: Annotated[int | None, Query(gt=0, lt=2**31)] = None,
    number: Annotated[int, Query(alias="page", ge=1, le=100_000)] = 1,
) -> Response:
    expire(db)
    entries = Entries(
        {name: page.request.query_params.get(name, "")[:40] for name in ("from", "to")}
    )
    first, last = (entries.read(name, _("date"), read_day) for name in entries.texts)
    engineer, company = (int(text) if text else None for text in (assignee, customer))
    with db.reading() as session:
        found = inbox(
            session, Filters(q, state, engineer, company, first, last, before=before), sort, number
        )
        people, chosen = engineers(session), company_of(session, company)
    filters = {"q": q, "state": state, "assignee": assignee, "customer": customer, **entries.texts}
    listed, following = filters | {"sort": sort}, {"page": str(number + 1)}
    if found.has_more and not sort:
        following = {"before": str(found.quotes[-1].id)}
    return page.render(
        "quotes/inbox.html",
        quotes=found.quotes,
        filters=filters,
        problems=entries.problems,
        sort=sort,
        company=chosen,
        states=STATES,
        views=VIEWS,
        engineers=people,
        nobody=NOBODY,
        today=clock.today(),
        soon_days=SOON_DAYS,
        newest=address("/quotes", listed) if before or number > 1 else None,
        older=address("/quotes", listed | following) if found.has_more else None,
    )


@router.get("/quotes/overview")
@staff
def overview_page(page: Page, db: Db) -> Response:
    expire(db)
    with db.reading() as session:
        found = overview.overviews(session)
    return page.render(
        "quotes/overview.html",
        overviews=found,
        months=overview.MONTHS,
        states=STATES,
        reasons=DECLINE_REASONS | {"expired": STATES[State.EXPIRED], "": _("no reason given")},
    )
