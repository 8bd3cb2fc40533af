"""The checks on a pulley, sprocket or gear: that it fits the flange, and the bearing holds it."""

from collections.abc import Iterator

from app.engine.language.messages import Quantity, Span, _
from app.engine.sizing import formulas
from app.engine.sizing.calculation import Check, Outcome, numbers
from app.engine.sizing.checks.comparing import against_figure, not_given, not_published, source_of
from app.engine.sizing.trial import PEAKS, Trial

_PULLEY = "pulley_diameter_mm"


def fit(trial: Trial) -> Iterator[Check]:
    """Its teeth or groove must clear the screws that hold it, and the pilot that centres it."""
    if trial.model.rules.drive != "indirect" or not (pitch := trial.duty.number(_PULLEY)):
        return
    check = Check("pulley_fit", _("size of the pulley"), _PULLEY, value=Quantity(pitch, "mm"))
    circles = filter(None, map(trial.dimension, ("bolt_circle", "pilot")))
    if not (widest := max(circles, key=lambda circle: circle.number("mm") or 0, default=None)):
        yield not_published(trial, check)
        return
    least = widest.number("mm") or 0
    check = check._replace(
        formula="d_0 > D", limit=Span(least, None, "mm"), sources=[source_of(widest)]
    )
    if pitch <= least:
        remark = _(
            "A pitch diameter of {pitch} does not clear the flange's bolt circle or pilot "
            "of {least}.",
            pitch=Quantity(pitch, "mm"),
            least=Quantity(least, "mm"),
        )
        check = check.judged(Outcome.FAILED, remark)
    yield check


def radial_force(trial: Trial) -> Iterator[Check]:
    if trial.model.rules.drive != "indirect":
        return
    duty, title = trial.duty, _("radial force")
    force, pitch = duty.number("radial_force_n"), duty.number(_PULLEY)
    if force is not None:
        value = Quantity(force, "N")
        yield against_figure(
            trial, Check("radial_force", title, "radial_force_n", formula="F ≤ F_max", value=value)
        )
    if pitch:
        kind, torque = duty.word("transmission"), trial.normal_peak_nm
        factor = trial.reference.factor(
            "belt-pull" if kind else "belt-pull-unknown", transmission=kind
        )
        check = Check(
            "radial_force",
            _("belt pull"),
            _PULLEY,
            formula="f · T_max / r ≤ F_max",
            numbers=numbers("{} · {} / {}", factor.value, torque, pitch / 2000),
            value=Quantity(factor.value * formulas.belt_pull_n(torque, pitch), "N"),
            sources=[factor.source],
            also_reads=("transmission", "vibratory_torque_nm", *PEAKS),
        )
        yield against_figure(trial, check)
    elif force is None:
        remark = _("It needs the pulley's pitch diameter, or the force.")
        yield not_given("radial_force", title, "radial_force_n", remark)._replace(
            also_reads=["transmission"]
        )
