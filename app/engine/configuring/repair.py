"""The variants nearest to a configuration, and what must change to reach them."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from math import log

from app.engine.configuring.configuration import Configuration
from app.engine.language.verdicts import Verdict
from app.engine.snapshot.facts import Amount
from app.engine.snapshot.fields import Field, Kind, Value
from app.engine.snapshot.model import Variant

# How much a change hurts. Range and series are free to choose; the setting protects the
# machine, and a bore is the diameter of a shaft that exists.
_COST = {Kind.RANGE: 1, Kind.SERIES: 2, Kind.CHOICE: 3, Kind.SETTING: 4, Kind.BORE: 5}


@dataclass(frozen=True, slots=True)
class Change:
    field: Field
    old: Value | None
    new: Value


@dataclass(frozen=True, slots=True)
class Repair:
    changes: tuple[Change, ...]
    variant: Variant

    def applied_to(self, values: Mapping[str, Value]) -> dict[str, Value]:
        return {**values, **{change.field.name: change.new for change in self.changes}}


def repairs(
    config: Configuration, among: int, masks: Mapping[str, int] | None = None
) -> Iterator[Repair]:
    """Repairs towards these variants, fewest changes first, and none with a needless change.

    `masks` says which variants each field is content with: by default, those that admit it.
    """
    masks = config.masks if masks is None else masks
    # by_count[n]: the variants that exactly n fields object to
    by_count = [among]
    for mask in masks.values():
        by_count = [
            (agreed & mask) | (fewer & ~mask)
            for agreed, fewer in zip([*by_count, 0], [0, *by_count], strict=True)
        ]
    seen: list[set[Change]] = []
    for group in by_count:
        found = []
        while group:
            bit = group & -group
            group ^= bit
            repair = _towards(config, bit, masks)
            if repair and not any(map(set(repair.changes).issuperset, seen)):
                seen.append(set(repair.changes))
                found.append(repair)
        if len(found) > 1:
            found.sort(key=lambda repair: _pain(config, repair))
        yield from found


def admitting(config: Configuration, field: Field, amount: Amount, *, listed: bool = False) -> int:
    """The variants that take this number; with `listed`, without a word from the maker."""
    mask = 0
    for limit, variants in config.limits(field).items():
        verdict = limit.judge(amount)
        if verdict is Verdict.VALID or (verdict is Verdict.ON_REQUEST and not listed):
            mask |= variants
    return mask


def _towards(config: Configuration, bit: int, masks: Mapping[str, int]) -> Repair | None:
    variant = config.model.first(bit)
    changes = []
    for name, mask in masks.items():
        if mask & bit:
            continue
        field, old = config.model.fields[name], config.values.get(name)
        new: Value | None
        if isinstance(old, Amount):
            new = config.limits_among(field, bit)[0].nearest(old)
        else:
            new = variant.choices[name]
        if new is None:
            return None
        changes.append(Change(field, old, new))
    return Repair(tuple(changes), variant)


def _pain(config: Configuration, repair: Repair) -> tuple[int, float]:
    fields = [change.field for change in repair.changes]
    cost = sum(_COST[f.kind] for f in fields if not (f.is_choice and f.name in config.flagged))
    return cost, sum(map(_distance, repair.changes))


def _distance(change: Change) -> float:
    old, new = _sizes(change.old), _sizes(change.new)
    return sum(abs(log(a / b)) for a, b in zip(old, new, strict=False) if a > 0 and b > 0)


def _sizes(value: Value | None) -> list[float]:
    if isinstance(value, Amount):
        return [float(value.value)]
    try:
        return [float(part) for part in value.split("-")] if isinstance(value, str) else []
    except ValueError:
        return []
