"""Sentences that keep their template and quantities until a face picks language and units."""

from collections.abc import Iterable
from dataclasses import dataclass
from decimal import Decimal
from math import floor, log10
from typing import Literal, TypeAlias

Number: TypeAlias = Decimal | float
Role: TypeAlias = Literal["", "low", "high", "fixed"]


@dataclass(frozen=True, slots=True)
class Quantity:
    value: Number
    unit: str = ""
    #: In other units a limit is rounded inwards, and a fixed quantity is not converted at all.
    role: Role = ""


@dataclass(frozen=True, slots=True)
class Span:
    """Inclusive limits; an end that does not exist is None."""

    low: Number | None
    high: Number | None
    unit: str = ""

    @property
    def ends(self) -> tuple[Quantity | None, Quantity | None]:
        return (
            None if self.low is None else Quantity(self.low, self.unit, "low"),
            None if self.high is None else Quantity(self.high, self.unit, "high"),
        )


@dataclass(frozen=True, slots=True)
class Coded:
    """A value as it stands in an order code. Other units are shown beside it, never instead."""

    name: str | Quantity
    figure: Quantity | Span


@dataclass(frozen=True, slots=True)
class Listing:
    items: tuple["Part", ...]
    joint: Literal["and", "or", "sentences"] = "and"


class Message:
    """A translatable template and its arguments.

    Without arguments the text is never formatted, so catalogue text may hold braces.
    A plain `str` argument is the user's own text or a code, and is never translated.
    """

    __slots__ = ("arguments", "template")

    def __init__(self, template: str, /, **arguments: "Part") -> None:
        self.template = template
        self.arguments = arguments

    def __str__(self) -> str:
        return ENGLISH.sentence(self)

    def __repr__(self) -> str:
        return f"Message({str(self)!r})"

    def __eq__(self, other: object) -> bool:
        return (
            isinstance(other, Message)
            and self.template == other.template
            and self.arguments == other.arguments
        )

    def __hash__(self) -> int:
        return hash(self.template)


Part: TypeAlias = Message | Quantity | Span | Coded | Listing | str | int
_ = Message


def all_of(items: Iterable[Part]) -> Listing:
    return Listing(tuple(items), "and")


def one_of(items: Iterable[Part]) -> Listing:
    return Listing(tuple(items), "or")


def sentences(*items: Part | None) -> Message:
    return _("{text}", text=Listing(tuple(item for item in items if item), "sentences"))


def with_commas(first: Part, *parts: Part) -> Part:
    """Blank parts are left out."""
    for part in filter(None, parts):
        first = _("{first}, {last}", first=first, last=part)
    return first


def quoted(text: str) -> str:
    """The user's text, cut short enough to stand in a sentence."""
    return f"“{text if len(text) <= 30 else text[:29] + '…'}”"


def reason_of(error: Exception) -> Part:
    """An error's message, still to be worded; or its text."""
    return error.args[0] if error.args and isinstance(error.args[0], Message) else str(error)


def capitalised(text: str) -> str:
    return text[:1].upper() + text[1:]


def rounded(value: float) -> Decimal:
    """A computed value for reading: four significant digits, and one decimal up to 10,000."""
    size = abs(value)
    if size < 1e-12:
        return Decimal(0)
    places = 0 if size >= 10_000 else max(1, 3 - floor(log10(size)))
    return Decimal(f"{value:.{places}f}")


class Voice:
    """Puts messages into English and metric units. Others override the first five methods."""

    def translate(self, text: str) -> str:
        return text

    def number(self, value: Number) -> str:
        exact = value if isinstance(value, Decimal) else rounded(value)
        return f"{exact.normalize():,f}".replace("-", "−")

    def unit(self, unit: str) -> str:
        if unit.startswith("10"):
            return f" × {unit}"
        return unit if unit in ("", "°") else f" {unit}"

    def converted(self, quantity: Quantity) -> Quantity:
        return quantity

    def coded(self, part: Coded) -> str:
        return self.say(part.name)

    def sentence(self, part: Part) -> str:
        text = self.say(part)
        return text[:1].upper() + text[1:]

    def say(self, part: Part) -> str:
        if isinstance(part, str):
            return part
        if isinstance(part, Message):
            template = self.translate(part.template)
            if not part.arguments:
                return template
            return template.format_map({k: self.say(v) for k, v in part.arguments.items()})
        if isinstance(part, Quantity):
            part = self.converted(part)
            return self.number(part.value) + self.unit(part.unit)
        if isinstance(part, Span):
            return self.say(self._span(part))
        if isinstance(part, Coded):
            return self.coded(part)
        if isinstance(part, Listing):
            return self._listing(part)
        return self.number(Decimal(part))

    def _span(self, span: Span) -> Message:
        low, high = span.ends
        if high is None:
            return _("at least {low}", low=low) if low else _("any value")
        if low is None:
            return _("up to {high}", high=high)
        return _("{low} to {high}", low=Quantity(self.converted(low).value), high=high)

    def _listing(self, listing: Listing) -> str:
        if listing.joint == "sentences":
            return " ".join(map(self.sentence, listing.items))
        words = [self.say(item) for item in listing.items]
        if len(words) < 2:
            return "".join(words)
        first, last = ", ".join(words[:-1]), words[-1]
        if listing.joint == "or":
            return self.say(_("{first} or {last}", first=first, last=last))
        return self.say(_("{first} and {last}", first=first, last=last))


ENGLISH = Voice()
