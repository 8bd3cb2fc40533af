"""The admin's page for the seller's details, logo and defaults."""

from collections.abc import Mapping
from typing import Annotated

from fastapi import APIRouter, Depends, Response
from fastapi.responses import RedirectResponse
from starlette.datastructures import FormData, UploadFile

from app.database import Database
from app.documents import letterhead
from app.engine.language.messages import Message, _
from app.engine.sizing.inputs import InputError
from app.form_fields import Entries
from app.http.state import Db, Fields, read_form
from app.localisation.languages import LANGUAGES
from app.money import CURRENCIES
from app.seller import details
from app.seller.brand import MAX_PAGE, PAGES
from app.seller.form import CAPS, LABELS, TRANSLATED_TERMS, form_texts, read_settings
from app.web.rendering.page import Page, Renderer

router = APIRouter(prefix="/admin/seller")


@router.get("")
def seller_page(db: Db, page: Page, done: str = "") -> Response:
    return _page(db, page, done=done)


@router.post("")
def save_details(db: Db, page: Page, fields: Fields) -> Response:
    try:
        seller, defaults, terms = read_settings(fields)
        with db.writing() as session:
            details.save_details(session, seller, defaults, _version(fields))
            details.save_texts(session, details.TERMS, terms)
    except InputError as error:
        return _page(db, page, 422, typed=fields, problems=error.problems)
    except details.StaleSellerError:
        return _page(db, page, 409, typed=fields, stale=True)
    return _done(db, page, "/admin/seller?done=details")


@router.post("/logo")
def upload_logo(
    db: Db, page: Page, fields: Fields, form: Annotated[FormData, Depends(read_form)]
) -> Response:
    upload = form.get("logo")
    logo = upload.file.read() if isinstance(upload, UploadFile) else b""
    if problem := letterhead.logo_problem(logo) if logo else _("Choose a PNG or JPEG file."):
        return _page(db, page, 422, problems={"logo": problem})
    return _save_logo(db, page, logo, _version(fields))


@router.post("/logo/remove")
def remove_logo(db: Db, page: Page, fields: Fields) -> Response:
    return _save_logo(db, page, None, _version(fields))


@router.get("/letterhead.png")
def letterhead_preview(db: Db) -> Response:
    with db.reading() as session:
        seller = details.load_seller(session)
    picture = letterhead.letterhead_png(seller)
    return Response(picture, media_type="image/png", headers={"Cache-Control": "no-store"})


@router.get("/pages")
def legal_pages(db: Db, page: Page, done: str = "") -> Response:
    return _pages_form(db, page, 200, None, {}, done)


@router.post("/pages")
def save_legal_pages(db: Db, page: Page, fields: Fields) -> Response:
    entries = Entries(fields)
    pages = {
        path: {one: entries.text(f"{path}_{one}", title, MAX_PAGE) for one in LANGUAGES}
        for path, title in PAGES.items()
    }
    try:
        entries.check()
        with db.writing() as session:
            details.save_pages(session, pages, _version(fields))
    except InputError as error:
        return _pages_form(db, page, 422, fields, error.problems)
    except details.StaleSellerError:
        return _pages_form(db, page, 409, fields, {})
    return _done(db, page, "/admin/seller/pages?done=saved")


def _pages_form(
    db: Database,
    page: Renderer,
    status: int,
    typed: Mapping[str, str] | None,
    problems: Mapping[str, Message],
    done: str = "",
) -> Response:
    with db.reading() as session:
        version = details.load_versions(session)[2]
        saved = {
            f"{path}_{one}": text
            for path in PAGES
            for one, text in details.load_texts(session, path).items()
        }
    return page.render(
        "admin/legal_pages.html",
        status,
        values=saved if typed is None else typed,
        problems=problems,
        version=_version(typed) if typed and problems else version,
        stale=status == 409,
        done=done,
    )


def _version(fields: Mapping[str, str]) -> int:
    text = fields.get("version", "")
    return int(text) if text.isdecimal() and len(text) < 10 else -1


def _save_logo(db: Database, page: Renderer, logo: bytes | None, version: int) -> Response:
    try:
        with db.writing() as session:
            details.save_logo(session, logo, version)
    except details.StaleSellerError:
        problem = _(
            "Someone else changed the logo meanwhile, so your change was not saved. "
            "The preview shows theirs; repeat your change to replace it."
        )
        return _page(db, page, 409, problems={"logo": problem})
    return _done(db, page, f"/admin/seller?done={'logo' if logo else 'removed'}")


def _done(db: Database, page: Renderer, then: str) -> Response:
    page.request.app.state.brand.refresh(db)
    return RedirectResponse(then, 303)


def _page(
    db: Database,
    page: Renderer,
    status: int = 200,
    *,
    typed: Mapping[str, str] | None = None,
    problems: Mapping[str, Message] | None = None,
    stale: bool = False,
    done: str = "",
) -> Response:
    with db.reading() as session:
        # Read first: a save in between then makes the form stale, instead of being overwritten.
        version, logo_version, _pages = details.load_versions(session)
        seller = details.load_seller(session)
        saved = form_texts(
            seller, details.load_defaults(session), details.load_texts(session, details.TERMS)
        )
    values = saved if typed is None else typed
    return page.render(
        "admin/seller.html",
        status,
        values=values,
        problems=problems or {},
        # Only a form that has shown the conflict may overwrite the other save.
        version=version if typed is None or stale else _version(typed),
        logo_version=logo_version,
        has_logo=seller.logo is not None,
        stale=stale,
        theirs={k: v for k, v in saved.items() if v.split() != values.get(k, "").split()},
        done=done,
        labels=LABELS,
        caps=CAPS,
        translated_terms=TRANSLATED_TERMS,
        currencies=[(code, code) for code in sorted({*CURRENCIES, saved["currency"]})],
        logo_kb=letterhead.MAX_LOGO_BYTES // 1000,
        logo_pixels=letterhead.MAX_LOGO_PIXELS,
    )
