"""Logging in and out."""

from fastapi import APIRouter, Request, Response
from fastapi.responses import HTMLResponse, RedirectResponse
from sqlalchemy.orm import Session

from app.accounts import logins, passwords, proofs, second_factor, users
from app.accounts.attempts import forget_attempts, take_back_attempt
from app.accounts.proofs import Kind
from app.accounts.secrets import new_secret
from app.accounts.tables import User
from app.engine.language.messages import Message, _
from app.form_fields import normal_email
from app.http.access import public
from app.http.cookies import LOGIN, drop_cookie, read_cookie, set_cookie
from app.http.rate_limits import client_address, rate_limit
from app.http.refusals import WordedError
from app.http.state import Db, Fields
from app.web.accounts.returning import local_address
from app.web.rendering.page import Page, address

router = APIRouter()
GUESS_SECONDS = 15 * 60
#: Wrong passwords in that time: from one address, for one account from one place, and for one
#: account from all places that its user has never logged in from.
GUESSES_BY_ADDRESS, GUESSES_BY_ACCOUNT, GUESSES_BY_STRANGERS = 30, 10, 25
_BROWSER, _HALFWAY = "torquewise_browser", "torquewise_halfway"


@router.get("/login")
@public
def login_page(page: Page, db: Db, next: str = "", why: str = "") -> HTMLResponse:
    with db.reading() as session:
        why = why if users.has_admin(session) else "no_admin"
    return page.render("accounts/login.html", values={"next": next}, why=why, refusal=None)


@router.post("/login")
@public
def log_in(request: Request, fields: Fields, page: Page, db: Db) -> Response:
    def refuse(status: int, refusal: Message) -> HTMLResponse:
        return page.render("accounts/login.html", status, values=fields, why="", refusal=refusal)

    email = normal_email(fields.get("email", "").replace("\0", ""))
    with db.reading() as session:
        user = users.find_user(session, email)
        limits = _limits(request, session, email, user)
    try:
        # Counted before the check and taken back after it, so parallel guesses cannot slip by.
        for bucket, most, key in limits:
            rate_limit(request, bucket, most, GUESS_SECONDS, key)
    except WordedError as limit:
        refused = refuse(limit.status_code, limit.message)
        refused.headers.update(limit.headers or {})
        return refused
    if passwords.matches(fields.get("password", ""), user.password_hash if user else "") and user:
        with db.writing() as session:
            if held := users.hold_user(session, user):
                for bucket, _most, key in limits:
                    take_back_attempt(session, bucket, key)
                return admit(request, session, held, local_address(fields.get("next", "")))
    return refuse(422, _("The email address or the password is wrong."))


def _limits(
    request: Request, session: Session, email: str, user: User | None
) -> list[tuple[str, int, str]]:
    """Nobody else's guesses count against a browser or an address that the user has used."""
    browser, place = read_cookie(request, _BROWSER), client_address(request)
    # A new password starts new counts.
    account = f"{email} {user.password_hash if user else ''}"
    if user and proofs.holds(session, user, Kind.BROWSER, browser):
        return [("password", GUESSES_BY_ACCOUNT, f"{account} {browser}")]
    limits = [
        ("login", GUESSES_BY_ADDRESS, place),
        ("password", GUESSES_BY_ACCOUNT, f"{account} {place}"),
    ]
    known = user and proofs.holds(session, user, Kind.ADDRESS, place)
    return limits if known else [*limits, ("strangers", GUESSES_BY_STRANGERS, account)]


@router.get("/login/code")
@public
def code_page(page: Page, next: str = "") -> HTMLResponse:
    return page.render("accounts/code.html", values={"next": next}, problems={})


@router.post("/login/code")
@public
def give_code(request: Request, fields: Fields, page: Page, db: Db) -> Response:
    secret, then = read_cookie(request, _HALFWAY), local_address(fields.get("next", ""))
    with db.reading() as session:
        user = proofs.owner(session, Kind.PASSWORD, secret)
    if not user:
        return RedirectResponse(address("/login", {"why": "expired", "next": then}), 303)
    rate_limit(request, "code", GUESSES_BY_ACCOUNT, GUESS_SECONDS, user.password_hash)
    with db.writing() as session:
        held = users.hold_user(session, user)
        if held and second_factor.take_code(session, held, fields.get("code", "")):
            proofs.use_up(session, held, Kind.PASSWORD, secret)
            forget_attempts(session, "code", user.password_hash)
            return enter(request, session, held, then)
    problems = {"code": _("That code is wrong, or has been used.")}
    return page.render("accounts/code.html", 422, values={"next": then}, problems=problems)


@router.post("/logout")
@public
def log_out(request: Request, db: Db) -> Response:
    with db.writing() as session:
        logins.end_login(session, read_cookie(request, LOGIN))
    response = RedirectResponse("/login?why=left", 303)
    drop_cookie(request, response, LOGIN)
    return response


def admit(request: Request, session: Session, user: User, url: str) -> Response:
    """For someone who has the password: logs in, or asks for the second factor."""
    if not user.totp_secret:
        return enter(request, session, user, url)
    response = RedirectResponse(address("/login/code", {"next": url}), 303)
    _give_cookie(request, response, session, user, Kind.PASSWORD, _HALFWAY, new_secret())
    return response


def enter(request: Request, session: Session, user: User, url: str) -> Response:
    """Starts a new login in place of the browser's old one, and goes on to `url`."""
    return with_login(request, session, user, RedirectResponse(url, 303))


def with_login(request: Request, session: Session, user: User, response: Response) -> Response:
    logins.end_login(session, read_cookie(request, LOGIN))
    secret = logins.start_login(session, user)
    set_cookie(request, response, LOGIN, secret, int(logins.LIFETIME.total_seconds()))
    browser = read_cookie(request, _BROWSER)
    browser = browser if proofs.owner(session, Kind.BROWSER, browser) else new_secret()
    _give_cookie(request, response, session, user, Kind.BROWSER, _BROWSER, browser)
    proofs.give(session, user, Kind.ADDRESS, client_address(request))
    return response


def _give_cookie(
    request: Request,
    response: Response,
    session: Session,
    user: User,
    kind: Kind,
    name: str,
    secret: str,
) -> None:
    proofs.give(session, user, kind, secret)
    set_cookie(request, response, name, secret, int(proofs.LIFETIMES[kind].total_seconds()))
