"""The motor or engine: its kind, frame, torque, peak at the start, and excitation."""

import re
from collections.abc import Mapping
from dataclasses import replace

from app.engine.language.messages import Message, Quantity, _, quoted
from app.engine.language.units import INCH_MM
from app.engine.sizing import formulas
from app.engine.sizing.calculation import Step, numbers
from app.engine.sizing.drive_train.train import Train
from app.engine.sizing.duty_inputs import DRIVERS, STARTS
from app.engine.snapshot.sizing_reference import Motor, Reference

#: Two figures for one torque may differ by this share, as nameplates round.
AGREEMENT = 0.02
ON_THE_MAINS = ("direct_on_line", "star_delta")
_LISTED_HZ = 50
_FRAME = re.compile(r"(IEC|NEMA)?(\d{2,3})([A-Z]{0,3})")
#: The most that a motor turns at, and how far it may slip below that, on 60 Hz.
_SPEEDS_AT_60_HZ, _MOST_SLIP = (3600, 1800, 1200, 900), 0.08


def running_torque(values: Mapping[str, float | str], problems: dict[str, Message]) -> Step | None:
    """From `power_kw` and `speed_rpm`, or `torque_nm`. What is wrong is added to `problems`."""
    if problems.keys() & {"power_kw", "speed_rpm", "torque_nm"}:
        return None
    power, speed, torque = (values.get(name) for name in ("power_kw", "speed_rpm", "torque_nm"))
    title = _("running torque")
    if isinstance(power, float) and isinstance(speed, float):
        result = formulas.drive_torque_nm(power, speed)
        if not isinstance(torque, float) or abs(torque - result) <= AGREEMENT * result:
            working, inputs = numbers("9550 · {} / {}", power, speed), ("power_kw", "speed_rpm")
            return Step(
                title, "T = 9550 · P / n", working, result, "Nm", (), (*inputs, "torque_nm")
            )
        problems["torque_nm"] = _(
            "Torque {given} contradicts power and speed, which give {result}. Clear one of them.",
            given=Quantity(torque, "Nm"),
            result=Quantity(result, "Nm"),
        )
    elif power:
        problems["speed_rpm"] = _("Speed is missing; a power needs one to give a torque.")
    elif isinstance(torque, float):
        return Step(title, "T", "", torque, "Nm", inputs=["torque_nm"])
    else:
        problems["torque_nm"] = _("A torque is missing; give power and speed, or the torque.")
    return None


def take_driver(train: Train) -> None:
    """Cylinders make it an engine, and an engine has no electric start."""
    if cylinders := train.number("cylinders"):
        engine = "engine_1" if cylinders == 1 else "engine_2_3" if cylinders < 4 else "engine_4plus"
        if (driver := train.word("driver") or engine) != engine:
            problem = _(
                "{n} cylinders contradict the driver, which is an {driver}.",
                n=int(cylinders),
                driver=DRIVERS[driver],
            )
            train.refuse("cylinders", problem)
        train.set("driver", engine, ["driver", "cylinders"])
    if train.word("driver").startswith("engine") and train.word("start") not in ("", "unloaded"):
        problem = _(
            "“{start}” is an electric motor's start, and the driver is an engine.",
            start=STARTS[train.word("start")],
        )
        train.refuse("start", problem)


def take_motor(train: Train) -> None:
    """A listed IEC motor gives power, speed and shaft. A bare frame gives only the shaft."""
    if not (text := train.word("motor")):
        return
    key = re.sub(r"\s", "", text.upper())
    if motor := _listed(train, key.removeprefix("IEC")):
        if not train.has("speed_rpm"):
            hertz = train.number("mains_hz") or _LISTED_HZ
            train.set("speed_rpm", motor.speed_rpm * hertz / _LISTED_HZ, ["motor", "mains_hz"])
            train.assumptions.append(
                _("The motor's synchronous speed is taken; under load it is lower.")
            )
        if not train.has("power_kw"):
            train.set("power_kw", motor.power_kw, ["motor"])
        train.set("motor_shaft_mm", motor.shaft_mm, ["motor"])
    elif not ((frame := _FRAME.fullmatch(key)) and _take_frame(train, *frame.groups(""))):
        problem = _(
            "{text} is no listed motor or frame. Write an IEC motor as in 160M-11-1500, or a "
            "frame such as 160M or 256T.",
            text=quoted(text),
        )
        train.refuse("motor", problem)


def _listed(train: Train, key: str) -> Motor | None:
    """The list is for 50 Hz. A key with a speed of 60 Hz names the same motor on those mains."""
    motors, (name, _dash, speed) = train.reference.motors, key.rpartition("-")
    if key in motors or speed not in map(str, _SPEEDS_AT_60_HZ):
        return motors.get(key)
    if motor := motors.get(f"{name}-{int(speed) * _LISTED_HZ // 60}"):
        if train.number("mains_hz") not in (None, 60):
            train.refuse("mains_hz", _("The motor's speed of {n} rpm is that of 60 Hz.", n=speed))
        train.set("mains_hz", 60.0, ["motor", "mains_hz"])
    return motor


def _take_frame(train: Train, standard: str, size: str, letters: str) -> bool:
    iec = [] if standard == "NEMA" else _iec_motors(train.reference, size, letters)
    # A face or flange, C or D, leaves the shaft as it is.
    table = train.reference.factors["nema-shaft"]
    nema = None if standard == "IEC" else table.find({"frame": size + letters.rstrip("CD")})
    if iec and nema:
        if not (power := train.number("power_kw")):
            problem = _("Frame {size} exists twice. Write IEC {size} or NEMA {size}.", size=size)
            train.refuse("motor", problem)
            return True
        nema = nema if power > max(motor.power_kw for motor in iec) else None
        standard = "NEMA" if nema else "IEC"
        name = f"{standard} {size}"
        train.assumptions.append(_("By its power, the frame is {name}.", name=name))
    if nema:
        shaft, source = round(nema.value * float(INCH_MM), 6), [table.source]
        train.set("nema_frame", size, ["motor"])
    elif iec:
        # From frame 225 up, a two-pole motor has a thinner shaft.
        speed = train.number("speed_rpm")
        two_poles = bool(speed and speed > _SPEEDS_AT_60_HZ[1])
        shaft = min(iec, key=lambda motor: (motor.speed_rpm == 3000) != two_poles).shaft_mm
        source = []
        if not speed and len({motor.shaft_mm for motor in iec}) > 1:
            train.assumptions.append(_("The frame's shaft is that of four or more poles."))
    else:
        return False
    title = _("shaft of frame {name}", name=size + letters)
    train.write("motor_shaft_mm", Step(title, "d", "", shaft, "mm", source, ["motor"]))
    return True


def _iec_motors(reference: Reference, size: str, letters: str) -> list[Motor]:
    """The letter for the length, S, M or L, does not change the shaft."""
    if not re.fullmatch(r"([SML][ABC]?)?", letters):
        return []
    return [motor for motor in reference.motors.values() if motor.frame.rstrip("SML") == size]


def take_torque(train: Train) -> None:
    if train.has("axis") and not train.has("power_kw", "torque_nm"):
        return  # the axis says what the motor must give
    if "motor" in train.problems and not train.has("power_kw", "torque_nm"):
        return
    if step := running_torque(train.values, train.problems):
        if train.has("axis", "gear_ratio"):
            step = replace(step, title=_("torque of the motor"))
        train.write("torque_nm", step)


def take_peak(train: Train) -> None:
    """The given peak; else the running torque times the given factor, or the start's."""
    if not (torque := train.number("torque_nm")):
        return
    peak, factor = train.number("peak_torque_nm"), train.number("peak_factor")
    if peak:
        if factor and abs(peak - factor * torque) > AGREEMENT * peak:
            problem = _(
                "This gives a peak of {result}, which contradicts the peak torque of {given}. "
                "Clear one of them.",
                result=Quantity(factor * torque, "Nm"),
                given=Quantity(peak, "Nm"),
            )
            train.refuse("peak_factor", problem)
        if peak < torque * (1 - AGREEMENT):
            problem = _(
                "The peak torque is below the running torque of {torque}.",
                torque=Quantity(torque, "Nm"),
            )
            train.refuse("peak_torque_nm", problem)
        train.set("peak_torque_nm", peak, ["peak_torque_nm", "peak_factor"])
    elif factor:
        train.write("peak_torque_nm", _peak(torque, factor, "peak_factor", []))
    elif start := train.word("start"):
        usual = train.reference.factor("start-peak", start=start)
        train.write("peak_torque_nm", _peak(torque, usual.value, "start", [usual.source]))
        train.assumptions.append(
            _(
                "Start “{start}”: we assume a peak of {factor} times the rated torque. The "
                "datasheet of the motor or its drive has the true figure.",
                start=STARTS[start],
                factor=Quantity(usual.value),
            )
        )


def _peak(torque: float, factor: float, name: str, sources: list[Message]) -> Step:
    working, inputs = numbers("{} · {}", factor, torque), [name, "torque_nm"]
    return Step(
        _("peak of the drive"), "T_AS = k · T", working, factor * torque, "Nm", sources, inputs
    )


def take_mains(train: Train) -> None:
    """Only a start straight from the mains shakes the drive at their frequency."""
    if train.word("start") in ON_THE_MAINS and not train.has("mains_hz"):
        speed = train.number("speed_rpm") or 0
        sixty = any(0 <= 1 - speed / most <= _MOST_SLIP for most in _SPEEDS_AT_60_HZ)
        train.assume("mains_hz", 60.0 if sixty or train.has("nema_frame") else 50.0)


def take_excitation(train: Train) -> None:
    """Call it while `speed_rpm` is still the engine's."""
    cylinders, speed = train.number("cylinders"), train.number("speed_rpm")
    if not (cylinders and speed) or train.has("excitation_hz"):
        return
    if not train.has("strokes"):
        train.assume("strokes", "4")
    order = formulas.engine_order(cylinders, int(train.word("strokes") or 4))
    step = Step(
        _("excitation by the engine's main order"),
        "f = order · n / 60",
        numbers("{} · {} / 60", order, speed),
        order * speed / 60,
        "Hz",
        inputs=["cylinders", "strokes", "speed_rpm"],
    )
    train.write("excitation_hz", step)
