"""Copies a price list with its prices raised, from a day on which the old one no longer holds."""

import re
from datetime import date, timedelta
from decimal import Decimal

from sqlalchemy import select
from sqlalchemy.orm import Session

from app.engine import Catalogue
from app.engine.language.messages import Message, _, quoted
from app.engine.language.typed_text import tidy
from app.money import MAX_PRICE, major, rounded
from app.prices import validation
from app.prices.overlaps import overlap, taken_slots
from app.prices.rules import rules_of
from app.prices.saving_forms import RefusedError, Values, list_to_edit
from app.prices.tables import OptionRule, Price, PriceList

LOWEST_PERCENT, HIGHEST_PERCENT = -90, 500
_PERCENT = re.compile(r"([-+]? ?\d{1,3}(?:[.,]\d\d?)?) ?%?", re.ASCII)


def add_successor(session: Session, catalogue: Catalogue, list_id: int, typed: Values) -> PriceList:
    """Prices and surcharges are raised and rounded; factors stay."""
    old = list_to_edit(session, list_id)
    new, factor = _read(session, old, typed)
    if not old.valid_until or old.valid_until >= new.valid_from:
        new.valid_until, old.valid_until = old.valid_until, new.valid_from - timedelta(days=1)
    session.add(new)
    session.flush()

    def raised(minor: int) -> int:
        amount = rounded(minor * factor)
        if (minor and not amount) or major(amount, old.currency) > MAX_PRICE:
            message = _("A price would become 0, or pass {most}.", most=MAX_PRICE)
            raise RefusedError({"percent": message})
        return amount

    taken = taken_slots(session, new)
    for price in session.scalars(select(Price).where(Price.list_id == old.id)).all():
        if (slot := (price.model, price.item, price.from_quantity)) in taken:
            raise RefusedError({"first_day": overlap(catalogue, slot, new, taken[slot])})
        item = dict(zip(("model", "item", "from_quantity"), slot, strict=True))
        session.add(Price(list_id=new.id, amount=raised(price.amount), **item))
    for rule in rules_of(session, old.id):
        same = {n: getattr(rule, n) for n in ("family", "models", "field", "value", "factor")}
        by_series = {series: raised(minor) for series, minor in rule.by_series.items()}
        surcharge = rule.surcharge and raised(rule.surcharge)
        session.add(OptionRule(list_id=new.id, surcharge=surcharge, by_series=by_series, **same))
    return new


def _read(session: Session, old: PriceList, typed: Values) -> tuple[PriceList, Decimal]:
    problems: dict[str, Message] = {}
    name, text = " ".join(typed.get("new_name", "").split()), tidy(typed.get("percent", ""))
    if problem := validation.name_problem(name, session.scalars(select(PriceList.name))):
        problems["new_name"] = problem
    match = _PERCENT.fullmatch(text)
    percent = Decimal(match[1].replace(",", ".").replace(" ", "") if match else 0)
    if not (match and LOWEST_PERCENT <= percent <= HIGHEST_PERCENT):
        problems["percent"] = _(
            "{text} is no percentage from {low} to {high} with at most two decimals.",
            text=quoted(text),
            low=LOWEST_PERCENT,
            high=HIGHEST_PERCENT,
        )
    try:
        if (day := date.fromisoformat(typed.get("first_day", "").strip())) <= old.valid_from:
            problems["first_day"] = _("The copy must start after this list's first day.")
    except ValueError:
        problems["first_day"] = _("Give a date, such as 2030-12-31.")
    if problems:
        raise RefusedError(problems)
    new = PriceList(name=name, currency=old.currency, valid_from=day, is_cost=old.is_cost)
    return new, 1 + percent / 100
