"""The customer's private page. It shows prices only from a revision that was sent."""

from collections.abc import Mapping

from fastapi import APIRouter, Response

from app.engine.language.messages import Message, _
from app.engine.sizing.inputs import InputError
from app.form_fields import Entries
from app.http.access import public
from app.http.expiry import expire
from app.http.quote_files import found, sent_pdf_of
from app.http.state import CurrentSettings, Db, Fields
from app.http.voice import voice_of
from app.quotes import lifecycle, records
from app.quotes.letters import private_link
from app.quotes.tables import State
from app.seller.details import load_seller
from app.web.quotes.responses import private, see_other
from app.web.rendering.page import Page

router = APIRouter()


@router.get("/q/{token}")
@public
def customer_page(token: str, page: Page, db: Db, settings: CurrentSettings) -> Response:
    return _show(token, page, db, settings, 200, {}, {})


@router.post("/q/{token}")
@public
def answer_quote(
    token: str, page: Page, db: Db, settings: CurrentSettings, fields: Fields
) -> Response:
    expire(db)
    entries = Entries(fields)
    remark = entries.text("remark", _("remark"))
    revision = entries.quantity("revision")
    if fields.get("answer") not in (State.ACCEPTED, State.DECLINED):
        entries.problems["answer"] = _("Choose whether to accept or decline.")
    try:
        entries.check()
        with db.writing() as session:
            quote = found(records.by_token(session, token, lock=True))
            lifecycle.answer(session, settings, quote, State(fields["answer"]), revision, remark)
    except InputError as error:
        return _show(token, page, db, settings, 422, fields, error.problems)
    except records.RefusedError as error:
        return _show(token, page, db, settings, 409, fields, {"answer": error.message})
    return see_other(f"/q/{quote.token}")


@router.get("/q/{token}/quote.pdf")
@public
def customer_pdf(token: str, db: Db, revision: int | None = None) -> Response:
    with db.reading() as session:
        return private(sent_pdf_of(session, found(records.by_token(session, token)), revision))


def _show(
    token: str,
    page: Page,
    db: Db,
    settings: CurrentSettings,
    status: int,
    values: Mapping[str, str],
    problems: Mapping[str, Message],
) -> Response:
    expire(db)
    with db.reading() as session:
        quote = found(records.by_token(session, token))
        sent = records.revision_of(session, quote)
        seller = load_seller(session)
    page.voice = voice_of(page.request, quote.language, quote.units)
    response = page.render(
        "quotes/customer.html",
        status,
        quote=quote,
        document=records.document_of(sent) if sent else None,
        seller=seller,
        link=private_link(settings, quote),
        mails_go_out=settings.smtp_configured,
        values=values,
        problems=problems,
    )
    return private(response)
