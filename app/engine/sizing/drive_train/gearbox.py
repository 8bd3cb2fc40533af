"""A gearbox: refers what is on its far side to the side on which the product sits."""

from typing import NamedTuple

from app.engine.language.messages import Message, _
from app.engine.sizing.calculation import Step, numbers
from app.engine.sizing.drive_train.train import Train
from app.engine.sizing.duty_inputs import DUTY_INPUTS


class _Referral(NamedTuple):
    """A value is multiplied by these powers of the ratio and of the efficiency."""

    name: str
    symbol: str
    of_ratio: int
    of_efficiency: int
    title: Message


_TO_THE_LOAD_SIDE = (
    _Referral("torque_nm", "T", 1, 1, _("running torque")),
    _Referral("speed_rpm", "n", -1, 0, _("speed")),
    _Referral("peak_torque_nm", "T_AS", 1, 1, _("peak of the drive")),
    # The gearbox's friction brakes too, so the load side carries more than the brake gives.
    _Referral("brake_torque_nm", "T_B", 1, -1, DUTY_INPUTS["brake_torque_nm"].label),
    _Referral("inertia_drive_kgm2", "J_A", 2, 0, _("inertia of the drive")),
)
_TO_THE_MOTOR_SIDE = (
    _Referral("axis_torque_nm", "T_AN", -1, -1, _("torque of the axis")),
    _Referral("axis_speed_rpm", "n", 1, 0, _("speed of the axis")),
    _Referral("load_torque_nm", "T_AN", -1, -1, DUTY_INPUTS["load_torque_nm"].label),
    _Referral("load_peak_torque_nm", "T_LS", -1, -1, _("peak torque of the load")),
    # No loss in the gearbox is counted on to spare the machine.
    _Referral("max_allowed_torque_nm", "T_machine", -1, 0, _("machine's limit")),
    _Referral("inertia_load_kgm2", "J_L", -2, 0, _("inertia of the load")),
)
_OPERATIONS = {2: " · {}²", 1: " · {}", 0: "", -1: " / {}", -2: " / {}²"}


def take_gearbox(train: Train) -> None:
    ratio = train.number("gear_ratio")
    if ratio:
        if not train.has("position"):
            train.assume("position", "load_side")
        efficiency = train.given_or_tabled("gear_efficiency", "gear-efficiency")
        on_the_load_side = train.word("position") == "load_side"
        for referral in _TO_THE_LOAD_SIDE if on_the_load_side else _TO_THE_MOTOR_SIDE:
            _refer(train, referral, ratio, efficiency)
        if on_the_load_side:
            return  # the motor's shaft is not the one that goes into the product
    if (shaft := train.number("motor_shaft_mm")) and not train.has("shaft_drive_mm"):
        train.set("shaft_drive_mm", shaft, ["motor_shaft_mm"])


def _refer(train: Train, referral: _Referral, ratio: float, efficiency: float) -> None:
    name, symbol, of_ratio, of_efficiency, title = referral
    if not (value := train.number(name)):
        return
    template = "{}" + _OPERATIONS[of_ratio] + _OPERATIONS[of_efficiency]
    lossy = bool(of_efficiency)
    step = Step(
        _("{what} at the product", what=title),
        template.format(symbol, "i", "η"),
        numbers(template, value, ratio, *[efficiency] * lossy),
        value * ratio**of_ratio * efficiency**of_efficiency,
        DUTY_INPUTS[name.removeprefix("axis_")].unit,
        inputs=[name, "gear_ratio", "position", *["gear_efficiency"] * lossy],
    )
    train.write(name, step)


class Shaft(NamedTuple):
    torque_nm: float
    speed_rpm: float | None


def motor_and_load(train: Train) -> tuple[Shaft, Shaft]:
    """What each of the gearbox's shafts carries in steady running. Without one, both are alike."""
    torque, speed = float(train.values["torque_nm"]), train.number("speed_rpm")
    here = Shaft(torque, speed)
    if not (ratio := train.number("gear_ratio")):
        return here, here
    gain = ratio * float(train.values["gear_efficiency"])
    if train.word("position") == "load_side":
        return Shaft(torque / gain, speed and speed * ratio), here
    return here, Shaft(torque * gain, speed and speed / ratio)
