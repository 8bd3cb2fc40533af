"""Collects a calculator's steps, assumptions and findings while it works.

A number that is missing, or that no table has, is NaN here. It runs through the arithmetic, and
whatever depends on it is left out. So a calculation needs no early exits, and names every
missing input at once.
"""

from collections.abc import Mapping
from dataclasses import dataclass, field
from math import isnan, nan

from app.engine.language.messages import Message, Part, _, all_of
from app.engine.language.verdicts import Finding, Level
from app.engine.sizing.calculation import Step, numbers
from app.engine.sizing.inputs import Input, Values
from app.engine.snapshot.catalogue import Catalogue
from app.engine.snapshot.sizing_reference import Reference


@dataclass
class Sheet:
    inputs: Mapping[str, Input]
    catalogue: Catalogue
    values: Values
    problems: dict[str, Message]
    steps: list[Step] = field(default_factory=list)
    #: A step whose value is NaN is a result that only the maker can give.
    results: dict[str, Step] = field(default_factory=dict)
    assumptions: dict[str, Message] = field(default_factory=dict)
    findings: list[Finding] = field(default_factory=list)
    used: set[str] = field(default_factory=set)

    @property
    def reference(self) -> Reference:
        return self.catalogue.reference

    def given(self, *names: str) -> bool:
        """Whether any of them was filled in, readably or not."""
        return any(name in self.values or name in self.problems for name in names)

    def value(self, name: str) -> float | str:
        """What was given, or else the default as an assumption, or else it is a problem."""
        self.used.add(name)
        spec = self.inputs[name]
        if name in self.values:
            return self.values[name]
        if spec.default is None:
            self.refuse(name, _("{field} is needed.", field=spec.label))
            return nan
        self.assumptions[name] = _(
            "{field}: {value} is assumed.", field=spec.label, value=spec.shown(spec.default)
        )
        return spec.default

    def number(self, name: str) -> float:
        return float(self.value(name))

    def refuse(self, name: str, message: Message) -> None:
        self.problems.setdefault(name, message)

    def remark(self, level: Level, name: str, message: Message) -> None:
        self.findings.append(Finding(level, name, message))

    def write(self, step: Step, result: str = "") -> float:
        if not isnan(step.value):
            self.steps.append(step)
        if result:
            self.results[result] = step
        return step.value

    def work(
        self,
        result: str,
        title: Message,
        formula: str,
        template: str,
        *operands: float,
        value: float,
        unit: str = "Nm",
    ) -> float:
        """One step; `template` has a `{}` for each operand. A result name may be empty."""
        return self.write(Step(title, formula, numbers(template, *operands), value, unit), result)

    def governing(self, result: str, title: Message, symbol: str, *torques: float) -> float:
        template = f"max({'; '.join('{}' for _torque in torques)})"
        value = nan if any(map(isnan, torques)) else max(torques)
        return self.work(result, title, symbol, template, *torques, value=value)

    def figure(self, key: str, unit: str = "", result: str = "", **standing_in: str) -> float:
        """A table's value. `standing_in` names the input to read for one of the table's own."""
        table = self.reference.factors[key]
        names = {name: standing_in.get(name, name) for name in table.inputs}
        at = {name: self.value(source) for name, source in names.items()}
        case = all_of(self._stated(names[name], value) for name, value in at.items())
        title = Message(table.title)
        entry = table.find(at)
        if not entry:
            about = names.get(table.by) or next(iter(names.values()), "")
            message = _(
                "The table “{table}” has no value for {case}. Ask the maker.",
                table=title,
                case=case,
            )
            self.remark(Level.ON_REQUEST, about, message)
        sources: list[Part] = [table.source]
        if entry and entry.source.note:
            sources.append(Message(entry.source.note))
        if standing_in or (at and not unit):
            title = _("{title}, for {case}", title=title, case=case)
        value = entry.value if entry else nan
        return self.write(Step(title, table.symbol, "", value, unit, sources), result)

    def factor(self, key: str, override: str) -> float:
        """The user's own factor if there is one, and else the table's."""
        if not self.given(override):
            return self.figure(key)
        table, own = self.reference.factors[key], self.number(override)
        spec, names = self.inputs[override], table.inputs
        self.used.update(names)
        entry = table.find({n: self.values.get(n, self.inputs[n].default) for n in names})
        if not entry:
            message = _("The maker publishes no {field} for this duty.", field=spec.label)
            self.remark(Level.WARNING, override, message)
        elif own < entry.value and (not names or self.given(*names)):
            message = _(
                "Your {field} is below the maker's {value}.",
                field=spec.label,
                value=spec.shown(entry.value),
            )
            self.remark(Level.WARNING, override, message)
        return self.write(Step(spec.label, table.symbol, "", own, "", [_("Your own value")]))

    def _stated(self, name: str, value: float | str) -> Message:
        spec = self.inputs[name]
        return _("{field} {value}", field=spec.label, value=spec.shown(value))
