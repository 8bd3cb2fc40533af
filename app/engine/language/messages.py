"""Sentences that keep their template and quantities until a face picks language and units."""

from collections.abc import Iterable
from dataclasses import dataclass
from decimal import Decimal
from functools import lru_cache
from math import floor, log10
from typing import Final, Literal, TypeAlias, final

Number: TypeAlias = Decimal | float
Role: TypeAlias = Literal["", "low", "high", "fixed"]


# Made by the thousand, and a frozen dataclass takes three times as long to make. `Final` has the
# type checker keep them unchanged instead.
@final
@dataclass(slots=True, unsafe_hash=True)
class Quantity:
    value: Final[Number]
    unit: Final[str] = ""
    #: In other units a limit is rounded inwards, and a fixed quantity is not converted at all.
    role: Final[Role] = ""


@final
@dataclass(slots=True, unsafe_hash=True)
class Span:
    """Inclusive limits; an end that does not exist is None."""

    low: Final[Number | None]
    high: Final[Number | None]
    unit: Final[str] = ""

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


@dataclass(slots=True, unsafe_hash=True)
class Listing:
    items: Final[tuple["Part", ...]]
    joint: Final[Literal["and", "or", "sentences"]] = "and"


@final
class Message:
    """A translatable template and its arguments.

    Without arguments the text is never formatted, so catalogue text may hold braces.
    A plain `str` argument is the user's own text or a code, and is never translated.
    It is never changed, so it remembers its last wording.
    """

    __slots__ = ("arguments", "said", "template")

    def __init__(self, template: str, /, **arguments: "Part") -> None:
        self.template = template
        self.arguments = arguments
        self.said: tuple[Voice, str] | None = None

    def __getstate__(self) -> tuple[None, dict[str, object]]:
        return None, {"template": self.template, "arguments": self.arguments, "said": None}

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
    return _("{text}", text=Listing(tuple(filter(None, items)), "sentences"))


def quoted(text: str) -> str:
    """The user's text, cut short enough to stand in a sentence."""
    return f"“{text if len(text) <= 30 else text[:29] + '…'}”"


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

    def __init__(self) -> None:
        # Typed, as a float is rounded and an equal `Decimal` is not.
        self._said_quantity = lru_cache(maxsize=1024, typed=True)(self._quantity)
        self._said_span = lru_cache(maxsize=1024, typed=True)(self._span)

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
        return capitalised(self.say(part))

    def say(self, part: Part) -> str:
        if type(part) is Message:
            said = part.said
            if said is None or said[0] is not self:
                text = self.translate(part.template)
                if part.arguments:
                    words = {}
                    for name, argument in part.arguments.items():
                        words[name] = self.say(argument)
                    text = text.format_map(words)
                part.said = said = self, text
            return said[1]
        if type(part) is Quantity:
            return self._said_quantity(part.value, part.unit, part.role)
        if type(part) is Span:
            return self._said_span(part.low, part.high, part.unit)
        if isinstance(part, str):
            return part
        if isinstance(part, Listing):
            return self._listing(part)
        if isinstance(part, Coded):
            return self.coded(part)
        return self.number(Decimal(part))

    def _quantity(self, value: Number, unit: str, role: Role) -> str:
        own = self.converted(Quantity(value, unit, role))
        return self.number(own.value) + self.unit(own.unit)

    def _span(self, lowest: Number | None, highest: Number | None, unit: str) -> str:
        low, high = Span(lowest, highest, unit).ends
        if high is None:
            return self.say(_("at least {low}", low=low) if low else _("any value"))
        if low is None:
            return self.say(_("up to {high}", high=high))
        return self.say(_("{low} to {high}", low=Quantity(self.converted(low).value), high=high))

    def _listing(self, listing: Listing) -> str:
        if listing.joint == "sentences":
            return " ".join([capitalised(self.say(item)) for item in listing.items])
        words = [self.say(item) for item in listing.items]
        if len(words) < 2:
            return "".join(words)
        first, last = ", ".join(words[:-1]), words[-1]
        if listing.joint == "or":
            return self.say(_("{first} or {last}", first=first, last=last))
        return self.say(_("{first} and {last}", first=first, last=last))


ENGLISH = Voice()
