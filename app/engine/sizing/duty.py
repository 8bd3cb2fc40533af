"""The duty: what the drive and the machine ask of a product, at the place where it sits."""

import re
from collections.abc import Iterable, Mapping
from dataclasses import dataclass

from app.engine.language.messages import Message, _, one_of, quoted
from app.engine.sizing.calculation import Step
from app.engine.sizing.drive_train import arrangement, axis, gearbox, machine, motor
from app.engine.sizing.drive_train.gearbox import Shaft
from app.engine.sizing.drive_train.train import Train
from app.engine.sizing.duty_inputs import DUTY_INPUTS
from app.engine.sizing.inputs import InputError, Raw, Values, read_inputs
from app.engine.snapshot.catalogue import Catalogue
from app.engine.snapshot.sizing_reference import Machine


@dataclass(frozen=True, slots=True)
class Duty:
    #: What the user gave, each in the unit that its name states.
    given: Values
    #: The drive as the product feels it, defaults included. Most names are those of inputs.
    values: Mapping[str, float | str]
    #: For each of `values`, the given inputs that it comes from.
    origins: Mapping[str, frozenset[str]]
    #: The working, from the motor to the product.
    steps: tuple[Step, ...]
    #: The running torque at the product.
    torque: Step
    at_motor: Shaft
    at_load: Shaft
    machine: Machine | None
    #: The names of the models to search.
    models: frozenset[str]
    assumptions: tuple[Message, ...]

    def number(self, name: str) -> float | None:
        value = self.values.get(name)
        return value if isinstance(value, float) else None

    def word(self, name: str) -> str:
        return str(self.values.get(name, ""))

    def states(self, name: str) -> bool:
        """Whether the value comes from the user's inputs, and is no mere default."""
        return bool(self.origins.get(name))

    def inputs_behind(self, names: Iterable[str]) -> set[str]:
        return {origin for name in names for origin in self.origins.get(name, ())}

    @property
    def peak_nm(self) -> float:
        return max(self.number("peak_torque_nm") or 0, self.torque.value)

    @property
    def holds_load(self) -> bool:
        """A hoist, a press or a vertical axis: its load must not drop."""
        return "holds_load" in self.values

    @property
    def has_engine(self) -> bool:
        return self.word("driver").startswith("engine")

    @property
    def wants_protection(self) -> bool:
        return self.word("purpose") == "limiter" or bool(
            self.given.keys() & {"max_allowed_torque_nm", "version"}
        )


def read_duty(catalogue: Catalogue, raw: Mapping[str, Raw]) -> Duty:
    """Raises `InputError` with a message for every input that is wrong."""
    given, problems = read_inputs(DUTY_INPUTS.values(), _with_version_named(catalogue, raw))
    return work_out(catalogue, given, problems)


def work_out(catalogue: Catalogue, given: Values, problems: dict[str, Message]) -> Duty:
    """The drive train, from the motor to the product. `problems` are those of unreadable inputs."""
    train = Train(catalogue.reference, given, problems)
    motor.take_driver(train)
    motor.take_motor(train)
    axis.take_axis(train)
    motor.take_torque(train)
    motor.take_peak(train)
    motor.take_mains(train)
    motor.take_excitation(train)
    gearbox.take_gearbox(train)
    has_motor = train.has("torque_nm")
    axis.join_with_the_motor(train)
    if not has_motor:
        motor.take_peak(train)  # now from the axis's torque
    arrangement.take_arrangement(train)
    driven, models = machine.find_machine(train), _find_models(catalogue, given, problems)
    if problems:
        raise InputError(problems)
    at_motor, at_load = gearbox.motor_and_load(train)
    if driven:
        train.assumptions.append(machine.take_load(train, driven, at_load.torque_nm))
    _take_defaults(train)
    steps, torque, assumptions = tuple(train.steps), train.step_of["torque_nm"], train.assumptions
    return Duty(
        given,
        train.values,
        train.origins,
        steps,
        torque,
        at_motor,
        at_load,
        driven,
        models,
        tuple(assumptions),
    )


def _take_defaults(train: Train) -> None:
    for spec in DUTY_INPUTS.values():
        if spec.default is not None and not train.has(spec.name):
            train.assume(spec.name, spec.default)
    if not train.has("version") and train.word("purpose") != "coupling":
        train.assumptions.append(
            _("The load must not drop, so a limiter's load-holding version is taken.")
            if train.has("holds_load")
            else _("Re-engagement: single-position is assumed where there is a choice.")
        )
    timed = all(map(train.has, ("inertia_load_kgm2", "speed_rpm", "acceleration_time_s")))
    if timed and not train.has("load_torque_nm") and train.word("start") != "unloaded":
        train.assumptions.append(
            _("No load torque is given, so the drive accelerates against the running torque.")
        )
    if not train.has("peak_torque_nm"):
        train.assumptions.append(
            _("No peak torque is given, so the running torque stands in for it.")
        )


def _with_version_named(catalogue: Catalogue, raw: Mapping[str, Raw]) -> Mapping[str, Raw]:
    """A maker's letters, such as F or SP, stand for their version."""
    if isinstance(given := raw.get("version"), str) and 0 < len(given) < 3:
        for model in catalogue.models.values():
            if (field := model.fields.get("version")) and (option := field.option(given.upper())):
                return {**raw, "version": option.role}
    return raw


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
