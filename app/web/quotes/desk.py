"""One quote at the sales desk. The page is one form, so no button loses what was typed."""

from collections.abc import Mapping

from fastapi import APIRouter, Response
from sqlalchemy.orm import Session

from app.accounts.tables import User
from app.documents.quote_pdf import quote_pdf
from app.engine.language.messages import Message
from app.engine.sizing.inputs import InputError
from app.http.access import CurrentUser, staff
from app.http.downloads import download
from app.http.expiry import expire
from app.http.quote_files import found, order_file, sent_pdf_of
from app.http.state import Db, Fields, Live
from app.mail.outbox import mails_about
from app.money import CURRENCIES
from app.quotes import changes, drafting, lifecycle, links, pricing, records
from app.quotes.basket import find_basket
from app.quotes.items import Wish
from app.quotes.letters import private_link
from app.quotes.printing import Pdfs, writing_with_pdfs
from app.quotes.tables import Quote, State
from app.seller.details import load_defaults, load_seller
from app.web.quotes.basket import basket_lines, basket_token, wizard_address
from app.web.quotes.responses import left_out_of, naming_left_out, see_other
from app.web.rendering.page import Page

router = APIRouter()


class _StaleError(Exception):
    """Someone else changed the quote after this form was shown."""


@router.get("/quotes/{number}")
@staff
def desk_page(number: str, page: Page, db: Db) -> Response:
    return _show(number, page, db, 200, {}, {})


@router.post("/quotes/{number}")
@staff
def act_on_quote(number: str, page: Page, db: Db, user: CurrentUser, fields: Fields) -> Response:
    def work(session: Session, pdfs: Pdfs) -> tuple[Quote, list[str]]:
        quote = found(records.by_number(session, number, lock=True))
        if fields.get("version") != str(quote.version):
            raise _StaleError
        return quote, _act(session, page, quote, user, fields, pdfs)

    expire(db)
    try:
        quote, left_out = writing_with_pdfs(db, work)
    except _StaleError:
        return _show(number, page, db, 409, fields, {})
    except InputError as error:
        return _show(number, page, db, 422, fields, error.problems)
    except records.RefusedError as error:
        return _show(number, page, db, 409, fields, {"action": error.message})
    if fields.get("action") == "preview" and not left_out:
        return see_other(f"/quotes/{quote.number}/draft.pdf")
    return see_other(naming_left_out(f"/quotes/{quote.number}", left_out))


def _act(
    session: Session, page: Page, quote: Quote, user: User, fields: Mapping[str, str], pdfs: Pdfs
) -> list[str]:
    """Returns the words that were left out of added lines."""
    left_out: list[str] = []
    state = page.request.app.state
    action, catalogue = fields.get("action", ""), state.catalogue.latest(session)
    if "currency" in fields:
        token = basket_token(page.request) if action == "take_basket" else ""
        basket = find_basket(session, token, lock=True)
        taken = [Wish.of(line) for line in (basket.lines if basket else [])]
        email = quote.email
        left_out = drafting.save_draft(session, catalogue, quote, user, fields, taken)
        links.follow_corrected_email(session, state.settings, quote, user, email)
        if basket:
            basket.lines.clear()
    if "assignee" in fields:
        drafting.assign(session, quote, user, fields["assignee"])
    drafting.add_note(session, quote, user, fields)
    if action == "send":
        lifecycle.send(
            session,
            state.settings,
            catalogue,
            quote,
            user,
            pdfs,
            despite_gaps="despite_gaps" in fields,
        )
    elif action == "relink":
        links.renew_link(session, state.settings, quote, user)
    elif action == "revise":
        lifecycle.revise(session, quote, user)
    elif action in (State.ACCEPTED, State.DECLINED):
        lifecycle.answer(session, state.settings, quote, State(action), quote.revision, user=user)
    return left_out


@router.get("/quotes/{number}/draft.pdf")
@staff
def draft_pdf(number: str, db: Db, live: Live, user: CurrentUser) -> Response:
    with db.reading() as session:
        quote = found(records.by_number(session, number))
        lines = pricing.price_lines(session, live.latest(session), quote)
        document = pricing.make_document(session, quote, lines, user.name, draft=True)
    return download(quote_pdf(document), f"{quote.number}-draft.pdf", "application/pdf")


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
) -> Response:
    expire(db)
    settings, live = page.request.app.state.settings, page.request.app.state.catalogue
    with db.reading() as session:
        quote = found(records.by_number(session, number))
        editable = quote.state in records.EDITABLE
        lines = pricing.price_lines(session, live.latest(session), quote) if editable else []
        sent = records.revision_of(session, quote)
        history = records.history(session, quote)
        context = {
            "engineers": records.engineers(session),
            "mails": mails_about(session, quote.number),
            "seller": load_seller(session),
            "defaults": load_defaults(session),
            "in_basket": len(basket_lines(session, page.request)),
        }
    stored, seen = drafting.form_texts(quote, page.voice), typed.get("version", "")
    stale = bool(typed) and seen != stored["version"]
    return page.render(
        "quotes/desk.html",
        status,
        quote=quote,
        editable=editable,
        lines=lines,
        totals=pricing.totals_of(quote, lines),
        document=records.document_of(sent) if sent else None,
        history=history,
        worded=changes.worded,
        labels=changes.LABELS,
        missed=[e for e in history if not seen.isdecimal() or e.version > int(seen[:9])]
        if stale
        else None,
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
        wizard_address=wizard_address,
        **context,
    )


def _kept(stored: Mapping[str, str], typed: Mapping[str, str]) -> dict[str, str]:
    """What was typed, over what is stored. A box that was shown and not sent is unticked."""
    shown = (name.partition("-")[2] for name in typed if name.startswith("quantity-"))
    unticked = {f"optional-{line}": "" for line in shown}
    return {**stored, **unticked, **typed, "version": stored["version"]}
