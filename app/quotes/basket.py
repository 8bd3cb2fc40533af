"""A visitor's basket. It is found by a secret in a cookie, and needs no account."""

import secrets
from collections.abc import Mapping, Sequence
from datetime import timedelta

from sqlalchemy import delete, select
from sqlalchemy.orm import Session, selectinload

from app import clock
from app.engine import Catalogue
from app.engine.language.messages import _
from app.form_fields import Entries
from app.quotes.accessories import followers_of, renumber, replace_followers, scaled
from app.quotes.items import Wish, admit
from app.quotes.tables import Basket, BasketLine

KEPT_FOR = timedelta(days=180)


def find_basket(session: Session, token: str, *, lock: bool = False) -> Basket | None:
    query = select(Basket).where(Basket.token == token).options(selectinload(Basket.lines))
    return (
        session.scalar(query.with_for_update() if lock else query) if token.isprintable() else None
    )


def open_basket(session: Session, token: str) -> Basket:
    """For changing. An unknown token gets a new basket with a token of our own making."""
    basket = find_basket(session, token, lock=True)
    if basket is None:
        basket = Basket(token=secrets.token_urlsafe(24), lines=[])
    basket.changed_at = clock.now()
    session.add(basket)
    return basket


def add(basket: Basket, catalogue: Catalogue, wishes: Mapping[str, Wish]) -> None:
    basket.lines += [BasketLine(**w.columns()) for w in admit(catalogue, wishes, len(basket.lines))]
    renumber(basket.lines)


def duplicate(basket: Basket, catalogue: Catalogue, line: BasketLine) -> None:
    group = [line, *followers_of(catalogue, basket.lines)[line]]
    wishes = admit(catalogue, {f"line-{one.id}": Wish.of(one) for one in group}, len(basket.lines))
    at = basket.lines.index(group[-1]) + 1
    basket.lines[at:at] = [BasketLine(**wish.columns()) for wish in wishes]
    renumber(basket.lines)


def remove(basket: Basket, catalogue: Catalogue, line: BasketLine) -> None:
    for one in (line, *followers_of(catalogue, basket.lines)[line]):
        basket.lines.remove(one)


def change(
    basket: Basket, catalogue: Catalogue, line: BasketLine, wish: Wish, accessories: Sequence[str]
) -> None:
    """Another product on the same line, with the accessories that were ticked."""
    old = followers_of(catalogue, basket.lines)[line]
    replace_followers(
        basket.lines,
        line,
        old,
        accessories,
        lambda key: BasketLine(**Wish(key, line.quantity).columns()),
    )
    line.code = admit(catalogue, {"code": wish}, len(basket.lines) - 1)[0].code
    line.duty = dict(wish.duty)
    renumber(basket.lines)


def update(basket: Basket, catalogue: Catalogue, entries: Entries) -> None:
    """Quantities and references, of those lines that the form showed."""
    before = {line: line.quantity for line in basket.lines}
    for line in basket.lines:
        if f"quantity-{line.id}" in entries.texts:
            line.quantity = entries.quantity(f"quantity-{line.id}")
            line.reference = entries.line(f"reference-{line.id}", _("reference"))
    for product, followers in followers_of(catalogue, basket.lines).items():
        for line in followers:
            if line.quantity == before[line]:
                line.quantity = scaled(line.quantity, before[product], product.quantity)


def line_of(basket: Basket, line_id: str) -> BasketLine | None:
    return next((line for line in basket.lines if str(line.id) == line_id), None)


def forget_old_baskets(session: Session) -> None:
    session.execute(delete(Basket).where(Basket.changed_at < clock.now() - KEPT_FOR))
