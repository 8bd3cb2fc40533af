"""A linear axis: its force and mass as a torque and an inertia at the screw or pinion."""

from math import pi, radians, tan

from app.engine.language.messages import Quantity, _
from app.engine.sizing import formulas
from app.engine.sizing.calculation import Step, numbers
from app.engine.sizing.drive_train.train import Train
from app.engine.sizing.duty_inputs import AXIS_INPUTS, DUTY_INPUTS

#: An axis may turn this much faster than the motor's rated speed before the two contradict.
_SPEED_AGREEMENT = 1.05


def take_axis(train: Train) -> None:
    """Gives `axis_torque_nm`, `axis_speed_rpm` and the load's inertia, all at the load's shaft."""
    if not (axis := train.word("axis")):
        return
    size = "lead_mm" if axis == "screw" else "pinion_diameter_mm"
    if not train.has(size):
        train.refuse(size, _("{field} is needed for this axis.", field=DUTY_INPUTS[size].label))
    if not train.has("mass_kg", "feed_force_n"):
        train.refuse("mass_kg", _("An axis needs its moved mass, or a feed force."))
    if train.problems.keys() & set(AXIS_INPUTS):
        return
    length = float(train.values[size])
    radius, formula, template = length / 2, "r = d / 2", "{} / 2"
    if axis == "screw":
        radius, formula, template = length / (2 * pi), "r = s / 2π", "{} / 2π"
    step = Step(
        _("radius of the axis"),
        formula,
        numbers(template, length),
        radius,
        "mm",
        (),
        [size, "axis"],
    )
    metres = train.write("radius_mm", step) / 1000
    _take_torque(train, metres)
    if mass := train.number("mass_kg"):
        turning = train.number("inertia_load_kgm2") or 0
        step = Step(
            _("inertia of the axis"),
            "J_L = m · r² + J",
            numbers("{} · {}² + {}", mass, metres, turning),
            mass * metres**2 + turning,
            "kgm²",
            inputs=["mass_kg", "radius_mm", "inertia_load_kgm2"],
        )
        train.write("inertia_load_kgm2", step)
    if speed := train.number("linear_speed_m_s"):
        step = Step(
            _("speed of the axis"),
            "n = 30 · v / (π · r)",
            numbers("30 · {} / (π · {})", speed, metres),
            30 * speed / (pi * metres),
            "rpm",
            inputs=["linear_speed_m_s", "radius_mm"],
        )
        train.write("axis_speed_rpm", step)
        if train.has("power_kw") and not train.has("speed_rpm"):
            ratio = train.number("gear_ratio") or 1
            train.set("speed_rpm", step.value * ratio, ["axis_speed_rpm", "gear_ratio"])


def _take_torque(train: Train, radius_m: float) -> None:
    mass, feed = train.number("mass_kg") or 0, train.number("feed_force_n") or 0
    incline = friction = 0.0
    if mass:
        if not train.has("incline_deg"):
            train.assume("incline_deg", 0.0)
        incline = train.number("incline_deg") or 0
        # On a vertical axis, no weight rests on the guides.
        friction = 0 if incline == 90 else train.given_or_tabled("friction", "axis-friction")
        if incline and tan(radians(incline)) > friction:
            train.set("holds_load", "yes", ["axis", "incline_deg"])
    inputs = [
        "feed_force_n",
        "mass_kg",
        *["incline_deg"] * bool(mass),
        *["friction"] * (bool(mass) and incline < 90),
    ]
    force = Step(
        _("force on the axis"),
        "F = F_V + m · g · (sin α + μ · cos α)",
        numbers(
            "{} + {} · {} · (sin {}° + {} · cos {}°)",
            feed,
            mass,
            formulas.GRAVITY,
            incline,
            friction,
            incline,
        ),
        formulas.axis_force_n(mass, incline, friction, feed),
        "N",
        inputs=inputs,
    )
    if not train.write("axis_force_n", force) and not train.has("power_kw", "torque_nm"):
        problem = _("With no friction, feed force or incline, the axis takes no torque. Give one.")
        train.refuse("friction" if mass else "feed_force_n", problem)
    efficiency = train.given_or_tabled("axis_efficiency", "axis-efficiency")
    step = Step(
        _("torque of the axis"),
        "T_AN = F · r / η",
        numbers("{} · {} / {}", force.value, radius_m, efficiency),
        force.value * radius_m / efficiency,
        "Nm",
        inputs=["axis_force_n", "radius_mm", "axis_efficiency"],
    )
    train.write("axis_torque_nm", step)


def join_with_the_motor(train: Train) -> None:
    """Call it once the axis and the motor are both seen from the product's place."""
    if (needed := train.number("axis_torque_nm")) is None:
        return
    _join_speeds(train)
    if needed >= (train.number("load_torque_nm") or 0):
        train.set("load_torque_nm", needed, ["axis_torque_nm", "load_torque_nm"])
    rated = train.number("torque_nm")
    if rated and rated >= needed:
        return
    inputs = ["axis_torque_nm", "torque_nm"]
    train.write("torque_nm", Step(_("running torque"), "T = T_AN", "", needed, "Nm", (), inputs))
    if rated:
        assumption = _(
            "The axis needs {needed}, which is above the motor's {rated}. The higher one is taken.",
            needed=Quantity(needed, "Nm"),
            rated=Quantity(rated, "Nm"),
        )
        train.assumptions.append(assumption)
    elif not train.has("peak_torque_nm", "peak_factor"):
        _take_acceleration(train, needed)


def _join_speeds(train: Train) -> None:
    if not (speed := train.number("axis_speed_rpm")):
        return
    motor = train.number("speed_rpm") or speed
    speeds = {"axis": Quantity(speed, "rpm"), "motor": Quantity(motor, "rpm")}
    if speed > motor * _SPEED_AGREEMENT:
        problem = _("This takes {axis} at the product, where the motor gives {motor}.", **speeds)
        train.refuse("linear_speed_m_s", problem)
    elif speed * _SPEED_AGREEMENT < motor:
        assumption = _("The axis's {axis} is taken, though the motor could give {motor}.", **speeds)
        train.assumptions.append(assumption)
    train.set("speed_rpm", speed, ["axis_speed_rpm", "speed_rpm"])


def _take_acceleration(train: Train, running_nm: float) -> None:
    """The rotor's share of the motor's torque does not pass the product, so it is left out."""
    names = ("inertia_load_kgm2", "speed_rpm", "acceleration_time_s")
    inertia, speed, time = map(train.number, names)
    if inertia and speed and time:
        step = Step(
            _("peak while the axis accelerates"),
            "T_AS = T + π · n / (30 · t) · J_L",
            numbers("{} + π · {} / (30 · {}) · {}", running_nm, speed, time, inertia),
            running_nm + formulas.angular_acceleration(speed, time) * inertia,
            "Nm",
            inputs=["torque_nm", *names],
        )
        train.write("peak_torque_nm", step)
