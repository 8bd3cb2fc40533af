"""One's own password and API tokens."""

from typing import Annotated, Any

from fastapi import APIRouter, Path, Request, Response
from fastapi.responses import HTMLResponse, RedirectResponse
from sqlalchemy.orm import Session

from app.accounts import passwords, tokens, users
from app.accounts.attempts import PASSWORD_GUESSES
from app.accounts.refusal import RefusedError
from app.accounts.tables import User
from app.database import Database
from app.engine.language.messages import _
from app.http.access import CurrentUser, LoginNeededError, staff
from app.http.rate_limits import rate_limit
from app.http.state import Db, Fields
from app.web.accounts.forms import new_password_hash
from app.web.accounts.login import GUESS_SECONDS, GUESSES_BY_ACCOUNT, enter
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
    rate_limit(request, PASSWORD_GUESSES, GUESSES_BY_ACCOUNT, GUESS_SECONDS, user.email)
    known = passwords.matches(fields.get("current", ""), user.password_hash)
    wrong = None if known else _("That is not your current password.")
    try:
        password_hash = new_password_hash(fields, user.email, current=wrong)
    except RefusedError as refused:
        return _show(page, db, user, 422, problems=refused.problems)
    with db.writing() as session:
        users.change_password(session, _held(session, user), password_hash)
        return enter(request, session, user, "/account?done=password")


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
