"""Reads the fields of a posted form, and collects a message for each one that is wrong."""

import re
from collections.abc import Callable, Mapping
from contextlib import suppress
from datetime import date
from decimal import Decimal
from typing import TypeVar

from email_validator import EmailNotValidError, validate_email

from app import clock
from app.engine.codes.quantities import MAX_QUANTITY
from app.engine.language.messages import Message, _, one_of, quoted
from app.engine.language.typed_text import UnreadableError, read_number, tidy
from app.engine.sizing.inputs import InputError
from app.localisation.languages import LANGUAGES
from app.localisation.reader import METRIC, US, Reader, reader_for
from app.money import CURRENCIES

MAX_LINES = 500
MAX_SHORT = 100
MAX_LONG = 5000
_CONTROL = re.compile("[\x00-\x08\x0b-\x1f\x7f-\x9f\u202a-\u202e\u2066-\u2069\ud800-\udfff]")
_Value = TypeVar("_Value")


class Entries:
    """Reads fields one by one and collects what is wrong; `check` then raises it all at once."""

    def __init__(self, texts: Mapping[str, str]) -> None:
        self.texts = texts
        self.problems: dict[str, Message] = {}

    def check(self) -> None:
        if self.problems:
            raise InputError(self.problems)

    def read(self, name: str, label: Message, reader: Callable[[str], _Value]) -> _Value | None:
        """None if the field is blank or wrong."""
        if not (text := self.texts.get(name, "").strip()):
            return None
        try:
            return reader(text)
        except UnreadableError as error:
            self.problems[name] = _("{field} {problem}", field=label, problem=error.message)
            return None

    def require(self, name: str, label: Message, reader: Callable[[str], _Value]) -> _Value | None:
        if not (value := self.read(name, label, reader)):
            self.problems.setdefault(name, _("{field} is missing.", field=label))
        return value

    def line(self, name: str, label: Message, most: int = MAX_SHORT) -> str:
        return self.read(name, label, lambda text: one_line(text, most)) or ""

    def text(self, name: str, label: Message, most: int = MAX_LONG) -> str:
        return self.read(name, label, lambda text: _lines(text, most)) or ""

    def quantity(self, name: str) -> int:
        return self.require(name, _("quantity"), read_quantity) or 1

    def percent(self, name: str, label: Message) -> Decimal:
        return self.read(name, label, _percent) or Decimal(0)

    def day(self, name: str, label: Message, kept: date | None = None) -> date | None:
        """Not in the past, unless it is the date that is already stored."""
        day = self.read(name, label, read_day)
        if day and day != kept and day < clock.today():
            self.problems[name] = _("{field} is in the past.", field=label)
        return day

    def voice(self, usual: Reader) -> Reader:
        """The customer's language and units; what is left out is as in `usual`."""
        language = self.read("language", _("language"), lambda text: _one_of(text, LANGUAGES))
        units = self.read("units", _("units"), lambda text: _one_of(text, (METRIC, US)))
        return reader_for(language or usual.language, units or usual.units)

    def currency(self, kept: str) -> str:
        """One that is no longer in use may stay."""
        if (code := self.texts.get("currency", "")) in CURRENCIES or code == kept:
            return code
        self.problems["currency"] = _("The currency is not known.")
        return kept

    def email(self, name: str, label: Message) -> str:
        return self.read(name, label, read_email) or ""


def row_id(text: object) -> int:
    """The id that a form or an address names; else 0, which no row has."""
    return int(str(text)) if re.fullmatch("[0-9]{1,9}", str(text)) else 0


def _one_of(text: str, known: tuple[str, ...]) -> str:
    if text in known:
        return text
    raise UnreadableError(
        _("{text} is not known; use {values}.", text=quoted(tidy(text)), values=one_of(known))
    )


def _lines(text: str, most: int) -> str:
    text = re.sub(r"\r\n?", "\n", text)
    if len(text) > most:
        raise UnreadableError(
            _("has {n} characters; at most {most} are allowed.", n=len(text), most=most)
        )
    return _CONTROL.sub("", text).strip()


def one_line(text: str, most: int) -> str:
    return " ".join(_lines(text, most).split())


def read_quantity(text: str) -> int:
    with suppress(UnreadableError):
        typed = read_number(tidy(text))
        value = typed.readings[-1]  # 1,000 is a thousand
        if not (typed.unit or typed.fit) and value == int(value) and 1 <= value <= MAX_QUANTITY:
            return int(value)
    raise UnreadableError(
        _("{text} is no whole number from 1 to {most}.", text=quoted(tidy(text)), most=MAX_QUANTITY)
    )


def _percent(text: str) -> Decimal:
    typed = read_number(tidy(text).removesuffix("%").strip() or "%")
    value = typed.readings[0]
    if typed.unit or typed.fit or not 0 <= value <= 100 or value != round(value, 3):
        raise UnreadableError(_("must be from 0 to 100 %, with at most three decimals."))
    return value


def read_day(text: str) -> date:
    try:
        return date.fromisoformat(text)
    except ValueError:
        message = _("{text} is no date such as 2027-03-31.", text=quoted(tidy(text)))
        raise UnreadableError(message) from None


def read_email(text: str) -> str:
    text = _lines(text, 254)
    try:
        found = validate_email(
            text, check_deliverability=False, allow_smtputf8=False, test_environment=True
        )
    except EmailNotValidError:
        message = _("{text} is no address such as name@example.com.", text=quoted(tidy(text)))
        raise UnreadableError(message) from None
    return found.normalized


def normal_email(typed: str) -> str:
    """For comparing: in lower case, with the domain as people write it. Browsers send `xn--…`.

    >>> normal_email(" Chef@XN--mller-kva.de ")
    'chef@müller.de'
    """
    text = typed.encode(errors="replace").decode().strip()[:300]
    with suppress(EmailNotValidError):
        text = validate_email(text, check_deliverability=False, test_environment=True).normalized
    return text.lower()
