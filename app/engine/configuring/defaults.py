"""Fills in what the user left out, where a default or only one value remains."""

from app.engine.configuring.configuration import Configuration
from app.engine.configuring.naming import label, named, shown
from app.engine.language.messages import _
from app.engine.language.verdicts import Level
from app.engine.snapshot.facts import Amount
from app.engine.snapshot.fields import Field, Value


def fill_in(config: Configuration, *, imply: bool) -> None:
    model = config.model
    for field in model.choice_fields:
        given = config.values.get(field.name)
        if field.name in config.flagged:
            continue
        if isinstance(given, str) and (field.name, given) in model.accepting:
            _correct(config, field, given)
        elif not given and (
            (field is model.range_field and not model.pattern.is_plain)
            or (imply and field.required and not config.flagged)
        ):
            left = model.values(field.name, config.alive)
            if len(left) == 1:
                config.values[field.name] = left[0]
                config.filled.add(field.name)
    for field in model.fields.values():
        if field.defaults_to_lowest and field.name not in {*config.values, *config.flagged}:
            _take_lowest(config, field)


def _correct(config: Configuration, field: Field, given: str) -> None:
    left = config.model.values(field.name, config.alive)
    if len(left) == 1 and left != [given]:
        config.values[field.name] = left[0]
        message = _(
            "{given} is that of the plain version; this one has {value}.",
            given=named(field, given),
            value=shown(field, left[0]),
        )
        config.add(Level.NOTE, field, message)


def _take_lowest(config: Configuration, field: Field) -> None:
    model = config.model
    for other in model.choice_fields:
        if other.required and (other.name in config.flagged or other.name not in config.values):
            return
    value: Value
    if field.is_choice:
        value = model.values(field.name, config.alive)[0]
        config.alive &= model.having[field.name][value]
        message = _(
            "No {field} is given, so it is the shortest, {value}.",
            field=label(field),
            value=shown(field, value),
        )
    elif lows := [limit.low for limit in config.limits_among(field, config.alive) if limit.low]:
        value = Amount(min(lows))
        message = _(
            "No {field} is given, so it is set to the bottom of the range, {value}.",
            field=label(field),
            value=shown(field, value),
        )
    else:
        return
    config.values[field.name] = value
    config.filled.add(field.name)
    config.add(Level.NOTE, field, message)
