"""The checks on torque: setting, machine's limit, and the coupling's ratings."""

from collections.abc import Iterator
from dataclasses import replace

from app.engine.language.messages import Quantity, Span, _, sentences
from app.engine.sizing import formulas
from app.engine.sizing.calculation import Check, Outcome, numbers
from app.engine.sizing.duty_inputs import DUTY_INPUTS
from app.engine.sizing.trial import Trial, against_figure, at_most, not_given, not_published

TRIPS_LATE = "trips_late"
_TORQUE, _LIMIT = "torque_nm", "max_allowed_torque_nm"


def setting(trial: Trial) -> Iterator[Check]:
    if not (required := trial.required.disengagement):
        return
    span, chosen = trial.range_nm, trial.setting_nm
    reach = min(filter(None, (chosen, span.high if span else None)), default=None)
    title = _("disengagement torque")
    if not reach:
        yield not_published("setting", title, _TORQUE, trial)
        return
    check = Check("setting", title, _TORQUE, Outcome.PASSED, None, "T_AR ≤ T_set")
    check = at_most(replace(check, sources=required.sources), required.result, reach)
    if check.outcome is Outcome.FAILED:
        low = Quantity(reach, "Nm")
        if span and span.high and required.value > span.high:
            remark = _(
                "Too weak: the range ends at {most}, and the duty needs {needed}.",
                most=Quantity(span.high, "Nm", "high"),
                needed=required.result,
            )
        else:
            remark = _(
                "Set too low: at {setting} it can trip in normal running; the duty needs {needed}.",
                setting=low,
                needed=required.result,
            )
        check = replace(check, remark=remark)
    yield check
    actual = chosen or (span and span.low)
    if actual and actual > formulas.round_up(required.value):
        remark = _(
            "It trips later than needed: at {setting}, where {needed} would do.",
            setting=Quantity(actual, "Nm"),
            needed=required.result,
        )
        yield Check(TRIPS_LATE, _("margin of the setting"), _TORQUE, Outcome.WARNING, remark)


def load_peak(trial: Trial) -> Iterator[Check]:
    """The load's peak may be the very jam to trip on, so it warns, and the setting stays."""
    name, span = "load_peak_torque_nm", trial.range_nm
    value, reach = trial.duty.number(name), trial.setting_nm or (span and span.high)
    if not (value and reach):
        return
    title = _("peak torque of the load")
    check = Check("load_peak", title, name, Outcome.PASSED, None, "T_LS ≤ T_set")
    check = at_most(check, Quantity(value, "Nm"), reach, otherwise=Outcome.WARNING)
    remark = _(
        "The load's peak of {peak} can trip it at {setting}. If that peak belongs to normal "
        "running, give it as the drive's peak torque too.",
        peak=Quantity(value, "Nm"),
        setting=Quantity(reach, "Nm"),
    )
    yield replace(check, remark=remark) if check.outcome is Outcome.WARNING else check


def machine_limit(trial: Trial) -> Iterator[Check]:
    most, title = trial.duty.number(_LIMIT), _("protection of the machine")
    if not (required := trial.required.disengagement):
        if most:
            remark = _("This coupling does not limit torque, so it does not protect the machine.")
            yield Check("machine_limit", title, _LIMIT, Outcome.WARNING, remark)
        return
    if not most:
        yield not_given("machine_limit", title, _LIMIT, _("The machine's limit is not given."))
        return
    span = trial.range_nm
    value = trial.setting_nm or max(required.value, float((span and span.low) or 0))
    check = Check("machine_limit", title, _LIMIT, Outcome.PASSED, None, "T_set ≤ T_machine")
    check = at_most(check, Quantity(value, "Nm"), most)
    if formulas.exact(required.value) > formulas.exact(most):
        remark = _(
            "No setting fits between the {needed} that the duty needs and the {most} that the "
            "machine can take.",
            needed=required.result,
            most=Quantity(most, "Nm", "high"),
        )
        check = replace(check, outcome=Outcome.FAILED, remark=remark)
    elif check.outcome is Outcome.FAILED:
        remark = _(
            "It trips at {setting}, above the {most} that the machine can take.",
            setting=Quantity(value, "Nm"),
            most=Quantity(most, "Nm", "high"),
        )
        check = replace(check, remark=remark)
    elif _holds_load(trial):
        remark = _(
            "This version signals an overload but does not separate the drive, so the torque can "
            "rise past the {most} that the machine can take.",
            most=Quantity(most, "Nm", "high"),
        )
        check = replace(check, outcome=Outcome.WARNING, remark=remark)
    yield check


def rating(trial: Trial) -> Iterator[Check]:
    title = _("rated coupling torque")
    if not (required := trial.required.rated):
        if "rated_torque" in trial.figures:
            yield not_published("rated_torque", title, _TORQUE, trial)
        return
    key = _published(trial, "rated_torque")
    check = against_figure(
        trial, key, title, _TORQUE, required.result, required.formula, required.numbers
    )
    if check.outcome is Outcome.FAILED and check.limit and check.limit.high:
        remark = _(
            "Too weak: the coupling is rated {rated}, and the duty needs {needed}.",
            rated=Quantity(check.limit.high, "Nm", "high"),
            needed=required.result,
        )
        check = replace(check, remark=remark)
    yield replace(check, name="rated_torque")
    yield from _by_the_guide(trial, "guide_rated_torque", check)


def _by_the_guide(trial: Trial, key: str, check: Check) -> Iterator[Check]:
    """A warning where the catalogue's rating passes, and the sizing guide's would not."""
    if check.outcome is not Outcome.PASSED or not check.value:
        return
    title = _("rating in the sizing guide")
    lower = against_figure(trial, key, title, _TORQUE, check.value, check.formula)
    if lower.outcome is Outcome.FAILED and lower.limit and lower.limit.high:
        remark = _(
            "The sizing guide rates this series lower, at {guide}, which would not carry the "
            "{needed} needed. Have {maker} confirm the rating.",
            guide=Quantity(lower.limit.high, "Nm", "high"),
            needed=check.value,
            maker=trial.model.family.maker,
        )
        yield replace(lower, outcome=Outcome.WARNING, remark=remark)


def peak(trial: Trial) -> Iterator[Check]:
    if "peak_torque" not in trial.figures:
        return
    key, title, duty = _published(trial, "peak_torque"), _("peak torque"), trial.duty
    if shock := trial.required.peak:
        yield against_figure(
            trial,
            key,
            _("shock torque"),
            "peak_torque_nm",
            shock.result,
            shock.formula,
            shock.numbers,
        )
    if chosen := trial.setting_nm:
        title, most = _("torque when it trips"), Quantity(chosen, "Nm")
        check = against_figure(trial, key, title, _TORQUE, most, "T_set ≤ T_Kmax")
        yield check
        yield from _by_the_guide(trial, "guide_peak_torque", check)
    elif required := trial.required.disengagement:
        # The setting is still open, and nothing above it will reach the coupling.
        yield against_figure(trial, key, title, _TORQUE, required.result, "T_AR ≤ T_Kmax")
    else:
        peaks = () if shock else ("peak_torque_nm", "load_peak_torque_nm")
        for name in (*peaks, "load_torque_nm"):
            if value := duty.number(name):
                title, most = DUTY_INPUTS[name].label, Quantity(value, "Nm")
                yield against_figure(trial, key, title, name, most, "T_max ≤ T_Kmax")


def vibration(trial: Trial) -> Iterator[Check]:
    name, title = "vibratory_torque_nm", _("vibratory torque")
    amplitude, frequency = trial.duty.number(name), trial.duty.number("excitation_hz")
    if amplitude is None:
        if "vibratory_torque" in trial.figures:
            yield not_given("vibratory_torque", title, name)
        return
    factor = formulas.frequency_factor(frequency or 0)
    value, working = Quantity(amplitude * factor, "Nm"), numbers("{} · {}", amplitude, factor)
    formula = "T_W · S_f ≤ T_KW, S_f = √(f / 10) ≥ 1"
    check = against_figure(trial, "vibratory_torque", title, name, value, formula, working)
    if not frequency and check.outcome is not Outcome.NOT_CHECKED:
        assumed = _("No excitation frequency is given, so 10 Hz or less is assumed.")
        check = replace(check, remark=sentences(check.remark, assumed))
    yield check


def utilisation(trial: Trial) -> Iterator[Check]:
    """The two shares for the maker's application graph, which is lost: no zone is judged."""
    speed, reference = trial.duty.number("speed_rpm"), trial.number("reference_speed", "rpm")
    rated, torque = trial.number("rated_torque", "Nm"), trial.duty.torque.value
    if speed and reference and rated:
        remark = _(
            "T / T_KN is {torque} and n / n_ref is {speed}. The graph of the allowed zone is lost.",
            torque=Quantity(round(100 * torque / rated), "%"),
            speed=Quantity(round(100 * speed / reference), "%"),
        )
        yield Check(
            "application_graph",
            _("application graph"),
            "speed_rpm",
            Outcome.NOT_CHECKED,
            remark,
            "n / n_ref",
            numbers("{} / {}", speed, reference),
            Quantity(speed, "rpm"),
            Span(None, reference, "rpm"),
            speed / reference,
        )


def load_holding(trial: Trial) -> Iterator[Check]:
    machine, model = trial.duty.machine, trial.model
    if not (machine and machine.holds_load and model.rules.disengagement) or _holds_load(trial):
        return
    field = model.fields.get("version")
    holding = field.with_role("load_holding") if field else None
    remark = _("This limiter lets go when it trips, and this machine's load must not drop.")
    way_out = _("Version {version} holds it.", version=holding.value) if holding else None
    yield Check(
        "load_holding",
        _("holding the load"),
        "machine",
        Outcome.WARNING,
        sentences(remark, way_out),
    )


def _holds_load(trial: Trial) -> bool:
    field = trial.model.fields.get("version")
    holding = field.with_role("load_holding") if field else None
    return holding is not None and trial.variant.choices["version"] == holding.value


def _published(trial: Trial, key: str) -> str:
    """The catalogue's figure governs; the guide's stands in only where there is no other."""
    figure = trial.figures.get(key)
    return (
        f"guide_{key}" if figure and not figure.known and f"guide_{key}" in trial.figures else key
    )
