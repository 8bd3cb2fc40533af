"""The sales desk's inbox, and starting a quote."""

import secrets
from collections.abc import Mapping
from typing import Annotated

from fastapi import APIRouter, Query, Response

from app.engine.language.messages import Message
from app.form_fields import Entries
from app.http.access import CurrentUser, staff
from app.http.expiry import expire
from app.http.state import Db, Fields
from app.quotes import requests
from app.quotes.basket import find_basket
from app.quotes.inbox import NOBODY, inbox
from app.quotes.items import Wish
from app.quotes.records import STATES, engineers
from app.web.quotes.basket import basket_lines, basket_token
from app.web.quotes.responses import see_other
from app.web.rendering.page import Page, address

router = APIRouter()


@router.get("/quotes")
@staff
def inbox_page(
    page: Page,
    db: Db,
    q: Annotated[str, Query(max_length=500)] = "",
    state: Annotated[str, Query(pattern="^[a-z]{0,20}$")] = "",
    assignee: Annotated[str, Query(pattern="^[0-9]{0,9}$")] = "",
    before: Annotated[int | None, Query(gt=0, lt=2**31)] = None,
) -> Response:
    expire(db)
    with db.reading() as session:
        found = inbox(session, q, state, int(assignee) if assignee else None, before)
        people = engineers(session)
    filters = {"q": q, "state": state, "assignee": assignee}
    return page.render(
        "quotes/inbox.html",
        quotes=found.quotes,
        filters=filters,
        states=STATES,
        engineers=people,
        nobody=NOBODY,
        newest=address("/quotes", filters) if before else None,
        older=address("/quotes", filters | {"before": str(found.older)}) if found.older else None,
    )


@router.get("/quotes/new")
@staff
def new_quote_page(page: Page, db: Db) -> Response:
    return _new_form(page, db, {"from_basket": "on"}, {})


@router.post("/quotes/new")
@staff
def start_quote(page: Page, db: Db, user: CurrentUser, fields: Fields) -> Response:
    entries = Entries(fields)
    enquiry = requests.Enquiry.read(entries, page.voice)
    if entries.problems:
        return _new_form(page, db, fields, entries.problems)
    token = basket_token(page.request) if "from_basket" in fields else ""
    key = f"desk:{user.id}:{fields['key']}" if fields.get("key") else None
    with db.writing() as session:
        if not (quote := requests.earlier_request(session, key)):
            basket = find_basket(session, token, lock=True)
            wishes = [Wish.of(line) for line in (basket.lines if basket else [])]
            quote = requests.start_quote(session, user, enquiry, wishes, key)
            if basket:
                basket.lines.clear()
    return see_other(f"/quotes/{quote.number}")


def _new_form(
    page: Page, db: Db, values: Mapping[str, str], problems: Mapping[str, Message]
) -> Response:
    with db.reading() as session:
        count = len(basket_lines(session, page.request))
    own = {"language": page.voice.language, "units": page.voice.units}
    values = {"key": secrets.token_urlsafe(24), **own, **values}
    status = 422 if problems else 200
    return page.render("quotes/new.html", status, values=values, problems=problems, in_basket=count)
