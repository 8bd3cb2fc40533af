"""Requesting a quote: for the basket, or for a duty alone."""

import secrets
from collections.abc import Mapping, Sequence

from fastapi import APIRouter, Response

from app.engine import Catalogue
from app.engine.language.messages import Message, _, sentences
from app.engine.sizing.inputs import InputError
from app.form_fields import Entries
from app.http.access import public
from app.http.rate_limits import limit_uploads, rate_limit
from app.http.state import Attached, CurrentCatalogue, CurrentSettings, Db, Fields, Live
from app.quotes import conversation, requests
from app.quotes.basket import find_basket
from app.quotes.items import Wish, admit, items_of
from app.quotes.tables import BasketLine
from app.web.quotes.basket import basket_lines, basket_token
from app.web.quotes.responses import private, see_other
from app.web.rendering.page import Page, address
from app.web.sizing.form import DutyForm, duty_texts

router = APIRouter()


@router.get("/request")
@public
def request_page(page: Page, db: Db, catalogue: CurrentCatalogue) -> Response:
    return _show(page, db, catalogue, {"key": secrets.token_urlsafe(24)}, {})


@router.post("/request")
@public
def send_request(
    page: Page, db: Db, live: Live, settings: CurrentSettings, fields: Fields, uploads: Attached
) -> Response:
    rate_limit(page.request, "request", requests.MOST_AN_HOUR, 3600)
    duty = duty_texts(page.request.query_params)
    key = f"page:{fields['key']}" if len(fields.get("key", "")) >= 20 else None
    try:
        limit_uploads(page.request, uploads)
        with db.writing() as session:
            if not (quote := requests.earlier_request(session, key)):
                token = "" if duty else basket_token(page.request)
                basket = find_basket(session, token, lock=True)
                catalogue, entries = live.latest(session), Entries(fields)
                enquiry = requests.Enquiry.read(entries, page.voice, duty)
                if problem := conversation.files_problem(uploads):
                    entries.problems["files"] = problem
                wishes = _checked(catalogue, basket.lines if basket else [], duty, entries)
                quote = requests.request_quote(session, settings, catalogue, enquiry, wishes, key)
                if uploads:
                    conversation.attach(session, quote, "", "", uploads)
                if basket:
                    basket.lines.clear()
            elif not quote.request_digest:
                raise InputError(
                    {
                        "lines": _(
                            "We have this request already. Use the link that we last mailed to you."
                        )
                    }
                )
    except InputError as error:
        return _show(page, db, live.current, fields, error.problems, [one.name for one in uploads])
    return see_other(f"/q/{quote.token}")


def _contents(lines: Sequence[BasketLine]) -> str:
    return requests.digest(repr([Wish.of(line) for line in lines]))


def _checked(
    catalogue: Catalogue, lines: Sequence[BasketLine], duty: Mapping[str, str], entries: Entries
) -> list[Wish]:
    wishes, problem = [], None
    if duty and (wrong := DutyForm.read(catalogue, duty).problems):
        problem = sentences(*wrong.values())
    elif not (duty or lines):
        problem = _("The basket is empty. Add a product, or send a duty from the sizing page.")
    elif entries.texts.get("contents", _contents(lines)) != _contents(lines):
        problem = _("The basket has changed since this page was opened. Check it, then send again.")
    try:
        wishes = admit(catalogue, {str(n): Wish.of(line) for n, line in enumerate(lines, 1)})
    except InputError as error:
        problem = sentences(
            *(_("Line {n}: {problem}", n=n, problem=why) for n, why in error.problems.items())
        )
    if problem:
        entries.problems["lines"] = problem
    entries.check()
    return wishes


def _show(
    page: Page,
    db: Db,
    catalogue: Catalogue,
    values: Mapping[str, str],
    problems: Mapping[str, Message],
    lost_files: Sequence[str] = (),
) -> Response:
    duty = duty_texts(page.request.query_params)
    with db.reading() as session:
        lines = [] if duty else basket_lines(session, page.request)
    if not (duty or lines or problems):
        return see_other("/basket")
    response = page.render(
        "quotes/request.html",
        422 if problems else 200,
        action=address("/request", duty),
        duty=duty,
        lines=list(zip(lines, items_of(catalogue, lines), strict=True)),
        contents=_contents(lines),
        values=values,
        lost_files=lost_files,
        problems=problems,
    )
    return private(response)
