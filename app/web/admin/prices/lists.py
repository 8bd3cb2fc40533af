"""All price lists, and one list with its models and rules."""

from fastapi import APIRouter, Response
from fastapi.responses import HTMLResponse, RedirectResponse

from app import clock
from app.database import Database
from app.engine import Catalogue
from app.engine.language.messages import _
from app.http.access import CurrentUser
from app.http.state import CurrentCatalogue, Db, Fields
from app.money import CURRENCIES
from app.prices import lists
from app.prices.editable import recorded
from app.prices.options import family_options
from app.prices.rules import rules_of
from app.prices.saving_forms import RefusedError, StaleError, Values, fingerprint
from app.prices.successor import add_successor
from app.prices.tables import PriceList
from app.web.admin.prices.forms import PREFIX, Id, form_state, saved, shown_list
from app.web.rendering.page import Page, Renderer

router = APIRouter(prefix=PREFIX)


@router.get("")
def lists_page(db: Db, page: Page) -> HTMLResponse:
    return _all(db, page)


@router.post("")
def add_list(fields: Fields, user: CurrentUser, db: Db, page: Page) -> Response:
    try:
        with db.writing() as session, recorded(session, user.name, page.voice):
            return saved(lists.add_list(session, fields).id)
    except RefusedError as refusal:
        return _all(db, page, fields, refusal)


@router.get("/{list_id}")
def list_page(list_id: Id, db: Db, catalogue: CurrentCatalogue, page: Page) -> HTMLResponse:
    return _one(db, catalogue, page, list_id)


@router.post("/{list_id}")
def change_list(
    list_id: Id, fields: Fields, user: CurrentUser, db: Db, catalogue: CurrentCatalogue, page: Page
) -> Response:
    try:
        with db.writing() as session, recorded(session, user.name, page.voice):
            if "delete" in fields:
                lists.delete_list(session, list_id, fields)
                return RedirectResponse(PREFIX, 303)
            if "copy" in fields:
                return saved(add_successor(session, catalogue, list_id, fields).id)
            lists.change_list(session, catalogue, list_id, fields)
    except RefusedError as refusal:
        with db.reading() as session:
            if not session.get(PriceList, list_id):
                gone = _("Someone has deleted this price list. Your input is kept below.")
                return _all(db, page, fields, StaleError({"": gone}))
        return _one(db, catalogue, page, list_id, fields, refusal)
    return saved(list_id)


def _all(
    db: Database, page: Renderer, typed: Values | None = None, refusal: RefusedError | None = None
) -> HTMLResponse:
    with db.reading() as session:
        found = lists.all_lists(session)
    today = clock.today()
    form = form_state({"valid_from": today.isoformat()}, typed, refusal)
    return page.render("prices/lists.html", lists=found, currencies=CURRENCIES, today=today, **form)


def _one(
    db: Database,
    catalogue: Catalogue,
    page: Renderer,
    list_id: int,
    typed: Values | None = None,
    refusal: RefusedError | None = None,
) -> HTMLResponse:
    with db.reading() as session:
        price_list = shown_list(session, list_id, None)
        counts, rules = lists.price_counts(session, list_id), rules_of(session, list_id)
    stored = lists.list_values(price_list)
    if copying := bool(typed and "copy" in typed):
        typed = {**stored, "seen": fingerprint(stored), **(typed or {})}
    families = {family.key for family in catalogue.families} | {rule.family for rule in rules}
    return page.render(
        "prices/list.html",
        price_list=price_list,
        catalogue=catalogue,
        counts=counts,
        copying=copying,
        rules=rules,
        ruled={(rule.family, f"{rule.field}={rule.value}") for rule in rules},
        options={family: family_options(catalogue, family) for family in families},
        today=clock.today(),
        saved="saved" in page.request.query_params,
        **form_state(stored, typed, refusal),
    )
