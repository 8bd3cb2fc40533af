"""Exporting, and importing with a preview."""

from typing import Annotated, Literal

from fastapi import APIRouter, HTTPException, Query, Response
from fastapi.responses import HTMLResponse, RedirectResponse
from sqlalchemy import select
from sqlalchemy.orm import Session

from app import clock
from app.catalogue import tables
from app.catalogue.live import LiveCatalogue
from app.database import Database
from app.engine.language.messages import Message, _
from app.engine.language.typed_text import tidy
from app.history import uploads
from app.history.tables import Edit
from app.http.access import CurrentUser
from app.http.downloads import download
from app.http.refusals import WordedError
from app.http.state import Db, Fields, Live, Uploaded
from app.import_export import importing
from app.import_export.contents import read_contents
from app.import_export.export import TYPES, NotFoundError, export
from app.import_export.importing import Choice, NotAppliedError
from app.import_export.parts import Contents, Fault
from app.localisation.reader import reader_for
from app.prices.tables import PriceList
from app.spreadsheets.reading import UnreadableFileError
from app.web.admin.review import effect_of
from app.web.rendering.page import Page, Renderer, address

router = APIRouter(prefix="/admin/transfer")


@router.get("")
def transfer_page(db: Db, page: Page, done: Annotated[int, Query(ge=0, lt=2**31)] = 0) -> Response:
    return _start(db, page, done=done)


@router.get("/export")
def export_file(
    db: Db,
    what: str = "",
    ending: Annotated[Literal["xlsx", "csv"], Query(alias="format")] = "xlsx",
) -> Response:
    """`what` is blank for the catalogue, `model:NAME` or `list:NAME`."""
    sort, _colon, name = what.partition(":")
    try:
        with db.reading() as session:
            content = export(session, ending, *(("", name) if sort == "list" else (name, "")))
    except NotFoundError:
        raise HTTPException(404) from None
    return download(content, f"{name or 'catalogue'}-{clock.today()}.{ending}", TYPES[ending])


@router.post("")
def upload_file(db: Db, page: Page, fields: Fields, upload: Uploaded) -> Response:
    content, name = upload
    try:
        if not name:
            raise UnreadableFileError(_("Choose a file."))
        read_contents(content, name)
    except UnreadableFileError as error:
        return _start(db, page, fields.get("list", ""), error.message)
    with db.writing() as session:
        token = uploads.keep_upload(session, content, name)
    return RedirectResponse(
        address(f"{router.prefix}/{token}", {"list": fields.get("list", "")}), 303
    )


@router.get("/{token}")
def preview_page(
    token: str,
    db: Db,
    live: Live,
    page: Page,
    price_list: Annotated[str, Query(alias="list")] = "",
    decimal: str = "",
) -> HTMLResponse:
    return _preview(db, live, page, token, _contents(db, token), Choice(price_list, decimal))


@router.post("/{token}")
def apply_file(
    token: str, db: Db, live: Live, page: Page, fields: Fields, user: CurrentUser
) -> Response:
    if "discard" in fields:
        with db.writing() as session:
            uploads.forget_upload(session, tidy(token))
        return RedirectResponse(router.prefix, 303)
    # The file is read before the transaction starts, as other writers wait for that.
    contents, choice = (
        _contents(db, token),
        Choice(fields.get("list", ""), fields.get("decimal", "")),
    )
    known = live.refresh()
    try:
        with db.writing() as session:
            seen = fields.get("seen", "")
            edit = importing.apply(session, known, contents, choice, user.name, seen, page.voice)
            uploads.forget_upload(session, token)
    except NotAppliedError as error:
        return _preview(db, live, page, token, contents, choice, error.faults)
    live.refresh()
    return RedirectResponse(address(router.prefix, {"done": str(edit.id) if edit else ""}), 303)


def _contents(db: Database, token: str) -> Contents:
    with db.reading() as session:
        if not (upload := uploads.find_upload(session, token)):
            gone = _("This file has been imported, discarded or kept for a day. Upload it again.")
            raise WordedError(404, gone)
    return read_contents(upload.content, upload.name)


def _list_names(session: Session) -> list[str]:
    return list(session.scalars(select(PriceList.name).order_by(PriceList.name)))


def _start(
    db: Database, page: Renderer, chosen: str = "", problem: Message | None = None, done: int = 0
) -> HTMLResponse:
    with db.reading() as session:
        row = tables.models.c
        models = list(session.scalars(select(row.name).order_by(row.family_id, row.position)))
        lists, edit = _list_names(session), session.get(Edit, done)
    return page.render(
        "admin/import_export.html",
        422 if problem else 200,
        models=models,
        lists=lists,
        edit=edit,
        values={"list": chosen},
        problems={"file": problem} if problem else {},
    )


def _preview(
    db: Database,
    live: LiveCatalogue,
    page: Renderer,
    token: str,
    contents: Contents,
    choice: Choice,
    refused: list[Fault] | None = None,
) -> HTMLResponse:
    before = live.refresh()
    with db.reading() as session:
        preview = importing.preview(session, before, contents, choice)
        after = preview.plan.result if preview.plan else None
        effect, lists = effect_of(session, before, after) if after else None, _list_names(session)
    faults = preview.faults or refused or []
    page.voice = reader_for(page.voice.language)  # the records are in the makers' units
    return page.render(
        "admin/import_preview.html",
        200 if refused is None else 409,
        here=f"{router.prefix}/{token}",
        contents=contents,
        preview=preview,
        faults=faults,
        effect=effect,
        lists=lists,
        stale=refused is not None and not faults,
        values={"list": choice.price_list, "decimal": choice.decimal},
    )
