"""The variants nearest to a configuration, and what must change to reach them."""

from collections.abc import Iterator, Mapping
from functools import lru_cache
from math import log
from operator import attrgetter
from typing import NamedTuple, TypeAlias

from app.engine.configuration import Configuration
from app.engine.facts import Amount, Limit
from app.engine.fields import Field, Kind, Value
from app.engine.snapshot import Variant

# How much a change hurts. Range and series are free to choose; the setting protects the
# machine, and a bore is the diameter of a shaft that exists.
_COST = {Kind.RANGE: 1, Kind.SERIES: 2, Kind.CHOICE: 3, Kind.SETTING: 4, Kind.BORE: 5}


class Change(NamedTuple):
    field: Field
    old: Value | None
    new: Value


class Repair(NamedTuple):
    changes: tuple[Change, ...]
    variant: Variant
    #: The cost of the changes, then how far they move the values.
    pain: tuple[int, float]

    def applied_to(self, values: Mapping[str, Value]) -> dict[str, Value]:
        return {**values, **{change.field.name: change.new for change in self.changes}}


#: A change, if there is one to make; the variants that call for it; its cost and distance.
_Step: TypeAlias = tuple[Change | None, int, int, float]
_by_pain = attrgetter("pain")


class Repairer:
    """`masks` says which variants each field is content with: by default, those that admit it."""

    def __init__(self, config: Configuration, masks: Mapping[str, int] | None = None) -> None:
        self.config = config
        masks = config.masks if masks is None else masks
        #: At place n, the variants that exactly n fields object to.
        self._by_count = [config.model.everything] + [0] * len(masks)
        self._fields: list[tuple[Field, int, dict[object, _Step]]] = []
        for name, mask in masks.items():
            self._fields.append((config.model.fields[name], mask, {}))
            fewer = 0
            for count, agreed in enumerate(self._by_count):
                self._by_count[count], fewer = (agreed & mask) | (fewer & ~mask), agreed

    def repairs(self, among: int) -> Iterator[Repair]:
        """Towards these variants, fewest changes first, and none with a needless change."""
        seen: list[set[Change]] = []
        for group in self._by_count:
            found = []
            for repair in self._towards(group & among):
                changes = set(repair.changes)
                if not any(map(changes.issuperset, seen)):
                    seen.append(changes)
                    found.append(repair)
            yield from sorted(found, key=_by_pain)

    def nearest(self, among: int) -> Repair | None:
        """The first of `repairs`."""
        for group in self._by_count:
            if group & among and (found := self._towards(group & among)):
                return min(found, key=_by_pain)
        return None

    def _towards(self, group: int) -> list[Repair]:
        """Of the variants that call for the same changes, only the first is tried."""
        found, variants = [], self.config.model.variants
        while group:
            bit = group & -group
            variant = variants[bit.bit_length() - 1]
            changes, same, cost, distance, possible = [], group, 0, 0.0, True
            for field, mask, known in self._fields:
                if mask & bit:
                    same &= mask
                    continue
                own = self.config.limit(field, variant) if field.is_number else None
                key = id(own) if own else variant.choices[field.name]
                if key not in known:
                    known[key] = self._number(field, own) if own else self._choice(field, variant)
                change, calling, step_cost, step_distance = known[key]
                same &= calling & ~mask
                if change:
                    changes.append(change)
                    cost += step_cost
                    distance += step_distance
                else:
                    possible = False
            group &= ~(same | bit)
            if possible:
                found.append(Repair(tuple(changes), variant, (cost, distance)))
        return found

    def _choice(self, field: Field, variant: Variant) -> _Step:
        config, new = self.config, variant.choices[field.name]
        old = config.values.get(field.name)
        cost = 0 if field.name in config.flagged else _COST[field.kind]
        calling = config.model.having[field.name][new]
        return Change(field, old, new), calling, cost, _apart(old, new)

    def _number(self, field: Field, limit: Limit) -> _Step:
        old, calling = self.config.values[field.name], self.config.limits(field)[limit]
        assert isinstance(old, Amount)
        if (new := limit.nearest(old)) is None:
            return None, calling, 0, 0
        distance = _distance(float(old.value), float(new.value))
        return Change(field, old, new), calling, _COST[field.kind], distance


def admitting(config: Configuration, field: Field, amount: Amount, *, listed: bool = False) -> int:
    """The variants that take this number; with `listed`, without a word from the maker."""
    valid, on_request = config.ruler(field).admitting(amount)
    return valid if listed else valid | on_request


def _distance(old: float, new: float) -> float:
    return abs(log(old / new)) if old > 0 and new > 0 else 0


@lru_cache(maxsize=2048)
def _apart(old: str | None, new: str) -> float:
    return sum(map(_distance, _sizes(old or ""), _sizes(new)))


def _sizes(choice: str) -> list[float]:
    try:
        return [float(part) for part in choice.split("-")]
    except ValueError:
        return []
