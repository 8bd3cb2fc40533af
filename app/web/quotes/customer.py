"""The customer's private page. It shows prices only from a revision that was sent."""

from collections.abc import Mapping, Sequence

from fastapi import APIRouter, Response

from app.engine.language.messages import Message, _
from app.engine.sizing.inputs import InputError
from app.form_fields import Entries
from app.http.access import public
from app.http.expiry import expire
from app.http.quote_files import attachment_of, found, sent_pdf_of
from app.http.rate_limits import limit_uploads, rate_limit
from app.http.state import Attached, CurrentSettings, Db, Fields
from app.http.voice import voice_of
from app.quotes import answering, conversation, records
from app.quotes.letters import private_link
from app.quotes.tables import State
from app.seller.details import load_seller
from app.web.quotes.responses import private, see_other
from app.web.rendering.page import Page

router = APIRouter()
MESSAGES_AN_HOUR = 30


@router.get("/q/{token}")
@public
def customer_page(token: str, page: Page, db: Db, settings: CurrentSettings) -> Response:
    return _show(token, page, db, settings, 200, page.request.query_params, {})


@router.post("/q/{token}")
@public
def answer_quote(
    token: str, page: Page, db: Db, settings: CurrentSettings, fields: Fields
) -> Response:
    if fields.get("answer") == "total":
        return _show(token, page, db, settings, 200, fields, {})
    expire(db)
    entries = Entries(fields)
    given, revision = answering.Answer.read(entries), entries.quantity("revision")
    if fields.get("answer") not in (State.ACCEPTED, State.DECLINED):
        entries.problems["answer"] = _("Choose whether to accept or decline.")
    try:
        entries.check()
        with db.writing() as session:
            quote = found(records.by_token(session, token, lock=True))
            answering.answer(session, settings, quote, State(fields["answer"]), revision, given)
    except InputError as error:
        return _show(token, page, db, settings, 422, fields, error.problems)
    except records.RefusedError as error:
        return _show(token, page, db, settings, 409, fields, {"answer": error.message})
    return see_other(f"/q/{quote.token}")


@router.post("/q/{token}/messages")
@public
def write_message(
    token: str, page: Page, db: Db, settings: CurrentSettings, fields: Fields, uploads: Attached
) -> Response:
    entries = Entries(fields)
    text = entries.text("message", _("message"))
    try:
        entries.check()
        rate_limit(page.request, "message", MESSAGES_AN_HOUR, 3600)
        limit_uploads(page.request, uploads)
        with db.writing() as session:
            quote = found(records.by_token(session, token, lock=True))
            conversation.write(session, settings, quote, None, text, uploads)
    except InputError as error:
        return _show(
            token, page, db, settings, 422, fields, error.problems, [one.name for one in uploads]
        )
    return see_other(f"/q/{quote.token}#conversation")


@router.get("/q/{token}/files/{key}")
@public
def customers_file(token: str, key: str, db: Db) -> Response:
    with db.reading() as session:
        return private(attachment_of(session, found(records.by_token(session, token)), key))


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
    lost_files: Sequence[str] = (),
) -> Response:
    expire(db)
    with db.reading() as session:
        quote = found(records.by_token(session, token))
        sent = records.revision_of(session, quote)
        seller = load_seller(session)
        messages = conversation.messages_of(session, quote)
    document = records.as_it_stands(sent) if sent else None
    # Ticks count only for the revision that they were made on.
    is_current = quote.state == State.SENT and values.get("revision") == str(quote.revision)
    taken = answering.Answer.read(Entries(values)).taken if is_current else frozenset()
    page.voice = voice_of(page.request, quote.language, quote.units)
    response = page.render(
        "quotes/customer.html",
        status,
        quote=quote,
        document=document,
        taken=taken,
        totals=document and (answering.with_taken(document, taken) if taken else document).totals,
        messages=messages,
        reasons=records.DECLINE_REASONS,
        lost_files=lost_files,
        seller=seller,
        link=private_link(settings, quote),
        mails_go_out=settings.smtp_configured,
        values=values if page.request.method == "POST" else {},
        problems=problems,
    )
    return private(response)
