"""Torques and forces in a drive."""

from math import isnan

from app.engine.language.messages import Quantity, _
from app.engine.language.verdicts import Level
from app.engine.sizing.calculators import formulas, shared_steps
from app.engine.sizing.calculators.sheet import Sheet
from app.engine.sizing.formulas import angular_acceleration, belt_pull_n, start_up_torque_nm
from app.engine.snapshot.facts import hull


def drive_torque(sheet: Sheet) -> None:
    peak = shared_steps.peak_torque(sheet, "drive_torque_nm")
    if running := sheet.results.get("drive_torque_nm"):
        shared_steps.class_of_machine(sheet, running.value)
    factor = sheet.factor("st-k", "service_factor")
    title = _("least disengagement torque of an ST limiter")
    shared_steps.product(sheet, "disengagement_torque_nm", title, "T_AR = K · T_max", factor, peak)


def start_up(sheet: Sheet) -> None:
    inertia = sheet.number("inertia_load_kgm2")
    load = sheet.number("load_torque_nm")
    timed = sheet.given("acceleration_time_s")
    torques = [_by_time(sheet, inertia, load)] if timed else []
    if sheet.given("peak_torque_nm", "inertia_drive_kgm2") or not timed:
        torques.append(_by_peak(sheet, inertia, load))
    if len(torques) > 1:
        sheet.governing(
            "disengagement_torque_nm", _("least disengagement torque"), "T_AR", *torques
        )
    elif not isnan(torques[0]):
        sheet.results["disengagement_torque_nm"] = sheet.steps[-1]


def _by_time(sheet: Sheet, inertia: float, load: float) -> float:
    speed, time = sheet.number("speed_rpm"), sheet.number("acceleration_time_s")
    alpha = sheet.work(
        "acceleration_rad_per_s2",
        _("angular acceleration"),
        "α = π · n / (30 · t)",
        "π · {} / (30 · {})",
        *(speed, time),
        value=angular_acceleration(speed, time),
        unit="rad/s²",
    )
    return sheet.work(
        "by_time_nm",
        _("disengagement torque by acceleration time"),
        "T_AR = α · J_L + T_AN",
        "{} · {} + {}",
        *(alpha, inertia, load),
        value=alpha * inertia + load,
    )


def _by_peak(sheet: Sheet, inertia: float, load: float) -> float:
    drive, peak = sheet.number("inertia_drive_kgm2"), sheet.number("peak_torque_nm")
    if load > peak:
        message = _("The load torque is above the peak torque, so the drive cannot start.")
        sheet.refuse("load_torque_nm", message)
    shock = sheet.factor("st-start", "load_factor")
    return sheet.work(
        "by_peak_nm",
        _("disengagement torque by peak torque"),
        "T_AR = [J_L / (J_A + J_L) · (T_AS − T_AN) + T_AN] · S_A",
        "[{} / ({} + {}) · ({} − {}) + {}] · {}",
        *(inertia, drive, inertia, peak, load, load, shock),
        value=start_up_torque_nm(drive, inertia, peak, load, shock),
    )


def feed_force(sheet: Sheet) -> None:
    force, title = sheet.number("feed_force_n"), _("load torque")
    if "mechanism" in sheet.problems:
        return
    if sheet.value("mechanism") == "spindle":
        pitch, efficiency = sheet.number("pitch_mm"), sheet.number("efficiency")
        sheet.work(
            "torque_nm",
            title,
            "T_AN = s · F_V / (2000 · π · η)",
            "{} · {} / (2000 · π · {})",
            *(pitch, force, efficiency),
            value=formulas.spindle_torque_nm(pitch, force, efficiency),
        )
    else:
        diameter = sheet.number("pulley_diameter_mm")
        sheet.work(
            "torque_nm",
            title,
            "T_AN = d_0 · F_V / 2000",
            "{} · {} / 2000",
            *(diameter, force),
            value=formulas.pinion_torque_nm(diameter, force),
        )


def module_torque(sheet: Sheet) -> None:
    modules, force, radius = map(sheet.number, ("modules", "tangential_force_kn", "radius_mm"))
    if modules % 1:
        sheet.refuse("modules", _("The number of modules must be a whole number."))
    sheet.work(
        "torque_nm",
        _("disengagement torque"),
        "T_AR = S · F · r",
        "{} · {} kN · {} mm",
        *(modules, force, radius),
        value=formulas.module_torque_nm(modules, force, radius),
    )
    # A module is the one kind of product that is set to a force.
    settings = ((model, model.setting_field) for model in sheet.catalogue.models.values())
    limits = [
        limit for model, f in settings if f and f.unit == "kN" for limit in model.limits(f.name)
    ]
    span = hull(limits, "kN")
    if span and not isnan(force) and not float(span.low or 0) <= force <= float(span.high or force):
        message = _(
            "No module is set to {force}; they cover {span}. Change their number or the radius.",
            force=Quantity(force, "kN"),
            span=span,
        )
        sheet.remark(Level.WARNING, "tangential_force_kn", message)


def twist(sheet: Sheet) -> None:
    shared_steps.twist(sheet, shared_steps.peak_torque(sheet), sheet.number("stiffness_nm_per_rad"))


def belt_pull(sheet: Sheet) -> None:
    torque, diameter = shared_steps.torque(sheet), sheet.number("pulley_diameter_mm")
    if sheet.given("transmission"):
        factor = sheet.figure("belt-pull")
        pull, formula = factor * belt_pull_n(torque, diameter), "F = 2000 · f · T / d_0"
        operands = "2000 · {} · {} / {}", factor, torque, diameter
        sheet.work("radial_force_n", _("belt pull"), formula, *operands, value=pull, unit="N")
        return
    sheet.work(
        "radial_force_n",
        _("belt pull"),
        "F = 2000 · T / d_0",
        "2000 · {} / {}",
        *(torque, diameter),
        value=belt_pull_n(torque, diameter),
        unit="N",
    )
    message = _("This is the pull from the torque alone. The belt's pretension adds to it.")
    sheet.remark(Level.NOTE, "pulley_diameter_mm", message)
