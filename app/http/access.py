"""Who may call a route. A route is for admins unless it is marked `@staff` or `@public`."""

from collections.abc import Callable
from datetime import datetime
from typing import Annotated, Any, Literal, TypeVar

from fastapi import Depends, HTTPException, Request
from sqlalchemy.orm import Session
from starlette.concurrency import run_in_threadpool

from app import clock
from app.accounts import logins, tokens
from app.accounts.tables import User
from app.engine.language.messages import _
from app.http import csrf
from app.http.cookies import LOGIN, read_cookie
from app.http.outages import if_possible
from app.http.refusals import WordedError

Access = Literal["public", "staff", "admin"]
Endpoint = TypeVar("Endpoint", bound=Callable[..., Any])
SAFE_METHODS = ("GET", "HEAD", "OPTIONS")
_MARKS: dict[object, Access] = {}


class LoginNeededError(HTTPException):
    def __init__(self) -> None:
        super().__init__(401)


def public(endpoint: Endpoint) -> Endpoint:
    """For anyone. Goes under `@router.get(...)`."""
    _MARKS[endpoint] = "public"
    return endpoint


def staff(endpoint: Endpoint) -> Endpoint:
    """For sales and admins. Goes under `@router.get(...)`."""
    _MARKS[endpoint] = "staff"
    return endpoint


def access_of(endpoint: object) -> Access:
    return _MARKS.get(endpoint, "admin")


def is_api(request: Request) -> bool:
    return str(request.scope["path"]).startswith("/api/")


async def guard(request: Request) -> None:
    """Runs before every route. It makes no query for a public one."""
    access = access_of(request.scope["endpoint"])
    if access != "public":
        request.state.user = user = await run_in_threadpool(_identify, request)
        if access == "admin" and not user.is_admin:
            raise WordedError(403, _("Only an admin can do that."))
    # The API takes no cookie, so another site has nothing there to ride on.
    if request.method not in SAFE_METHODS and not is_api(request):
        await csrf.check_form(request)


def _identify(request: Request) -> User:
    if not is_api(request):
        secret = read_cookie(request, LOGIN)
        if user := _owner(request, secret, logins.find_login, logins.note_login_use):
            return user
        raise LoginNeededError
    scheme, _space, secret = request.headers.get("authorization", "").partition(" ")
    secret = secret.strip() if scheme.lower() == "bearer" else ""
    if user := _owner(request, secret, tokens.find_token, tokens.note_token_use):
        return user
    message = _("Send a valid API token as “Authorization: Bearer …”. Make one at /account.")
    raise WordedError(401, message, {"WWW-Authenticate": "Bearer"})


def _owner(
    request: Request,
    secret: str,
    find: Callable[[Session, str], tuple[User, datetime | None] | None],
    note_use: Callable[[Session, str], None],
) -> User | None:
    if not secret:
        return None
    with request.app.state.database.reading() as session:
        user, noted_at = find(session, secret) or (None, None)
    if user and (not noted_at or clock.now() - noted_at > logins.NOTE_EVERY):
        with if_possible(), request.app.state.database.writing() as session:
            note_use(session, secret)
    return user


async def _current_user(request: Request) -> User:
    user: User = request.state.user
    return user


#: Detached from any session. A public route has none.
CurrentUser = Annotated[User, Depends(_current_user)]
