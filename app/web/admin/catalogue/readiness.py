"""What works for a model, and adding the row of a figure that it lacks."""

from fastapi import APIRouter, HTTPException, Response
from fastapi.responses import RedirectResponse

from app.catalogue.admin.lint import lint
from app.catalogue.kinds import MODELS, ROWS
from app.catalogue.new_model.readiness import gaps, uses
from app.catalogue.new_model.roles import ROLES
from app.engine.language.messages import _
from app.history.changes import Editable
from app.history.records import Change
from app.http.state import Live
from app.web.admin.pages import PREFIX, model_link, show, trail
from app.web.admin.saving import Draft, Editor, refusal
from app.web.admin.words import doing
from app.web.rendering.page import Page

router = APIRouter(prefix=f"{PREFIX}/models")


@router.get("/{name}/readiness")
def readiness_page(name: str, live: Live, page: Page) -> Response:
    catalogue = live.refresh().with_drafts
    if not (model := catalogue.models.get(name)):
        return RedirectResponse(model_link(name), 303)
    return show(
        page,
        "readiness",
        model=model,
        uses=list(uses(catalogue, model)),
        gaps=list(gaps(model)),
        warnings=[r for r in lint(catalogue, [name]) if (r.model, r.level) == (name, "warning")],
        trail=trail(MODELS, (name,)),
    )


@router.post("/{name}/rows/{key}")
def add_row(name: str, key: str, editor: Editor, page: Page) -> Response:
    """An empty row changes no verdict, so it needs no review."""
    if not ((role := ROLES.get(key)) and role.unit and role.family == key):
        raise HTTPException(404)
    title = doing("add", ROWS, (name, key))

    def make(editable: Editable) -> Draft:
        if not (table := next((t for t in editable.records["tables"] if t[0] == name), None)):
            raise refusal("", _("Someone has removed this model meanwhile."), stale=True)
        record = {
            "label": role.label.template,
            "symbol": role.symbol,
            "unit": role.unit,
            "part": role.part,
        }
        return Draft(title, model_link(name), [Change(ROWS.name, (*table, key, ""), None, record)])

    review = editor.attempt(make, model=name, at_once=True)
    if isinstance(review, Response):
        return review
    context = {"title": title, "verb": "add", "typed": editor.typed, "back": model_link(name)}
    return show(page, "confirm", review=review, **context)
