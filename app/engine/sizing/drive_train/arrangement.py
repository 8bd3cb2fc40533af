"""What the product connects: given by the user, or plain from the other inputs."""

from app.engine.language.messages import _
from app.engine.sizing.drive_train.train import Train
from app.engine.sizing.duty_inputs import (
    ARRANGEMENTS,
    DUTY_INPUTS,
    FLYWHEEL_TO_SHAFT,
    MISALIGNMENTS,
    SHAFT_TO_FLANGE,
    SHAFT_TO_PULLEY,
    SHAFT_TO_SHAFT,
)

BELT_INPUTS = ("radial_force_n", "pulley_diameter_mm")
_RULED_OUT = {
    SHAFT_TO_SHAFT: BELT_INPUTS,
    FLYWHEEL_TO_SHAFT: BELT_INPUTS,
    SHAFT_TO_PULLEY: tuple(MISALIGNMENTS.values()),
    SHAFT_TO_FLANGE: (),
}


def take_arrangement(train: Train) -> None:
    if given := train.word("arrangement"):
        wrong = [name for name in _RULED_OUT[given] if train.number(name)]
        direct = given != SHAFT_TO_PULLEY
        if given != SHAFT_TO_FLANGE and train.word("drive") == ("indirect" if direct else "direct"):
            wrong.append("drive")
        for name in wrong:
            problem = _(
                "{field} does not go with the arrangement “{arrangement}”. Clear it, or choose "
                "another arrangement.",
                field=DUTY_INPUTS[name].label,
                arrangement=ARRANGEMENTS[given],
            )
            train.refuse(name, problem)
        return
    belt = [name for name in (*BELT_INPUTS, "transmission") if train.values.get(name)]
    if belt or train.word("drive") == "indirect":
        train.set("arrangement", SHAFT_TO_PULLEY, belt or ["drive"])
    elif train.has("flywheel_sae"):
        train.set("arrangement", FLYWHEEL_TO_SHAFT, ["flywheel_sae"])
    elif train.has("shaft_drive_mm") and train.has("shaft_driven_mm"):
        train.set("arrangement", SHAFT_TO_SHAFT, ["shaft_drive_mm", "shaft_driven_mm"])
