"""Words messages, numbers, dates and money in a reader's language and units."""

import re
from collections.abc import Mapping
from datetime import date, datetime
from decimal import ROUND_CEILING, ROUND_FLOOR, ROUND_HALF_UP, Decimal
from functools import cache

from babel import Locale
from babel.dates import format_date
from babel.messages.pofile import read_po
from babel.numbers import get_decimal_symbol, get_group_symbol

from app import clock
from app.engine.language.messages import Coded, Number, Part, Quantity, Role, Span, Voice, _
from app.engine.language.units import convert
from app.localisation.languages import FOLDER, LANGUAGES, SOURCE_LANGUAGE
from app.money import format_money

METRIC, US = "metric", "us"
US_UNITS = {
    "mm": "in",
    "Nm": "in-lb",
    "kNm": "in-lb",
    "kW": "hp",
    "kg": "lb",
    "°C": "°F",
    "N": "lbf",
    "kN": "lbf",
    "kgm²": "lb-in²",
    "10⁻³ kgm²": "lb-in²",
    "Nm/rad": "in-lb/rad",
    "10³ Nm/rad": "in-lb/rad",
    "N/mm": "lbf/in",
    "m/s": "ft/s",
    "MPa": "ksi",
    "dm³": "fl oz",
}
_ROUNDING = {"low": ROUND_CEILING, "high": ROUND_FLOOR}
#: Units that a language may write in its own way. They are here to be extracted.
UNIT_WORDS = (_("rpm"), _("teeth"))
#: A dimension's label may hold its tolerance, which must not be taken for inches.
_TOLERANCE = re.compile(r"(?<= )(?:±\d+(?:[.,]\d+)?$|\+0[.,]\d+(?=$|, | [^\W\d]{3}))")
_PRINTED = re.compile(r"(\*?|\d+ x |\d+=)(max )?(-?\d+(?:\.\d+)?)(?:-(\d+(?:\.\d+)?))?(\*?)")


@cache
def translations(language: str) -> dict[str, str]:
    found: dict[str, str] = {}
    for file in sorted((FOLDER / language).glob("*.po")):
        with file.open("rb") as stream:
            for message in read_po(stream):
                sources = [message.id] if isinstance(message.id, str) else message.id
                targets = [message.string] if isinstance(message.string, str) else message.string
                found |= {a: b for a, b in zip(sources, targets or (), strict=False) if a and b}
    return found


#: By language, the admin's translations of the catalogue texts that were added.
_added: Mapping[str, Mapping[str, str]] = {}


def use_added_translations(by_language: Mapping[str, Mapping[str, str]]) -> None:
    global _added
    _added = by_language


class Reader(Voice):
    def __init__(self, language: str, units: str, *, grouping: bool = True) -> None:
        self.language, self.units = language, units
        self.name = Locale(language).get_language_name() or language
        group = get_group_symbol(language) if grouping else None
        self._marks = str.maketrans({".": get_decimal_symbol(language), ",": group})
        self._units = US_UNITS if units == US else {}

    def translate(self, text: str) -> str:
        words = translations(self.language).get(text) or _added.get(self.language, {}).get(
            text, text
        )
        return _TOLERANCE.sub(r"\g<0> mm", words) if self._units else words

    def number(self, value: Number) -> str:
        return super().number(value).translate(self._marks)

    def unit(self, unit: str) -> str:
        return super().unit(self.translate(unit))

    def unit_of(self, unit: str) -> str:
        """The unit in which this reader sees values that are stored in `unit`."""
        return self._units.get(unit, unit)

    def converted(self, quantity: Quantity) -> Quantity:
        """To four significant digits or more. A limit is rounded inwards, so it can be typed."""
        unit = self._units.get(quantity.unit)
        if unit is None or quantity.role == "fixed":
            return quantity
        value = convert(Decimal(str(quantity.value)), quantity.unit, unit)
        # So that 350 in-lb, kept in Nm to twelve digits, does not come out a hair below itself.
        if abs((near := Decimal(f"{value:.10g}")) - value) <= abs(value).scaleb(-11):
            value = near
        places = max(3 if unit == "in" else 0, 3 - value.adjusted()) if value else 0
        if unit == "in" and value.scaleb(5) == int(value.scaleb(5)):
            return Quantity(value, unit)  # 1 1/16 is 1.0625
        if places == 3 and unit != "in" and quantity.role:
            places = 2  # typed back, 1.771 could be 1771
        rounding = _ROUNDING.get(quantity.role, ROUND_HALF_UP)
        return Quantity(value.scaleb(places).to_integral_value(rounding).scaleb(-places), unit)

    def coded(self, part: Coded) -> str:
        name = self.say(part.name)
        return f"{name} ({self.say(part.figure)})" if part.figure.unit in self._units else name

    def bare(self, part: Quantity | Span) -> str:
        """Without the unit, for a column that has it in its head."""
        if isinstance(part, Quantity):
            return self.number(self.converted(part).value)
        low, high = (end and self.bare(end) for end in part.ends)
        return f"{low}–{high}" if low and high else f"≤ {high}" if high else f"≥ {low}"

    def both(self, part: Part) -> str:
        """The result of a metric formula: as it comes out, then in the reader's units."""
        metric, own = self.metric(part), self.say(part)
        return own if own == metric or isinstance(part, Coded) else f"{metric} ({own})"

    def metric(self, part: Part) -> str:
        return reader_for(self.language, METRIC).say(part)

    def typable(self, part: Part) -> str:
        """Without thousands separators, so that typing it back has one reading."""
        return _ungrouped(self.language, self.units).sentence(part)

    def digits(self, text: str) -> str:
        """A plain decimal for a form's field. A fourth decimal keeps 1.125 from reading as 1125."""
        return re.sub(r"\.\d{3}$", r"\g<0>0", text).translate(self._marks)

    def printed(self, text: str, unit: str, role: Role = "") -> str:
        """A cell of a printed table. Digits stay as printed unless the unit changes."""
        if not (match := _PRINTED.fullmatch(text)):
            # Under a head in other units, a figure that cannot be converted names its own.
            return self.translate(text) + (self.unit(unit) if unit in self._units else "")
        if unit not in self._units:
            return text.translate(self._marks).replace("max ", "≤ ")
        star, most, first, second, last_star = match.groups()
        value: Quantity | Span = Quantity(Decimal(first), unit, role)
        if second or most:
            value = Span(None if most else Decimal(first), Decimal(second or first), unit)
        return f"{star}{self.bare(value)}{last_star}"

    def day(self, day: date) -> str:
        day = clock.local(day).date() if isinstance(day, datetime) else day
        return format_date(day, self.translate(DAY), locale=self.language)

    def moment(self, moment: datetime) -> str:
        return f"{self.day(moment)}, {clock.local(moment):%H:%M %Z}"

    def money(self, minor: int, currency: str) -> str:
        return format_money(minor, currency, self.language)


#: A CLDR date pattern; each language gives its own as the translation.
DAY = "d MMM y"


@cache
def _ungrouped(language: str, units: str) -> Reader:
    return Reader(language, units, grouping=False)


@cache
def _reader(language: str, units: str) -> Reader:
    return Reader(language, units)


def reader_for(language: str = SOURCE_LANGUAGE, units: str = METRIC) -> Reader:
    """What is not known falls back to English and metric."""
    return _reader(
        language if language in LANGUAGES else SOURCE_LANGUAGE, US if units == US else METRIC
    )


def preferred_language(accept_language: str) -> str:
    """
    >>> preferred_language("fr, de-CH;q=0.9, en;q=0.8"), preferred_language("de;q=0, fr")
    ('de', 'en')
    """
    wishes = re.findall(r"([a-z]+)[\w-]* *(?:; *q=(\d(?:\.\d*)?))?", accept_language[:200].lower())
    known = [(float(weight or 1), name) for name, weight in wishes if name in LANGUAGES]
    weight, name = max(known, key=lambda wish: wish[0], default=(0, ""))
    return name if weight else SOURCE_LANGUAGE
