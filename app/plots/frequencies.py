"""The natural frequency of a drive, against its excitation from standstill to past full speed."""

from dataclasses import dataclass
from math import floor, log10

from app.engine.language.messages import Message, Quantity, _, sentences
from app.engine.sizing.checks.vibration import Resonance, resonance_of
from app.engine.sizing.drive_train.motor import ON_THE_MAINS
from app.engine.sizing.trial import Trial

_ROOM = 1.25


@dataclass(frozen=True)
class FrequencyPlot:
    resonance: Resonance
    speed_rpm: float
    #: At that speed. It is drawn in proportion to the speed.
    excitation_hz: float
    excitation_label: Message
    mains_hz: float | None

    def x(self, speed_rpm: float) -> float:
        """In percent from the left."""
        return round(100 * speed_rpm / (_ROOM * self.speed_rpm), 1)

    def y(self, hertz: float) -> float:
        """In percent from the top."""
        return round(100 - 100 * hertz / self._top_hz, 1)

    @property
    def _top_hz(self) -> float:
        return _ROOM * max(self.resonance.natural, self.excitation_hz, self.mains_hz or 0)

    @property
    def excitation_ends_at(self) -> float:
        """The excitation's `y` at the right edge."""
        return self.y(_ROOM * self.excitation_hz)

    @property
    def speed_ticks(self) -> list[float]:
        return _ticks(_ROOM * self.speed_rpm)

    @property
    def hertz_ticks(self) -> list[float]:
        return _ticks(self._top_hz)

    @property
    def summary(self) -> Message:
        found = self.resonance
        lowest, highest = (
            hz * self.speed_rpm / self.excitation_hz for hz in (found.lowest, found.natural)
        )
        if lowest > self.speed_rpm:
            crossing = _(
                "The excitation would reach it only at {speed}.", speed=Quantity(lowest, "rpm")
            )
        elif highest < self.speed_rpm:
            crossing = _(
                "Each start passes through it, at about {speed}.", speed=Quantity(highest, "rpm")
            )
        else:
            crossing = _("The drive runs within it.")
        return sentences(_("The resonance is at {natural}.", natural=found.shown), crossing)


def frequency_plot(trial: Trial) -> FrequencyPlot | None:
    """None without both inertias, a speed and a published stiffness."""
    duty, found = trial.duty, resonance_of(trial)
    if not (found and (speed := duty.number("speed_rpm"))):
        return None
    mains = duty.number("mains_hz") if duty.word("start") in ON_THE_MAINS else None
    if excitation := duty.number("excitation_hz"):
        return FrequencyPlot(found, speed, excitation, _("excitation"), mains)
    return FrequencyPlot(
        found, speed, speed / 60, _("once a turn, as no excitation is given"), mains
    )


def _ticks(end: float) -> list[float]:
    """Up to five round values from zero.

    >>> _ticks(1875)
    [0.0, 500.0, 1000.0, 1500.0]
    """
    size = 10.0 ** floor(log10(end / 5))
    step = next(n * size for n in (1, 2, 5, 10) if end / (n * size) <= 5)
    return [place * step for place in range(5) if place * step < 0.97 * end]
