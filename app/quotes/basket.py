"""A visitor's basket. It is found by a secret in a cookie, and needs no account."""

import secrets
from collections.abc import Iterable, Mapping
from datetime import timedelta

from sqlalchemy import delete, select
from sqlalchemy.orm import Session, selectinload

from app import clock
from app.engine import Catalogue
from app.engine.language.messages import _
from app.form_fields import Entries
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


def add(
    basket: Basket,
    catalogue: Catalogue,
    wishes: Mapping[str, Wish],
    after: BasketLine | None = None,
) -> None:
    lines = [BasketLine(**w.columns()) for w in admit(catalogue, wishes, len(basket.lines))]
    at = basket.lines.index(after) + 1 if after else len(basket.lines)
    basket.lines[at:at] = lines
    for position, line in enumerate(basket.lines):
        line.position = position


def change(
    basket: Basket, catalogue: Catalogue, line: BasketLine, wish: Wish, extras: Iterable[Wish]
) -> None:
    """Another product on the same line, and after it the accessories that were ticked."""
    line.code, line.duty = admit(catalogue, {"code": wish})[0].code, dict(wish.duty)
    add(basket, catalogue, {w.code: Wish(w.code, line.quantity) for w in extras}, after=line)


def update(basket: Basket, entries: Entries) -> None:
    """Quantities and references, of those lines that the form showed."""
    for line in basket.lines:
        if f"quantity-{line.id}" in entries.texts:
            line.quantity = entries.quantity(f"quantity-{line.id}")
            line.reference = entries.line(f"reference-{line.id}", _("reference"))


def line_of(basket: Basket, line_id: str) -> BasketLine | None:
    return next((line for line in basket.lines if str(line.id) == line_id), None)


def forget_old_baskets(session: Session) -> None:
    session.execute(delete(Basket).where(Basket.changed_at < clock.now() - KEPT_FOR))
