"""A logarithmic axis, on which ranges of very different size can be compared."""

from collections.abc import Iterable
from decimal import Decimal
from math import floor, log10

from app.engine.messages import Number

_MARGIN = 0.08
_MOST_TICKS = 6


class Axis:
    def __init__(self, values: Iterable[Number | None]) -> None:
        logs = [log10(value) for value in values if value] or [0.0]
        self.start, self.end = min(logs) - _MARGIN, max(logs) + _MARGIN

    def at(self, value: Number) -> float:
        """The place of a value, in percent."""
        share = (log10(value) - self.start) / (self.end - self.start)
        return round(100 * min(max(share, 0), 1), 1)

    def width(self, low: Number, high: Number) -> float:
        return round(self.at(high) - self.at(low), 1)

    @property
    def ticks(self) -> list[Decimal]:
        """The finest round steps that leave room for their labels."""
        for steps in ("1 1.5 2 3 4 5 6 8", "1 2 3 5", "1 2 5", "1 3", "1"):
            ticks = [
                tick
                for power in range(floor(self.start), floor(self.end) + 1)
                for step in steps.split()
                if 4 < self.at(tick := Decimal(step).scaleb(power)) < 96
            ]
            if len(ticks) <= _MOST_TICKS:
                return ticks
        return ticks[:: len(ticks) // _MOST_TICKS + 1]
