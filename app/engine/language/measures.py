"""Reads a measured value as datasheets write it, which allows more than an order code does."""

import re
from dataclasses import replace
from decimal import Decimal

from app.engine.language.typed_text import Typed, read_number
from app.engine.language.units import UNITS

_SUPERSCRIPTS = str.maketrans("⁻⁰¹²³⁴⁵⁶⁷⁸⁹", "-0123456789")
_SCIENTIFIC = re.compile(
    r"([-+]?\d{1,9}(?:[.,]\d{1,12})?) ?"
    r"(?:e([-+]?[0-9]{1,2})|[x×*·] ?10(?:\^([-+]?[0-9]{1,2})|(⁻?[⁰¹²³⁴-⁹]{1,2})))"
    r"(?: ?([^\d\s.,][^,]*))?",
    re.IGNORECASE | re.ASCII,
)
# Typeset fractions arrive with an inch mark, which `tidy` has added.
_HORSEPOWER = re.compile(
    r'(?:(\d{1,3})[ -])?([1-9]) ?/ ?([1-9]\d?)"? ?(hp)?', re.IGNORECASE | re.ASCII
)
_TONNES = re.compile(r"(?<=[\d ])t$")


def read_measure(text: str, unit: str) -> Typed:
    """Tidy text for a field whose bare numbers are in `unit`.

    >>> read_measure("1.2e-3", "kgm²").readings, read_measure("1/2 hp", "kW").readings
    ((Decimal('0.0012'),), (Decimal('0.5'),))
    """
    if match := _SCIENTIFIC.fullmatch(text):
        exponent = int((match[2] or match[3] or match[4]).translate(_SUPERSCRIPTS))
        value = Decimal(match[1].replace(",", ".")).scaleb(exponent)
        return replace(read_measure(f"1 {match[5] or ''}".strip(), unit), readings=(value,))
    match = _HORSEPOWER.fullmatch(text)
    if match and (match[4] or unit == "hp") and int(match[2]) < int(match[3]):
        value = int(match[1] or 0) + Decimal(match[2]) / int(match[3])
        return Typed((value,), UNITS["hp"] if match[4] else None)
    if unit not in ("kg", "lb"):
        return read_number(text)
    typed = read_number(_TONNES.sub("tonne", text))
    return replace(typed, unit=UNITS["lb"]) if typed.unit is UNITS["lbf"] else typed
