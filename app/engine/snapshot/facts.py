"""Single catalogue facts, each with where it comes from."""

import re
from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from decimal import Decimal
from enum import StrEnum
from typing import Self

from app.engine.language.messages import Message, Part, Quantity, Role, Span, _
from app.engine.language.units import convert
from app.engine.language.verdicts import Verdict

#: The range of a series for which the maker publishes none.
TO_BE_AGREED = "TBD"
_MAXIMA = re.compile(
    r"(guide_)?(rated|peak|vibratory)_torque|radial_force|axial|lateral|rim_speed"
    r"|temperature_(max|peak)"
)
_SEVERAL = re.compile(r"(\d+) x (\d+(?:\.\d+)?)", re.ASCII)


def role_of(key: str) -> Role:
    """Whether the figure of this key is a limit, which other units must round inwards."""
    if _MAXIMA.fullmatch(key.partition(".")[0]):
        return "high"
    return "low" if key == "temperature_min" else ""


class Status(StrEnum):
    PRINTED = "printed"
    CORRECTED = "corrected"
    UNKNOWN = "unknown"
    #: Taken over from another model, and not published for this one.
    COPIED = "copied"


@dataclass(frozen=True, slots=True)
class Source:
    document: str
    status: Status = Status.PRINTED
    note: str = ""
    on_request: bool = False


def cited(document: str, title: str) -> Message:
    """A table or row of a document, as a source."""
    return _("{document}: {title}", document=Message(document), title=Message(title))


@dataclass(frozen=True, slots=True)
class Condition:
    """When a fact holds, written `version=W|D|G; bellows=short`. Empty means always."""

    terms: tuple[tuple[str, tuple[str, ...]], ...] = ()

    @classmethod
    def parse(cls, text: str) -> Self:
        terms = []
        for term in filter(None, map(str.strip, text.split(";"))):
            name, _equals, values = term.partition("=")
            if not (name and values):
                raise ValueError(
                    _("the condition “{text}” is not of the form name=value|value", text=text)
                )
            terms.append((name.strip(), tuple(value.strip() for value in values.split("|"))))
        return cls(tuple(terms))

    def __str__(self) -> str:
        return "; ".join(f"{name}={'|'.join(values)}" for name, values in self.terms)

    def __bool__(self) -> bool:
        return bool(self.terms)

    def holds(self, choices: Mapping[str, str]) -> bool:
        return all(choices.get(name) in values for name, values in self.terms)

    def values(self, name: str) -> tuple[str, ...]:
        return dict(self.terms).get(name, ())

    def without(self, *names: str) -> Self:
        return type(self)(tuple(term for term in self.terms if term[0] not in names))


@dataclass(frozen=True, slots=True)
class Amount:
    """A bore or setting in its field's unit. `inches` is set where the code keeps them."""

    value: Decimal
    inches: Decimal | None = None


@dataclass(frozen=True, slots=True)
class Offer:
    """One value of a choice field. A range also has its ends."""

    value: str
    source: Source | None = None
    low: Decimal | None = None
    high: Decimal | None = None


@dataclass(frozen=True, slots=True)
class Limit:
    """What a number field admits. Both ends are inclusive; `beyond` is not."""

    low: Decimal | None
    high: Decimal | None
    source: Source
    low_on_request: bool = False
    high_on_request: bool = False
    high_inches: Decimal | None = None
    #: Not even on request: the hub's own diameter, or the end of all plausible values.
    beyond: Decimal | None = None
    #: The maker must confirm even what lies within it.
    to_confirm: bool = False

    @property
    def known(self) -> bool:
        return self.source.status is not Status.UNKNOWN

    def judge(self, amount: Amount) -> Verdict:
        value = amount.value
        within = Verdict.VALID if self.known and not self.to_confirm else Verdict.ON_REQUEST
        if self.beyond is not None and value >= self.beyond:
            return Verdict.INVALID
        if self.low is not None and value < self.low:
            return Verdict.ON_REQUEST if self.low_on_request else Verdict.INVALID
        if self.high is not None and value > self.high:
            if amount.inches and self.high_inches and amount.inches <= self.high_inches:
                return within
            return Verdict.ON_REQUEST if self.high_on_request else Verdict.INVALID
        return within

    def nearest(self, amount: Amount) -> Amount | None:
        """The listed value nearest to one that is not, if the limit is published."""
        end = self.low if self.low is not None and amount.value < self.low else self.high
        return None if end is None else Amount(end)


def hull(limits: Iterable[Limit], unit: str) -> Span | None:
    """The span that covers all published limits, or None if none is published."""
    known = [limit for limit in limits if limit.known]
    if not known:
        return None
    lows = [limit.low for limit in known if limit.low is not None]
    highs = [limit.high for limit in known if limit.high is not None]
    return Span(
        min(lows) if len(lows) == len(known) else None,
        max(highs) if len(highs) == len(known) else None,
        unit,
    )


def spans_of(limits: Iterable[Limit], unit: str) -> list[Span]:
    """The listed numbers exactly: the hull without its gaps."""
    spans: list[Span] = []
    for limit in sorted((x for x in limits if x.known), key=lambda x: x.low or 0):
        last = spans[-1] if spans else None
        if last and (last.high is None or (limit.low or 0) <= last.high):
            high = last.high and limit.high and max(last.high, limit.high)
            spans[-1] = Span(last.low, high, last.unit)
        else:
            spans.append(Span(limit.low, limit.high, unit))
    return spans


@dataclass(frozen=True, slots=True)
class Figure:
    """A dimension or rating: a number (`low == high`), a span, words, or unknown.

    Figures whose keys agree up to a dot, such as `rated_torque` and `rated_torque.bush`,
    rate different parts against the same thing.
    """

    key: str
    symbol: str
    label: str
    unit: str
    text: str
    low: Decimal | None
    high: Decimal | None
    source: Source

    @property
    def known(self) -> bool:
        return self.source.status is not Status.UNKNOWN

    @property
    def shown(self) -> Part:
        if not self.known:
            return _("not published")
        if self.low is None and self.unit and (several := _SEVERAL.fullmatch(self.text)):
            size = Quantity(Decimal(several[2]), self.unit)
            return _("{count} x {size}", count=several[1], size=size)
        if self.low is None:
            return f"{self.text} {self.unit}" if self.unit else Message(self.text)
        if self.low == self.high:
            return Quantity(self.low, self.unit, role_of(self.key))
        return Span(self.low, self.high, self.unit)

    def number(self, unit: str) -> float | None:
        """The value in `unit`; of a span, its lower end."""
        return None if self.low is None else float(convert(self.low, self.unit, unit))
