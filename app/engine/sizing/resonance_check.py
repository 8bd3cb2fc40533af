"""The check on the torsional resonance of two masses and the coupling between them."""

from collections.abc import Iterator
from dataclasses import replace
from math import sqrt

from app.engine.language.messages import Quantity, Span, _
from app.engine.sizing import formulas
from app.engine.sizing.calculation import Check, Outcome, numbers
from app.engine.sizing.trial import Trial, not_given, not_published, source_of

#: The makers ask for a clear distance from resonance, and give no figure; this one is ours.
_RESONANCE_BAND = sqrt(2)


def resonance(trial: Trial) -> Iterator[Check]:
    duty, name, title = trial.duty, "excitation_hz", _("resonance")
    if trial.model.rules.drive != "direct":
        if duty.number(name):
            yield not_published("resonance", title, name, trial)
        return
    excitation, stiffness = duty.number(name), trial.number("stiffness", "Nm/rad")
    drive, load = duty.number("inertia_drive_kgm2"), duty.number("inertia_load_kgm2")
    if excitation and not stiffness:
        yield not_published("resonance", title, name, trial)
        return
    if not (excitation and stiffness and drive and load):
        yield not_given("resonance", title, name, _("It needs both inertias and the excitation."))
        return
    half = (trial.number("inertia", "kgm²") or 0) / 2
    drive += trial.number("inertia_primary", "kgm²") or half
    load += trial.number("inertia_secondary", "kgm²") or half
    natural = formulas.resonance_hz(stiffness, drive, load)
    check = Check(
        "resonance",
        title,
        name,
        Outcome.PASSED,
        formula="f_e = √(C_T · (J_A + J_L) / (J_A · J_L)) / 2π",
        numbers=numbers("√({} · ({} + {}) / ({} · {})) / 2π", stiffness, drive, load, drive, load),
        value=Quantity(natural, "Hz"),
        sources=[source_of(trial.figures["stiffness"])],
    )
    yield _judge_resonance(trial, check, natural, excitation)


def _judge_resonance(trial: Trial, check: Check, natural: float, excitation: float) -> Check:
    if ratio := trial.model.rules.resonance_ratio:
        least = ratio * excitation
        check = replace(check, limit=Span(least, None, "Hz"), share=least / natural)
        remark = _(
            "It resonates at {natural}, and must lie above {least}.",
            natural=Quantity(natural, "Hz"),
            least=Quantity(least, "Hz"),
        )
        return replace(check, outcome=Outcome.FAILED, remark=remark) if natural < least else check
    # Rubber stiffens under load, so the resonance moves through a span.
    softest = trial.number("stiffness_25", "Nm/rad")
    lowest = (
        natural * sqrt(softest / (trial.number("stiffness", "Nm/rad") or 1)) if softest else natural
    )
    if lowest / _RESONANCE_BAND < excitation < natural * _RESONANCE_BAND:
        remark = _(
            "The excitation of {excitation} is close to the resonance at {natural}.",
            excitation=Quantity(excitation, "Hz"),
            natural=Span(lowest, natural, "Hz") if softest else Quantity(natural, "Hz"),
        )
        return replace(check, outcome=Outcome.WARNING, remark=remark)
    return check
