"""The seller's settings as the texts of a form, and back."""

from collections.abc import Mapping
from dataclasses import asdict

from app.documents.quote import Seller
from app.engine.language.messages import _, quoted
from app.engine.language.typed_text import UnreadableError, tidy
from app.form_fields import Entries
from app.money import CURRENCIES
from app.seller.details import Defaults

LABELS = {
    "name": _("company name"),
    "address": _("address"),
    "email": _("email"),
    "phone": _("phone"),
    "footer": _("footer"),
    "terms": _("terms"),
    "currency": _("currency"),
    "tax_percent": _("tax rate"),
    "valid_days": _("validity"),
    "notify": _("address to notify"),
}
#: The most characters and lines, so that letterhead and footer leave room for the quote.
CAPS = {
    "name": (100, 1),
    "address": (300, 6),
    "phone": (50, 1),
    "footer": (600, 5),
    "terms": (20_000, 300),
}
MAX_VALID_DAYS = 365


def form_texts(seller: Seller, defaults: Defaults) -> dict[str, str]:
    values = seller.model_dump(exclude={"logo"}) | asdict(defaults)
    return {name: str(value) for name, value in values.items()}


def read_settings(texts: Mapping[str, str]) -> tuple[Seller, Defaults]:
    """Raises InputError, with a message for each wrong field."""
    entries = Entries(texts)
    capped = {name: _capped(entries, name) for name in CAPS}
    if not capped["name"]:
        entries.problems.setdefault("name", _("{field} is missing.", field=LABELS["name"]))
    email = entries.email("email", LABELS["email"])
    defaults = Defaults(
        currency=entries.require("currency", LABELS["currency"], _currency) or "",
        tax_percent=entries.percent("tax_percent", LABELS["tax_percent"]),
        valid_days=entries.require("valid_days", LABELS["valid_days"], _days) or 0,
        notify=entries.email("notify", LABELS["notify"]),
    )
    entries.check()
    return Seller.model_validate(capped | {"email": email}), defaults


def _capped(entries: Entries, name: str) -> str:
    label = LABELS[name]
    characters, lines = CAPS[name]
    text = (entries.line if lines == 1 else entries.text)(name, label, characters)
    if len(text.splitlines()) > lines:
        entries.problems[name] = _("{field} may have at most {n} lines.", field=label, n=lines)
    return text


def _currency(text: str) -> str:
    if text not in CURRENCIES:
        raise UnreadableError(_("{text} is no code such as EUR.", text=quoted(tidy(text))))
    return text


def _days(text: str) -> int:
    if not (text.isdecimal() and len(text) < 9 and 1 <= int(text) <= MAX_VALID_DAYS):
        raise UnreadableError(_("must be from 1 to {most} whole days.", most=MAX_VALID_DAYS))
    return int(text)
