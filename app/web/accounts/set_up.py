"""Making the first admin."""

from fastapi import APIRouter, Request, Response
from fastapi.responses import HTMLResponse
from sqlalchemy.orm import Session

from app.accounts import set_up, users
from app.accounts.refusal import RefusedError
from app.engine.language.messages import _
from app.http.access import public
from app.http.refusals import WordedError
from app.http.state import Db, Fields
from app.web.accounts.forms import new_password_hash, read_profile
from app.web.accounts.login import enter
from app.web.rendering.page import Page

router = APIRouter()


@router.get("/setup/{secret}")
@public
def set_up_page(secret: str, page: Page, db: Db) -> HTMLResponse:
    with db.reading() as session:
        _require_open(session, secret)
    return page.render("accounts/set_up.html", values={}, problems={})


@router.post("/setup/{secret}")
@public
def make_first_admin(secret: str, request: Request, fields: Fields, page: Page, db: Db) -> Response:
    with db.reading() as session:
        _require_open(session, secret)
    profile = read_profile(fields | {"role": "admin", "active": "yes"})
    try:
        password_hash = new_password_hash(fields, profile.email, **profile.problems())
        with db.writing() as session:
            _require_open(session, secret, hold=True)
            admin = users.add_user(session, profile, password_hash)
            return enter(request, session, admin, "/admin")
    except RefusedError as refused:
        return page.render("accounts/set_up.html", 422, values=fields, problems=refused.problems)


def _require_open(session: Session, secret: str, *, hold: bool = False) -> None:
    if not set_up.is_open(session, secret, hold=hold):
        message = _(
            "This set-up link is used up or out of date. Log in; or, if there is no admin yet, "
            "restart the server for a new link."
        )
        raise WordedError(404, message)
