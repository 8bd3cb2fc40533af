"""Text and numbers as people type them."""

import re
import unicodedata
from dataclasses import dataclass
from decimal import Decimal

from app.engine.language.messages import Message, _, quoted
from app.engine.language.units import UNITS, Unit, find_unit

MAX_DIGITS = 15
MAX_NUMBER_TEXT = 60
FIT = r"(?:[FGHJKMNP]|JS)(?:[5-9]|1[01])"
PREFIX = r"(?:Ø|SAE)\s*"

# Not NFKC, which would turn 1½ into 11/2 and 12² into 122. PDFs give a soft hyphen
# for a printed dash, and digits after a right-to-left override are shown in reverse.
_LOOKALIKES: dict[int, str] = (
    dict.fromkeys(map(ord, "‐‑‒–—―−⁃﹘﹣\xad"), "-")
    | dict.fromkeys(map(ord, "⁄∕⧸"), "/")
    | dict.fromkeys(map(ord, "“”„‟″«»〃"), '"')
    | dict.fromkeys(map(ord, "‘’‚′´`‹›"), "'")
    | dict.fromkeys(map(ord, "ø⌀∅Φφ"), "Ø")
    | dict.fromkeys(map(ord, "⋅∙•"), "·")
    | {0x202E: "\ufffd", ord("®"): "", ord("™"): ""}
    | {ord("…"): "..", ord("º"): "°", ord("℃"): "°C", ord("℉"): "°F"}
    | {point: chr(point - 0xFEE0) for point in range(0xFF01, 0xFF5F)}
)
_TYPESET_FRACTION = re.compile(r"""([¼½¾⅛⅜⅝⅞]|[⁰¹²³⁴-⁹]+/[₀-₉]+)( ?(?:["']|in|zoll))?""", re.I)
_NUMBER = re.compile(
    rf"(?:{PREFIX})?(?P<sign>[-+]?)\s*"
    r"(?:(?:(?P<whole>\d+)[ -])?(?P<above>\d+) ?/ ?(?P<below>\d+)"
    r"|(?P<digits>\d{1,3}(?:[ ']\d{3})+(?![\d/])(?:[.,]\d+)?|\d+(?:[.,]\d+)*\.?|[.,]\d+))"
    r" ?(?P<rest>.*)",
    re.ASCII | re.IGNORECASE,
)
_FITTED = re.compile(rf"\(?({FIT})\b\)? ?(.*)|(.*?) ?\(?({FIT})\)?", re.ASCII | re.IGNORECASE)
_EITHER_WAY = re.compile(r"[1-9]\d{0,2}[.,]\d{3}")
_GROUPED = re.compile(r"([1-9]\d{0,2}([.,])\d{3}(?:\2\d{3})*)(?:(?!\2)[.,](\d+))?")
_DENOMINATORS = (2, 4, 8, 16, 32, 64)


class UnreadableError(ValueError):
    """The text is no value. The message completes “{field} …”."""

    def __init__(self, message: Message) -> None:
        super().__init__(message)
        self.message = message


@dataclass(frozen=True, slots=True)
class Typed:
    """A number with what stood beside it. `1.250` has two readings: 1.25, then 1250."""

    readings: tuple[Decimal, ...]
    unit: Unit | None = None
    fit: str = ""


def tidy(text: str) -> str:
    """One kind of dash, slash, quote and space, and nothing invisible."""
    if not (text.isascii() and text.isprintable()):
        text = "".join(map(_visible, text.translate(_LOOKALIKES)))
        text = _TYPESET_FRACTION.sub(_spell_fraction, text)
    return " ".join(text.replace("`", "'").split())


def folded(text: str) -> str:
    """For searching. SQLite, and PostgreSQL in some locales, fold only the case of A to Z."""
    return unicodedata.normalize("NFC", text).casefold()


def _spell_fraction(match: re.Match[str]) -> str:
    """The inch mark keeps `¾` from being taken for two fields."""
    return " " + unicodedata.normalize("NFKC", match[1]).replace("⁄", "/") + (match[2] or '"')


def _visible(character: str) -> str:
    if character.isprintable():
        return character
    if character.isspace():
        return " "
    return "" if unicodedata.category(character) == "Cf" else "\ufffd"


def plain(value: Decimal) -> str:
    """A number as order codes spell it.

    >>> plain(Decimal("120.50")), plain(Decimal("1E+2"))
    ('120.5', '100')
    """
    return f"{value.normalize():f}"


def is_inch_fraction(above: str, below: str) -> bool:
    digits = above + below
    if not (above and below and digits.isascii() and digits.isdigit() and len(digits) <= 4):
        return False
    return int(below) in _DENOMINATORS and 0 < int(above) < int(below)


def read_number(text: str) -> Typed:
    """Read tidy text. A fraction is always inches.

    >>> read_number('1 1/8"').readings, read_number("1,5 kW").readings
    ((Decimal('1.125'),), (Decimal('1.5'),))
    """
    if len(text) > MAX_NUMBER_TEXT:
        raise _too_long(text)
    match = _NUMBER.fullmatch(text.replace(" 1/min", " rpm").replace(" 1/h", " /h"))
    if not match:
        raise _no_number(text)
    unit, fit = _read_rest(match["rest"], text)
    if match["digits"]:
        readings = _read_digits(match["digits"], text)
    elif is_inch_fraction(match["above"], match["below"]) and unit in (None, UNITS["in"]):
        readings = (Decimal(match["whole"] or 0) + Decimal(match["above"]) / int(match["below"]),)
        unit = UNITS["in"]
    else:
        raise UnreadableError(
            _("{text} is no inch fraction; write it with decimals.", text=quoted(text))
        )
    if len(readings[0].as_tuple().digits) > MAX_DIGITS or readings[0].adjusted() < -MAX_DIGITS:
        raise _too_long(text)
    if match["sign"] == "-":
        readings = tuple(-reading for reading in readings)
    return Typed(readings, unit, fit)


def _read_rest(rest: str, text: str) -> tuple[Unit | None, str]:
    fit = ""
    if rest and (fitted := _FITTED.fullmatch(rest)):
        fit, rest = fitted[1] or fitted[4], fitted[2] or fitted[3] or ""
    if not rest:
        return None, fit
    if unit := find_unit(rest):
        return unit, fit
    if any(character.isdigit() for character in rest):
        raise _no_number(text)
    raise UnreadableError(
        _("{text} has a unit that is not known: {unit}.", text=quoted(text), unit=quoted(rest))
    )


def _read_digits(digits: str, text: str) -> tuple[Decimal, ...]:
    digits = digits.removesuffix(".")
    if _EITHER_WAY.fullmatch(digits):
        return Decimal(digits.replace(",", ".")), Decimal(digits[:-4] + digits[-3:])
    digits = digits.replace(" ", "").replace("'", "")
    if digits.count(".") + digits.count(",") < 2:
        return (Decimal(digits.replace(",", ".")),)
    if grouped := _GROUPED.fullmatch(digits):
        return (Decimal(f"{grouped[1].replace(grouped[2], '')}.{grouped[3] or 0}"),)
    raise _no_number(text)


def _no_number(text: str) -> UnreadableError:
    return UnreadableError(_("{text} is not a plain number such as 12 or 12.5.", text=quoted(text)))


def _too_long(text: str) -> UnreadableError:
    return UnreadableError(
        _("{text} is too long: at most {most} digits.", text=quoted(text), most=MAX_DIGITS)
    )
