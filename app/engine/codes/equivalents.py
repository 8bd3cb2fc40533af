"""The other maker's mirror of a product. It is our comparison, not a promise by either maker."""

from collections.abc import Iterator
from dataclasses import dataclass
from decimal import Decimal

from app.engine.codes.judging import CodeCheck
from app.engine.configuring.configuration import Configuration
from app.engine.configuring.judge import judge
from app.engine.configuring.naming import label, named, shown
from app.engine.language.messages import Message, Part, Span, _, sentences
from app.engine.language.verdicts import Level, Verdict
from app.engine.snapshot.catalogue import Catalogue
from app.engine.snapshot.facts import Amount, Figure
from app.engine.snapshot.fields import Kind, Value
from app.engine.snapshot.model import Model, Variant


@dataclass(frozen=True, slots=True)
class Difference:
    key: str
    label: Part
    here: Part
    there: Part


@dataclass(frozen=True, slots=True)
class Comparison:
    """The equivalent and how it differs, or the reason that there is none."""

    equivalent: Configuration | None = None
    differences: tuple[Difference, ...] = ()
    reason: Message | None = None


class _NoMatchError(Exception):
    def __init__(self, reason: Message) -> None:
        self.reason = reason


def compare_code(catalogue: Catalogue, result: CodeCheck) -> Comparison:
    if result.errors:
        reasons = (error.message for error in result.errors)
        return Comparison(
            reason=sentences(_("Only an orderable code has an equivalent."), *reasons)
        )
    if not result.configuration:
        return Comparison(reason=_("Accessories have no equivalents."))
    return compare(catalogue, result.configuration)


def compare(catalogue: Catalogue, config: Configuration) -> Comparison:
    """Keeps the size, version, bellows, bores and setting."""
    if not (other := catalogue.models.get(config.model.rules.equivalent)):
        return Comparison(
            reason=_("No other maker's model mirrors {model}.", model=config.model.name)
        )
    if config.verdict is Verdict.INVALID or not (variant := config.variant):
        return Comparison(reason=_("Only an orderable code has an equivalent."))
    try:
        found = _mirror(config, variant, other)
    except _NoMatchError as error:
        none = _("There is no equivalent {model}.", model=other.name)
        return Comparison(reason=sentences(none, error.reason))
    return Comparison(found, tuple(_differences(config, found)))


def _mirror(config: Configuration, variant: Variant, other: Model) -> Configuration:
    among, values = other.everything, dict[str, Value]()
    for name, field in config.model.fields.items():
        value = config.values.get(name)
        if isinstance(value, Amount):
            keeps = other.pattern.by_field[name].keeps_inches
            values[name] = value if keeps else Amount(value.value)
        elif field.kind is Kind.SPECIAL:
            if value:
                values |= _special(config, other)
        elif field.kind in (Kind.SERIES, Kind.DERIVED) or field.options:
            choice = variant.choices[name]
            option = field.option(choice)
            match = other.fields[name].with_role(option.role) if option else None
            among &= other.having[name].get(match.value if match else choice, 0)
            if not among:
                raise _NoMatchError(_("It has no match for {choice}.", choice=named(field, choice)))
    tried = [
        judge(other, values | {f.name: v.choices[f.name] for f in other.choice_fields})
        for v in other.among(among)
    ]
    best = min(tried, key=lambda found: _distance(config, found))
    if best.flagged:
        raise _NoMatchError(
            sentences(*(f.message for f in best.findings if f.level is Level.ERROR))
        )
    return best


def _special(config: Configuration, other: Model) -> dict[str, Value]:
    ours, theirs = config.model.special_field, other.special_field
    assert ours is not None
    wishes = config.values[ours.name]
    options = [option for option in ours.options if option.value in config.specials]
    matches = [match for o in options if theirs and (match := theirs.with_role(o.role))]
    if not (theirs and isinstance(wishes, tuple) and len(matches) == len(options) == len(wishes)):
        raise _NoMatchError(_("It has no match for {choice}.", choice=named(ours, wishes)))
    return {theirs.name: tuple(match.value for match in matches)}


def _distance(config: Configuration, found: Configuration) -> tuple[int, bool, bool, Decimal]:
    """Orderable first, then the same range, then the one with the setting nearest its middle."""
    ranged, setting = found.model.range_field, found.model.setting_field
    assert ranged is not None
    assert setting is not None
    offer = found.model.first(found.alive).offers[ranged.name]
    amount = found.values[setting.name]
    assert isinstance(amount, Amount)
    middle = ((offer.low or 0) + (offer.high or 0)) / Decimal(2)
    other_range = offer.value != config.values[ranged.name]
    return (
        len(found.flagged),
        found.verdict is not Verdict.VALID,
        other_range,
        abs(amount.value - middle),
    )


def _differences(here: Configuration, there: Configuration) -> Iterator[Difference]:
    for field in here.model.choice_fields:
        ours, theirs = here.values[field.name], there.values[field.name]
        if ours != theirs and not field.options:
            yield Difference(field.name, label(field), shown(field, ours), shown(field, theirs))
    for field in here.model.number_fields:
        a, b = (config.limits_among(field, config.alive)[0] for config in (here, there))
        if field.kind is Kind.BORE and (a.low, a.high) != (b.low, b.high):
            spans = (Span(limit.low, limit.high, field.unit) for limit in (a, b))
            yield Difference(field.name, _("limits of {field}", field=label(field)), *spans)
    ours_by_key, theirs_by_key = here.figures(), there.figures()
    for key, figure in ours_by_key.items():
        if (other := theirs_by_key.get(key)) and _differ(figure, other):
            name = _("{label} {symbol}", label=Message(figure.label), symbol=figure.symbol)
            yield Difference(
                key, name if figure.symbol else Message(figure.label), figure.shown, other.shown
            )


def _differ(a: Figure, b: Figure) -> bool:
    if a.low is None or b.low is None:
        return a.text != b.text
    return (a.low, a.high, a.unit) != (b.low, b.high, b.unit)
