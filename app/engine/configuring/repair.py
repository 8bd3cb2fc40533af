"""The variants nearest to a configuration, and what must change to reach them."""

from collections.abc import Iterator, Mapping
from functools import lru_cache
from math import inf, isfinite, log
from typing import NamedTuple, TypeAlias

from app.engine.configuring.configuration import Configuration
from app.engine.snapshot.facts import Amount
from app.engine.snapshot.fields import Field, Kind, Value
from app.engine.snapshot.model import Variant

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

    def applied_to(self, values: Mapping[str, Value]) -> dict[str, Value]:
        return {**values, **{change.field.name: change.new for change in self.changes}}


#: The cost of the changes, how far they move the values, and the variant's place.
Pain: TypeAlias = tuple[int, float, int]


class Repairer:
    """`masks` says which variants each field is content with: by default, those that admit it."""

    def __init__(self, config: Configuration, masks: Mapping[str, int] | None = None) -> None:
        self._config, model = config, config.model
        self._masks = masks = config.masks if masks is None else masks
        #: At place n, the variants that exactly n fields object to.
        self._by_count = by_count = [model.everything] + [0] * len(masks)
        self._choices, self._numbers = [], []
        for name, mask in masks.items():
            field, old, fewer = model.fields[name], config.values.get(name), 0
            for count, agreed in enumerate(by_count):
                by_count[count], fewer = (agreed & mask) | (fewer & ~mask), agreed
            cost = _COST[field.kind]
            if isinstance(old, Amount):
                marks = config.ruler(field).by_variant
                self._numbers.append((mask, cost, old.value, float(old.value), marks))
            else:
                cost *= name not in config.flagged
                self._choices.append((mask, cost, old, name, model.having[name]))

    def repairs(self, among: int) -> Iterator[Repair]:
        """Towards these variants, fewest changes first, and none with a needless change."""
        seen: list[set[Change]] = []
        for group in self._by_count:
            for _cost, _far, place in sorted(self.pains(group & among)):
                repair = self._towards(place)
                changes = set(repair.changes)
                if not any(map(changes.issuperset, seen)):
                    seen.append(changes)
                    yield repair
                    among &= ~self._calling_for(repair, place)

    def nearest(self, among: int) -> Repair | None:
        """The first of `repairs`."""
        for group in self._by_count:
            if group & among and (pains := self.pains(group & among)):
                return self._towards(min(pains)[2])
        return None

    def pains(self, group: int) -> list[Pain]:
        """Of the variants that call for the same changes, only the first is weighed."""
        found, variants = [], self._config.model.variants
        while group:
            bit = group & -group
            place, same, cost, distance = bit.bit_length() - 1, group, 0, 0.0
            for mask, own_cost, old, name, having in self._choices:
                if mask & bit:
                    same &= mask
                else:
                    new = variants[place].choices[name]
                    same &= having[new] & ~mask
                    cost += own_cost
                    distance += _apart(old, new)
            for mask, own_cost, value, size, marks in self._numbers:
                if mask & bit:
                    same &= mask
                else:
                    limit, having_it, low, high = marks[place]
                    same &= having_it & ~mask
                    cost += own_cost
                    end = low if limit.low is not None and value < limit.low else high
                    distance += inf if end is None else _distance(size, end)
            group &= ~(same | bit)
            if distance < inf:  # else no limit is published to move a number to
                found.append((cost, distance, place))
        return found

    def _calling_for(self, repair: Repair, place: int) -> int:
        """Variants that call for these changes too, and so perhaps for needless ones."""
        config = self._config
        calling = config.model.everything
        for field, _old, new in repair.changes:
            if isinstance(new, str):
                calling &= config.model.having[field.name][new]
            else:
                calling &= config.ruler(field).by_variant[place].variants
            calling &= ~self._masks[field.name]
        return calling

    def _towards(self, place: int) -> Repair:
        config, changes = self._config, []
        variant = config.model.variants[place]
        for name, mask in self._masks.items():
            if not mask >> place & 1:
                field, old = config.model.fields[name], config.values.get(name)
                if isinstance(old, Amount):
                    new: Value | None = config.limits_among(field, 1 << place)[0].nearest(old)
                else:
                    new = variant.choices[name]
                assert new is not None
                changes.append(Change(field, old, new))
        return Repair(tuple(changes), variant)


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
        sizes = [float(part) for part in choice.split("-")]
    except ValueError:
        return []
    return sizes if all(map(isfinite, sizes)) else []
