"""Finds the inputs that no step or check of a product depends on, and says why."""

from collections.abc import Sequence

from app.engine.language.messages import Message, _
from app.engine.sizing.calculation import Check, Outcome
from app.engine.sizing.drive_train.motor import ON_THE_MAINS
from app.engine.sizing.duty_inputs import AXIS_INPUTS, DUTY_INPUTS, FOR_THE_MAKER, SEARCH_INPUTS
from app.engine.sizing.trial import Trial

_GEARBOX = ("gear_ratio", "gear_efficiency", "position")
_SHAFTS = ("shaft_drive_mm", "shaft_driven_mm")


def unused_inputs(trial: Trial, checks: Sequence[Check]) -> dict[str, Message]:
    duty = trial.duty
    read = {"torque_nm", *(name for step in trial.required.steps for name in step.inputs)}
    unmade: dict[str, Message] = {}
    for check in checks:
        names = (check.input, *check.also_reads)
        if check.outcome is not Outcome.NOT_CHECKED:
            read.update(names)
        elif check.remark:
            reason = _("{check} is not checked. {reason}", check=check.title, reason=check.remark)
            unmade = dict.fromkeys(duty.inputs_behind(names), reason) | unmade
    used = duty.inputs_behind(read).union(SEARCH_INPUTS)
    return {
        name: _plain_reason(trial, name) or unmade.get(name) or _not_read(trial)
        for name in DUTY_INPUTS
        if name in duty.given and name not in used
    }


def _plain_reason(trial: Trial, name: str) -> Message | None:
    duty = trial.duty
    if name in FOR_THE_MAKER:
        return _("No check reads it. It goes with your request, for the maker.")
    if name in _GEARBOX:
        if "gear_ratio" not in duty.given:
            return _("No gear ratio is given.")
        return _("On the motor's side, the product feels the motor as it is.")
    if name in AXIS_INPUTS and "axis" not in duty.given:
        return _("No linear axis is chosen.")
    if name in ("lead_mm", "pinion_diameter_mm") and name not in duty.origins["radius_mm"]:
        return _("It belongs to another kind of axis.")
    if name == "friction" and duty.number("incline_deg") == 90:
        return _("On a vertical axis no weight rests on the guides. Give a drag as the feed force.")
    if name == "motor":
        if duty.word("position") == "load_side" and duty.number("gear_ratio"):
            return _("Behind a gearbox, the motor's shaft is not the one in the product.")
        return _("Its figures are given by other inputs, or its shaft is not in this product.")
    if name == "start" and duty.number("peak_torque_nm"):
        return _("The peak torque is known from other inputs.")
    if name == "strokes" and "cylinders" not in duty.given:
        return _("The number of cylinders is not given.")
    if name == "mains_hz" and duty.word("start") not in ON_THE_MAINS:
        return _("It matters only to a start direct on line or by star-delta.")
    if name == "machine" and not duty.machine:
        return _("No list has this machine, so the given load is taken.")
    if name == "reversing":
        return _("It counts only for the pressure on a key, and no key is checked here.")
    if name in _SHAFTS:
        return _("This product has no bore for that shaft.")
    return None


def _not_read(trial: Trial) -> Message:
    maker = trial.model.family.maker
    return _("Neither {maker}'s method for this product nor any check depends on it.", maker=maker)
