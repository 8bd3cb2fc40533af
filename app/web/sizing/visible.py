"""Which of a duty's inputs the sizing page shows: those that apply to what is chosen so far."""

from collections.abc import Collection, Mapping

from app.engine.sizing.duty_inputs import (
    AXIS_INPUTS,
    DUTY_INPUTS,
    FLYWHEEL_TO_SHAFT,
    MISALIGNMENTS,
    SHAFT_TO_FLANGE,
    SHAFT_TO_PULLEY,
    SHAFT_TO_SHAFT,
)


def visible_inputs(texts: Mapping[str, str], wrong: Collection[str]) -> set[str]:
    """An input that is filled in, or has a problem, always shows, so that it can be changed."""
    arrangement, axis = texts.get("arrangement", ""), texts.get("axis", "")
    engine = texts.get("driver", "").startswith("engine") or "cylinders" in texts
    pulley = arrangement in (SHAFT_TO_PULLEY, "")
    applies = {
        **dict.fromkeys(("motor", "start", "brake_torque_nm"), not engine),
        **dict.fromkeys(("cylinders", "strokes", "v_angle_deg"), engine),
        "flange_dimensions": engine or arrangement == FLYWHEEL_TO_SHAFT,
        "mains_hz": texts.get("start") in ("direct_on_line", "star_delta") or "motor" in texts,
        **dict.fromkeys(("gear_efficiency", "position"), "gear_ratio" in texts),
        **dict.fromkeys(AXIS_INPUTS, bool(axis)),
        "lead_mm": axis == "screw",
        "pinion_diameter_mm": axis in ("belt", "rack"),
        "shaft_drive_mm": arrangement != FLYWHEEL_TO_SHAFT,
        "shaft_driven_mm": arrangement in (SHAFT_TO_SHAFT, FLYWHEEL_TO_SHAFT, ""),
        "flywheel_sae": arrangement == FLYWHEEL_TO_SHAFT or (engine and not arrangement),
        **dict.fromkeys(("pulley_diameter_mm", "transmission"), pulley),
        "radial_force_n": pulley or arrangement == SHAFT_TO_FLANGE,
        **dict.fromkeys(MISALIGNMENTS.values(), arrangement != SHAFT_TO_PULLEY),
        "drive": False,  # the arrangement says more
    }
    return {name for name in DUTY_INPUTS if applies.get(name, True) or name in (*texts, *wrong)}
