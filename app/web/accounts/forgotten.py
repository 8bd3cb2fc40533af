"""Resetting a forgotten password by mail."""

from fastapi import APIRouter, Request, Response
from sqlalchemy.orm import Session

from app.accounts import proofs, users
from app.accounts.attempts import count_attempt
from app.accounts.proofs import Kind
from app.accounts.refusal import RefusedError
from app.accounts.secrets import new_secret
from app.accounts.tables import User
from app.engine.language.messages import Voice, _
from app.http.access import public
from app.http.rate_limits import rate_limit
from app.http.refusals import WordedError
from app.http.state import CurrentSettings, Db, Fields
from app.mail.outbox import queue
from app.settings import Settings
from app.web.accounts.forms import new_password_hash
from app.web.accounts.login import admit
from app.web.accounts.returning import START
from app.web.quotes.responses import private
from app.web.rendering.page import Page

router = APIRouter()
#: In an hour. Earlier links stay valid, so a stranger's requests shut nobody out.
_BY_ADDRESS, _BY_ACCOUNT = 10, 3


@router.get("/forgot")
@public
def forgotten_page(page: Page, settings: CurrentSettings) -> Response:
    return page.render("accounts/forgotten.html", possible=settings.smtp_configured, asked=False)


@router.post("/forgot")
@public
def mail_a_link(page: Page, db: Db, settings: CurrentSettings, fields: Fields) -> Response:
    """The answer is the same whether or not the address has an account."""
    rate_limit(page.request, "forgot", _BY_ADDRESS, 3600)
    with db.writing() as session:
        user = users.find_user(session, fields.get("email", ""))
        mails, _end = count_attempt(session, "reset mails", user.email if user else "", 3600)
        if settings.smtp_configured and user and user.active and mails <= _BY_ACCOUNT:
            _mail(session, settings, user, page.voice)
    return page.render("accounts/forgotten.html", possible=settings.smtp_configured, asked=True)


def _mail(session: Session, settings: Settings, user: User, voice: Voice) -> None:
    proofs.give(session, user, Kind.RESET, secret := new_secret())
    paragraphs = (
        voice.say(_("This link lets you set a new password. It works once, within an hour:")),
        settings.link(f"/reset/{secret}"),
        voice.say(_("If you did not ask for it, ignore this mail. Your password stays as it is.")),
    )
    subject, body = voice.say(_("Set a new password")), "\n\n".join(paragraphs) + "\n"
    queue(
        session,
        topic="account",
        to=user.email,
        subject=subject,
        body=body,
        site=settings.site,
        secret=True,
    )


@router.get("/reset/{secret}")
@public
def reset_page(secret: str, page: Page, db: Db) -> Response:
    with db.reading() as session:
        user = _owner(session, secret)
    return private(page.render("accounts/reset.html", email=user.email, problems={}))


@router.post("/reset/{secret}")
@public
def set_password(secret: str, request: Request, page: Page, db: Db, fields: Fields) -> Response:
    with db.reading() as session:
        user = _owner(session, secret)
    try:
        password_hash = new_password_hash(fields, user.email)
    except RefusedError as refused:
        return private(
            page.render("accounts/reset.html", 422, email=user.email, problems=refused.problems)
        )
    with db.writing() as session:
        users.hold_user(session, user)
        users.reset_password(session, held := _owner(session, secret), password_hash)
        return admit(request, session, held, START)


def _owner(session: Session, secret: str) -> User:
    if user := proofs.owner(session, Kind.RESET, secret):
        return user
    raise WordedError(
        404, _("This link is used up or out of date. Ask for a new one on the login page.")
    )
