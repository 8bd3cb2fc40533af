"""The torques that a maker's method requires for a duty, whatever the series."""

from dataclasses import dataclass, field, replace
from math import prod

from app.engine.language.messages import Message, Part, Quantity, _
from app.engine.sizing import formulas
from app.engine.sizing.calculation import Check, Outcome, Step, numbers
from app.engine.sizing.duty import Duty
from app.engine.sizing.duty_inputs import DUTY_INPUTS
from app.engine.snapshot.sizing_reference import Factor, Reference, Rules

_INERTIAS = ("inertia_drive_kgm2", "inertia_load_kgm2")


@dataclass(slots=True)
class Requirements:
    steps: list[Step] = field(default_factory=list)
    #: The steps that govern the setting, the rated torque and the peak torque.
    disengagement: Step | None = None
    rated: Step | None = None
    peak: Step | None = None
    #: Where the start is not known: the setting that a start direct on line would require.
    direct_start: Step | None = None
    #: Factors that no table holds, and methods that lack an input.
    gaps: dict[str, Check] = field(default_factory=dict)


def untabled(factor: Factor, duty: Duty) -> Check:
    """Past a table's end, or where it has no column, only the maker can answer."""
    table = factor.table
    name = table.by or table.inputs[0]
    spec = DUTY_INPUTS[name]
    remark = _(
        "The table of {factor} has no value for {input} {value}, so the maker must size this. "
        "The nearest, {nearest}, is used, and may fall short.",
        factor=table.symbol,
        input=spec.label,
        value=spec.shown(duty.values[name]) if name in duty.values else _("not given"),
        nearest=Quantity(factor.value),
    )
    title = Message(table.title)
    return Check(table.key, title, name, Outcome.ON_REQUEST, remark, sources=[table.source])


def direct_start_peak_nm(reference: Reference, duty: Duty) -> float | None:
    """For an electric motor whose power is given, and whose start is not: what it may give."""
    if duty.has_engine or not duty.number("power_kw") or duty.number("peak_torque_nm"):
        return None
    return duty.torque.value * reference.factor("start-peak", start="direct_on_line").value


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
        steps += _held_without_tripping(duty)
        found.disengagement = max(steps, key=lambda step: step.value)
        found.steps += steps
        if peak := direct_start_peak_nm(reference, duty):
            direct = replace(duty, values={**duty.values, "peak_torque_nm": peak})
            found.direct_start = requirements(reference, rules, direct).disengagement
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
    others = (
        ("inertia_drive_kgm2", "acceleration_time_s")
        if name == "start_up"
        else ("inertia_drive_kgm2",)
    )
    return Check(name, title, "inertia_load_kgm2", Outcome.NOT_CHECKED, remark, also_reads=others)


def _sources(*factors: Factor) -> list[Part]:
    return [factor.source for factor in factors]


def _inputs(*factors: Factor) -> list[str]:
    return [name for factor in factors for name in factor.table.inputs]


def _disengagement(duty: Duty, service: Factor) -> Step:
    torques = {"T_AS" if duty.number("peak_torque_nm") else "T": duty.peak_nm}
    torques["T_AN"] = duty.number("load_torque_nm") or 0
    symbol, torque = max(torques.items(), key=lambda item: item[1])
    return Step(
        _("disengagement torque"),
        f"T_AR ≥ K · {symbol}",
        numbers("{} · {}", service.value, torque),
        service.value * torque,
        "Nm",
        _sources(service),
        ["peak_torque_nm", "load_torque_nm", *_inputs(service)],
    )


def _held_without_tripping(duty: Duty) -> list[Step]:
    steps, torque = [], duty.torque.value
    if swing := duty.number("vibratory_torque_nm"):
        title, working = _("running with the vibratory torque"), numbers("{} + {}", torque, swing)
        inputs = ["vibratory_torque_nm"]
        steps.append(Step(title, "T_AR ≥ T + T_W", working, torque + swing, "Nm", (), inputs))
    if brake := duty.number("brake_torque_nm"):
        steps.append(Step(_("braking"), "T_AR ≥ T_B", "", brake, "Nm", (), ["brake_torque_nm"]))
    return steps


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
                [*_INERTIAS, "peak_torque_nm", "load_torque_nm", *_inputs(shock)],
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
                [*_INERTIAS, "peak_torque_nm", "load_torque_nm", *_inputs(shock)],
            )
        )
    if load and speed and time:
        title, sources = (
            _("acceleration in the given time"),
            [shock.table.entries[0].source.document],
        )
        if duty.number("load_torque_nm") is None and duty.word("start") != "unloaded":
            resisting = duty.torque.value
            title = _("acceleration in the given time, against the running torque")
        steps.append(
            Step(
                title,
                "T_AR ≥ π · n / (30 · t) · J_L + T_AN",
                numbers("π · {} / (30 · {}) · {} + {}", speed, time, load, resisting),
                formulas.angular_acceleration(speed, time) * load + resisting,
                "Nm",
                sources,
                ["inertia_load_kgm2", "speed_rpm", "acceleration_time_s", "load_torque_nm"],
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
        _inputs(*factors),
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
            [name, *_INERTIAS, *_inputs(shock, starts, heat)],
        )
        for title, name, product, symbol, far in sides
        if (peak := duty.number(name))
    ]
