"""What is still open in each field, given the other choices."""

from dataclasses import dataclass

from app.engine.configuring import explain
from app.engine.configuring.configuration import Configuration
from app.engine.configuring.judge import judge
from app.engine.configuring.repair import repairs
from app.engine.configuring.specials import objection
from app.engine.language.messages import Message, Span, _
from app.engine.language.verdicts import Level
from app.engine.snapshot.facts import hull, spans_of
from app.engine.snapshot.fields import Field, Kind, Option


@dataclass(frozen=True, slots=True)
class OpenOption:
    value: str
    #: True if it leads to an orderable product with no other choice changed.
    available: bool
    on_request: bool
    #: Why it is not available, and what would have to change.
    reason: Message | None
    #: The variants that it stands for.
    variants: int


class OpenField:
    """One field of a configuration: the options or numbers that the other choices leave it."""

    def __init__(self, config: Configuration, field: Field) -> None:
        self.config, self.field = config, field
        self._masks = _other_masks(config, field)
        #: The variants that the other choices leave.
        self.left = config.matching(self._masks)
        self.limits = tuple(config.limits_among(field, self.left)) if field.is_number else ()

    @property
    def available(self) -> list[str]:
        if self.field.kind is Kind.SPECIAL:
            return [option.value for option in self.options() if option.available]
        return self.config.model.values(self.field.name, self.left)

    def options(self) -> list[OpenOption]:
        if self.field.kind is Kind.SPECIAL:
            return [_special(self.config, self.field, option) for option in self.field.options]
        return list(map(self.option, self.config.model.having.get(self.field.name, ())))

    def option(self, value: str) -> OpenOption:
        """One value of a choice field."""
        model = self.config.model
        having = model.having[self.field.name][value]
        if variants := having & self.left:
            on_request = not variants & model.listed or self._needs_shortening(variants)
            return OpenOption(value, True, on_request, None, variants)
        if repair := next(repairs(self.config, having, self._masks), None):
            reason = explain.conflict(self.config, having, repair)
        else:
            reason = _("Does not take these numbers.")
        return OpenOption(value, False, not having & model.listed, reason, having)

    def _needs_shortening(self, variants: int) -> bool:
        """Whether another choice would lie between two standard values of these variants."""
        model, values = self.config.model, self.config.values
        return any(
            values[field.name] not in model.values(field.name, variants)
            for field in model.choice_fields
            if field.in_between and field.name in self._masks
        )

    @property
    def span(self) -> Span | None:
        """From the lowest to the highest listed number, or None if no limit is published."""
        return hull(self.limits, self.field.unit)

    @property
    def spans(self) -> list[Span]:
        return spans_of(self.limits, self.field.unit)


def open_fields(config: Configuration) -> list[OpenField]:
    fields = config.model.fields.values()
    return [OpenField(config, field) for field in fields if field.kind is not Kind.DERIVED]


def _other_masks(config: Configuration, field: Field) -> dict[str, int]:
    """The other choices, less those flagged ones that no value of this field could rescue."""
    names = config.standing(without=field.name)
    for name in config.masks:
        if name in config.flagged and name != field.name and config.matching([*names, name]):
            names.append(name)
    return {name: mask for name, mask in config.masks.items() if name in names}


def _special(config: Configuration, field: Field, option: Option) -> OpenOption:
    model = config.model
    reason = objection(config, field, option)
    if not reason and option.value in model.limiting_specials:
        values = {
            name: value
            for name, value in config.values.items()
            if name in config.masks and not (name in config.flagged and isinstance(value, str))
        }
        before = judge(model, values).flagged
        tried = judge(model, values | {field.name: (option.value,)})
        errors = (f for f in tried.findings if f.level is Level.ERROR and f.field not in before)
        reason = next((finding.message for finding in errors), None)
    return OpenOption(option.value, reason is None, option.on_request, reason, config.alive)
