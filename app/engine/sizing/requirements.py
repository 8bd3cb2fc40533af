"""The torques that a maker's method requires for a duty, whatever the series."""

from dataclasses import dataclass, field
from math import prod

from app.engine.language.messages import Message, Part, Quantity, _
from app.engine.sizing import formulas
from app.engine.sizing.calculation import Check, Outcome, Step, numbers
from app.engine.sizing.duty import Duty
from app.engine.sizing.duty_inputs import DUTY_INPUTS
from app.engine.snapshot.sizing_reference import Factor, Reference, Rules


@dataclass(slots=True)
class Requirements:
    steps: list[Step] = field(default_factory=list)
    #: The steps that govern the setting, the rated torque and the peak torque.
    disengagement: Step | None = None
    rated: Step | None = None
    peak: Step | None = None
    #: Factors that no table holds, and methods that lack an input.
    gaps: dict[str, Check] = field(default_factory=dict)


def untabled(factor: Factor, duty: Duty) -> Check:
    """Past a table's end, or where it has no column, only the maker can answer."""
    table = factor.table
    name = table.by or table.entries[0].condition.terms[0][0]
    spec = DUTY_INPUTS[name]
    remark = _(
        "The table of {factor} has no value for {input} {value}, so the maker must size this. "
        "The nearest, {nearest}, is used, and may fall short.",
        factor=table.symbol,
        input=spec.label,
        value=spec.shown(duty.values[name]),
        nearest=Quantity(factor.value),
    )
    title = Message(table.title)
    return Check(table.key, title, name, Outcome.ON_REQUEST, remark, sources=[table.source])


def requirements(reference: Reference, rules: Rules, duty: Duty) -> Requirements:
    found = Requirements()

    def read(key: str) -> Factor:
        factor = reference.factors[key].read(duty.values)
        if not factor.tabled:
            found.gaps[key] = untabled(factor, duty)
        return factor

    if rules.disengagement:
        steps = [_disengagement(duty, read(rules.disengagement))]
        if rules.start_up:
            starts = _start_up(duty, read(rules.start_up))
            steps += starts
            if not starts:
                remark = _("It needs both inertias, or the load's with speed and time.")
                found.gaps["start_up"] = _not_made("start_up", _("start-up torque"), remark)
        found.disengagement = max(steps, key=lambda step: step.value)
        found.steps += steps
    if rules.rating:
        found.rated = _rating(duty, [read(key) for key in rules.rating])
        found.steps.append(found.rated)
    if rules.shock:
        shocks = _shocks(duty, *map(read, rules.shock))
        found.peak = max(shocks, key=lambda step: step.value, default=None)
        found.steps += shocks
        if not shocks:
            remark = _("It needs both inertias and a peak torque.")
            found.gaps["shock"] = _not_made("shock", _("shock torque, method 2"), remark)
    return found


def _not_made(name: str, title: Message, remark: Message) -> Check:
    return Check(name, title, "inertia_load_kgm2", Outcome.NOT_CHECKED, remark)


def _sources(*factors: Factor) -> list[Part]:
    return [factor.table.source for factor in factors]


def _disengagement(duty: Duty, service: Factor) -> Step:
    torques = {"T_AS" if "peak_torque_nm" in duty.given else "T": duty.peak_nm}
    torques["T_AN"] = duty.number("load_torque_nm") or 0
    symbol, torque = max(torques.items(), key=lambda item: item[1])
    return Step(
        _("disengagement torque"),
        f"T_AR ≥ K · {symbol}",
        numbers("{} · {}", service.value, torque),
        service.value * torque,
        "Nm",
        _sources(service),
    )


def _start_up(duty: Duty, shock: Factor) -> list[Step]:
    drive, load = duty.number("inertia_drive_kgm2"), duty.number("inertia_load_kgm2")
    speed, time = duty.number("speed_rpm"), duty.number("acceleration_time_s")
    resisting, steps = duty.number("load_torque_nm") or 0, []
    # A drive that starts at all gives at least the load's torque.
    peak = max(duty.peak_nm, resisting)
    if drive and load:
        steps.append(
            Step(
                _("start-up without load"),
                "T_AR ≥ J_L / (J_A + J_L) · T_AS · S_A",
                numbers("{} / ({} + {}) · {} · {}", load, drive, load, peak, shock.value),
                formulas.start_up_torque_nm(drive, load, peak, 0, shock.value),
                "Nm",
                _sources(shock),
            )
        )
    if drive and load and resisting:
        put_in = (load, drive, load, peak, resisting, resisting, shock.value)
        steps.append(
            Step(
                _("start-up with load"),
                "T_AR ≥ [J_L / (J_A + J_L) · (T_AS − T_AN) + T_AN] · S_A",
                numbers("[{} / ({} + {}) · ({} − {}) + {}] · {}", *put_in),
                formulas.start_up_torque_nm(drive, load, peak, resisting, shock.value),
                "Nm",
                _sources(shock),
            )
        )
    if load and speed and time:
        steps.append(
            Step(
                _("acceleration in the given time"),
                "T_AR ≥ π · n / (30 · t) · J_L + T_AN",
                numbers("π · {} / (30 · {}) · {} + {}", speed, time, load, resisting),
                formulas.angular_acceleration(speed, time) * load + resisting,
                "Nm",
                [shock.table.entries[0].source.document],
            )
        )
    return steps


def _rating(duty: Duty, factors: list[Factor]) -> Step:
    values = [factor.value for factor in factors]
    symbols, places = " · ".join(f.table.symbol for f in factors), " · ".join(["{}"] * len(values))
    if prod(values) < 1:
        symbols, places = f"max(1, {symbols})", f"max(1, {places})"
    return Step(
        _("rated coupling torque"),
        f"T_KN ≥ T · {symbols}",
        numbers("{} · " + places, duty.torque.value, *values),
        duty.torque.value * max(1, prod(values)),
        "Nm",
        _sources(*factors),
    )


def _shocks(duty: Duty, shock: Factor, starts: Factor, heat: Factor) -> list[Step]:
    drive, load = duty.number("inertia_drive_kgm2"), duty.number("inertia_load_kgm2")
    if not (drive and load):
        return []
    sides = (
        (_("shock from the drive"), "peak_torque_nm", "T_AS · J_L", "S_A", load),
        (_("shock from the load"), "load_peak_torque_nm", "T_LS · J_A", "S_L", drive),
    )
    factors, torque = (shock.value, starts.value, heat.value), duty.torque.value
    return [
        Step(
            title,
            f"T_Kmax ≥ {product} / (J_A + J_L) · {symbol} · S_z · S_θ + T · S_θ",
            numbers(
                "{} · {} / ({} + {}) · {} · {} · {} + {} · {}",
                *(peak, far, drive, load, *factors, torque, heat.value),
            ),
            peak * far / (drive + load) * prod(factors) + torque * heat.value,
            "Nm",
            _sources(shock, starts, heat),
        )
        for title, name, product, symbol, far in sides
        if (peak := duty.number(name))
    ]
