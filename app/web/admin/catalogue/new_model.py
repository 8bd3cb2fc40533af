"""A new model from its printed table: taking the table, and the questions about it."""

from collections.abc import Mapping
from functools import cache

from fastapi import APIRouter, Response
from fastapi.responses import RedirectResponse
from markupsafe import Markup

from app.catalogue.admin.editable import EditableCatalogue
from app.catalogue.new_model import kind, table, units
from app.catalogue.new_model.proposal import propose
from app.catalogue.new_model.remarks import Remarks
from app.catalogue.new_model.roles import ROLES
from app.database import Database
from app.engine.language.messages import Message, _
from app.engine.sizing import duty_inputs
from app.geometry.drawing.picture import picture
from app.geometry.product import sketch
from app.history import saving, uploads
from app.http.access import CurrentUser
from app.http.state import Db, Fields, Live, Uploaded
from app.spreadsheets.sheet import UnreadableFileError
from app.spreadsheets.text import decode
from app.spreadsheets.workbook import COMPOUND_FILE, ZIP
from app.web.admin.pages import PREFIX, Stored, model_link, show
from app.web.rendering.page import Page, Renderer

router = APIRouter(prefix=f"{PREFIX}/new")
_PASTED = "table.txt"


@router.get("")
def start_page(records: Stored, page: Page) -> Response:
    return _start(page, [maker for (maker,) in records["makers"]], {})


@router.post("")
def questions_page(
    fields: Fields, upload: Uploaded, db: Db, live: Live, user: CurrentUser, page: Page
) -> Response:
    """Every post brings the table and all answers. Only `action=save` changes the catalogue."""
    known, remarks = live.refresh(), Remarks()
    try:
        content, name, token = _table_of(db, fields, *upload)
        printed = table.read_table(content, name, remarks)
    except UnreadableFileError as error:
        return _start(page, [maker for (maker,) in known.shared["makers"]], fields, error.message)
    is_text = not content.startswith((ZIP, COMPOUND_FILE))
    if not (is_text or token):
        with db.writing() as session:
            token = uploads.keep_upload(session, content, name)
    answers = fields | {"draft": "on"}
    saves = fields.get("action") == "save" and not upload[1]
    with db.writing() if saves else db.reading() as session:
        editable = EditableCatalogue.load(session, lock=saves, known=known)
        proposal = propose(editable, printed, answers, remarks)
        edit = None
        if saves and proposal.plan:
            edit = saving.store(proposal.plan, user.name, page.voice.say(proposal.title))
            uploads.forget_upload(session, token)
    if edit:
        live.take_over(editable)
        live.refresh()
        return RedirectResponse(f"{model_link(proposal.name, '/readiness')}?saved={edit.id}", 303)
    proposed = {
        "arrangement": proposal.kind.arrangement,
        "shape": proposal.kind.shape,
        "method": kind.PLAIN,
    }
    shapes = kind.SHAPES[proposal.kind.is_limiter]
    return show(
        page,
        "new_model",
        status=422 if saves else 200,
        proposal=proposal,
        values={
            "document": printed.title,
            **proposed,
            **fields,
            "table": decode(content) if is_text else "",
        },
        token=token,
        roles=ROLES,
        units=units.OFFERED,
        shapes={name: (label, _picture(name)) for name, (label, _bores) in shapes.items()},
        inputs=duty_inputs,
        loads=kind.LOADS,
        methods=kind.other_methods(known.records, proposal.kind.is_limiter),
    )


def _table_of(
    db: Database, fields: Mapping[str, str], content: bytes, name: str
) -> tuple[bytes, str, str]:
    """A new file, else the text, else the workbook that was kept; with its name and its token."""
    if name:
        return content, name, ""
    if fields.get("table", "").strip():
        return fields["table"].encode(errors="replace"), _PASTED, ""
    if not (token := fields.get("token", "")):
        raise UnreadableFileError(_("Choose a file, or paste the table."))
    with db.reading() as session:
        if not (kept := uploads.find_upload(session, token)):
            raise UnreadableFileError(
                _("This file has been imported, discarded or kept for a day. Upload it again.")
            )
    return kept.content, kept.name, token


def _start(
    page: Renderer, makers: list[str], typed: Mapping[str, str], problem: Message | None = None
) -> Response:
    """Answers that were given already travel on, hidden."""
    return show(
        page,
        "new_table",
        status=422 if problem and "hx-request" not in page.request.headers else 200,
        values=typed,
        problems={"table": problem} if problem else {},
        makers=makers,
        limits=table,
    )


@cache
def _picture(shape: str) -> Markup:
    return Markup(picture(sketch(shape)))
