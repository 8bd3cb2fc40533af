"""What is still open in each field, given the other choices."""

from dataclasses import dataclass

from app.engine import explain
from app.engine.configuration import Configuration
from app.engine.facts import Limit, hull
from app.engine.fields import Field, Kind, Option
from app.engine.judge import judge
from app.engine.messages import Message, Span, _
from app.engine.repair import repairs
from app.engine.specials import objection
from app.engine.verdicts import Level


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


@dataclass(frozen=True, slots=True)
class OpenField:
    field: Field
    options: tuple[OpenOption, ...] = ()
    limits: tuple[Limit, ...] = ()

    @property
    def span(self) -> Span | None:
        """From the lowest to the highest listed number, or None if no limit is published."""
        return hull(self.limits, self.field.unit)

    @property
    def spans(self) -> list[Span]:
        """The listed numbers exactly: `span` without its gaps."""
        spans: list[Span] = []
        for limit in sorted((x for x in self.limits if x.known), key=lambda x: x.low or 0):
            last = spans[-1] if spans else None
            if last and (last.high is None or (limit.low or 0) <= last.high):
                high = last.high and limit.high and max(last.high, limit.high)
                spans[-1] = Span(last.low, high, last.unit)
            else:
                spans.append(Span(limit.low, limit.high, self.field.unit))
        return spans


def open_fields(config: Configuration) -> list[OpenField]:
    fields = config.model.fields.values()
    return [open_field(config, field) for field in fields if field.kind is not Kind.DERIVED]


def open_field(config: Configuration, field: Field) -> OpenField:
    if field.kind is Kind.SPECIAL:
        return OpenField(field, tuple(_special(config, field, o) for o in field.options))
    masks = _other_masks(config, field)
    left = config.matching(masks)
    if field.is_number:
        return OpenField(field, limits=tuple(config.limits_among(field, left)))
    model, options = config.model, []
    for value, having in model.having[field.name].items():
        if variants := having & left:
            options.append(OpenOption(value, True, not variants & model.listed, None, variants))
            continue
        repair = next(repairs(config, having, masks), None)
        reason = (
            explain.conflict(config, having, repair)
            if repair
            else _("Does not take these numbers.")
        )
        options.append(OpenOption(value, False, not having & model.listed, reason, having))
    return OpenField(field, tuple(options))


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
