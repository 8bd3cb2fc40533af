"""Named inputs with units, as forms, JSON and the command line give them."""

import re
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field, replace
from decimal import Decimal
from typing import Literal, TypeAlias

from app.engine.language.measures import read_measure
from app.engine.language.messages import Message, Part, Quantity, _, one_of, quoted
from app.engine.language.typed_text import UnreadableError, tidy
from app.engine.language.units import UNITS

Raw: TypeAlias = str | float | int | None
Values: TypeAlias = dict[str, float | str]
_MOST_TEXT = 500
_FLAGS = {"true": "yes", "1": "yes", "ja": "yes", "false": "no", "0": "no", "nein": "no"}
_SMALLEST = Decimal("1e-9")


class InputError(ValueError):
    """A message for each input that cannot be used."""

    def __init__(self, problems: Mapping[str, Message]) -> None:
        super().__init__("; ".join(f"{name}: {message}" for name, message in problems.items()))
        self.problems = dict(problems)


@dataclass(frozen=True, slots=True, eq=False)
class Input:
    """A number in `unit`, or with `options` one of them, or with `text` any words."""

    name: str
    label: Message
    unit: str = ""
    most: float = 1e9
    #: The lowest value allowed; without it, anything above zero.
    least: float | None = None
    options: Mapping[str, Message] = field(default_factory=dict)
    text: bool = False
    default: float | str | None = None
    hint: Message | None = None
    #: How to read `1,500` and `1.500`.
    three_decimals: Literal["ask", "thousands", "decimals"] = "ask"
    #: A share may be given in percent, and a ratio as `10:1`.
    notation: Literal["", "share", "ratio"] = ""
    whole: bool = False

    @property
    def is_number(self) -> bool:
        return not (self.options or self.text)

    def shown(self, value: float | str) -> Part:
        if isinstance(value, str):
            return self.options.get(value, value)
        return Quantity(Decimal(f"{value:.6g}"), self.unit)


def read_inputs(
    inputs: Iterable[Input], raw: Mapping[str, Raw]
) -> tuple[Values, dict[str, Message]]:
    """The values that were given and can be read, and a message for each of the others."""
    known = {spec.name: spec for spec in inputs}
    values: Values = {}
    problems = {}
    for name, given in raw.items():
        if not (spec := known.get(name)):
            problems[name] = _("{name} is not a known input.", name=quoted(tidy(name)))
        elif (
            given is not None and (given := tidy(given) if isinstance(given, str) else given) != ""
        ):
            try:
                values[name] = _read(spec, given)
            except UnreadableError as error:
                problems[name] = _("{field} {problem}", field=spec.label, problem=error.message)
    return values, problems


def _read(spec: Input, given: str | float) -> float | str:
    if spec.is_number:
        return _within(spec, _typed(spec, given) if isinstance(given, str) else Decimal(str(given)))
    text = given if isinstance(given, str) else str(given).removesuffix(".0")
    if spec.text:
        if len(text) > _MOST_TEXT:
            raise UnreadableError(_("is too long: at most {most} characters.", most=_MOST_TEXT))
        return text
    for option in spec.options:
        if _word(option) in (_word(text), _FLAGS.get(_word(text))):
            return option
    raise UnreadableError(
        _("{text} is not known; use {values}.", text=quoted(text), values=one_of(spec.options))
    )


def _word(text: str) -> str:
    return text.casefold().replace("-", "_").replace(" ", "_").replace(",", ".").rstrip('"')


def _typed(spec: Input, text: str) -> Decimal:
    if spec.notation == "share" and text.endswith("%"):
        return _typed(replace(spec, notation="", most=100 * spec.most), text[:-1].strip()) / 100
    if spec.notation == "ratio" and (match := re.fullmatch(r"(.+?) ?: ?(.+)", text)):
        above, below = (_typed(replace(spec, notation=""), part) for part in match.groups())
        return above / below if below else Decimal("NaN")
    typed = read_measure(text, spec.unit)
    readings = list(typed.readings)
    if typed.unit:
        wanted = UNITS.get(spec.unit)
        if wanted is None:
            raise UnreadableError(_("{text} takes no unit.", text=quoted(text)))
        if typed.unit.measures != wanted.measures:
            raise UnreadableError(
                _(
                    "{text} is in {given}, which cannot be converted to {wanted}.",
                    text=quoted(text),
                    given=typed.unit.name,
                    wanted=wanted.name,
                )
            )
        readings = [typed.unit.to(wanted, reading) for reading in readings]
    if len(readings) == 1 or spec.three_decimals == "decimals" or readings[1] > spec.most:
        return readings[0]
    if spec.three_decimals == "thousands" or readings[0] < 0:
        return readings[1]
    raise UnreadableError(
        _(
            "{text} could be {small} or {large}. Write it without a thousands separator, or "
            "with a fourth decimal.",
            text=quoted(text),
            small=Quantity(typed.readings[0]),
            large=Quantity(typed.readings[1]),
        )
    )


def _within(spec: Input, value: Decimal) -> float:
    if not value.is_finite():
        raise UnreadableError(_("must be a finite number."))
    if spec.least is None and value <= 0:
        raise UnreadableError(_("must be above zero."))
    least = _SMALLEST if spec.least is None else Decimal(str(spec.least))
    if value < least:
        lowest = Quantity(least, spec.unit, "low")
        raise UnreadableError(_("must be at least {least}.", least=lowest))
    if spec.whole and value != int(value):
        raise UnreadableError(_("must be a whole number."))
    if value > (most := Decimal(str(spec.most))):
        if spec.notation == "share":
            raise UnreadableError(
                _(
                    "must be at most {most}, which is {percent}.",
                    most=Quantity(most),
                    percent=Quantity(100 * most, "%"),
                )
            )
        raise UnreadableError(_("must be at most {most}.", most=Quantity(most, spec.unit, "high")))
    return float(f"{value:.12g}")
