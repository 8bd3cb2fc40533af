"""What an item costs, in one currency on one day."""

from collections.abc import Iterable
from datetime import date
from decimal import Decimal
from math import prod
from typing import Self

from sqlalchemy import ColumnElement, or_, select
from sqlalchemy.orm import Session

from app.engine.codes.judging import CodeCheck
from app.engine.configuring.configuration import Configuration
from app.engine.language.verdicts import Verdict
from app.money import MAX_PRICE, major, rounded
from app.prices.tables import OptionRule, Price, PriceList


def valid_between(first: date, last: date | None) -> ColumnElement[bool]:
    """The lists that are valid on at least one of these days."""
    not_over = or_(PriceList.valid_until.is_(None), PriceList.valid_until >= first)
    return not_over & (PriceList.valid_from <= (last or date.max))


def currencies(session: Session, day: date) -> list[str]:
    query = select(PriceList.currency).where(valid_between(day, day), ~PriceList.is_cost).distinct()
    return sorted(session.scalars(query))


class PriceBook:
    def __init__(self, currency: str, prices: Iterable[Price], rules: Iterable[OptionRule]) -> None:
        self.currency = currency
        self._breaks: dict[tuple[str, str], list[Price]] = {}
        for price in sorted(prices, key=lambda price: -price.from_quantity):
            self._breaks.setdefault((price.model, price.item), []).append(price)
        self._rules = {(r.list_id, m, r.field, r.value): r for r in rules for m in r.models}

    @classmethod
    def load(cls, session: Session, currency: str, day: date, *, costs: bool = False) -> Self:
        lists = select(PriceList.id).where(
            PriceList.currency == currency, valid_between(day, day), PriceList.is_cost == costs
        )
        prices = session.scalars(select(Price).where(Price.list_id.in_(lists))).all()
        rules = session.scalars(select(OptionRule).where(OptionRule.list_id.in_(lists))).all()
        return cls(currency, prices, rules)

    def unit_price(self, item: CodeCheck, quantity: int) -> int | None:
        """The break's price × factors + surcharges, in minor units; None is "on request"."""
        if item.accessory:
            price = self._price("", item.accessory.key, quantity)
            return price.amount if price else None
        config = item.configuration
        if not config or Verdict.INVALID in (item.verdict, config.verdict):
            return None
        price = self._price(config.model.name, config.choices["series"], quantity)
        if not price or (rules := self._rules_for(config, price.list_id)) is None:
            return None
        surcharges = [rule.surcharge_for(price.item) for rule in rules]
        if None in surcharges:
            return None
        factor = prod((rule.factor for rule in rules if rule.factor), start=Decimal(1))
        amount = rounded(price.amount * factor + sum(filter(None, surcharges)))
        return amount if 0 < major(amount, self.currency) <= MAX_PRICE else None

    def _price(self, model: str, item: str, quantity: int) -> Price | None:
        breaks = self._breaks.get((model, item), ())
        return next((price for price in breaks if price.from_quantity <= quantity), None)

    def _rules_for(self, config: Configuration, list_id: int) -> list[OptionRule] | None:
        """A choice without a rule costs nothing more; a special design without one has no price."""
        model, variant = config.model, config.variant
        chosen = {name: offer.value for name, offer in variant.offers.items()} if variant else {}
        chosen |= {f.name: str(config.values[f.name]) for f in model.choice_fields}
        keys = [(list_id, model.name, *pair) for pair in chosen.items()]
        rules = [self._rules[key] for key in keys if key in self._rules]
        if (field := model.special_field) and (wishes := config.values.get(field.name)):
            # Only a design's own name counts: “stainless, gold-plated” asks for more.
            named = {s: o.value for o in field.options for s in (o.value, *o.spellings)}
            assert isinstance(wishes, tuple)
            for design in {named.get(wish, "") for wish in wishes}:
                if not (rule := self._rules.get((list_id, model.name, field.name, design))):
                    return None
                rules.append(rule)
        return rules
