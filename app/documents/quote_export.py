"""An accepted quote as an order for other programs. Its names are keys, never translated."""

import json
from collections.abc import Callable
from dataclasses import dataclass
from datetime import date
from decimal import Decimal

from app.documents.quote import Line, QuoteDocument
from app.money import major
from app.spreadsheets.writing import CSV_TYPE, XLSX_TYPE, Cell, Table, write_csv, write_xlsx

_LINE_COLUMNS = (
    *("position", "code", "maker", "title", "quantity", "unit_price", "line_total", "optional"),
    *("reference", "line_lead_time", "verdict", "details", "notes"),
)
#: These come after all others, so that no column of the first release has moved.
_LINE_DISCOUNT = ("line_discount_percent", "discountable")


@dataclass(frozen=True, slots=True)
class Export:
    media_type: str
    #: From the document and the day on which it was accepted.
    write: Callable[[QuoteDocument, date], bytes]


def _header(document: QuoteDocument, accepted: date) -> dict[str, Cell]:
    return {
        "number": document.number,
        "revision": document.revision,
        "issued": document.issued,
        "valid_until": document.valid_until,
        "accepted": accepted,
        "seller": document.seller.name,
        "prepared_by": document.prepared_by,
        **{f"customer_{name}": text for name, text in document.customer},
        "lead_time": document.lead_time,
        "remarks": document.remarks,
        "currency": document.currency,
    }


def _totals(document: QuoteDocument) -> dict[str, Cell]:
    totals, currency = document.totals, document.currency
    return {
        "subtotal": major(totals.subtotal, currency),
        "discount_percent": document.discount_percent.normalize(),
        "discount": major(totals.discount, currency),
        "net": major(totals.net, currency),
        "tax_percent": document.tax_percent.normalize(),
        "tax": major(totals.tax, currency),
        "total": major(totals.total, currency),
        "complete": totals.complete,
    }


def _customers_numbers(document: QuoteDocument) -> dict[str, Cell]:
    return {"purchase_order": document.purchase_order, "customer_number": document.customer_number}


def _discount(line: Line) -> list[Cell]:
    return [line.discount_percent.normalize(), line.discountable]


def _line(line: Line, currency: str) -> list[Cell]:
    prices = [None if p is None else major(p, currency) for p in (line.unit_price, line.total)]
    details = "; ".join(f"{label}: {value}" for label, value in line.details)
    return [
        *(line.position, line.code, line.maker, line.title, line.quantity, *prices, line.optional),
        *(line.reference, line.lead_time, line.verdict, details, "\n".join(line.notes)),
    ]


def _xlsx(document: QuoteDocument, accepted: date) -> bytes:
    """Optional lines have their own sheet, so that the lines add up to the subtotal."""
    order = _header(document, accepted) | _totals(document) | _customers_numbers(document)
    tables = [Table("Order", ("field", "value"), list(order.items()))]
    for name, optional in (("Lines", False), ("Optional lines", True)):
        rows = [
            _line(x, document.currency) + _discount(x)
            for x in document.lines
            if x.optional == optional
        ]
        if rows or not optional:
            tables.append(Table(name, _LINE_COLUMNS + _LINE_DISCOUNT, rows))
    return write_xlsx(tables)


def _csv(document: QuoteDocument, accepted: date) -> bytes:
    """One flat table, as importers want it: every line repeats the header and the totals."""
    totals = {f"order_{name}": value for name, value in _totals(document).items()}
    order = _header(document, accepted) | totals | _customers_numbers(document)
    rows = [
        [*_line(line, document.currency), *order.values(), *_discount(line)]
        for line in document.lines
    ]
    return write_csv(Table("Order", (*_LINE_COLUMNS, *order, *_LINE_DISCOUNT), rows))


def _json(document: QuoteDocument, accepted: date) -> bytes:
    """Amounts are decimal strings in major units, which no reader rounds or takes for cents."""
    order: dict[str, object] = {
        "format": 1,
        **_header(document, accepted),
        **_customers_numbers(document),
    }
    for name, optional in (("lines", False), ("optional_lines", True)):
        order[name] = [
            dict(zip(_LINE_COLUMNS, _line(line, document.currency), strict=True))
            | dict(zip(_LINE_DISCOUNT, _discount(line), strict=True))
            | {"details": [{"label": k, "value": v} for k, v in line.details], "notes": line.notes}
            for line in document.lines
            if line.optional == optional
        ]
    order["totals"] = _totals(document)
    return json.dumps(order, ensure_ascii=False, indent=2, default=_text).encode(errors="replace")


def _text(value: Decimal | date) -> str:
    return f"{value:f}" if isinstance(value, Decimal) else value.isoformat()


EXPORTS = {
    "xlsx": Export(XLSX_TYPE, _xlsx),
    "csv": Export(CSV_TYPE, _csv),
    "json": Export("application/json", _json),
}
