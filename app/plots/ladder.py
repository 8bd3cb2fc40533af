"""The torque ladder: what a product must carry, where it trips, and what gives way above that."""

from dataclasses import dataclass
from typing import Literal

from app.engine.language.messages import Message, Quantity, Span, _, all_of
from app.engine.sizing.checks.shafts import yield_torque_nm
from app.engine.sizing.formulas import exact, start_up_torque_nm
from app.engine.sizing.requirements import direct_start_peak_nm
from app.engine.sizing.trial import Trial
from app.plots.axis import Axis


@dataclass(frozen=True)
class Rung:
    #: A `load` must stay below the ladder's line, and a `limit` above it.
    kind: Literal["load", "line", "limit"]
    label: Message
    nm: float
    on_the_wrong_side: bool = False

    @property
    def shown(self) -> Quantity:
        return Quantity(self.nm, "Nm")


@dataclass(frozen=True)
class Ladder:
    axis: Axis
    #: From the highest torque down.
    rungs: list[Rung]
    #: A limiter's setting, or the highest load of a plain coupling.
    line_nm: float
    #: A limiter's range.
    span: Span | None
    summary: Message


def ladder_of(trial: Trial) -> Ladder:
    loads, limits, setting = _loads(trial), _limits(trial), trial.trips_at_nm
    line = setting or max(loads.values())
    rungs = [Rung("load", name, nm, exact(nm) > exact(line)) for name, nm in loads.items()]
    rungs += [Rung("line", _("setting"), setting)] if setting else []
    rungs += [Rung("limit", name, nm, exact(nm) < exact(line)) for name, nm in limits.items()]
    if not setting and (rated := trial.rating("rated_torque")) and (nm := rated.number("Nm")):
        # Peaks may pass the rating only as far as a known maximum allows.
        borne = trial.duty.torque.value if trial.rating("peak_torque") else line
        rungs.append(Rung("limit", _("coupling's rating"), nm, nm < borne))
    span = trial.range_nm
    ends = (span.low, span.high) if span else ()
    axis = Axis([*(rung.nm for rung in rungs), *ends])
    return Ladder(
        axis, sorted(rungs, key=lambda rung: rung.nm)[::-1], line, span, _summary(trial, rungs)
    )


def _loads(trial: Trial) -> dict[Message, float]:
    duty, swing = trial.duty, trial.duty.number("vibratory_torque_nm")
    passing = _passing(trial, peak := duty.number("peak_torque_nm"))
    loads = {
        _("running"): duty.torque.value,
        _("running, with vibration"): swing and duty.torque.value + swing,
        _("peak at the start") if passing == peak else _("share of the start's peak"): passing,
        _("a direct start, if it is one"): _passing(
            trial, direct_start_peak_nm(trial.reference, duty)
        ),
        _("braking"): duty.number("brake_torque_nm"),
        _("peak of the load"): duty.number("load_peak_torque_nm"),
    }
    return {name: nm for name, nm in loads.items() if nm}


def _limits(trial: Trial) -> dict[Message, float]:
    most, steel = trial.rating("peak_torque"), trial.duty.number("shaft_yield_mpa")
    limits = {
        _("machine's limit"): trial.duty.number("max_allowed_torque_nm"),
        _("shaft yields") if steel else _("shaft yields, of assumed steel"): yield_torque_nm(trial),
        _("coupling's maximum"): most.number("Nm") if most else None,
    }
    return {name: nm for name, nm in limits.items() if nm}


def _passing(trial: Trial, peak_nm: float | None) -> float | None:
    """The share of the drive's peak that passes the product, as far as the inertias tell."""
    duty = trial.duty
    drive, load = duty.number("inertia_drive_kgm2"), duty.number("inertia_load_kgm2")
    from_the_axis = "acceleration_time_s" in duty.origins.get("peak_torque_nm", ())
    if not (peak_nm and drive and load) or from_the_axis:
        return peak_nm
    resisting = duty.number("load_torque_nm") or duty.torque.value
    return start_up_torque_nm(drive, load, peak_nm, min(resisting, peak_nm), 1)


def _summary(trial: Trial, rungs: list[Rung]) -> Message:
    wrong = [rung for rung in rungs if rung.on_the_wrong_side]
    if limits := [rung.label for rung in wrong if rung.kind == "limit"]:
        return _("Damage can come first: {limits}.", limits=all_of(limits))
    if wrong:
        return _("It can trip too early: {loads}.", loads=all_of(rung.label for rung in wrong))
    if not trial.trips_at_nm:
        return _("Each of these loads is below each of these limits.")
    if trial.holds_load:
        return _("It signals above every known load, and does not separate the drive.")
    if not any(rung.kind == "limit" for rung in rungs):
        return _("It trips above every known load. What the machine can take is not given.")
    return _("It trips above each of these loads, and below each of these limits.")
