"""The steps and checks that a sizing shows, each with its formula, numbers and source."""

from collections.abc import Sequence
from dataclasses import dataclass
from enum import StrEnum
from typing import NamedTuple, Self

from app.engine.language.messages import Message, Part, Quantity, Span


def numbers(template: str, *values: float) -> Message:
    """A formula with the numbers put in, one for each `{}`.

    >>> str(numbers("9550 · {} / {}", 450, 980))
    '9,550 · 450 / 980'
    """
    names = [f"n{place}" for place in range(len(values) + 1)]
    text = template.format(*(f"{{{name}}}" for name in names)).replace("9550", f"{{{names[-1]}}}")
    return Message(text, **dict(zip(names, map(Quantity, (*values, 9550)), strict=True)))


@dataclass(frozen=True, slots=True)
class Step:
    """One line of a calculation. In `formula`, `T_KN` stands for T with a subscript."""

    title: Message
    formula: str
    numbers: Part
    value: float
    unit: str
    sources: Sequence[Part] = ()
    #: The names of the duty's values that it reads.
    inputs: Sequence[str] = ()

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
    outcome: Outcome = Outcome.PASSED
    #: Why it failed, needs the maker, or was not made.
    remark: Message | None = None
    formula: str = ""
    numbers: Part = ""
    value: Quantity | None = None
    limit: Span | None = None
    #: How much of the limit is used, where 1 is all of it.
    share: float | None = None
    sources: Sequence[Part] = ()
    #: The names of the duty's other values that it reads.
    also_reads: Sequence[str] = ()
    #: It is on request for a limit that another size of the product may keep.
    size_matters: bool = False

    def judged(self, outcome: Outcome, remark: Message | None) -> Self:
        return self._replace(outcome=outcome, remark=remark)
