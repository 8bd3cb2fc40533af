"""Which variants take a number, found by bisection among the ends of their limits."""

from bisect import bisect_left
from collections.abc import Mapping
from functools import cached_property
from typing import NamedTuple

from app.engine.language.verdicts import Verdict
from app.engine.snapshot.facts import Amount, Limit


class Marks(NamedTuple):
    limit: Limit
    #: Those that share it.
    variants: int
    low: float | None
    high: float | None


class Ruler:
    """No verdict changes between two neighbouring ends, so each stretch is judged once."""

    def __init__(self, limits: Mapping[Limit, int]) -> None:
        #: Each distinct limit, with the variants that have it.
        self.limits = limits
        ends = {end for x in limits for end in (x.low, x.high, x.beyond) if end is not None}
        self._ends = sorted(ends)
        self._judged: dict[tuple[int, bool], tuple[int, int]] = {}

    @cached_property
    def by_variant(self) -> dict[int, Marks]:
        """By the variant's place."""
        found: dict[int, Marks] = {}
        for limit, mask in self.limits.items():
            low, high = (None if end is None else float(end) for end in (limit.low, limit.high))
            places = (place for place in range(mask.bit_length()) if mask >> place & 1)
            found |= dict.fromkeys(places, Marks(limit, mask, low, high))
        return found

    def admitting(self, amount: Amount) -> tuple[int, int]:
        """The variants for which it is valid, and those for which it is on request."""
        if amount.inches is not None:  # inches have limits of their own
            return self._judge(amount)
        place = bisect_left(self._ends, amount.value)
        stretch = place, place < len(self._ends) and self._ends[place] == amount.value
        if (found := self._judged.get(stretch)) is None:
            found = self._judged[stretch] = self._judge(amount)
        return found

    def _judge(self, amount: Amount) -> tuple[int, int]:
        masks = dict.fromkeys(Verdict, 0)
        for limit, variants in self.limits.items():
            masks[limit.judge(amount)] |= variants
        return masks[Verdict.VALID], masks[Verdict.ON_REQUEST]
