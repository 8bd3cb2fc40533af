"""The values that deserve a second look, and the seed's changes that met an admin's edit."""

from collections import Counter
from collections.abc import Sequence

from fastapi import APIRouter, HTTPException, Response
from fastapi.responses import HTMLResponse, RedirectResponse
from sqlalchemy import delete, select
from sqlalchemy.orm import Session

from app.catalogue.admin.lint import LEVELS, lint
from app.catalogue.seed.seeding import taking
from app.catalogue.tables import SeedConflict
from app.engine.language.messages import _
from app.history.changes import Editable
from app.http.state import CurrentCatalogue, Db
from app.web.admin.pages import PREFIX, Paging, Stored, matches, show
from app.web.admin.saving import Draft, Editor, refusal
from app.web.rendering.page import Page

router = APIRouter(prefix=PREFIX)
_LINT = f"{PREFIX}/lint"


@router.get("/lint")
def lint_page(
    db: Db,
    records: Stored,
    catalogue: CurrentCatalogue,
    page: Page,
    level: str = "warning",
    q: str = "",
) -> HTMLResponse:
    say = page.voice.metric
    remarks = [r for r in lint(catalogue) if matches(q, r.model, say(r.place), say(r.message))]
    found = [remark for remark in remarks if remark.level == level]
    paging = Paging(page.request, len(found))
    with db.reading() as session:
        conflicts = _conflicts(session, "all")
        changes = taking(session, conflicts, records)
    return show(
        page,
        "lint",
        found=found[paging.part],
        paging=paging,
        counts=Counter(remark.level for remark in remarks),
        levels=LEVELS,
        level=level,
        q=q,
        conflicts=list(zip(conflicts, changes, strict=True)),
    )


@router.post("/conflicts/{which}/keep")
def keep_mine(which: str, db: Db) -> Response:
    with db.writing() as session:
        _forget(session, _conflicts(session, which))
    return RedirectResponse(_LINT, 303)


@router.api_route("/conflicts/{which}/take", methods=["GET", "POST"])
def take_the_seeds(which: str, editor: Editor, page: Page) -> Response:
    title = _("Take the seed's data")

    def make(editable: Editable) -> Draft:
        if not (conflicts := _conflicts(editable.session, which)):
            raise refusal("", _("Someone has settled this conflict meanwhile."), stale=True)
        return Draft(
            title,
            _LINT,
            following=taking(editable.session, conflicts, editable.records),
            input_of=lambda _problem: "",
            when_saved=lambda session: _forget(session, conflicts),
        )

    review = editor.attempt(make)
    if isinstance(review, Response):
        return review
    context = {"title": title, "verb": "take", "typed": editor.typed, "back": _LINT}
    return show(page, "confirm", review=review, **context)


def _conflicts(session: Session, which: str) -> Sequence[SeedConflict]:
    """`which` is an id, or `all`."""
    query = select(SeedConflict).order_by(SeedConflict.id)
    if which == "all":
        return session.scalars(query).all()
    if not which.isdecimal() or len(which) > 9:
        raise HTTPException(404)
    return session.scalars(query.where(SeedConflict.id == int(which))).all()


def _forget(session: Session, conflicts: Sequence[SeedConflict]) -> None:
    session.execute(delete(SeedConflict).where(SeedConflict.id.in_([c.id for c in conflicts])))
