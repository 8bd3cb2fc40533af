"""Who changed what and when, and undoing it."""

from typing import Annotated

from fastapi import APIRouter, HTTPException, Path, Response
from fastapi.responses import HTMLResponse
from sqlalchemy import select
from sqlalchemy.orm import Session

from app.editables import EDITABLES
from app.engine.language.messages import _
from app.history.changes import Editable
from app.history.saving import changes_of
from app.history.tables import Edit
from app.http.state import Db
from app.web.admin.pages import Paging, matches, show
from app.web.admin.saving import Draft, Editor
from app.web.rendering.page import Page

HISTORY = "/admin/history"
router = APIRouter(prefix=HISTORY)
Id = Annotated[int, Path(ge=1, lt=2**31)]
_EDITS_A_PAGE = 20
_CHANGES_IN_BRIEF = 3


@router.get("")
def history_page(db: Db, page: Page, q: str = "") -> HTMLResponse:
    with db.reading() as session:
        titles = session.execute(select(Edit.id, Edit.title, Edit.who).order_by(Edit.id.desc()))
        ids = [row.id for row in titles if matches(q[:500], row.title, row.who)]
        paging = Paging(page.request, len(ids), _EDITS_A_PAGE)
        query = select(Edit).where(Edit.id.in_(ids[paging.part])).order_by(Edit.id.desc())
        edits = session.scalars(query).all()
        found = [(edit, changes_of(session, edit, _CHANGES_IN_BRIEF)) for edit in edits]
    return show(page, "history", found=found, paging=paging, editables=EDITABLES, q=q)


@router.get("/{edit_id}")
def edit_page(edit_id: Id, db: Db, page: Page) -> HTMLResponse:
    with db.reading() as session:
        edit = _find(session, edit_id)
        paging = Paging(page.request, edit.count)
        found = [(edit, changes_of(session, edit, paging.size, paging.part.start))]
    return show(page, "history", found=found, paging=paging, editables=EDITABLES, q=None)


@router.api_route("/{edit_id}/undo", methods=["GET", "POST"])
def undo_page(edit_id: Id, editor: Editor, page: Page) -> Response:
    with editor.db.reading() as session:
        edit = _find(session, edit_id)

    def make(editable: Editable) -> Draft:
        return Draft("", HISTORY, undoes=_find(editable.session, edit_id), input_of=lambda _p: "")

    review = editor.attempt(make, edit.area)
    if isinstance(review, Response):
        return review
    return show(
        page,
        "confirm",
        title=_("Undo “{title}”", title=edit.title),
        verb="undo",
        review=review,
        typed=editor.typed,
        kinds=EDITABLES[edit.area].kinds,
        back=HISTORY,
    )


def _find(session: Session, edit_id: int) -> Edit:
    if not (edit := session.get(Edit, edit_id)):
        raise HTTPException(404)
    return edit
