"""The check on the torsional resonance of two masses and the coupling between them."""

from math import sqrt

from app.engine.language.messages import Quantity, Span, _
from app.engine.sizing import formulas
from app.engine.sizing.calculation import Check, Checks, Outcome, numbers
from app.engine.sizing.trial import Trial, not_given, not_published, source_of

#: The makers ask for a clear distance from resonance, and give no figure; this one is ours.
_RESONANCE_BAND = sqrt(2)
_NAME, _TITLE = "excitation_hz", _("resonance")
_NOT_GIVEN = not_given("resonance", _TITLE, _NAME, _("It needs both inertias and the excitation."))


def resonance(trial: Trial) -> Checks:
    duty, direct = trial.duty, trial.model.rules.drive == "direct"
    if not (excitation := duty.number(_NAME)):
        return (_NOT_GIVEN,) if direct else ()
    if not (direct and (stiffness := trial.number("stiffness", "Nm/rad"))):
        return (not_published("resonance", _TITLE, _NAME, trial.model.family.maker),)
    drive, load = duty.number("inertia_drive_kgm2"), duty.number("inertia_load_kgm2")
    if not (drive and load):
        return (_NOT_GIVEN,)
    half = (trial.number("inertia", "kgm²") or 0) / 2
    drive += trial.number("inertia_primary", "kgm²") or half
    load += trial.number("inertia_secondary", "kgm²") or half
    natural = formulas.resonance_hz(stiffness, drive, load)
    check = Check(
        "resonance",
        _TITLE,
        _NAME,
        Outcome.PASSED,
        formula="f_e = √(C_T · (J_A + J_L) / (J_A · J_L)) / 2π",
        numbers=numbers("√({} · ({} + {}) / ({} · {})) / 2π", stiffness, drive, load, drive, load),
        value=Quantity(natural, "Hz"),
        sources=[source_of(trial.figures["stiffness"])],
    )
    return (_judge_resonance(trial, check, natural, excitation),)


def _judge_resonance(trial: Trial, check: Check, natural: float, excitation: float) -> Check:
    if ratio := trial.model.rules.resonance_ratio:
        least = ratio * excitation
        check = check._replace(limit=Span(least, None, "Hz"), share=least / natural)
        remark = _(
            "It resonates at {natural}, and must lie above {least}.",
            natural=Quantity(natural, "Hz"),
            least=Quantity(least, "Hz"),
        )
        return check._replace(outcome=Outcome.FAILED, remark=remark) if natural < least else check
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
        return check._replace(outcome=Outcome.WARNING, remark=remark)
    return check
