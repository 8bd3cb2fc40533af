"""A logarithmic axis, on which ranges of very different size can be compared."""

from collections.abc import Iterable
from decimal import Decimal
from math import floor, log10

from app.engine.language.messages import Number
from app.engine.language.units import convert

_MARGIN = 0.08
_MOST_TICKS = 6
#: Percent of a phone's axis that one character of a label takes.
_CHARACTER = 4


class Axis:
    def __init__(self, values: Iterable[Number | None], unit: str = "Nm") -> None:
        self.unit = unit
        logs = [log10(value) for value in values if value] or [0.0]
        self.start, self.end = min(logs) - _MARGIN, max(logs) + _MARGIN

    def at(self, value: Number) -> float:
        """The place of a value, in percent."""
        share = (log10(value) - self.start) / (self.end - self.start)
        return round(100 * min(max(share, 0), 1), 1)

    def width(self, low: Number, high: Number) -> float:
        return round(self.at(high) - self.at(low), 1)

    def ticks(self, unit: str) -> list[tuple[float, Decimal]]:
        """The finest steps, round in `unit`, that leave room for their labels: place and value."""
        size = convert(Decimal(1), unit, self.unit)
        first, last = (floor(end - log10(size)) for end in (self.start, self.end))
        for steps in ("1 1.5 2 3 4 5 6 8", "1 2 3 5", "1 2 5", "1 3", "1"):
            values = (Decimal(s).scaleb(n) for n in range(first, last + 1) for s in steps.split())
            ticks = [(at, value) for value in values if 4 < (at := self.at(value * size)) < 96]
            roomy = _thinned(ticks)
            if len(roomy) <= _MOST_TICKS and 2 * len(roomy) >= len(ticks):
                return roomy
        return roomy[:: len(roomy) // _MOST_TICKS + 1]


def _thinned(ticks: list[tuple[float, Decimal]]) -> list[tuple[float, Decimal]]:
    kept = ticks[:1]
    for at, value in ticks[1:]:
        if at - kept[-1][0] >= _CHARACTER * len(f"{value:,f}"):
            kept.append((at, value))
    return kept
