"""A quote as a PDF. Every word and number is made here; quote.typ only lays them out."""

from collections.abc import Mapping, Sequence
from io import BytesIO

from app.documents import background
from app.documents.datasheet import datasheet_pdf
from app.documents.letterhead import paper
from app.documents.quote import Line, QuoteDocument
from app.documents.typeset import typeset
from app.engine.language.messages import Message, Quantity, _
from app.localisation.reader import Reader, reader_for

_ON_REQUEST = _("On request")


def quote_pdf(document: QuoteDocument, datasheets: Sequence[Mapping[str, object]] = ()) -> bytes:
    """`datasheets` are the contents of those that are appended."""
    return background.at_once(_bound, document, datasheets)


def _bound(document: QuoteDocument, datasheets: Sequence[Mapping[str, object]]) -> bytes:
    if not datasheets:
        return _typeset(document)
    from pypdf import PdfWriter

    writer = PdfWriter(clone_from=BytesIO(_typeset(document)))
    for content in datasheets:
        writer.append(BytesIO(datasheet_pdf(content, document.language)), str(content["code"]))
    writer.write(stream := BytesIO())
    return stream.getvalue()


def _typeset(document: QuoteDocument) -> bytes:
    customer = document.customer
    voice = reader_for(document.language, document.units)
    name = _("Quote {number}", number=document.number)
    content = {
        "paper": paper(document.seller),
        "title": name,
        "running": _("{quote}, revision {n}", quote=name, n=document.revision),
        "draft": document.draft and {"mark": _("DRAFT"), "note": _("Draft: not an offer")},
        "to": _("Quote for"),
        "address": _filled(customer.company, customer.name, customer.address, customer.country),
        "contact": _filled(customer.email, customer.phone),
        "facts": [fact for fact in _facts(document, voice) if fact[1]],
        "columns": [_("Pos."), _("Description"), _("Quantity"), _("Unit price"), _("Amount")],
        "lines": [_line(line, document, voice) for line in document.lines if not line.optional],
        "pictures": document.pictures,
        **_totals(document, voice),
        "optional": {
            "title": _("Optional items"),
            "note": _("Offered in addition, and not included in the total."),
            "lines": [_line(line, document, voice) for line in document.lines if line.optional],
        },
        "sections": [section for section in _sections(document) if section[1]],
    }
    return typeset("quote.typ", content, voice=voice, dated=document.issued)


def _filled(*texts: str) -> list[str]:
    return [text for text in texts if text.strip()]


def _facts(document: QuoteDocument, voice: Reader) -> list[tuple[Message, str]]:
    return [
        (_("Number"), document.number),
        (_("Revision"), str(document.revision)),
        (_("Customer number"), document.customer_number),
        (_("Date"), voice.day(document.issued)),
        (_("Valid until"), voice.day(document.valid_until) if document.valid_until else ""),
        (_("Prepared by"), document.prepared_by),
    ]


def _sections(document: QuoteDocument) -> list[tuple[Message, Message | str]]:
    confirmation = _(
        "The maker confirms every selection. Have it confirmed for your application before you "
        "put a product to use."
    )
    return [
        (_("Lead time"), document.lead_time),
        (_("Remarks"), document.remarks),
        (_("Selection"), confirmation),
    ]


def _line(line: Line, document: QuoteDocument, voice: Reader) -> dict[str, object]:
    extras = [(_("Your reference"), line.reference), (_("Lead time"), line.lead_time)]
    if line.discount_percent:
        extras.append((_("Discount on this line"), voice.say(Quantity(line.discount_percent, "%"))))
    if document.discount_percent and not line.discountable:
        extras.append((_("Discount on the quote"), voice.say(_("does not apply"))))
    title = " · ".join(_filled(line.maker, line.title))
    return {
        "position": str(line.position),
        "name": line.code or title,
        "title": title if line.code else "",
        "picture": line.picture,
        "details": line.details,
        "extras": [extra for extra in extras if extra[1]],
        "flag": line.verdict == "on_request" and _("On request: the maker must confirm this item"),
        "notes": line.notes,
        "figures": [
            voice.say(line.quantity),
            *(
                _ON_REQUEST if price is None else voice.money(price, document.currency)
                for price in (line.unit_price, line.total)
            ),
        ],
    }


def _totals(document: QuoteDocument, voice: Reader) -> dict[str, object]:
    totals, currency = document.totals, document.currency
    sums = [(_("Subtotal"), totals.subtotal)]
    if document.discount_percent or totals.discount:
        discount = _("Discount {rate}", rate=Quantity(document.discount_percent, "%"))
        sums += [(discount, -totals.discount), (_("Net"), totals.net)]
    sums.append((_("Tax {rate}", rate=Quantity(document.tax_percent, "%")), totals.tax))
    rows = [(label, voice.money(minor, currency).replace("-", "−")) for label, minor in sums]
    total: Message | str = voice.money(totals.total, currency)
    if totals.complete:
        return {"sums": rows, "total": (_("Total"), total), "incomplete": None}
    if all(line.total is None for line in document.lines if not line.optional):
        rows, total = [], _ON_REQUEST  # a total of zero would read as free of charge
    return {
        "sums": rows,
        "total": (_("Total (incomplete)"), total),
        "incomplete": _("Items whose price is on request are not included."),
    }
