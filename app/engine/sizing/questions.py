"""The few missing inputs that could change a sizing's answer, the most telling first."""

from collections.abc import Iterator, Sequence

from app.engine.language.messages import Message, _
from app.engine.sizing.calculation import Outcome
from app.engine.sizing.duty import Duty
from app.engine.sizing.duty_inputs import FLYWHEEL_TO_SHAFT, SHAFT_TO_PULLEY
from app.engine.sizing.selection import Candidate
from app.engine.sizing.trial import shafts_of

MOST = 4
_Questions = Iterator[tuple[str, Message]]


def questions(duty: Duty, ranked: Sequence[Candidate]) -> dict[str, Message]:
    """By the input that answers each."""
    asked = [*_decisive(duty, ranked), *_about_the_drive(duty, ranked)]
    return dict([pair for pair in asked if pair[0] not in duty.given][:MOST])


def _decisive(duty: Duty, ranked: Sequence[Candidate]) -> _Questions:
    """These change the kind of product, or its size by several steps."""
    strengths = [candidate.assessment.named("shaft_strength") for candidate in ranked]
    weak = [bool(check and check.outcome is Outcome.ON_REQUEST) for check in strengths]
    if any(weak):
        yield "shaft_yield_mpa", _("Which steel is the shaft? A common one would yield.")
    if not duty.word("arrangement"):
        yield "arrangement", _("What does it connect? Each arrangement has its own products.")
    if duty.number("gear_ratio"):
        yield (
            "position",
            _("Which side of the gearbox is it on? A limiter protects best nearest the load."),
        )
    if duty.word("axis") and "peak_torque_nm" not in duty.values:
        yield "acceleration_time_s", _("How quickly does the axis reach its speed?")
    if not duty.has_engine and "peak_torque_nm" not in duty.values:
        yield "start", _("How does the motor start? Its peak can be three times its rated torque.")
    elif "start" in duty.origins.get("peak_torque_nm", ()):
        yield "peak_factor", _("What peak does the datasheet give? Ours is only an assumption.")
    if duty.word("axis") and duty.number("mass_kg"):
        yield "incline_deg", _("Is the axis level? A vertical one must not let its load drop.")


def _about_the_drive(duty: Duty, ranked: Sequence[Candidate]) -> _Questions:
    arrangement = duty.word("arrangement")
    if arrangement == SHAFT_TO_PULLEY and "radial_force_n" not in duty.given:
        if duty.number("pulley_diameter_mm"):
            yield "transmission", _("Is it a chain, a gear or a belt? They pull differently.")
        yield (
            "pulley_diameter_mm",
            _("How large is the pulley? It decides the pull on the bearing."),
        )
    if arrangement == FLYWHEEL_TO_SHAFT:
        yield "flywheel_sae", _("Which SAE size is the flywheel?")
    if len({candidate.is_limiter for candidate in ranked}) > 1 and not duty.wants_protection:
        yield "purpose", _("Should it protect against overload, or only connect?")
    if duty.has_engine:
        if not duty.number("excitation_hz"):
            yield "cylinders", _("How many cylinders has the engine? They set the excitation.")
        yield "inertia_drive_kgm2", _("What is the engine's inertia? The resonance depends on it.")
        yield "inertia_load_kgm2", _("What is the load's inertia? The resonance depends on it.")
    if not duty.states("load") or "machine_is_a_guess" in duty.values:
        yield "load", _("How hard are the machine's shocks? They set the service factors.")
    for candidate in ranked[:1]:
        for shaft in shafts_of(candidate.config.model, duty).values():
            if not duty.number(shaft):
                yield shaft, _("How thick is this shaft? It may call for a larger size.")
    if not duty.number("speed_rpm"):
        yield "speed_rpm", _("How fast does it turn? Each size has its speed limit.")
    if ranked and ranked[0].is_limiter:
        yield "max_allowed_torque_nm", _("What can the machine take? It must trip below that.")
