"""Special designs and finishes: the free last field of a code."""

from collections.abc import Mapping

from app.engine.configuring.configuration import Configuration
from app.engine.configuring.naming import label, listed
from app.engine.configuring.reading import find_specials
from app.engine.language.messages import Message, _, all_of, one_of, quoted
from app.engine.language.verdicts import Level
from app.engine.snapshot.fields import Field, Option, Value
from app.engine.snapshot.model import Model


def named_specials(model: Model, values: Mapping[str, Value]) -> tuple[str, ...]:
    field = model.special_field
    wishes = values.get(field.name) if field else None
    if not (field and isinstance(wishes, tuple)):
        return ()
    return tuple({option.value: None for wish in wishes for option in find_specials(field, wish)})


def judge_specials(config: Configuration) -> None:
    model, field = config.model, config.model.special_field
    wishes = config.values.get(field.name) if field else None
    if not (field and isinstance(wishes, tuple)):
        return
    maker = model.family.maker
    for wish in wishes:
        options = find_specials(field, wish)
        if not options and not field.free_text:
            message = _(
                "{field} {text} is not made; write {values}, or nothing for the standard.",
                field=label(field),
                text=quoted(wish),
                values=one_of(option.value for option in field.options),
            )
            config.add(Level.ERROR, field, message)
        elif not options or any(option.on_request for option in options):
            design = all_of(Message(o.label) for o in options) if options else quoted(wish)
            message = _(
                "{design} is a special design, which {maker} must confirm.",
                design=design,
                maker=maker,
            )
            config.add(Level.ON_REQUEST, field, message)
    for option in field.options:
        if option.value in config.specials and (reason := objection(config, field, option)):
            message = _("{design}: {reason}", design=Message(option.label), reason=reason)
            config.add(Level.WARNING, field, message)


def objection(config: Configuration, field: Field, option: Option) -> Message | None:
    """Why the catalogue does not name this special design for the choices made."""
    model = config.model
    if not model.where(option.condition) & config.alive:
        needs = all_of(
            _(
                "{field} {value}",
                field=label(model.fields[name]),
                value=listed(model.fields[name], values, either=True),
            )
            for name, values in option.condition.terms
        )
        return _("Offered only with {needs}.", needs=needs)
    for other in field.options:
        chosen = other is not option and other.value in config.specials
        if chosen and option.excludes and other.excludes == option.excludes:
            return _("Cannot be combined with “{other}”.", other=Message(other.label))
    return None
