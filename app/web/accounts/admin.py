"""The admin's pages for users."""

from typing import Annotated, Any

from fastapi import APIRouter, Depends, HTTPException, Path, Response
from fastapi.responses import HTMLResponse, RedirectResponse

from app.accounts import users
from app.accounts.refusal import RefusedError
from app.accounts.tables import User
from app.database import Database
from app.engine.language.messages import _
from app.http.access import CurrentUser
from app.http.state import Db, Fields
from app.web.accounts.forms import new_password_hash, read_profile
from app.web.rendering.page import Page, Renderer

router = APIRouter()


def _person(user_id: Annotated[int, Path(gt=0, lt=2**31)], db: Db) -> User:
    with db.reading() as session:
        if person := session.get(User, user_id):
            return person
    raise HTTPException(404)


#: The user whom the address names.
Person = Annotated[User, Depends(_person)]


@router.get("/admin/users")
def users_page(page: Page, db: Db, done: str = "") -> HTMLResponse:
    return _show_all(page, db, values={}, problems={}, done=done)


@router.post("/admin/users")
def add_user(fields: Fields, page: Page, db: Db) -> Response:
    profile = read_profile(fields)
    try:
        password_hash = new_password_hash(fields, profile.email, **profile.problems())
        with db.writing() as session:
            users.add_user(session, profile, password_hash)
    except RefusedError as refused:
        return _show_all(page, db, 422, values=fields, problems=refused.problems, done="")
    return RedirectResponse("/admin/users?done=added", 303)


@router.get("/admin/users/{user_id}")
async def user_page(person: Person, page: Page) -> HTMLResponse:
    return _show_one(page, person)


@router.post("/admin/users/{user_id}")
def edit_user(person: Person, fields: Fields, page: Page, db: Db) -> Response:
    try:
        with db.writing() as session:
            users.edit_user(session, person.id, fields.get("version", ""), read_profile(fields))
    except users.StaleEditError:
        person = _person(person.id, db)
        values = fields | {"version": str(person.version)}
        return _show_one(page, person, 409, values=values, conflict=True)
    except RefusedError as refused:
        return _show_one(page, person, 422, values=fields, problems=refused.problems)
    return RedirectResponse("/admin/users?done=saved", 303)


@router.post("/admin/users/{user_id}/password")
def reset_password(
    person: Person, user: CurrentUser, fields: Fields, page: Page, db: Db
) -> Response:
    if person.id == user.id:  # which asks for the current one
        raise HTTPException(403, str(_("Change your own password on the Account page.")))
    try:
        password_hash = new_password_hash(fields, person.email)
    except RefusedError as refused:
        return _show_one(page, person, 422, problems=refused.problems)
    with db.writing() as session:
        users.reset_password(session, session.get_one(User, person.id), password_hash)
    return RedirectResponse("/admin/users?done=password", 303)


def _show_all(page: Renderer, db: Database, status: int = 200, **shown: Any) -> HTMLResponse:
    with db.reading() as session:
        people = users.all_users(session)
    return page.render("accounts/users.html", status, people=people, **shown)


def _show_one(page: Renderer, person: User, status: int = 200, **shown: Any) -> HTMLResponse:
    stored = {
        "name": person.name,
        "email": person.email,
        "role": person.role,
        "active": "yes" if person.active else "no",
        "version": str(person.version),
    }
    context = {"values": stored, "problems": {}, "conflict": False} | shown
    return page.render("accounts/user.html", status, person=person, **context)
