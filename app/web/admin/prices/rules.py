"""The form for one option rule."""

from fastapi import APIRouter, HTTPException, Response
from fastapi.responses import HTMLResponse

from app.database import Database
from app.engine import Catalogue
from app.engine.language.messages import Message, Part
from app.http.access import CurrentUser
from app.http.state import CurrentCatalogue, Db, Fields
from app.prices.editable import recorded
from app.prices.options import family_options
from app.prices.rules import delete_rule, find_rule, rule_values, save_rule, series_of
from app.prices.saving_forms import RefusedError, Values
from app.web.admin.prices.forms import PREFIX, Id, form_state, saved, shown_list
from app.web.rendering.page import Page, Renderer

router = APIRouter(prefix=PREFIX)


@router.get("/{list_id}/rules")
def new_rule_page(
    list_id: Id, family: str, db: Db, catalogue: CurrentCatalogue, page: Page
) -> HTMLResponse:
    return _form(db, catalogue, page, list_id, None, family)


@router.get("/{list_id}/rules/{rule_id}")
def rule_page(
    list_id: Id, rule_id: Id, db: Db, catalogue: CurrentCatalogue, page: Page
) -> HTMLResponse:
    return _form(db, catalogue, page, list_id, rule_id, "")


@router.post("/{list_id}/rules")
def add_rule(
    list_id: Id, fields: Fields, user: CurrentUser, db: Db, catalogue: CurrentCatalogue, page: Page
) -> Response:
    try:
        with db.writing() as session, recorded(session, user.name, page.voice):
            save_rule(session, catalogue, list_id, None, fields)
    except RefusedError as refusal:
        return _form(db, catalogue, page, list_id, None, fields.get("family", ""), fields, refusal)
    return saved(list_id)


@router.post("/{list_id}/rules/{rule_id}")
def change_rule(
    list_id: Id,
    rule_id: Id,
    fields: Fields,
    user: CurrentUser,
    db: Db,
    catalogue: CurrentCatalogue,
    page: Page,
) -> Response:
    try:
        with db.writing() as session, recorded(session, user.name, page.voice):
            if "delete" in fields:
                delete_rule(session, list_id, rule_id, fields)
            else:
                save_rule(session, catalogue, list_id, rule_id, fields)
    except RefusedError as refusal:
        family = fields.get("family", "")
        return _form(db, catalogue, page, list_id, rule_id, family, fields, refusal)
    return saved(list_id)


def _form(
    db: Database,
    catalogue: Catalogue,
    page: Renderer,
    list_id: int,
    rule_id: int | None,
    family: str,
    typed: Values | None = None,
    refusal: RefusedError | None = None,
) -> HTMLResponse:
    with db.reading() as session:
        price_list = shown_list(session, list_id, typed)
        rule = find_rule(session, list_id, rule_id)
    family = rule.family if rule else family
    models = [name for name, model in catalogue.models.items() if model.family.key == family]
    if not (rule or models):
        raise HTTPException(404)
    options = family_options(catalogue, family)
    groups: dict[Message, dict[str, Part]] = {}
    for key, option in options.items():
        groups.setdefault(option.field_label, {})[key] = option.label
    blank = {f"model-{name}": "on" for name in models}
    stored = rule_values(rule, price_list.currency) if rule else blank
    shown = stored if typed is None else typed
    return page.render(
        "prices/rule.html",
        price_list=price_list,
        rule=rule,
        family=family,
        models=models,
        options=options,
        groups=groups,
        varies=any(text for name, text in shown.items() if name.startswith("series-")),
        series=series_of(catalogue, family),
        **form_state(stored, typed, refusal),
    )
