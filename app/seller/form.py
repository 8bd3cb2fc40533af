"""The seller's settings as the texts of a form, and back."""

from collections.abc import Mapping
from dataclasses import asdict
from functools import cache
from zoneinfo import available_timezones

from app.documents.quote import Seller
from app.engine.language.messages import _, quoted
from app.engine.language.typed_text import UnreadableError, tidy
from app.form_fields import Entries
from app.localisation.languages import LANGUAGES
from app.localisation.reader import reader_for
from app.money import CURRENCIES
from app.seller.colours import read_accent
from app.seller.details import Defaults

#: The field `terms` has the English ones, which also stand in for a language that has none.
TRANSLATED_TERMS = {f"terms_{language}": language for language in LANGUAGES[1:]}
LABELS = {
    "name": _("company name"),
    "address": _("address"),
    "email": _("email"),
    "phone": _("phone"),
    "footer": _("footer"),
    "terms": _("terms"),
    **{
        name: _("terms ({language})", language=reader_for(language).name)
        for name, language in TRANSLATED_TERMS.items()
    },
    "accent": _("accent colour"),
    "retention_months": _("retention period"),
    "currency": _("currency"),
    "tax_percent": _("tax rate"),
    "valid_days": _("validity"),
    "notify": _("address to notify"),
    "time_zone": _("time zone"),
    "remind_days": _("reminder to the customer"),
}
#: The most characters and lines, so that letterhead and footer leave room for the quote.
CAPS = {
    "name": (100, 1),
    "address": (300, 6),
    "phone": (50, 1),
    "footer": (600, 5),
    **dict.fromkeys(("terms", *TRANSLATED_TERMS), (20_000, 300)),
}
MAX_VALID_DAYS = 365
MAX_RETENTION_MONTHS = 360


def form_texts(seller: Seller, defaults: Defaults, terms: Mapping[str, str]) -> dict[str, str]:
    values = seller.model_dump(exclude={"logo"}) | asdict(defaults)
    values |= {name: terms.get(language) for name, language in TRANSLATED_TERMS.items()}
    return {name: "" if value is None else str(value) for name, value in values.items()}


def read_settings(texts: Mapping[str, str]) -> tuple[Seller, Defaults, dict[str, str]]:
    """The last are the translated terms. Raises InputError, with a message for each wrong field."""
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
        retention_months=entries.read("retention_months", LABELS["retention_months"], _months),
        time_zone=entries.read("time_zone", LABELS["time_zone"], _zone) or "",
        remind_days=entries.read("remind_days", LABELS["remind_days"], _days),
    )
    accent = entries.read("accent", LABELS["accent"], read_accent) or ""
    entries.check()
    terms = {language: capped.pop(name) for name, language in TRANSLATED_TERMS.items()}
    return Seller.model_validate(capped | {"email": email, "accent": accent}), defaults, terms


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


@cache
def time_zones() -> list[str]:
    return sorted(available_timezones() - {"localtime", "Factory"})


def _zone(text: str) -> str:
    for name in time_zones():
        if name.casefold() == text.casefold().replace(" ", "_"):
            return name
    raise UnreadableError(_("{text} is no zone such as Europe/Berlin.", text=quoted(tidy(text))))


def _days(text: str) -> int:
    if not (text.isdecimal() and len(text) < 9 and 1 <= int(text) <= MAX_VALID_DAYS):
        raise UnreadableError(_("must be from 1 to {most} whole days.", most=MAX_VALID_DAYS))
    return int(text)


def _months(text: str) -> int:
    if not (text.isdecimal() and len(text) < 9 and 1 <= int(text) <= MAX_RETENTION_MONTHS):
        raise UnreadableError(
            _("must be from 1 to {most} whole months.", most=MAX_RETENTION_MONTHS)
        )
    return int(text)
