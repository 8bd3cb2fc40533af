"""One field's text, read into its value. Codes, the wizard and the API all come through here."""

import re
from dataclasses import dataclass
from decimal import Context, Decimal
from itertools import product

from app.engine.configuring.naming import label
from app.engine.language.messages import Quantity, _, quoted
from app.engine.language.typed_text import Typed, UnreadableError, plain, read_number
from app.engine.language.units import UNITS
from app.engine.language.verdicts import Finding, Level
from app.engine.snapshot.facts import Amount
from app.engine.snapshot.fields import Field, Kind, Option, Value
from app.engine.snapshot.model import Model

MAX_SPECIAL = 100
NO_SPECIAL = "xx"
_ENDS = re.compile(r"(.+?) ?(?:-+|/|_|~|\.\.+|to|bis) ?([.,]?\d.*)", re.ASCII | re.IGNORECASE)
_SPACED_ENDS = re.compile(r"(.+?) ([.,]?\d.*)", re.ASCII)
_NEGATED = re.compile(r"\b(?:no[nt]?|without|ohne|keine?|nicht)\b.*", re.IGNORECASE)
_SPECIAL_GAPS = re.compile(r"[+/;]|, ")
# Three decimals could be thousands.
_SHORT_DECIMAL = re.compile(r"\d{1,6}(?:\.(?:\d\d?|\d{4,6}))?", re.ASCII)
# Pounds convert to endless decimals; no limiter is set more finely than this.
_SETTING_DIGITS = Context(prec=4)


@dataclass(frozen=True, slots=True)
class Reading:
    value: Value
    findings: tuple[Finding, ...] = ()


def read_field(model: Model, field: Field, text: str) -> list[Reading]:
    """Every way to read tidy text, the likelier first; none if it says “no special design”."""
    if field.kind is Kind.SPECIAL:
        return _read_specials(field, text)
    if "Ø" in text and field.kind is not Kind.BORE:
        raise UnreadableError(_("{text} is marked as a diameter.", text=quoted(text)))
    if field.is_number:
        return _read_amount(model, field, text)
    offered = model.having[field.name]
    if text in offered:
        return [Reading(text)]
    if field.options or not text[0].isdigit():
        words = {squashed(option.label): option.value for option in field.options}
        words |= {
            squashed(value): value for value in offered if field.options or not value[0].isdigit()
        }
        if word := words.get(squashed(text)):
            return [Reading(word)]
    if field.options:
        return [Reading(text.upper()[:40])]
    values = _read_range(field, text) if field.kind is Kind.RANGE else _read_choice(field, text)
    return [Reading(value) for value in [v for v in values if v in offered] or values[:1]]


def squashed(text: str) -> str:
    return re.sub(r"[\s_-]", "", text).casefold()


def find_specials(field: Field, wish: str) -> list[Option]:
    """The named special designs that this text asks for: `with keyway` asks for the keyway."""
    wanted = _NEGATED.sub("", wish)

    def asks_for(spelling: str) -> bool:
        if squashed(spelling) == squashed(wish):
            return True
        inside = rf"(?<!\w){re.escape(spelling)}s?(?!\w)"
        return field.free_text and len(spelling) > 2 and bool(re.search(inside, wanted, re.I))

    return [o for o in field.options if any(map(asks_for, (o.value, *o.spellings)))]


def _read_specials(field: Field, text: str) -> list[Reading]:
    if len(text) > MAX_SPECIAL:
        raise UnreadableError(_("is too long: at most {most} characters.", most=MAX_SPECIAL))
    spelled = {squashed(s): s for o in field.options for s in (o.value, *o.spellings)}
    wishes: dict[str, str] = {}
    for part in _SPECIAL_GAPS.split(text):
        wish = part.strip(" -_|\\,.")
        if wish and wish.casefold() != NO_SPECIAL:
            options = [] if field.free_text else find_specials(field, wish)
            wish = options[0].value if options else spelled.get(squashed(wish), wish)
            wishes.setdefault(wish.casefold(), wish)
    return [Reading(tuple(wishes.values()))] if wishes else []


def _read_choice(field: Field, text: str) -> list[str]:
    return [plain(value) for value in _in_unit(field, read_number(text), text)]


def _read_range(field: Field, text: str) -> list[str]:
    if not (ends := _ENDS.fullmatch(text) or _SPACED_ENDS.fullmatch(text)):
        return [plain(value) for value in read_number(text).readings]
    low, high = read_number(ends[1]), read_number(ends[2])
    lows = _in_unit(field, Typed(low.readings, low.unit or high.unit), text)
    highs = _in_unit(field, Typed(high.readings, high.unit or low.unit), text)
    if min(lows[0], highs[0]) < 0:
        raise UnreadableError(_("{text} must not reach below zero.", text=quoted(text)))
    return [f"{plain(low)}-{plain(high)}" for low, high in product(lows, highs)]


def _in_unit(field: Field, typed: Typed, text: str) -> list[Decimal]:
    given, wanted = typed.unit, UNITS.get(field.unit)
    if given is None:
        return list(typed.readings)
    if wanted is None:
        raise UnreadableError(_("{text} takes no unit.", text=quoted(text)))
    if given.measures != wanted.measures:
        raise UnreadableError(
            _(
                "{text} is in {given}, which cannot be converted to {wanted}.",
                text=quoted(text),
                given=given.name,
                wanted=wanted.name,
            )
        )
    values = [given.to(wanted, reading) for reading in typed.readings]
    if field.kind is Kind.SETTING and "lb" in given.name:
        return [_SETTING_DIGITS.plus(value) for value in values]
    return values


def _read_amount(model: Model, field: Field, text: str) -> list[Reading]:
    if _SHORT_DECIMAL.fullmatch(text) and (value := Decimal(text)):
        return [Reading(Amount(value))]
    typed = read_number(text)
    if typed.readings[0] <= 0:
        raise UnreadableError(_("{text} must be above zero.", text=quoted(text)))
    unit = typed.unit.name if typed.unit else field.unit
    if unit == "in" and field.kind is Kind.BORE:
        typed = Typed(typed.readings[:1], typed.unit, typed.fit)  # no bore is 1,125 inches
    keeps = unit == "in" and model.pattern.by_field[field.name].keeps_inches
    readings = []
    for given, value in zip(typed.readings, _in_unit(field, typed, text), strict=True):
        findings = _fit_findings(field, typed.fit, text)
        if unit != field.unit and not keeps:
            message = _(
                "{field} {given} is {value}.",
                field=label(field),
                given=Quantity(given, unit, "fixed"),
                value=Quantity(value, field.unit, "fixed"),
            )
            findings.append(Finding(Level.NOTE, field.name, message))
        readings.append(Reading(Amount(value, given if keeps else None), tuple(findings)))
    return readings


def _fit_findings(field: Field, fit: str, text: str) -> list[Finding]:
    if not fit or fit.upper() == field.fit:
        return []
    if field.kind is not Kind.BORE:
        raise UnreadableError(_("{text} takes no fit.", text=quoted(text)))
    if field.fit:
        message = _(
            "The code does not carry the fit {given}: {field} is made to {fit}.",
            given=fit,
            field=label(field),
            fit=field.fit,
        )
    else:
        message = _("The code does not carry the fit {given}; name it on the order.", given=fit)
    return [Finding(Level.NOTE, field.name, message)]
