"""A quote as the texts of the desk's form, and changes of its columns as entries of its history."""

from collections.abc import Iterator, Mapping
from decimal import Decimal
from typing import Any

from app.documents.quote import Customer
from app.engine.language.typed_text import plain
from app.localisation.reader import Reader
from app.money import major
from app.quotes.tables import Change, Quote, QuoteLine

_TERMS = ("currency", "valid_until", "lead_time", "remarks", "language", "units", "follow_up_on")
_RATES = ("discount_percent", "tax_percent")
#: The history says that these changed, but not how, as they may be personal.
_PRIVATE = (*Customer.model_fields, "remarks", "reference", "text", "duty")


def form_texts(quote: Quote, voice: Reader) -> dict[str, str]:
    texts = {name: as_text(getattr(quote, name)) for name in (*_TERMS, *Customer.model_fields)}
    texts |= {name: voice.digits(plain(getattr(quote, name))) for name in _RATES}
    texts |= {"version": str(quote.version), "assignee": as_text(quote.assignee_id)}
    texts["with_datasheets"] = "on" * quote.with_datasheets
    for line in quote.lines:
        names = ("text" if line.text else "code", "quantity", "reference", "lead_time")
        columns = {name: as_text(getattr(line, name)) for name in names}
        if line.manual_price is not None:
            columns["price"] = voice.digits(f"{major(line.manual_price, quote.currency):f}")
        if line.discount_percent:
            columns["discount"] = voice.digits(plain(line.discount_percent))
        columns |= {"optional": "on" * line.optional, "fixed": "on" * (not line.discountable)}
        texts |= {
            f"{n}-{line.id}": text for n, text in ({"price": "", "discount": ""} | columns).items()
        }
    return texts


def as_text(value: object) -> str:
    return "" if value is None else plain(value) if isinstance(value, Decimal) else str(value)


def set_columns(
    target: Quote | QuoteLine, columns: Mapping[str, Any], line: int, currency: str
) -> Iterator[Change]:
    """Sets the columns, and says what changed."""
    for name, new in columns.items():
        if (old := getattr(target, name)) == new:
            continue
        setattr(target, name, new)
        change = Change(what=name, line=line, currency=currency)
        if name not in _PRIVATE:
            change["old"], change["new"] = as_text(old), as_text(new)
        yield change
