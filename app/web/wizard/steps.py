"""What each step of the wizard shows."""

from collections.abc import Collection, Mapping
from dataclasses import dataclass
from functools import cached_property

from app.engine.configuring.configuration import Configuration
from app.engine.configuring.options import OpenField, OpenOption, open_fields
from app.engine.language.messages import Span
from app.engine.language.verdicts import Finding, worst_first
from app.engine.snapshot.facts import Amount, Figure, Offer, hull
from app.engine.snapshot.fields import Field, Kind, Option
from app.plots.axis import Axis

#: More options than this are not compared figure by figure, and the conflicting ones fold away.
_FEW = 6
#: More options than this make a long list, which keeps only the available ones.
_MANY = 12


@dataclass
class Control:
    """One field, with what the template needs to draw it."""

    config: Configuration
    opened: OpenField
    text: str
    #: Whether the options that are folded away have been asked for.
    unfolded: bool

    @property
    def field(self) -> Field:
        return self.opened.field

    @cached_property
    def findings(self) -> tuple[Finding, ...]:
        return worst_first(f for f in self.config.findings if f.field == self.field.name)

    @property
    def flagged(self) -> bool:
        return self.field.name in self.config.flagged

    @cached_property
    def chosen(self) -> tuple[str, ...]:
        value = self.config.values.get(self.field.name)
        if self.field.name in self.config.filled or isinstance(value, Amount | None):
            return ()
        return value if isinstance(value, tuple) else (value,)

    @property
    def implied(self) -> object:
        name = self.field.name
        return self.config.values[name] if name in self.config.filled else None

    @property
    def unlisted(self) -> str:
        """What was given but is none of the options. The form keeps it."""
        values = {option.value for option in self.near}
        if self.field.kind is Kind.SPECIAL and self.chosen:
            return "+".join(wish for wish in self.chosen if wish not in values)
        return "" if values.intersection(self.chosen) else self.text

    @cached_property
    def _among(self) -> int:
        """The variants of the other choices, whatever the numbers."""
        config = self.config
        names = config.standing(without=self.field.name)
        return config.matching(name for name in names if config.model.fields[name].is_choice)

    @cached_property
    def near(self) -> list[OpenOption]:
        """The options of the chosen series and version, whether or not the numbers suit them."""
        opened, having = self.opened, self.config.model.having.get(self.field.name, {})
        if len(having) <= _FEW or self.field.kind is Kind.SERIES:
            return opened.options()
        suited = [v for v, mask in having.items() if mask & opened.left or v in self.chosen]
        near = [v for v, mask in having.items() if mask & self._among or v in suited]
        return list(map(opened.option, near if len(near) <= _MANY else suited))

    @cached_property
    def folded(self) -> list[str]:
        """The values of the other options."""
        near = {option.value for option in self.near}
        return [v for v in self.config.model.having.get(self.field.name, ()) if v not in near]

    @property
    def far(self) -> list[OpenOption]:
        return list(map(self.opened.option, self.folded))

    def offers(self, option: OpenOption) -> list[Offer]:
        """A numbered range has other ends in each series."""
        variants = self.config.model.among(option.variants & self._among or option.variants)
        found = (variant.offers[self.field.name] for variant in variants)
        return list({(offer.low, offer.high): offer for offer in found}.values())

    @property
    def setting(self) -> Amount | None:
        field = self.config.model.setting_field
        value = self.config.values.get(field.name) if field else None
        return value if isinstance(value, Amount) else None

    @cached_property
    def axis(self) -> Axis:
        ends = [end for o in self.near for x in self.offers(o) for end in (x.low, x.high)]
        return Axis([*ends, self.setting.value if self.setting else None], self.field.unit)

    def span(self, number: Field, option: OpenOption) -> Span | None:
        among = self.config.model.having[self.field.name][option.value]
        return hull(self.config.limits_among(number, among), number.unit)

    def words(self, option: OpenOption) -> Option | None:
        """The option's own words, or those of what it implies: a length is a short bellows."""
        if words := self.field.option(option.value):
            return words
        model = self.config.model
        for derived in self._decided:
            values = model.values(derived.name, option.variants)
            if len(values) == 1 and option.available:
                return derived.option(values[0])
        return None

    @cached_property
    def _decided(self) -> list[Field]:
        fields = self.config.model.fields.values()
        return [field for field in fields if field.kind is Kind.DERIVED and self._decides(field)]

    def _decides(self, derived: Field) -> bool:
        """True if the derived field is settled only once this one is, the others being given."""
        others = [f.name for f in self.config.model.choice_fields if f is not self.field]
        seen: dict[tuple[str, ...], str] = {}
        for variant in self.config.model.variants:
            value = variant.choices[derived.name]
            if seen.setdefault(tuple(variant.choices[n] for n in others), value) != value:
                return True
        return False

    @cached_property
    def differences(self) -> dict[str, list[Figure]]:
        """For each available option, the key figures that tell it from the others."""
        options = [option for option in self.near if option.available]
        if not 1 < len(options) <= _FEW or self.field.kind is Kind.SPECIAL:
            return {}
        figures = {o.value: self.config.key_figures(o.variants) for o in options}
        keys = [
            key
            for key in self.config.model.key_figures
            if all(len(found[key]) == 1 for found in figures.values())
            and len({found[key][0].text for found in figures.values()}) > 1
        ]
        return {value: [found[key][0] for key in keys] for value, found in figures.items()}


@dataclass
class Step:
    title: str
    controls: list[Control]

    @property
    def name(self) -> str:
        return self.controls[0].field.name

    @property
    def state(self) -> str:
        config = self.controls[0].config
        if any(control.flagged for control in self.controls):
            return "invalid"
        if any(c.field.required and c.field.name not in config.values for c in self.controls):
            return "open"
        return "done" if any(c.field.name in config.values for c in self.controls) else "optional"


def steps_of(
    config: Configuration, texts: Mapping[str, str], unfolded: Collection[str]
) -> list[Step]:
    steps: dict[str, Step] = {}
    for opened in open_fields(config):
        step = steps.setdefault(opened.field.step, Step(opened.field.step, []))
        name = opened.field.name
        step.controls.append(Control(config, opened, texts.get(name, ""), name in unfolded))
    return list(steps.values())


@dataclass
class Route:
    """Which step is open on arrival, and where each leads. Optional ones are passed by."""

    steps: list[Step]
    has_accessories: bool
    has_duty_problems: bool

    def after(self, name: str) -> str:
        names = [step.name for step in self.steps]
        place = names.index(name) + 1 if name in names else 0
        waiting = [
            step.name
            for step in (*self.steps[place:], *self.steps[:place])
            if step.state in ("open", "invalid") and step.name != name
        ]
        if waiting:
            return waiting[0]
        return "accessories" if name in names and self.has_accessories else "summary"

    def opened(self, left: str, unfolded: Collection[str]) -> str:
        """`left` is the step whose Next button sent the form, where there is no JavaScript."""
        invalid = [step.name for step in self.steps if step.state == "invalid"]
        if left:
            return left if left in invalid else self.after(left)
        asked = [s.name for s in self.steps for c in s.controls if c.field.name in unfolded]
        return next(iter(asked + invalid), "duty" if self.has_duty_problems else self.after(""))
