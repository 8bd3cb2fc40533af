"""Whether a kind of product can serve a duty at all, whatever its size."""

from collections.abc import Iterator

from app.engine.language.messages import Message, _
from app.engine.sizing.drive_train.arrangement import BELT_INPUTS
from app.engine.sizing.duty import Duty
from app.engine.sizing.duty_inputs import (
    ARRANGEMENTS,
    FLYWHEEL_TO_SHAFT,
    MISALIGNMENTS,
    SHAFT_TO_FLANGE,
    SHAFT_TO_PULLEY,
    SHAFT_TO_SHAFT,
    VERSIONS,
)
from app.engine.snapshot.model import Model


def arrangements_of(model: Model) -> tuple[str, ...]:
    """What it can connect, the usual use first. Its sizing rules and fields tell."""
    rules = model.rules
    if rules.drive == "indirect":
        return SHAFT_TO_PULLEY, SHAFT_TO_FLANGE
    if rules.arrangement:
        return (rules.arrangement,)
    if "flange" in model.fields:
        return (FLYWHEEL_TO_SHAFT,)
    one_bore = bool(rules.drive_bore) != bool(rules.driven_bore)
    return (SHAFT_TO_FLANGE,) if one_bore else (SHAFT_TO_SHAFT,)


def arrangement_in(model: Model, duty: Duty) -> str:
    own = arrangements_of(model)
    return duty.word("arrangement") if duty.word("arrangement") in own else own[0]


def unwanted(model: Model, duty: Duty) -> Iterator[tuple[str, Message]]:
    """Why the search is not for this kind of product, with the input that says so."""
    rules = model.rules
    if not rules.drive:
        yield (
            "models",
            _("Modules are sized by number and radius: use the module torque calculator."),
        )
    if duty.word("purpose") == "limiter" and not rules.disengagement:
        yield "purpose", _("It does not limit torque.")
    if duty.word("purpose") == "coupling" and rules.disengagement:
        yield "purpose", _("It is a torque limiter, and only a coupling is wanted.")
    if version := duty.word("version"):
        field = model.fields.get("version")
        if version != rules.version and not (field and field.with_role(version)):
            yield "version", _("It has no {version} version.", version=VERSIONS[version])


def unsuitable(model: Model, duty: Duty) -> Iterator[tuple[str, Message]]:
    """Why this kind of product cannot be built into the drive, with the input that says so."""
    if model.rules.drive == "direct":
        for name in (*BELT_INPUTS, "drive"):
            if duty.number(name) or duty.word(name) == "indirect":
                yield name, _("It has no bearing for a pulley or sprocket.")
    else:
        for name in (*MISALIGNMENTS.values(), "drive"):
            if duty.number(name) or duty.word(name) == "direct":
                yield name, _("It carries a pulley or sprocket, and does not join two shafts.")
    wanted, own = duty.word("arrangement"), arrangements_of(model)
    if wanted and wanted not in own:
        reason = _(
            "It connects {own}, and this drive is {wanted}.",
            own=ARRANGEMENTS[own[0]],
            wanted=ARRANGEMENTS[wanted],
        )
        yield "arrangement", reason
