"""The working that is shown: each step and check with its formula, numbers and source."""

from collections.abc import Sequence
from dataclasses import dataclass
from enum import StrEnum
from functools import lru_cache
from typing import NamedTuple, TypeAlias

from app.engine.language.messages import Message, Part, Quantity, Span

_9550 = Quantity(9550)


def numbers(template: str, *values: float) -> Message:
    """A formula with the numbers put in, one for each `{}`.

    >>> str(numbers("9550 · {} / {}", 450, 980))
    '9,550 · 450 / 980'
    """
    text, names = _with_names(template, len(values))
    parts = dict(zip(names, map(Quantity, values), strict=True))
    return Message(text, **parts, constant=_9550) if "9550" in template else Message(text, **parts)


@lru_cache(maxsize=128)
def _with_names(template: str, count: int) -> tuple[str, tuple[str, ...]]:
    names = tuple(f"n{place}" for place in range(count))
    return template.format(*(f"{{{name}}}" for name in names)).replace("9550", "{constant}"), names


@dataclass(frozen=True, slots=True, eq=False)
class Step:
    """One line of a calculation. In `formula`, `T_KN` stands for T with a subscript."""

    title: Message
    formula: str
    numbers: Part
    value: float
    unit: str
    sources: Sequence[Part] = ()

    @property
    def result(self) -> Quantity:
        return Quantity(self.value, self.unit)


class Outcome(StrEnum):
    FAILED = "failed"
    ON_REQUEST = "on_request"
    WARNING = "warning"
    PASSED = "passed"
    NOT_CHECKED = "not_checked"


class Check(NamedTuple):
    """What the duty asks, beside what the product allows."""

    name: str
    title: Message
    #: The input of the duty that it is about.
    input: str
    outcome: Outcome
    #: Why it failed, needs the maker, or was not made.
    remark: Message | None = None
    formula: str = ""
    numbers: Part = ""
    value: Quantity | None = None
    limit: Span | None = None
    #: How much of the limit is used, where 1 is all of it.
    share: float | None = None
    sources: Sequence[Part] = ()
    #: It was not made because the maker's figure is missing, not the input.
    unpublished: bool = False


Checks: TypeAlias = Sequence[Check]
