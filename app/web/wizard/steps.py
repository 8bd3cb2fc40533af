"""The wizard's steps, and the control for each field."""

from collections.abc import Collection, Mapping
from typing import NamedTuple

from app.engine.configuring.configuration import Configuration
from app.engine.configuring.options import OpenField, OpenOption, open_fields
from app.engine.language.messages import Message
from app.engine.language.verdicts import worst_first
from app.engine.snapshot.facts import Amount
from app.engine.snapshot.fields import Field, Kind
from app.web.rendering.torque_axis import Axis
from app.web.wizard.looks import Bar, Ends, Pick, Selection, Tile, differences, words_for

#: More options than this are not compared figure by figure, and the conflicting ones fold away.
_FEW = 6
#: More options than this make a long list, which keeps only the available ones.
_MANY = 12


class Control:
    """One field, with what the template needs to draw it."""

    def __init__(self, opened: OpenField, text: str) -> None:
        self.opened, self.text = opened, text
        self.config, self.field = config, field = opened.config, opened.field
        self.flagged = field.name in config.flagged
        found = [finding for finding in config.findings if finding.field == field.name]
        self.findings = worst_first(found) if found else ()
        value = config.values.get(field.name)
        self.implied = value if field.name in config.filled else None


class Choice(Control):
    """A field with options. `listed` is whether the folded ones are asked for."""

    def __init__(self, opened: OpenField, text: str, listed: bool) -> None:
        super().__init__(opened, text)
        config, field = self.config, self.field
        self.listed = listed
        value = None if self.implied else config.values.get(field.name)
        assert not isinstance(value, Amount)
        self.chosen: tuple[str, ...] = (value,) if isinstance(value, str) else value or ()
        self._having = config.model.having.get(field.name, {})
        #: The variants of the other choices, whatever the numbers.
        others = config.standing(without=field.name)
        self._among = config.matching([n for n in others if config.model.fields[n].is_choice])
        self.near = self._near()
        self.folded = max(0, len(self._having) - len(self.near))

    def _near(self) -> list[OpenOption]:
        """The options of the chosen series and version, whether or not the numbers suit them."""
        opened, chosen = self.opened, self.chosen
        if len(self._having) <= _FEW or self.field.kind is Kind.SERIES:
            return opened.options()
        for wanted in (opened.left | self._among, opened.left):
            near = [
                value for value, mask in self._having.items() if mask & wanted or value in chosen
            ]
            if len(near) <= _MANY:
                break
        return list(map(opened.option, near))

    @property
    def unlisted(self) -> str:
        """What was given but is none of the options. The form keeps it."""
        if self.field.kind is Kind.SPECIAL and self.chosen:
            return "+".join(wish for wish in self.chosen if not self.field.option(wish))
        return "" if self.chosen and self.chosen[0] in self._having else self.text

    def _pick(self, option: OpenOption) -> Pick:
        value, available, on_request, _reason, _variants = option
        chosen, implied = value in self.chosen, value == self.implied
        return Pick(self.field, value, available, on_request, chosen, implied)

    def far(self) -> list[tuple[Pick, Message | None]]:
        near = {option.value for option in self.near}
        options = (self.opened.option(value) for value in self._having if value not in near)
        return [(self._pick(option), option.reason) for option in options]

    def everything(self) -> Selection:
        model = self.config.model
        return Selection(model, model.everything, self.config.specials, None)

    def rows(self) -> list[tuple[Pick, Selection, Message | None]]:
        return [(self._pick(o), Selection.of(self.config, o.variants), o.reason) for o in self.near]

    def tiles(self) -> list[tuple[Tile, Message | None]]:
        model, field, options = self.config.model, self.field, self.near
        available = [option for option in options if option.available]
        figures = {}
        if 1 < len(available) <= _FEW and field.kind is not Kind.SPECIAL:
            figures = differences(self.config, available)
        brief = len(options) > _MANY
        return [
            (
                Tile(self._pick(o), words_for(model, field, o), brief, figures.get(o.value, ())),
                o.reason,
            )
            for o in options
        ]

    def bars(self) -> "Bars":
        field = self.config.model.setting_field
        value = self.config.values.get(field.name) if field else None
        setting = value if isinstance(value, Amount) else None
        rows = [(Bar(self._pick(o), self._ends(o)), o.reason) for o in self.near]
        values = [end for bar, _reason in rows for ends in bar.ends for end in ends]
        axis = Axis.around([*values, setting.value if setting else None], self.field.unit)
        return Bars(axis, setting, rows)

    def _ends(self, option: OpenOption) -> tuple[Ends, ...]:
        """A numbered range has other ends in each series."""
        variants = self.config.model.among(option.variants & self._among or option.variants)
        offers = [variant.offers[self.field.name] for variant in variants]
        return tuple({(offer.low, offer.high): None for offer in offers})


class Bars(NamedTuple):
    axis: Axis
    setting: Amount | None
    rows: list[tuple[Bar, Message | None]]


class Step(NamedTuple):
    title: str
    anchor: str
    state: str
    controls: list[Control]


def _state(config: Configuration, fields: list[Field]) -> str:
    names = {field.name for field in fields}
    if names & config.flagged:
        return "invalid"
    for field in fields:
        if field.required and field.name not in config.values:
            return "open"
    return "optional" if names.isdisjoint(config.values) else "done"


def steps_of(
    config: Configuration, texts: Mapping[str, str], listed: Collection[str]
) -> list[Step]:
    steps: dict[str, list[Control]] = {}
    for opened in open_fields(config):
        field, text = opened.field, texts.get(opened.field.name, "")
        steps.setdefault(field.step, []).append(
            Control(opened, text) if field.is_number else Choice(opened, text, field.name in listed)
        )
    return [
        Step(title, f"step-{own[0].field.name}", _state(config, [c.field for c in own]), own)
        for title, own in steps.items()
    ]
