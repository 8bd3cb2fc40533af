"""A draft with today's prices, and the document that it would make."""

from collections.abc import Sequence
from dataclasses import dataclass
from datetime import timedelta
from decimal import Decimal

from sqlalchemy.orm import Session

from app import clock
from app.documents.quote import Line, QuoteDocument, Totals
from app.engine import Catalogue, Verdict
from app.localisation.reader import Reader
from app.money import rounded
from app.prices.book import PriceBook
from app.quotes.items import Item, items_of
from app.quotes.records import customer_of, voice_of_quote
from app.quotes.tables import Quote, QuoteLine
from app.seller.details import load_defaults, load_seller


@dataclass(frozen=True)
class PricedLine:
    line: QuoteLine
    item: Item
    list_price: int | None

    @property
    def unit_price(self) -> int | None:
        return self.list_price if self.line.manual_price is None else self.line.manual_price

    @property
    def total(self) -> int | None:
        return None if self.unit_price is None else self.unit_price * self.line.quantity


def price_lines(session: Session, catalogue: Catalogue, quote: Quote) -> list[PricedLine]:
    book = PriceBook.load(session, quote.currency, clock.today())
    return [
        PricedLine(line, item, None if item.refusal else book.unit_price(item.check, line.quantity))
        for line, item in zip(quote.lines, items_of(catalogue, quote.lines), strict=True)
    ]


def add_up(
    amounts: Sequence[int | None], discount_percent: Decimal, tax_percent: Decimal
) -> Totals:
    """Line totals are exact. The net amount and the tax are each rounded once."""
    subtotal = sum(amount for amount in amounts if amount)
    net = rounded(subtotal * (100 - discount_percent) / 100)
    tax = rounded(net * tax_percent / 100)
    complete = bool(amounts) and None not in amounts
    return Totals(
        subtotal=subtotal,
        discount=subtotal - net,
        net=net,
        tax=tax,
        total=net + tax,
        complete=complete,
    )


def totals_of(quote: Quote, lines: Sequence[PricedLine]) -> Totals:
    amounts = [priced.total for priced in lines if not priced.line.optional]
    return add_up(amounts, quote.discount_percent, quote.tax_percent)


def make_document(
    session: Session, quote: Quote, lines: Sequence[PricedLine], prepared_by: str, *, draft: bool
) -> QuoteDocument:
    usual = timedelta(days=load_defaults(session).valid_days)
    voice = voice_of_quote(quote)
    return QuoteDocument(
        number=quote.number,
        revision=quote.revision + 1,
        draft=draft,
        issued=clock.today(),
        valid_until=quote.valid_until or clock.today() + usual,
        seller=load_seller(session, voice.language),
        customer=customer_of(quote),
        language=voice.language,
        units=voice.units,
        prepared_by=prepared_by,
        currency=quote.currency,
        discount_percent=Decimal(f"{quote.discount_percent.normalize():f}"),
        tax_percent=Decimal(f"{quote.tax_percent.normalize():f}"),
        lead_time=quote.lead_time,
        remarks=quote.remarks,
        lines=[_line(position, priced, voice) for position, priced in enumerate(lines, 1)],
        totals=totals_of(quote, lines),
    )


def _line(position: int, priced: PricedLine, voice: Reader) -> Line:
    line, item = priced.line, priced.item
    return Line(
        position=position,
        code=(item.check.accessory.number or "") if item.check.accessory else line.code,
        maker=item.maker,
        title=voice.sentence(item.title),
        details=[(voice.sentence(label), voice.say(value)) for label, value in item.details],
        verdict="valid" if item.verdict is Verdict.VALID else "on_request",
        notes=[voice.sentence(finding.message) for finding in item.findings],
        reference=line.reference,
        quantity=line.quantity,
        unit_price=priced.unit_price,
        total=priced.total,
        optional=line.optional,
        lead_time=line.lead_time,
    )
