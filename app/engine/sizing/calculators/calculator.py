"""A calculator, and what it answers."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from math import isnan
from urllib.parse import parse_qsl

from app.engine.language.messages import Message, _, all_of
from app.engine.language.verdicts import Finding, Level, worst_first
from app.engine.sizing.calculation import Step
from app.engine.sizing.calculators.sheet import Sheet
from app.engine.sizing.inputs import Input, InputError, Raw, read_inputs
from app.engine.snapshot.catalogue import Catalogue


@dataclass(frozen=True, slots=True)
class Calculation:
    #: Every result of the calculator, the main ones first; None where there is no value.
    results: Mapping[str, Step | None]
    #: The titles of the results that were asked for, but that the tables cannot give.
    on_request: Mapping[str, Message]
    steps: Sequence[Step]
    assumptions: Sequence[Message]
    findings: Sequence[Finding]


@dataclass(frozen=True, slots=True)
class Calculator:
    name: str
    title: Message
    summary: Message
    #: The documents that its formulas come from.
    source: str
    method: Callable[[Sheet], None]
    inputs: Mapping[str, Input]
    #: The names of its results, with spaces between them.
    results: str
    #: Inputs to try, written as a query string.
    example: str
    #: False where the maker prints no example, and this one is ours.
    printed: bool = False

    @property
    def example_inputs(self) -> dict[str, str]:
        return dict(parse_qsl(self.example))

    def calculate(self, catalogue: Catalogue, raw: Mapping[str, Raw]) -> Calculation:
        """Raises `InputError` with a message for each input that is wrong or missing."""
        values, problems = read_inputs(self.inputs.values(), raw)
        given = list(values)
        sheet = Sheet(self.inputs, catalogue, values, problems)
        self.method(sheet)
        if sheet.problems:
            raise InputError(sheet.problems)
        if unused := [name for name in given if name not in sheet.used]:
            labels = all_of(self.inputs[name].label for name in unused)
            message = _("Given, but not used in this case: {fields}.", fields=labels)
            sheet.remark(Level.NOTE, unused[0], message)
        unknown = {name: step.title for name, step in sheet.results.items() if isnan(step.value)}
        return Calculation(
            {n: None if n in unknown else sheet.results.get(n) for n in self.results.split()},
            unknown,
            sheet.steps,
            list(sheet.assumptions.values()),
            worst_first(sheet.findings),
        )
