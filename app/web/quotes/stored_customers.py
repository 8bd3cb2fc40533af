"""The list of customers, and one customer with its contacts and quotes."""

from collections.abc import Mapping
from typing import Annotated

from fastapi import APIRouter, Query, Response
from sqlalchemy.orm import Session

from app.customers import editing, finding
from app.customers.tables import Company
from app.engine.language.messages import Message, _
from app.engine.sizing.inputs import InputError
from app.form_fields import Entries
from app.http.access import staff
from app.http.expiry import expire
from app.http.refusals import WordedError
from app.http.state import Db, Fields
from app.money import CURRENCIES
from app.quotes import linking
from app.quotes.following_up.inbox import Filters, inbox
from app.quotes.records import STATES
from app.web.quotes.responses import see_other
from app.web.rendering.page import Page, address

router = APIRouter(prefix="/customers")
_PAGE_SIZE, _MOST_TO_MERGE = 50, 8
_Typed = Annotated[str, Query(max_length=500)]


@router.get("")
@staff
def customers_page(page: Page, db: Db, q: _Typed = "") -> Response:
    return _list(page, db, q, {"language": page.voice.language, "units": page.voice.units}, {})


@router.post("")
@staff
def add_customer(page: Page, db: Db, fields: Fields) -> Response:
    entries = Entries(fields)
    details, voice = editing.read_customer(entries, needs_email=False), entries.voice(page.voice)
    with db.writing() as session:
        editing.wait_for_others(session)
        if known := finding.with_email(session, details.email):
            entries.problems["email"] = _(
                "{customer} already has this address.", customer=known[0].title
            )
        if not entries.problems:
            return see_other(f"/customers/{editing.store(session, details, voice).id}")
    return _list(page, db, details.email * bool(known), fields, entries.problems)


@router.get("/{key}")
@staff
def customer_record(key: str, page: Page, db: Db, merge: _Typed = "") -> Response:
    return _show(key, page, db, 200, {}, {}, merge)


@router.post("/{key}")
@staff
def change_customer(key: str, page: Page, db: Db, fields: Fields) -> Response:
    action, _colon, other = fields.get("action", "").partition(":")
    try:
        with db.writing() as session:
            editing.wait_for_others(session)
            company = _found(session, key)
            if is_current := fields.get("version") == str(company.version):
                editing.save(session, company, fields)
                if action == "merge":
                    if not (absorbed := finding.company_of(session, other)):
                        raise InputError({"merge": _("That customer no longer exists.")})
                    linking.merge(session, company, absorbed, page.voice)
    except InputError as error:
        return _show(key, page, db, 422, fields, error.problems, fields.get("merge", ""))
    if not is_current:
        return _show(key, page, db, 409, fields, {}, "")
    if action == "find":
        return see_other(
            address(f"/customers/{company.id}", {"merge": fields.get("merge", "")[:200]})
            + "#merging"
        )
    return see_other(f"/customers/{company.id}?saved=1")


def _found(session: Session, key: str) -> Company:
    if not (company := finding.company_of(session, key)):
        raise WordedError(404, _("There is no such customer. It may have been merged or erased."))
    return company


def _list(
    page: Page, db: Db, typed: str, values: Mapping[str, str], problems: Mapping[str, Message]
) -> Response:
    with db.reading() as session:
        found = finding.search(session, typed, _PAGE_SIZE + 1)
    return page.render(
        "customers/list.html",
        422 if problems else 200,
        typed=typed,
        companies=found[:_PAGE_SIZE],
        has_more=len(found) > _PAGE_SIZE,
        values=values,
        problems=problems,
    )


def _show(
    key: str,
    page: Page,
    db: Db,
    status: int,
    typed: Mapping[str, str],
    problems: Mapping[str, Message],
    sought: str,
) -> Response:
    expire(db)
    with db.reading() as session:
        company = _found(session, key)
        quotes = inbox(session, Filters(customer=company.id))
        others = finding.search(session, sought[:200], _MOST_TO_MERGE) if sought else []
    stored = editing.form_texts(company, page.voice)
    return page.render(
        "customers/customer.html",
        status,
        company=company,
        quotes=quotes,
        states=STATES,
        values={**stored, "merge": sought, **typed, "version": stored["version"]},
        theirs=[t for n, t in stored.items() if t != typed.get(n) and n != "version"]
        if status == 409
        else None,
        problems=problems,
        others=[other for other in others if other.id != company.id],
        currencies=[(code, code) for code in sorted({*CURRENCIES, company.currency})],
        saved="saved" in page.request.query_params,
    )
