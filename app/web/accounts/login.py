"""Logging in and out."""

from fastapi import APIRouter, HTTPException, Request, Response
from fastapi.responses import HTMLResponse, RedirectResponse
from sqlalchemy.orm import Session

from app.accounts import logins, passwords, users
from app.accounts.attempts import PASSWORD_GUESSES, forget_attempts, take_back_attempt
from app.accounts.tables import User
from app.engine.language.messages import _
from app.http.access import public
from app.http.cookies import LOGIN, drop_cookie, read_cookie, set_cookie
from app.http.rate_limits import client_address, rate_limit
from app.http.state import Db, Fields
from app.web.accounts.returning import local_address
from app.web.rendering.page import Page

router = APIRouter()
GUESSES_BY_ADDRESS, GUESSES_BY_ACCOUNT, GUESS_SECONDS = 30, 10, 15 * 60


@router.get("/login")
@public
def login_page(page: Page, db: Db, next: str = "", why: str = "") -> HTMLResponse:
    with db.reading() as session:
        why = why if users.has_admin(session) else "no_admin"
    return page.render("accounts/login.html", values={"next": next}, why=why, refusal=None)


@router.post("/login")
@public
def log_in(request: Request, fields: Fields, page: Page, db: Db) -> Response:
    def refuse(status: int, refusal: str) -> HTMLResponse:
        return page.render("accounts/login.html", status, values=fields, why="", refusal=refusal)

    email = users.plain_email(fields.get("email", ""))
    try:
        # Counted before the check and taken back after it, so parallel guesses cannot slip by.
        rate_limit(request, "login", GUESSES_BY_ADDRESS, GUESS_SECONDS)
        rate_limit(request, PASSWORD_GUESSES, GUESSES_BY_ACCOUNT, GUESS_SECONDS, email)
    except HTTPException as limit:
        refused = refuse(limit.status_code, limit.detail)
        refused.headers.update(limit.headers or {})
        return refused
    with db.reading() as session:
        user = users.find_user(session, email)
    if passwords.matches(fields.get("password", ""), user.password_hash if user else "") and user:
        with db.writing() as session:
            if held := users.hold_user(session, user):
                take_back_attempt(session, "login", client_address(request))
                forget_attempts(session, PASSWORD_GUESSES, email)
                return enter(request, session, held, local_address(fields.get("next", "")))
    return refuse(422, str(_("The email address or the password is wrong.")))


@router.post("/logout")
@public
def log_out(request: Request, db: Db) -> Response:
    with db.writing() as session:
        logins.end_login(session, read_cookie(request, LOGIN))
    response = RedirectResponse("/login?why=left", 303)
    drop_cookie(request, response, LOGIN)
    return response


def enter(request: Request, session: Session, user: User, url: str) -> Response:
    """Starts a new login in place of the browser's old one, and goes on to `url`."""
    logins.end_login(session, read_cookie(request, LOGIN))
    response = RedirectResponse(url, 303)
    secret = logins.start_login(session, user)
    set_cookie(request, response, LOGIN, secret, int(logins.LIFETIME.total_seconds()))
    return response
