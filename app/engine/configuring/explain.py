"""Words a fault for the user: which limit a value crosses, and what would take it."""

from collections.abc import Callable
from decimal import Decimal

from app.engine.configuring.configuration import Configuration
from app.engine.configuring.naming import label, listed, named, shown
from app.engine.configuring.repair import Change, Repair, admitting, repairs
from app.engine.language.messages import Message, Part, Quantity, Span, _, all_of, one_of, sentences
from app.engine.language.units import INCH_MM
from app.engine.snapshot.facts import TO_BE_AGREED, Amount, Limit, hull
from app.engine.snapshot.fields import Field, Kind

_MOST_LISTED = 14


def missing(config: Configuration, field: Field) -> Message:
    fault = _("{field} is missing", field=label(field))
    if field.is_choice:
        return _joined(fault, _offered(config, field))
    if not (span := hull(config.limits_among(field, config.alive), field.unit)):
        return _joined(fault, None)
    owner = _limit_owner(config, field)
    return _joined(fault, _("{owner} takes {span}", owner=owner, span=span))


def not_offered(config: Configuration, field: Field, value: str) -> Message:
    model = config.model
    if number := _range_number(config, field, value):
        choice = named(field, value)
        return _("{choice} is written as its number, {number}.", choice=choice, number=number)
    if field.kind is Kind.SERIES and value in model.retired_series:
        return _joined(
            _("{choice} is discontinued", choice=named(field, value)), _offered(config, field)
        )
    owner = _choice_owner(config, field)
    fault = _("{choice} is not made for {owner}", choice=named(field, value), owner=owner)
    values = model.values(field.name, config.alive)
    if len(values) <= _MOST_LISTED:
        fault = _("{fault}, which has {values}", fault=fault, values=listed(field, values))
    return _joined(fault, _belongs_to(config, field, value))


def outside(config: Configuration, field: Field, amount: Amount) -> Message:
    limits = config.limits_among(field, config.alive)
    fault = _crossed(config, field, amount, limits)
    if len(limits) == 1 and (hub := limits[0].beyond) and amount.value >= hub and limits[0].known:
        fault = _("{fault}, and the hub is only {hub}", fault=fault, hub=Quantity(hub, field.unit))
    return _joined(fault, _taken_by(config, field, amount))


def to_confirm(config: Configuration, field: Field, amount: Amount) -> Message:
    limits = config.limits_among(field, config.alive)
    maker = config.model.family.maker
    if asked := next((limit for limit in limits if limit.to_confirm), None):
        return _(
            "{choice} is on request. {reason}",
            choice=named(field, amount),
            reason=Message(asked.source.note),
        )
    if not any(limit.known for limit in limits) and config.model.partly_entered:
        return _(
            "{number} was not checked, as no limit is entered for it.", number=named(field, amount)
        )
    if not any(limit.known for limit in limits):
        return _(
            "{number} was not checked, as {maker} publishes no limit for it.",
            number=named(field, amount),
            maker=maker,
        )
    fault = _crossed(config, field, amount, limits)
    notes = {limit.source.note for limit in limits if limit.low_on_request}
    return sentences(
        _("{fault}; {maker} must confirm it.", fault=fault, maker=maker), *map(Message, notes)
    )


def conflict(config: Configuration, option: int, repair: Repair) -> Message:
    """Why an option's variants do not go with the other choices, and what would change."""
    return sentences(*(_conflict(config, option, repair, change) for change in repair.changes))


def changed(change: Change) -> Message:
    field, new = change.field, _proposed(change)
    if change.old is None:
        return named(field, change.new)
    old = shown(field, change.old)
    return _("{field} from {old} to {new}", field=label(field), old=old, new=new)


def _proposed(change: Change) -> Part:
    """A number is moved to the nearest limit, and must not be rounded back past it."""
    old, new, part = change.old, change.new, shown(change.field, change.new)
    if isinstance(part, Quantity) and isinstance(old, Amount) and isinstance(new, Amount):
        return Quantity(part.value, part.unit, "high" if new.value < old.value else "low")
    return part


def _conflict(config: Configuration, option: int, repair: Repair, change: Change) -> Message:
    field, new = change.field, _proposed(change)
    assert change.old is not None
    if field.is_number:
        limit = repair.variant.limit(field.name, config.specials)
        return _(
            "Takes {field} {span}, so {old} would change to {new}.",
            field=label(field),
            span=Span(limit.low, limit.high, field.unit),
            old=shown(field, change.old),
            new=new,
        )
    if option & config.masks[field.name]:
        return _("To suit the other choices, it would change {what}.", what=changed(change))
    old = named(field, change.old)
    return _("Not made with {old}, which would change to {new}.", old=old, new=new)


def _range_number(config: Configuration, field: Field, ends: str) -> str | None:
    offers = (variant.offers[field.name] for variant in config.model.among(config.alive))
    return next((offer.value for offer in offers if f"{offer.low}-{offer.high}" == ends), None)


def _joined(fault: Message, way_out: Message | None) -> Message:
    if way_out is None:
        return _("{fault}.", fault=fault)
    return _("{fault}; {way_out}.", fault=fault, way_out=way_out)


def _offered(config: Configuration, field: Field) -> Message | None:
    values = config.model.values(field.name, config.alive)
    if len(values) > _MOST_LISTED:
        return None
    owner, offered = _choice_owner(config, field), listed(field, values, either=True)
    return _("{owner} takes {values}", owner=owner, values=offered)


def _crossed(config: Configuration, field: Field, amount: Amount, limits: list[Limit]) -> Message:
    number, owner = named(field, amount), _limit_owner(config, field)
    span = hull(limits, field.unit)
    if span is None:
        return _("{number} is beyond any size of {model}", number=number, model=config.model.name)
    if span.high is not None and amount.value > span.high:
        most = Quantity(span.high, field.unit, "high")
        inches = max((limit.high_inches or Decimal(0) for limit in limits), default=0)
        if amount.inches and inches and inches * INCH_MM > span.high:
            most = Quantity(inches, "in")
        fault = _(
            "{number} is above the {limit} maximum of {owner}",
            number=number,
            limit=most,
            owner=owner,
        )
    elif span.low is not None and amount.value < span.low:
        fault = _(
            "{number} is below the {limit} minimum of {owner}",
            number=number,
            limit=Quantity(span.low, field.unit, "low"),
            owner=owner,
        )
    else:
        fault = _("{number} falls between the spans of {owner}", number=number, owner=owner)
    if field.kind is Kind.BORE and span.low is not None:
        return _("{fault} ({span})", fault=fault, span=span)
    return fault


def _taken_by(config: Configuration, field: Field, amount: Amount) -> Message | None:
    """The nearest choice that takes this number."""
    repair = next(repairs(config, admitting(config, field, amount, listed=True)), None)
    if repair is None:
        span = hull(config.limits(field), field.unit)
        if not (span and config.standing(without=field.name)):
            return None
        return _("{owner} takes {span} in all", owner=config.model.name, span=span)
    choices = [change for change in repair.changes if change.field.is_choice]
    if field.kind is Kind.BORE:
        choices = choices[:1]
    if not choices:
        return None
    limit = repair.variant.limit(field.name, config.specials)
    owner = _with([named(change.field, change.new) for change in choices])
    return _("{owner} takes {span}", owner=owner, span=Span(limit.low, limit.high, field.unit))


def _belongs_to(config: Configuration, field: Field, value: str) -> Message | None:
    model, having = config.model, config.masks[field.name]
    standing = config.standing(without=field.name)
    if value == TO_BE_AGREED or field.kind is Kind.SERIES:
        return None
    for name in reversed(standing):
        if mask := having & config.matching(other for other in standing if other != name):
            other = model.fields[name]
            values = listed(other, model.values(name, mask), either=True)
            return _("it belongs to {field} {values}", field=label(other), values=values)
    series = config.values.get("series")
    siblings = [
        sibling.name
        for sibling in model.siblings
        if (mask := sibling.having.get(field.name, {}).get(value, 0))
        and (not isinstance(series, str) or mask & sibling.having["series"].get(series, 0))
    ]
    if siblings:
        return _("it belongs to {models}", models=one_of(siblings))
    if having:
        series_field = model.fields["series"]
        values = listed(series_field, model.values("series", having), either=True)
        return _("it belongs to {field} {values}", field=label(series_field), values=values)
    return None


def _choice_owner(config: Configuration, field: Field) -> Part:
    return _with(_causes(config, field, lambda m: config.model.values(field.name, m))) or (
        config.model.name
    )


def _limit_owner(config: Configuration, field: Field) -> Part:
    causes = _causes(config, field, lambda m: hull(config.limits_among(field, m), field.unit))
    special = config.model.special_field
    if special and config.limits_among(field, config.alive) != [
        limit for limit, mask in config.model.limits(field.name).items() if mask & config.alive
    ]:
        causes += [s for s in config.specials if s in config.model.limiting_specials]
    return _with(causes) or config.model.name


def _causes(config: Configuration, field: Field, open_to: Callable[[int], object]) -> list[Part]:
    """The fewest other choices that narrow the field as far as all of them do."""
    model = config.model
    names = config.standing(without=field.name)
    result = open_to(config.matching(names))
    keep = model.range_field if field.kind is Kind.SETTING else model.fields["series"]
    if keep and keep.name in names:
        others = [name for name in names if name != keep.name]
    else:
        others = list(names)
    for name in reversed(others):
        if open_to(config.matching(n for n in names if n != name)) == result:
            names.remove(name)
    return [named(model.fields[name], config.values[name]) for name in names]


def _with(parts: list[Part] | list[Message]) -> Part:
    if len(parts) < 2:
        return parts[0] if parts else ""
    return _("{first} with {others}", first=parts[0], others=all_of(parts[1:]))
