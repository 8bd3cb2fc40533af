"""The basket."""

from collections.abc import Callable, Mapping
from dataclasses import replace

from fastapi import APIRouter, Request, Response
from sqlalchemy.orm import Session

from app.engine import Catalogue
from app.engine.configuring.accessories import order_accessories
from app.engine.configuring.judge import configure
from app.engine.configuring.naming import label
from app.engine.language.messages import Message, _, all_of, sentences
from app.engine.sizing.inputs import InputError
from app.form_fields import Entries
from app.http.access import public
from app.http.cookies import read_cookie, set_cookie
from app.http.rate_limits import rate_limit
from app.http.state import CurrentCatalogue, Db, Fields
from app.quotes import basket as baskets
from app.quotes.items import Item, Wish, items_of, read_wishes
from app.quotes.tables import Basket, BasketLine, Wanted
from app.web.catalogue import find_model
from app.web.quotes.responses import left_out_of, naming_left_out, private, see_other
from app.web.rendering.page import Page
from app.web.wizard.state import WizardState

router = APIRouter()
_COOKIE = "basket"
_NEW_BASKETS_AN_HOUR = 200


def basket_token(request: Request) -> str:
    # Release 0.1.0 set the cookie without the prefix that it now has under https.
    return read_cookie(request, _COOKIE) or request.cookies.get(_COOKIE, "")


def basket_lines(session: Session, request: Request) -> list[BasketLine]:
    basket = baskets.find_basket(session, basket_token(request))
    return basket.lines if basket else []


def wizard_address(line: Wanted, item: Item) -> str | None:
    if not (config := item.check.configuration):
        return None
    state = replace(WizardState.of(config, item.check.texts), duty=line.duty)
    return replace(state, line=str(line.id) if isinstance(line, BasketLine) else "").address()


@router.get("/basket")
@public
def basket_page(page: Page, db: Db, catalogue: CurrentCatalogue) -> Response:
    return _show(page, db, catalogue, {}, {})


@router.post("/basket")
@public
def change_basket(page: Page, db: Db, fields: Fields) -> Response:
    action, _colon, line_id = fields.get("action", "").partition(":")

    def change(basket: Basket, catalogue: Catalogue) -> str:
        line = baskets.line_of(basket, line_id)
        if line and action == "remove":
            basket.lines.remove(line)
        entries = Entries(fields)
        baskets.update(basket, entries)
        entries.check()
        if line and action == "duplicate":
            baskets.add(basket, catalogue, {f"line-{line.id}": Wish.of(line)}, after=line)
        wishes, left_out = read_wishes(catalogue, fields.get("code", ""), "code")
        baskets.add(basket, catalogue, {str(place): wish for place, wish in enumerate(wishes)})
        if line and action == "edit":
            return wizard_address(line, items_of(catalogue, [line])[0]) or "/basket"
        if left_out or action != "request":
            return naming_left_out("/basket", left_out)
        return "/request"

    return with_basket(page, db, change, fields)


@router.post("/basket/add/{name}")
@public
def add_from_wizard(name: str, page: Page, db: Db) -> Response:
    """The address holds the wizard's state, and the basket line that it replaces, if any."""

    def change(basket: Basket, catalogue: Catalogue) -> str:
        state = WizardState.read(find_model(catalogue, name), page.request.query_params)
        config = configure(state.model, state.texts, imply=True)
        if config.flagged or not config.code:
            errors = [f.message for f in config.findings if f.field in config.flagged]
            unchosen = _("Still to choose: {fields}.", fields=all_of(map(label, config.missing)))
            raise InputError({"code": sentences(*errors, unchosen if config.missing else None)})
        product = Wish(config.code, duty=state.duty)
        extras = [
            Wish(f.accessory.key)
            for f in order_accessories(catalogue, config, state.accessories)[0]
        ]
        if line := baskets.line_of(basket, state.line):
            baskets.change(basket, catalogue, line, product, extras)
        else:
            baskets.add(basket, catalogue, {"code": product} | {w.code: w for w in extras})
        return "/basket"

    return with_basket(page, db, change, {})


def with_basket(
    page: Page, db: Db, change: Callable[[Basket, Catalogue], str], typed: Mapping[str, str]
) -> Response:
    request = page.request
    token = basket_token(request)
    with db.reading() as session:
        catalogue = request.app.state.catalogue.latest(session)
        known = baskets.find_basket(session, token) is not None
    if not known:
        rate_limit(request, "basket", _NEW_BASKETS_AN_HOUR, 3600)
    try:
        with db.writing() as session:
            basket = baskets.open_basket(session, token)
            response = see_other(change(basket, catalogue))
    except InputError as error:
        return _show(page, db, catalogue, typed, error.problems)
    set_cookie(request, response, _COOKIE, basket.token, int(baskets.KEPT_FOR.total_seconds()))
    return response


def _show(
    page: Page,
    db: Db,
    catalogue: Catalogue,
    typed: Mapping[str, str],
    problems: Mapping[str, Message],
) -> Response:
    with db.reading() as session:
        lines = basket_lines(session, page.request)
    values = {
        f"{n}-{line.id}": str(getattr(line, n)) for line in lines for n in ("quantity", "reference")
    }
    response = page.render(
        "quotes/basket.html",
        422 if problems else 200,
        lines=list(zip(lines, items_of(catalogue, lines), strict=True)),
        values=values | dict(typed),
        problems=problems,
        left_out=left_out_of(page.request),
    )
    return private(response)
