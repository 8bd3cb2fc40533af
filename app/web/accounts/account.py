"""One's own password, second factor and API tokens."""

import re
from collections.abc import Mapping
from typing import Annotated, Any

import pyotp
import segno
from fastapi import APIRouter, Path, Request, Response
from fastapi.responses import HTMLResponse, RedirectResponse
from markupsafe import Markup
from sqlalchemy.orm import Session

from app.accounts import passwords, proofs, second_factor, tokens, users
from app.accounts.attempts import take_back_attempt
from app.accounts.proofs import Kind
from app.accounts.refusal import RefusedError
from app.accounts.tables import User
from app.database import Database
from app.engine.language.messages import Message, _
from app.http.access import CurrentUser, LoginNeededError, staff
from app.http.rate_limits import rate_limit
from app.http.state import Db, Fields
from app.web.accounts.forms import new_password_hash
from app.web.accounts.login import GUESS_SECONDS, GUESSES_BY_ACCOUNT, enter, with_login
from app.web.rendering.page import Page, Renderer

router = APIRouter()


@router.get("/account")
@staff
def account_page(user: CurrentUser, page: Page, db: Db, done: str = "") -> HTMLResponse:
    return _show(page, db, user, done=done)


@router.post("/account/password")
@staff
def change_password(
    request: Request, user: CurrentUser, fields: Fields, page: Page, db: Db
) -> Response:
    wrong = _wrong_password(request, user, fields)
    try:
        password_hash = new_password_hash(fields, user.email, current=wrong)
    except RefusedError as refused:
        return _show(page, db, user, 422, problems=refused.problems)
    with db.writing() as session:
        users.change_password(session, _held(session, user), password_hash)
        return enter(request, session, user, "/account?done=password")


def _wrong_password(request: Request, user: User, fields: Mapping[str, str]) -> Message | None:
    """These guesses have a count of their own, so that they keep nobody from logging in."""
    rate_limit(request, "current password", GUESSES_BY_ACCOUNT, GUESS_SECONDS, user.password_hash)
    if not passwords.matches(fields.get("current", ""), user.password_hash):
        return _("That is not your current password.")
    with request.app.state.database.writing() as session:
        take_back_attempt(session, "current password", user.password_hash)
    return None


@router.get("/account/second-factor")
@staff
def second_factor_page(user: CurrentUser, page: Page, db: Db) -> Response:
    return _show_second_factor(page, db, user, "")


@router.post("/account/second-factor")
@staff
def switch_second_factor(
    request: Request, user: CurrentUser, fields: Fields, page: Page, db: Db
) -> Response:
    """Turns it on or off. Either takes the password and a code, and ends the other logins."""
    secret, code = fields.get("secret", ""), fields.get("code", "")
    if wrong := _wrong_password(request, user, fields):
        return _show_second_factor(page, db, user, secret, {"current": wrong})
    rate_limit(request, "code", GUESSES_BY_ACCOUNT, GUESS_SECONDS, user.password_hash)
    with db.writing() as session:
        held = _held(session, user)
        if not held.totp_secret and (step := second_factor.step_of(secret, code)):
            codes = second_factor.turn_on(session, held, secret, step)
            return with_login(
                request, session, held, page.render("accounts/recovery_codes.html", codes=codes)
            )
        if held.totp_secret and not secret and second_factor.take_code(session, held, code):
            second_factor.turn_off(session, held)
            return enter(request, session, held, "/account?done=second_factor")
    return _show_second_factor(
        page, db, user, secret, {"code": _("That code is wrong, or has been used.")}
    )


def _show_second_factor(
    page: Renderer,
    db: Database,
    user: User,
    secret: str,
    problems: Mapping[str, Message] | None = None,
) -> Response:
    secret = secret if re.fullmatch(r"[A-Z2-7]{32}", secret) else pyotp.random_base32()
    issuer = page.request.app.state.brand.current.seller.name or "Torquewise"
    picture = segno.make(
        pyotp.TOTP(secret).provisioning_uri(name=user.email, issuer_name=issuer.replace(":", " "))
    )
    with db.reading() as session:
        left = proofs.count(session, user, Kind.RECOVERY)
    return page.render(
        "accounts/second_factor.html",
        422 if problems else 200,
        secret=secret,
        picture=Markup(picture.svg_inline(scale=4, light="#fff")),
        codes_left=left,
        problems=problems or {},
    )


@router.post("/account/tokens")
@staff
def create_token(user: CurrentUser, fields: Fields, page: Page, db: Db) -> HTMLResponse:
    try:
        with db.writing() as session:
            name = fields.get("token_name", "")
            secret = tokens.create_token(session, _held(session, user), name)
    except RefusedError as refused:
        return _show(page, db, user, 422, values=fields, problems=refused.problems)
    return _show(page, db, user, secret=secret)


@router.post("/account/tokens/{token_id}/revoke")
@staff
def revoke_token(
    token_id: Annotated[int, Path(gt=0, lt=2**31)], user: CurrentUser, db: Db
) -> Response:
    with db.writing() as session:
        tokens.revoke_token(session, user, token_id)
    return RedirectResponse("/account?done=revoked", 303)


def _held(session: Session, user: User) -> User:
    if held := users.hold_user(session, user):
        return held
    raise LoginNeededError


def _show(
    page: Renderer, db: Database, user: User, status: int = 200, **shown: Any
) -> HTMLResponse:
    with db.reading() as session:
        held = tokens.tokens_of(session, user)
    context = {"values": {}, "problems": {}, "done": "", "secret": ""} | shown
    return page.render("accounts/account.html", status, tokens=held, **context)
