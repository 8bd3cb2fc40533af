"""The document that a draft would make, and the datasheets that go with it."""

from collections.abc import Sequence
from datetime import timedelta
from decimal import Decimal

from sqlalchemy.orm import Session

from app import clock
from app.customers.finding import company_of
from app.documents.datasheet import Datasheet, wizard_path
from app.documents.quote import Line, QuoteDocument
from app.engine import Catalogue, Verdict
from app.engine.language.messages import _
from app.engine.sizing.inputs import InputError
from app.geometry.drawing.picture import picture
from app.geometry.product import likeness
from app.localisation.reader import Reader
from app.quotes.pricing import PricedLine, priced_as, totals_of
from app.quotes.printing import Printed
from app.quotes.records import customer_of, voice_of_quote
from app.quotes.tables import Quote
from app.seller.details import load_defaults, load_seller
from app.settings import Settings

MOST_DATASHEETS = 30


def make_document(
    session: Session, quote: Quote, lines: Sequence[PricedLine], prepared_by: str, *, draft: bool
) -> QuoteDocument:
    """It holds no cost, so that none can reach a customer."""
    usual = timedelta(days=load_defaults(session).valid_days)
    voice, company = voice_of_quote(quote), company_of(session, quote.customer_id)
    # One picture serves a whole series.
    shown = {priced_as(p.item): c for p in reversed(lines) if (c := p.item.check.configuration)}
    places = {key: place for place, key in enumerate(shown)}
    return QuoteDocument(
        number=quote.number,
        revision=quote.revision + 1,
        draft=draft,
        issued=clock.today(),
        valid_until=quote.valid_until or clock.today() + usual,
        seller=load_seller(session, voice.language),
        customer=customer_of(quote),
        customer_number=company.number if company else "",
        language=voice.language,
        units=voice.units,
        prepared_by=prepared_by,
        currency=quote.currency,
        discount_percent=_plain(quote.discount_percent),
        tax_percent=_plain(quote.tax_percent),
        lead_time=quote.lead_time,
        remarks=quote.remarks,
        lines=[
            _line(position, priced, voice, places.get(priced_as(priced.item)))
            for position, priced in enumerate(lines, 1)
        ],
        pictures=[picture(likeness(config.model, config)) for config in shown.values()],
        totals=totals_of(quote, lines),
    )


def with_datasheets(
    settings: Settings,
    catalogue: Catalogue,
    quote: Quote,
    lines: Sequence[PricedLine],
    document: QuoteDocument,
) -> Printed:
    """If the quote asks for them: one for each product, with the report on its duty."""
    products = {
        wizard_path(config, priced.line.duty): (config, priced.item.assessment)
        for priced in lines
        if quote.with_datasheets and not priced.item.refusal
        if (config := priced.item.check.configuration)
    }
    if len(products) > MOST_DATASHEETS:
        problem = _("At most {most} datasheets can be appended.", most=MOST_DATASHEETS)
        raise InputError({"with_datasheets": problem})
    voice = voice_of_quote(quote)
    sheets = [
        Datasheet(catalogue, config, voice).content(
            settings.link(path), assessment, document.seller
        )
        for path, (config, assessment) in products.items()
    ]
    return Printed(document, sheets)


def _plain(rate: Decimal) -> Decimal:
    return Decimal(f"{Decimal(rate).normalize():f}")


def _line(position: int, priced: PricedLine, voice: Reader, shown_by: int | None) -> Line:
    line, item = priced.line, priced.item
    return Line(
        position=position,
        code=(item.check.accessory.number or "") if item.check.accessory else line.code,
        maker=item.maker,
        title=line.text or voice.sentence(item.title),
        details=[(voice.sentence(label), voice.say(value)) for label, value in item.details],
        verdict="unchecked"
        if line.text
        else "valid"
        if item.verdict is Verdict.VALID
        else "on_request",
        notes=[voice.sentence(finding.message) for finding in item.findings],
        reference=line.reference,
        quantity=line.quantity,
        unit_price=priced.unit_price,
        total=priced.total,
        optional=line.optional,
        lead_time=line.lead_time,
        discount_percent=_plain(line.discount_percent),
        discountable=line.discountable,
        model=priced.model,
        picture=shown_by,
    )
