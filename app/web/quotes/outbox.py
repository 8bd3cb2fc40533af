"""The outbox, for staff."""

from typing import Annotated, Literal

from fastapi import APIRouter, HTTPException, Path, Query, Response
from fastapi.responses import HTMLResponse, RedirectResponse
from sqlalchemy.orm import undefer

from app.http.access import staff
from app.http.downloads import download
from app.http.state import CurrentSettings, Db, Fields
from app.mail import outbox
from app.mail.tables import Mail
from app.web.rendering.page import Page

router = APIRouter(prefix="/outbox")
PAGE_SIZE = 50
MailId = Annotated[int, Path(ge=1, lt=2**31)]


@router.get("")
@staff
def outbox_page(
    db: Db,
    settings: CurrentSettings,
    page: Page,
    state: Literal["", "waiting", "sent", "failed"] = "",
    number: Annotated[int, Query(alias="page", ge=1)] = 1,
) -> HTMLResponse:
    with db.reading() as session:
        counts, stuck = outbox.counts(session), outbox.count_stuck(session)
        counts[""] = sum(counts.values())
        pages = max(1, -(-counts.get(state, 0) // PAGE_SIZE))
        number = min(number, pages)
        mails = outbox.newest(session, state, (number - 1) * PAGE_SIZE, PAGE_SIZE)
    return page.render(
        "mail/outbox.html",
        mails=mails,
        counts=counts,
        stuck=stuck,
        state=state,
        number=number,
        pages=pages,
        smtp_configured=settings.smtp_configured,
    )


@router.post("/retry")
@staff
def retry_all(db: Db) -> Response:
    with db.writing() as session:
        outbox.retry_all(session)
    return RedirectResponse("/outbox", 303)


@router.get("/{mail_id}")
@staff
def mail_page(mail_id: MailId, db: Db, settings: CurrentSettings, page: Page) -> HTMLResponse:
    with db.reading() as session:
        if not (mail := session.get(Mail, mail_id)):
            raise HTTPException(404)
    return page.render(
        "mail/mail.html",
        mail=mail,
        body=mail.body_for(settings.site),
        smtp_configured=settings.smtp_configured,
    )


@router.get("/{mail_id}/attachment")
@staff
def attachment(mail_id: MailId, db: Db) -> Response:
    with db.reading() as session:
        mail = session.get(Mail, mail_id, options=[undefer(Mail.attachment)])
    if not mail or mail.attachment is None:
        raise HTTPException(404)
    return download(mail.attachment, mail.attachment_name, "application/pdf", save=True)


@router.post("/{mail_id}/retry")
@staff
def retry(mail_id: MailId, fields: Fields, db: Db) -> Response:
    """A second click changes nothing: the page that follows shows where the mail stands."""
    seen = fields.get("attempts", "")
    if seen.isdecimal() and len(seen) < 9:
        with db.writing() as session:
            outbox.retry(session, mail_id, int(seen))
    return RedirectResponse(f"/outbox/{mail_id}", 303)
