"""One quote at the sales desk. The page is one form, so no button loses what was typed."""

from collections.abc import Mapping, Sequence
from urllib.parse import urlencode

from fastapi import APIRouter, Response
from sqlalchemy import select
from sqlalchemy.orm import Session

from app.accounts.tables import User
from app.customers import finding
from app.documents.quote_pdf import quote_pdf
from app.engine.language.messages import Message, _
from app.engine.sizing.inputs import InputError
from app.form_fields import row_id
from app.http.access import CurrentUser, staff
from app.http.downloads import download
from app.http.expiry import expire
from app.http.quote_files import attachment_of, found, order_file, sent_pdf_of
from app.http.refusals import WordedError
from app.http.state import Attached, CurrentCatalogue, CurrentSettings, Db, Fields, Live
from app.mail.outbox import mails_about
from app.money import CURRENCIES
from app.quotes import changes, conversation, documents, pricing, records
from app.quotes.conversation import Upload
from app.quotes.drafts.texts import form_texts
from app.quotes.letters import private_link
from app.quotes.printing import Pdfs, writing_with_pdfs
from app.quotes.tables import Quote, QuoteLine
from app.seller.details import load_defaults, load_seller
from app.web.quotes.basket import basket_lines
from app.web.quotes.desk_actions import act
from app.web.quotes.from_wizard import configured, line_mark
from app.web.quotes.responses import left_out_of, see_other
from app.web.rendering.page import Page

router = APIRouter()
_MOST_CUSTOMERS = 8


class _StaleError(Exception):
    """Someone else changed the quote after this form was shown."""


@router.get("/quotes/{number}")
@staff
def desk_page(number: str, page: Page, db: Db) -> Response:
    return _show(number, page, db, 200, {}, {})


@router.post("/quotes/{number}")
@staff
def act_on_quote(
    number: str, page: Page, db: Db, user: CurrentUser, fields: Fields, uploads: Attached
) -> Response:
    return _save(number, page, db, user, fields, uploads)


@router.post("/quote-lines/{name}")
@staff
def return_from_wizard(
    name: str, page: Page, db: Db, user: CurrentUser, catalogue: CurrentCatalogue
) -> Response:
    """The address holds the wizard's state, and the line that it replaces."""
    try:
        state, product, accessories = configured(catalogue, name, page.request.query_params)
    except InputError as error:
        raise WordedError(422, error.problems["code"]) from None
    key = row_id(state.line[1:].partition("-")[0])
    with db.reading() as session:
        number = session.scalar(select(Quote.number).join(QuoteLine).where(QuoteLine.id == key))
        if not number:
            raise WordedError(
                409,
                _("That line was removed meanwhile. You had configured {code}.", code=product.code),
            )
        quote = found(records.by_number(session, number))
    line = next(one for one in quote.lines if one.id == key)
    fields = form_texts(quote, page.voice) | {
        f"code-{key}": product.code,
        f"accessories-{key}": "|".join(accessories),
        f"duty-{key}": urlencode(product.duty),
        "action": f"show:{key}",
    }
    if state.line != line_mark(catalogue, quote, line):
        fields["version"] = ""
    return _save(number, page, db, user, fields, [])


def _save(
    number: str,
    page: Page,
    db: Db,
    user: User,
    fields: Mapping[str, str],
    uploads: Sequence[Upload],
) -> Response:
    def work(session: Session, pdfs: Pdfs) -> str:
        quote = found(records.by_number(session, number, lock=True))
        if fields.get("version") != str(quote.version):
            raise _StaleError
        return act(session, page, quote, user, fields, uploads, pdfs)

    expire(db)
    try:
        return see_other(writing_with_pdfs(db, work))
    except _StaleError:
        return _show(number, page, db, 409, fields, {}, uploads)
    except InputError as error:
        return _show(number, page, db, 422, fields, error.problems, uploads)
    except records.RefusedError as error:
        return _show(number, page, db, 409, fields, {"action": error.message}, uploads)


@router.get("/quotes/{number}/files/{key}")
@staff
def attached_file(number: str, key: str, db: Db) -> Response:
    with db.reading() as session:
        return attachment_of(session, found(records.by_number(session, number)), key)


@router.get("/quotes/{number}/draft.pdf")
@staff
def draft_pdf(
    number: str, db: Db, live: Live, settings: CurrentSettings, user: CurrentUser
) -> Response:
    with db.reading() as session:
        quote = found(records.by_number(session, number))
        lines = pricing.price_lines(session, catalogue := live.latest(session), quote)
        document = documents.make_document(session, quote, lines, user.name, draft=True)
    try:
        printed = documents.with_datasheets(settings, catalogue, quote, lines, document)
    except InputError as error:
        raise WordedError(422, error.problems["with_datasheets"]) from None
    return download(quote_pdf(*printed), f"{quote.number}-draft.pdf", "application/pdf")


@router.get("/quotes/{number}/quote.pdf")
@staff
def sent_pdf(number: str, db: Db, revision: int | None = None) -> Response:
    with db.reading() as session:
        return sent_pdf_of(session, found(records.by_number(session, number)), revision)


@router.get("/quotes/{number}/order.{kind}")
@staff
def export(number: str, kind: str, db: Db) -> Response:
    with db.reading() as session:
        return order_file(session, number, kind)


def _show(
    number: str,
    page: Page,
    db: Db,
    status: int,
    typed: Mapping[str, str],
    problems: Mapping[str, Message],
    uploads: Sequence[Upload] = (),
) -> Response:
    expire(db)
    settings, live = page.request.app.state.settings, page.request.app.state.catalogue
    with db.reading() as session:
        quote = found(records.by_number(session, number))
        editable = quote.state in records.EDITABLE
        lines = pricing.price_lines(session, live.latest(session), quote) if editable else []
        sent = records.revision_of(session, quote)
        history = records.history(session, quote)
        company = finding.company_of(session, quote.customer_id)
        sought = page.request.query_params.get("customer", "")[:200]
        context = {
            "company": company,
            "sought": sought,
            "matches": finding.search(session, sought, _MOST_CUSTOMERS)
            if sought
            else finding.likely(session, quote.email, quote.company) * (not company),
            "messages": conversation.messages_of(session, quote),
            "engineers": records.engineers(session),
            "mails": mails_about(session, quote.number),
            "seller": load_seller(session),
            "defaults": load_defaults(session),
            "in_basket": len(basket_lines(session, page.request)),
        }
    stored, seen = form_texts(quote, page.voice), typed.get("version", "")
    stale = bool(typed) and seen != stored["version"]
    return page.render(
        "quotes/desk.html",
        status,
        quote=quote,
        editable=editable,
        lines=lines,
        totals=pricing.totals_of(quote, lines),
        margins=[pricing.margin_of(quote, [line]) for line in lines],
        margin=pricing.margin_of(quote, lines),
        document=records.as_it_stands(sent) if sent else None,
        reasons=records.DECLINE_REASONS,
        lost_files=[upload.name for upload in uploads],
        history=history,
        worded=changes.worded,
        labels=changes.LABELS,
        missed=[e for e in history if e.version > row_id(seen)][:20] if stale else None,
        values=_kept(stored, typed),
        stored=stored,
        unsaved={
            n: t for n, t in typed.items() if n in stored and t != stored[n] and n != "version"
        },
        problems=problems,
        left_out=left_out_of(page.request),
        currencies=[(code, code) for code in sorted({*CURRENCIES, quote.currency})],
        states=records.STATES,
        link=private_link(settings, quote),
        smtp_configured=settings.smtp_configured,
        **context,
    )


def _kept(stored: Mapping[str, str], typed: Mapping[str, str]) -> dict[str, str]:
    """What was typed, over what is stored. A box that was shown and not sent is unticked."""
    shown = (name.partition("-")[2] for name in typed if name.startswith("quantity-"))
    unticked = {f"{box}-{line}": "" for line in shown for box in ("optional", "fixed")}
    unticked |= {"with_datasheets": ""} if "currency" in typed else {"free_fixed": "on"}
    return {**stored, **unticked, **typed, "version": stored["version"]}
