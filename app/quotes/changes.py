"""Words the entries of a quote's history, which are stored as data, in the reader's language."""

from datetime import date
from decimal import Decimal

from app.engine.language.messages import Message, Part, _
from app.localisation.reader import US, Reader, reader_for
from app.quotes.records import DECLINE_REASONS
from app.quotes.tables import Change

#: By the names of columns and of the desk's fields.
LABELS = {
    "name": _("name"),
    "email": _("email"),
    "company": _("company"),
    "address": _("address"),
    "country": _("country"),
    "phone": _("phone"),
    "language": _("language"),
    "units": _("units"),
    "currency": _("currency"),
    "discount_percent": _("discount"),
    "tax_percent": _("tax rate"),
    "valid_until": _("validity date"),
    "lead_time": _("lead time"),
    "remarks": _("remarks"),
    "assignee": _("engineer"),
    "code": _("code"),
    "quantity": _("quantity"),
    "price": _("price"),
    "manual_price": _("manual price"),
    "optional": _("optional"),
    "reference": _("reference"),
    "text": _("text"),
    "duty": _("duty"),
    "discount": _("discount"),
    "discountable": _("the quote's discount applies"),
    "fixed": _("out of the quote's discount"),
    "with_datasheets": _("append datasheets"),
    "follow_up_on": _("follow-up date"),
    "purchase_order": _("order number"),
}


def worded(change: Change, voice: Reader) -> Message:
    what, line = change["what"], change.get("line", 0)
    if what == "revision":
        return _("revision {n}", n=change["new"])
    if what == "copied":
        return _("a copy of {number}", number=change["new"])
    if what == "reason":
        return _("Reason: {reason}", reason=DECLINE_REASONS[change["new"]])
    if what == "purchase_order":
        return _("Order number: {number}", number=change.get("new", "–"))
    if what == "taken":
        return _("optional line {n} taken", n=line)
    if what == "moved":
        return _("line {n} moved to {place}", n=line, place=change["new"])
    if what == "added":
        count = change["quantity"]
        return _(
            "line {n} added: {quantity} × {code}",
            n=line,
            quantity=count,
            code=change["new"] or _("free line"),
        )
    if what == "removed":
        return _("line {n} removed: {code}", n=line, code=change["old"] or _("free line"))
    field = _("line {n} {field}", n=line, field=LABELS[what]) if line else LABELS[what]
    if "new" not in change:
        return _("{field}: changed", field=field)
    old, new = (_value(change, text, voice) for text in (change["old"], change["new"]))
    return _("{field}: {old} → {new}", field=field, old=old, new=new)


def _value(change: Change, text: str, voice: Reader) -> Part:
    match change["what"]:
        case _ if not text:
            return "–"
        case "manual_price":
            return voice.money(int(text), change["currency"])
        case "discount_percent" | "tax_percent":
            return f"{voice.number(Decimal(text))} %"
        case "quantity":
            return int(text)
        case "valid_until" | "follow_up_on":
            return voice.day(date.fromisoformat(text))
        case "optional" | "discountable" | "with_datasheets":
            return _("yes") if text == str(True) else _("no")
        case "language":
            return reader_for(text).name
        case "units":
            return _("US units") if text == US else _("Metric units")
    return text
