"""Money is a whole number of a currency's minor units."""

import re
from decimal import ROUND_HALF_UP, Decimal

from babel.core import get_global
from babel.numbers import format_currency, get_currency_precision, get_territory_currencies

from app.engine.language.messages import _, quoted
from app.engine.language.typed_text import UnreadableError, read_number, tidy

#: The highest unit price, in major units.
MAX_PRICE = 100_000_000
_SIGNS = {"€": ("EUR",), "£": ("GBP",), "¥": ("JPY", "CNY"), "$": ("USD", "CAD", "AUD", "NZD")}
_CURRENCY = re.compile(r"[€£¥$]|[A-Za-z]{3}")
CURRENCIES = sorted(
    {code for land in get_global("territory_currencies") for code in get_territory_currencies(land)}
)


def rounded(minor: Decimal) -> int:
    """The one rounding rule: to the minor unit, halves up."""
    return int(minor.to_integral_value(ROUND_HALF_UP))


def major(minor: int, currency: str) -> Decimal:
    return Decimal(minor).scaleb(-get_currency_precision(currency))


def format_money(minor: int, currency: str, language: str = "en") -> str:
    return format_currency(major(minor, currency), currency, "#,##0.00\u00a0¤¤", locale=language)


def read_money(text: str, currency: str) -> int:
    """A price as people type it. The error's message completes “{field} …”."""
    text = tidy(text)
    for mark in _CURRENCY.findall(text):
        if currency not in _SIGNS.get(mark, (mark.upper(),)):
            message = _("{text} is no amount in {currency}.", text=quoted(text), currency=currency)
            raise UnreadableError(message)
    typed = read_number(_CURRENCY.sub("", text).strip() or text)
    places = get_currency_precision(currency)
    amounts = [a for reading in typed.readings if (a := reading.scaleb(places)) == int(a)]
    if typed.unit or typed.fit or not amounts:
        message = _("{text} is no amount with at most {n} decimals.", text=quoted(text), n=places)
        raise UnreadableError(message)
    if len(amounts) > 1:
        raise UnreadableError(
            _("{text} can be read two ways; leave out the thousands separator.", text=quoted(text))
        )
    if not 0 <= amounts[0] <= MAX_PRICE * 10**places:
        raise UnreadableError(_("must be between 0 and {most}.", most=MAX_PRICE))
    return int(amounts[0])
