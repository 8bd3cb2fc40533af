"""The values of a drive train while they are worked out, each with the inputs that it rests on."""

from collections.abc import Iterable, Sequence

from app.engine.language.messages import Message, Part, Quantity, _
from app.engine.sizing.calculation import Step
from app.engine.sizing.duty_inputs import DUTY_INPUTS
from app.engine.sizing.inputs import Values
from app.engine.snapshot.sizing_reference import Reference


class Train:
    """`values` starts as the user's inputs, and ends as the drive at the product."""

    def __init__(self, reference: Reference, typed: Values, problems: dict[str, Message]) -> None:
        self.reference, self.values, self.problems = reference, dict(typed), problems
        #: For each value, the user's inputs that it comes from. A default has none.
        self.origins = {name: frozenset([name]) for name in typed}
        self.steps: list[Step] = []
        #: For each value that was worked out, its last step.
        self.step_of: dict[str, Step] = {}
        self.assumptions: list[Message] = []

    def number(self, name: str) -> float | None:
        value = self.values.get(name)
        return value if isinstance(value, float) else None

    def word(self, name: str) -> str:
        return str(self.values.get(name, ""))

    def has(self, *names: str) -> bool:
        """Whether any of them is there, readable or not."""
        return any(name in self.values or name in self.problems for name in names)

    def refuse(self, name: str, problem: Message) -> None:
        self.problems.setdefault(name, problem)

    def set(self, name: str, value: float | str, inputs: Iterable[str] = ()) -> None:
        origins = [self.origins.get(other, frozenset()) for other in inputs]
        self.values[name], self.origins[name] = value, frozenset[str]().union(*origins)

    def write(self, name: str, step: Step) -> float:
        """Shows the step, and takes its result as the value of this name."""
        self.steps.append(step)
        self.step_of[name] = step
        self.set(name, step.value, step.inputs)
        return step.value

    def assume(self, name: str, value: float | str, sources: Sequence[Part] = ()) -> None:
        spec = DUTY_INPUTS[name]
        shown = spec.shown(value) if isinstance(value, str) else Quantity(value, spec.unit)
        assumption = _("{input}: {value} is assumed.", input=spec.label, value=shown)
        for source in sources:
            assumption = _("{text} ({source})", text=assumption, source=source)
        self.set(name, value)
        self.assumptions.append(assumption)

    def given_or_tabled(self, name: str, table: str) -> float:
        """The user's figure, or else the catalogue's usual one as an assumption."""
        if name not in self.values:
            usual = self.reference.factors[table].read(self.values)
            self.assume(name, usual.value, [usual.source])
        return float(self.values[name])
