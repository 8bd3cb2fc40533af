"""Valid codes near an invalid one."""

from collections.abc import Iterator
from dataclasses import dataclass
from itertools import islice

from app.engine.configuring.configuration import Configuration
from app.engine.configuring.explain import changed
from app.engine.configuring.judge import judge
from app.engine.configuring.naming import named
from app.engine.configuring.repair import admitting, repairs
from app.engine.language.messages import Message, _
from app.engine.language.verdicts import Verdict
from app.engine.snapshot.facts import Amount
from app.engine.snapshot.fields import Value

MOST = 3


@dataclass(frozen=True, slots=True)
class Suggestion:
    code: str
    changes: tuple[Message, ...]


def suggest(config: Configuration) -> list[Suggestion]:
    """Up to three valid codes, fewest changes first.

    A bore or setting that is missing or unreadable is never made up, so there are none then.
    """
    model = config.model
    for field in model.number_fields:
        if field.name not in config.values and (field.required or field.name in config.flagged):
            return []
    values = {n: v for n, v in config.values.items() if n not in config.filled}
    dropped: tuple[Message, ...] = ()
    special = model.special_field
    standard = dict(values)
    if special and special.name in values and (special.free_text or special.name in config.flagged):
        dropped = (_("without {design}", design=named(special, standard.pop(special.name))),)
    # The special design's limits still narrow the search, so that it can be added again.
    found = list(islice(_nearest(judge(model, values), standard), MOST))
    if not model.limiting_specials.intersection(config.specials):
        found += _in_siblings(config, standard)
    found.sort(key=lambda suggestion: len(suggestion.changes))
    return [Suggestion(s.code, s.changes + dropped) for s in found[:MOST]]


def _nearest(config: Configuration, values: dict[str, Value]) -> Iterator[Suggestion]:
    model = config.model
    masks = {f.name: 0 for f in model.choice_fields if f.required} | config.masks
    for field in model.number_fields:
        if isinstance(amount := values.get(field.name), Amount):
            masks[field.name] = admitting(config, field, amount, listed=True)
    for repair in repairs(config, model.listed, masks):
        repaired = judge(model, repair.applied_to(values))
        if repaired.verdict is Verdict.VALID and repaired.code:
            yield Suggestion(repaired.code, tuple(map(changed, repair.changes)))


def _in_siblings(config: Configuration, values: dict[str, Value]) -> Iterator[Suggestion]:
    model = config.model
    for sibling in model.siblings:
        if sibling.fields.keys() == model.fields.keys() and all(
            value in sibling.having[name] for name, value in values.items() if name in model.having
        ):
            moved = judge(sibling, values)
            if moved.verdict is Verdict.VALID and moved.code:
                change = _("model from {old} to {new}", old=model.name, new=sibling.name)
                yield Suggestion(moved.code, (change,))
