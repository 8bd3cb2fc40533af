"""The basket."""

from collections.abc import Callable, Mapping

from fastapi import APIRouter, Request, Response
from sqlalchemy.orm import Session

from app.engine import Catalogue
from app.engine.language.messages import Message
from app.engine.sizing.inputs import InputError
from app.form_fields import Entries
from app.http.access import public
from app.http.cookies import read_cookie, set_cookie
from app.http.rate_limits import rate_limit
from app.http.state import CurrentCatalogue, Db, Fields
from app.quotes import basket as baskets
from app.quotes.items import Wish, items_of, read_wishes
from app.quotes.tables import Basket, BasketLine
from app.web.quotes.from_wizard import configured, wizard_address
from app.web.quotes.responses import left_out_of, naming_left_out, private, see_other
from app.web.rendering.page import Page

router = APIRouter()
_COOKIE = "basket"
_NEW_BASKETS_AN_HOUR = 200


def basket_token(request: Request) -> str:
    # Release 0.1.0 set the cookie without the prefix that it now has under https.
    return read_cookie(request, _COOKIE) or request.cookies.get(_COOKIE, "")


def basket_lines(session: Session, request: Request) -> list[BasketLine]:
    basket = baskets.find_basket(session, basket_token(request))
    return basket.lines if basket else []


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
            baskets.remove(basket, catalogue, line)
        entries = Entries(fields)
        baskets.update(basket, catalogue, entries)
        entries.check()
        if line and action == "duplicate":
            baskets.duplicate(basket, catalogue, line)
        wishes, left_out = read_wishes(catalogue, fields.get("code", ""), "code")
        baskets.add(basket, catalogue, {str(place): wish for place, wish in enumerate(wishes)})
        if line and action == "edit":
            return wizard_address(catalogue, basket.lines, line, str(line.id)) or "/basket"
        if left_out or action != "request":
            return naming_left_out("/basket", left_out)
        return "/request"

    return with_basket(page, db, change, fields)


@router.post("/basket/add/{name}")
@public
def add_from_wizard(name: str, page: Page, db: Db) -> Response:
    """The address holds the wizard's state, and the basket line that it replaces, if any."""

    def change(basket: Basket, catalogue: Catalogue) -> str:
        state, product, extras = configured(catalogue, name, page.request.query_params)
        if line := baskets.line_of(basket, state.line):
            baskets.change(basket, catalogue, line, product, extras)
        else:
            baskets.add(basket, catalogue, {"code": product} | {key: Wish(key) for key in extras})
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
