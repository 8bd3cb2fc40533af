"""Starting a quote, for a stored customer or a new one, empty or as a copy."""

import secrets
from collections.abc import Mapping

from fastapi import APIRouter, Response
from sqlalchemy.orm import Session

from app.customers import editing, finding
from app.customers.tables import Company
from app.engine.language.messages import Message, _
from app.engine.sizing.inputs import InputError
from app.form_fields import Entries
from app.http.access import CurrentUser, staff
from app.http.quote_files import found
from app.http.state import Db, Fields, Live
from app.localisation.reader import Reader, reader_for
from app.quotes import pricing, records, requests
from app.quotes.basket import find_basket
from app.quotes.items import Wish
from app.quotes.requests import Enquiry
from app.web.quotes.basket import basket_lines, basket_token
from app.web.quotes.responses import see_other
from app.web.rendering.page import Page

router = APIRouter()
_MOST_FOUND = 8


@router.get("/quotes/new")
@staff
def new_quote_page(page: Page, db: Db) -> Response:
    asked = {
        name: page.request.query_params.get(name, "")[:200] for name in ("q", "copy", "customer")
    }
    return _form(page, db, asked | {"from_basket": "on" * (not asked["copy"])}, {})


@router.post("/quotes/new")
@staff
def start_quote(page: Page, db: Db, live: Live, user: CurrentUser, fields: Fields) -> Response:
    # Enter presses the search's button, also in the fields of a new customer.
    if "search" in fields and (fields.get("q") or not fields.get("name")):
        return _form(page, db, fields, {})
    token = basket_token(page.request) if "from_basket" in fields else ""
    key = f"desk:{user.id}:{fields['key']}" if fields.get("key") else None
    try:
        with db.writing() as session:
            if not (quote := requests.earlier_request(session, key)):
                enquiry, company = _read(session, fields, page.voice)
                original = (
                    found(records.by_number(session, fields["copy"]))
                    if fields.get("copy")
                    else None
                )
                basket = find_basket(session, token, lock=True)
                wishes = [Wish.of(line) for line in (basket.lines if basket else [])]
                quote = requests.start_quote(session, user, enquiry, wishes, key, company, original)
                pricing.note_draft_value(session, live.latest(session), quote)
                if basket:
                    basket.lines.clear()
    except InputError as error:
        return _form(page, db, fields, error.problems)
    return see_other(f"/quotes/{quote.number}")


def _read(
    session: Session, fields: Mapping[str, str], voice: Reader
) -> tuple[Enquiry, Company | None]:
    entries = Entries(fields)
    if "contact" not in fields:
        enquiry = Enquiry.read(entries, voice, needs_email=False)
        entries.check()
        return enquiry, None
    if not (picked := finding.contact_of(session, fields["contact"])):
        raise InputError({"q": _("That customer no longer exists.")})
    company = picked[0]
    own = reader_for(company.language, company.units)
    return Enquiry(editing.details_of(*picked), None, "", voice=own), company


def _form(
    page: Page, db: Db, values: Mapping[str, str], problems: Mapping[str, Message]
) -> Response:
    with db.reading() as session:
        count = len(basket_lines(session, page.request))
        original = found(records.by_number(session, values["copy"])) if values.get("copy") else None
        offered = finding.company_of(
            session, original.customer_id if original else values.get("customer")
        )
        typed = values.get("q", "").strip()[:200]
        matches = (
            finding.search(session, typed, _MOST_FOUND) if typed else [offered] if offered else []
        )
    own = {
        "key": secrets.token_urlsafe(24),
        "language": page.voice.language,
        "units": page.voice.units,
    }
    if original and not (offered or original.erased):
        own |= records.customer_of(original).model_dump()
    return page.render(
        "quotes/new.html",
        422 if problems else 200,
        values=own | dict(values),
        problems=problems,
        in_basket=count,
        original=original,
        matches=matches,
    )
