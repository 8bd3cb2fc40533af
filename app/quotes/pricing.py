"""A draft with today's prices and costs."""

from collections import Counter
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from decimal import Decimal
from typing import NamedTuple

from sqlalchemy.orm import Session

from app import clock
from app.documents.quote import Line, Totals
from app.engine import Catalogue
from app.money import rounded
from app.prices.book import PriceBook
from app.quotes.items import Item, items_of
from app.quotes.tables import Quote, QuoteLine

#: The most that a BIGINT column holds, with room to spare.
MOST_TOTAL = 10**18


@dataclass(frozen=True)
class PricedLine:
    line: QuoteLine
    item: Item
    list_price: int | None
    #: For staff only: what one piece costs the seller.
    unit_cost: int | None = None
    #: The quantity of all lines of this item, and the lower list price that it would reach.
    joint_break: tuple[int, int] | None = None

    @property
    def unit_price(self) -> int | None:
        return self.list_price if self.line.manual_price is None else self.line.manual_price

    @property
    def total(self) -> int | None:
        """After the line's own discount, rounded once."""
        if self.unit_price is None:
            return None
        return rounded(
            self.unit_price * self.line.quantity * (100 - Decimal(self.line.discount_percent)) / 100
        )

    @property
    def optional(self) -> bool:
        return self.line.optional

    @property
    def discountable(self) -> bool:
        return self.line.discountable

    @property
    def model(self) -> str:
        return self.item.check.model or ""


def priced_as(item: Item) -> tuple[str, str]:
    """What a price list calls it: a model and series, or an accessory's key."""
    config = item.check.configuration
    return (config.model.name, config.choices.get("series", "")) if config else ("", item.key)


def price_lines(session: Session, catalogue: Catalogue, quote: Quote) -> list[PricedLine]:
    prices, costs = (
        PriceBook.load(session, quote.currency, clock.today(), costs=kind) for kind in (False, True)
    )
    pairs = list(zip(quote.lines, items_of(catalogue, quote.lines), strict=True))
    together: Counter[tuple[str, str]] = Counter()
    for line, item in pairs:
        together[priced_as(item)] += 0 if line.optional else line.quantity
    lines = []
    for line, item in pairs:
        joint, check = together[priced_as(item)], item.check
        price, lower = prices.unit_price(check, line.quantity), prices.unit_price(check, joint)
        reaches = joint > line.quantity and price and lower and lower < (line.manual_price or price)
        is_hinted = reaches and lower != price and not line.optional
        hint = (joint, lower) if is_hinted and lower else None
        lines.append(PricedLine(line, item, price, costs.unit_price(check, line.quantity), hint))
    return lines


def add_up(
    lines: Iterable[PricedLine | Line], discount_percent: Decimal, tax_percent: Decimal
) -> Totals:
    """Of the lines that are not optional. The net and the tax are each rounded once."""
    counted = [line for line in lines if not line.optional]
    subtotal = sum(line.total or 0 for line in counted)
    fixed = sum(line.total or 0 for line in counted if not line.discountable)
    net = fixed + rounded((subtotal - fixed) * (100 - discount_percent) / 100)
    tax = rounded(net * tax_percent / 100)
    return Totals(
        subtotal=subtotal,
        discount=subtotal - net,
        net=net,
        tax=tax,
        total=net + tax,
        complete=bool(counted) and all(line.total is not None for line in counted),
    )


def totals_of(quote: Quote, lines: Iterable[PricedLine]) -> Totals:
    return add_up(lines, Decimal(quote.discount_percent), Decimal(quote.tax_percent))


class Margin(NamedTuple):
    cost: int
    amount: int
    #: Of the net amount; None if that is zero.
    percent: Decimal | None


def margin_of(quote: Quote, lines: Iterable[PricedLine]) -> Margin | None:
    """After both discounts, of those lines that have a price and a cost."""
    known = [line for line in lines if line.unit_cost is not None and line.total is not None]
    if not (known := [line for line in known if not line.optional]):
        return None
    net = totals_of(quote, known).net
    cost = sum((line.unit_cost or 0) * line.line.quantity for line in known)
    return Margin(cost, net - cost, round(Decimal(100) * (net - cost) / net, 1) if net else None)


def note_value(quote: Quote, lines: Sequence[PricedLine | Line], totals: Totals) -> None:
    """For the inbox and the overview, which must not price thousands of quotes."""
    by_model: Counter[str] = Counter()
    for line in lines:
        if not line.optional:
            by_model[line.model] += line.total or 0
    is_known = (totals.subtotal or totals.complete) and totals.net <= MOST_TOTAL
    quote.value, quote.value_by_model = totals.net if is_known else None, dict(by_model)


def note_draft_value(session: Session, catalogue: Catalogue, quote: Quote) -> None:
    lines = price_lines(session, catalogue, quote)
    note_value(quote, lines, totals_of(quote, lines))
