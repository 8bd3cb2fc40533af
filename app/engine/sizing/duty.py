"""The duty: what the drive and the machine ask of a product."""

import re
from collections.abc import Mapping
from dataclasses import dataclass

from app.engine.language.messages import Message, Quantity, _, one_of, quoted
from app.engine.sizing.calculation import Step, numbers
from app.engine.sizing.duty_inputs import DUTY_INPUTS, LOADS
from app.engine.sizing.formulas import drive_torque_nm
from app.engine.sizing.inputs import InputError, Raw, Values, read_inputs
from app.engine.snapshot.catalogue import Catalogue
from app.engine.snapshot.sizing_reference import Machine, Reference

#: A torque given beside power and speed may differ by this share, as nameplates round.
_AGREEMENT = 0.02
_MOST_NAMED = 6


@dataclass(frozen=True, slots=True)
class Duty:
    #: Every input that has a value, defaults included, in the unit that its name states.
    values: Mapping[str, float | str]
    given: frozenset[str]
    torque: Step
    machine: Machine | None
    #: The names of the models to search.
    models: frozenset[str]
    assumptions: tuple[Message, ...]

    def number(self, name: str) -> float | None:
        value = self.values.get(name)
        return value if isinstance(value, float) else None

    def word(self, name: str) -> str:
        return str(self.values.get(name, ""))

    @property
    def peak_nm(self) -> float:
        return self.number("peak_torque_nm") or self.torque.value


def running_torque(values: Mapping[str, float | str], problems: dict[str, Message]) -> Step | None:
    """From `power_kw` and `speed_rpm`, or `torque_nm`. What is wrong is added to `problems`."""
    if problems.keys() & {"power_kw", "speed_rpm", "torque_nm"}:
        return None
    power, speed, torque = (values.get(name) for name in ("power_kw", "speed_rpm", "torque_nm"))
    title = _("running torque")
    if isinstance(power, float) and isinstance(speed, float):
        result = drive_torque_nm(power, speed)
        if not isinstance(torque, float) or abs(torque - result) <= _AGREEMENT * result:
            working = numbers("9550 · {} / {}", power, speed)
            return Step(title, "T = 9550 · P / n", working, result, "Nm")
        problems["torque_nm"] = _(
            "Torque {given} contradicts power and speed, which give {result}. Clear one of them.",
            given=Quantity(torque, "Nm"),
            result=Quantity(result, "Nm"),
        )
    elif power:
        problems["speed_rpm"] = _("Speed is missing; a power needs one to give a torque.")
    elif isinstance(torque, float):
        return Step(title, "T", "", torque, "Nm")
    else:
        problems["torque_nm"] = _("A torque is missing; give power and speed, or the torque.")
    return None


def read_duty(catalogue: Catalogue, raw: Mapping[str, Raw]) -> Duty:
    """Raises `InputError` with a message for every input that is wrong."""
    values, problems = read_inputs(DUTY_INPUTS.values(), _with_version_named(catalogue, raw))
    assumptions: list[Message] = []
    _take_motor(catalogue.reference, values, problems, assumptions)
    torque = running_torque(values, problems)
    machine = _find_machine(catalogue.reference, values, problems)
    models = _find_models(catalogue, values, problems)
    peak = values.get("peak_torque_nm")
    if torque and isinstance(peak, float) and peak < torque.value * (1 - _AGREEMENT):
        problems["peak_torque_nm"] = _(
            "The peak torque is below the running torque of {torque}.", torque=torque.result
        )
    if problems or not torque:
        raise InputError(problems)
    given = frozenset(values)
    if machine:
        assumptions.append(_take_load(catalogue.reference, machine, values, torque))
    for spec in DUTY_INPUTS.values():
        if spec.default is not None and spec.name not in values:
            values[spec.name] = spec.default
            shown = spec.shown(spec.default)
            assumptions.append(_("{input}: {value} is assumed.", input=spec.label, value=shown))
    if "version" not in values:
        assumptions.append(_("Re-engagement: single-position is assumed where there is a choice."))
    if peak is None:
        assumptions.append(_("No peak torque is given, so the running torque stands in for it."))
    return Duty(values, given, torque, machine, models, tuple(assumptions))


def _with_version_named(catalogue: Catalogue, raw: Mapping[str, Raw]) -> Mapping[str, Raw]:
    """A maker's letters, such as F or SP, stand for their version."""
    if isinstance(given := raw.get("version"), str) and 0 < len(given) < 3:
        for model in catalogue.models.values():
            if (field := model.fields.get("version")) and (option := field.option(given.upper())):
                return {**raw, "version": option.role}
    return raw


def _take_motor(
    reference: Reference, values: Values, problems: dict[str, Message], assumptions: list[Message]
) -> None:
    if not (key := values.get("motor")):
        return
    if not (motor := reference.motors.get(str(key).upper())):
        problems["motor"] = _(
            "IEC motor {text} is not in the list. Write frame, kW and rpm, as in 160M-11-1500.",
            text=quoted(str(key)),
        )
        return
    if "speed_rpm" not in values:
        assumptions.append(_("The motor's synchronous speed is taken; under load it is lower."))
    values.setdefault("power_kw", motor.power_kw)
    values.setdefault("speed_rpm", motor.speed_rpm)
    values.setdefault("shaft_drive_mm", motor.shaft_mm)


def _find_machine(
    reference: Reference, values: Values, problems: dict[str, Message]
) -> Machine | None:
    if not (text := str(values.get("machine", ""))):
        return None
    found = reference.find_machines(text)
    if len({(machine.load, machine.holds_load) for machine in found}) == 1:
        return found[0]
    if found:
        problems["machine"] = _(
            "{text} fits machines with different loads, such as {machines}. Which is meant?",
            text=quoted(text),
            machines=one_of(machine.full_name for machine in found[:_MOST_NAMED]),
        )
    else:
        problems["machine"] = _(
            "{text} is not in the catalogue's list of machines. Clear it and choose the load.",
            text=quoted(text),
        )
    return None


def _take_load(reference: Reference, machine: Machine, values: Values, torque: Step) -> Message:
    load = machine.load
    if not load:
        ratio = float(f"{torque.value / 9550:.9g}")
        place = reference.factors["load_by_power"].read({"power_per_speed": ratio}).value
        load = list(LOADS)[int(place) - 1]
    chosen = str(values.setdefault("load", load))
    if chosen != load:
        return _(
            "The load is taken as {chosen}, though the catalogue has {load} for {machine}.",
            chosen=LOADS[chosen],
            load=LOADS[load],
            machine=machine.full_name,
        )
    if not machine.load:
        return _(
            "{machine}: the load is {load}, as P:n is {ratio}.",
            machine=machine.full_name,
            load=LOADS[load],
            ratio=Quantity(torque.value / 9550),
        )
    return _("{machine}: the load is {load}.", machine=machine.full_name, load=LOADS[load])


def _find_models(
    catalogue: Catalogue, values: Values, problems: dict[str, Message]
) -> frozenset[str]:
    models = set(catalogue.models)
    if maker := str(values.get("maker", "")):
        letters = re.sub(r"\W", "", maker.casefold())
        models = {
            name
            for name, model in catalogue.models.items()
            if re.sub(r"\W", "", model.family.maker.casefold()) == letters
        }
        if not models:
            makers = one_of({family.maker: None for family in catalogue.families})
            problems["maker"] = _(
                "Maker {text} is not known; use {values}.", text=quoted(maker), values=makers
            )
    if names := [n.strip() for n in re.split("[,;]", str(values.get("models", ""))) if n.strip()]:
        found = {name: catalogue.model(name) for name in names}
        if unknown := [quoted(name) for name, model in found.items() if not model]:
            problems["models"] = _("There is no model {names}.", names=one_of(unknown))
        elif models and not (models := models & {m.name for m in found.values() if m}):
            problems["models"] = _("None of these models is made by {maker}.", maker=maker)
    return frozenset(models)
