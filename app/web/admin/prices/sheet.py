"""The form for all prices of one model, or of the accessories."""

from typing import Annotated

from fastapi import APIRouter, HTTPException, Query, Response
from fastapi.responses import HTMLResponse, RedirectResponse

from app.database import Database
from app.engine import Catalogue
from app.http.access import CurrentUser
from app.http.state import CurrentCatalogue, Db, Fields
from app.prices.editable import recorded
from app.prices.saving_forms import RefusedError, Values
from app.prices.sheet import MAX_BREAKS, Sheet, save_sheet
from app.web.admin.prices.forms import PREFIX, Id, form_state, shown_list
from app.web.rendering.page import Page, Renderer, address

router = APIRouter(prefix=PREFIX)
ModelName = Annotated[str, Query(max_length=100, pattern=r"^[^\x00]*$")]
_SPARE_COLUMNS = 2


@router.get("/{list_id}/sheet")
def sheet_page(
    list_id: Id, db: Db, catalogue: CurrentCatalogue, page: Page, model: ModelName = ""
) -> HTMLResponse:
    return _form(db, catalogue, page, list_id, model)


@router.post("/{list_id}/sheet")
def save(
    list_id: Id,
    fields: Fields,
    user: CurrentUser,
    db: Db,
    catalogue: CurrentCatalogue,
    page: Page,
    model: ModelName = "",
) -> Response:
    try:
        with db.writing() as session, recorded(session, user.name, page.voice):
            save_sheet(session, catalogue, list_id, model, fields)
    except RefusedError as refusal:
        return _form(db, catalogue, page, list_id, model, fields, refusal)
    if model and model not in catalogue.models:
        return RedirectResponse(f"{PREFIX}/{list_id}", 303)
    query = {"model": model, "saved": "1"}
    return RedirectResponse(address(f"{PREFIX}/{list_id}/sheet", query), 303)


def _form(
    db: Database,
    catalogue: Catalogue,
    page: Renderer,
    list_id: int,
    model: str,
    typed: Values | None = None,
    refusal: RefusedError | None = None,
) -> HTMLResponse:
    with db.reading() as session:
        sheet = Sheet.load(session, catalogue, shown_list(session, list_id, typed), model)
    if not sheet.items:
        raise HTTPException(404)
    posted = [column + 1 for column in range(MAX_BREAKS) if f"break-{column}" in (typed or ())]
    names = [*catalogue.models, ""]
    return page.render(
        "prices/sheet.html",
        price_list=sheet.price_list,
        sheet=sheet,
        catalogue=catalogue,
        columns=range(min(MAX_BREAKS, max([len(sheet.breaks) + _SPARE_COLUMNS, *posted]))),
        following=names[names.index(model) + 1] if model in catalogue.models else None,
        saved="saved" in page.request.query_params,
        **form_state(sheet.values, typed, refusal),
    )
