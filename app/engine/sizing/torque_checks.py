"""The checks on torque: setting, machine's limit, and the coupling's ratings."""

from decimal import Decimal

from app.engine.language.messages import Number, Quantity, Span, _, sentences
from app.engine.sizing import formulas
from app.engine.sizing.calculation import Check, Checks, Outcome, Step, numbers
from app.engine.sizing.duty import Duty, once_per_duty
from app.engine.sizing.duty_inputs import DUTY_INPUTS
from app.engine.sizing.product import Rating
from app.engine.sizing.requirements import Requirements
from app.engine.sizing.trial import Trial, against, at_most, not_given, not_published

TRIPS_LATE = "trips_late"
_TORQUE, _LIMIT = "torque_nm", "max_allowed_torque_nm"
_PROTECTION, _RATED = _("protection of the machine"), _("rated coupling torque")
_NO_LIMIT = not_given("machine_limit", _PROTECTION, _LIMIT, _("The machine's limit is not given."))
_NO_VIBRATION = not_given("vibratory_torque", _("vibratory torque"), "vibratory_torque_nm")


def setting(trial: Trial) -> Checks:
    if not (required := trial.required.disengagement):
        return ()
    span, maker = trial.range_nm, trial.model.family.maker
    low, high = (span.low, span.high) if span else (None, None)
    return _setting(trial.duty, required, maker, trial.setting_nm, low, high)


@once_per_duty
def _setting(
    duty: Duty,
    required: Step,
    maker: str,
    chosen: Decimal | None,
    low: Number | None,
    high: Number | None,
) -> Checks:
    reach = min(chosen, high) if chosen and high else chosen or high
    title, sources = _("disengagement torque"), required.sources
    if not reach:
        return (not_published("setting", title, _TORQUE, maker),)
    check = Check("setting", title, _TORQUE, Outcome.PASSED, None, "T_AR ≤ T_set", sources=sources)
    check = at_most(check, required.result, reach)
    if check.outcome is Outcome.FAILED:
        if high and required.value > high:
            remark = _(
                "Too weak: the range ends at {most}, and the duty needs {needed}.",
                most=Quantity(high, "Nm", "high"),
                needed=required.result,
            )
        else:
            remark = _(
                "Set too low: at {setting} it can trip in normal running; the duty needs {needed}.",
                setting=Quantity(reach, "Nm"),
                needed=required.result,
            )
        check = check._replace(remark=remark)
    actual = chosen or low
    if actual and actual > formulas.round_up(required.value):
        remark = _(
            "It trips later than needed: at {setting}, where {needed} would do.",
            setting=Quantity(actual, "Nm"),
            needed=required.result,
        )
        title = _("margin of the setting")
        return check, Check(TRIPS_LATE, title, _TORQUE, Outcome.WARNING, remark)
    return (check,)


def load_peak(trial: Trial) -> Checks:
    """The load's peak may be the very jam to trip on, so it warns, and the setting stays."""
    name, span = "load_peak_torque_nm", trial.range_nm
    reach = trial.setting_nm or (span and span.high)
    if not (reach and (value := trial.duty.number(name))):
        return ()
    title = _("peak torque of the load")
    check = Check("load_peak", title, name, Outcome.PASSED, None, "T_LS ≤ T_set")
    check = at_most(check, Quantity(value, "Nm"), reach, otherwise=Outcome.WARNING)
    remark = _(
        "The load's peak of {peak} can trip it at {setting}. If that peak belongs to normal "
        "running, give it as the drive's peak torque too.",
        peak=Quantity(value, "Nm"),
        setting=Quantity(reach, "Nm"),
    )
    return (check._replace(remark=remark) if check.outcome is Outcome.WARNING else check,)


def machine_limit(trial: Trial) -> Checks:
    most, required = trial.duty.number(_LIMIT), trial.required.disengagement
    if not most:
        return (_NO_LIMIT,) if required else ()
    if not required:
        remark = _("This coupling does not limit torque, so it does not protect the machine.")
        return (Check("machine_limit", _PROTECTION, _LIMIT, Outcome.WARNING, remark),)
    span = trial.range_nm
    value = trial.setting_nm or max(required.value, float((span and span.low) or 0))
    check = Check("machine_limit", _PROTECTION, _LIMIT, Outcome.PASSED, None, "T_set ≤ T_machine")
    check = at_most(check, Quantity(value, "Nm"), most)
    if formulas.exact(required.value) > formulas.exact(most):
        remark = _(
            "No setting fits between the {needed} that the duty needs and the {most} that the "
            "machine can take.",
            needed=required.result,
            most=Quantity(most, "Nm", "high"),
        )
        check = check._replace(outcome=Outcome.FAILED, remark=remark)
    elif check.outcome is Outcome.FAILED:
        remark = _(
            "It trips at {setting}, above the {most} that the machine can take.",
            setting=Quantity(value, "Nm"),
            most=Quantity(most, "Nm", "high"),
        )
        check = check._replace(remark=remark)
    elif _holds_load(trial):
        remark = _(
            "This version signals an overload but does not separate the drive, so the torque can "
            "rise past the {most} that the machine can take.",
            most=Quantity(most, "Nm", "high"),
        )
        check = check._replace(outcome=Outcome.WARNING, remark=remark)
    return (check,)


def rating(trial: Trial) -> Checks:
    if required := trial.required.rated:
        return _rating(trial.duty, required, trial.product.rated, trial.product.guide_rated)
    if "rated_torque" in trial.figures:
        return (not_published("rated_torque", _RATED, _TORQUE, trial.model.family.maker),)
    return ()


@once_per_duty
def _rating(duty: Duty, required: Step, rated: Rating, guide: Rating) -> Checks:
    check = against(rated, _RATED, _TORQUE, required.result, required.formula, required.numbers)
    if check.outcome is Outcome.FAILED and check.limit and check.limit.high:
        remark = _(
            "Too weak: the coupling is rated {rated}, and the duty needs {needed}.",
            rated=Quantity(check.limit.high, "Nm", "high"),
            needed=required.result,
        )
        return (check._replace(name="rated_torque", remark=remark),)
    return check._replace(name="rated_torque"), *_by_the_guide(guide, check)


def _by_the_guide(guide: Rating, check: Check) -> Checks:
    """A warning where the catalogue's rating passes, and the sizing guide's would not."""
    if check.outcome is not Outcome.PASSED or not check.value or not guide.figure:
        return ()
    lower = against(guide, _("rating in the sizing guide"), _TORQUE, check.value, check.formula)
    if lower.outcome is Outcome.FAILED and lower.limit and lower.limit.high:
        remark = _(
            "The sizing guide rates this series lower, at {guide}, which would not carry the "
            "{needed} needed. Have {maker} confirm the rating.",
            guide=Quantity(lower.limit.high, "Nm", "high"),
            needed=check.value,
            maker=guide.maker,
        )
        return (lower._replace(outcome=Outcome.WARNING, remark=remark),)
    return ()


def peak(trial: Trial) -> Checks:
    if "peak_torque" not in trial.figures:
        return ()
    product = trial.product
    return _peak(trial.duty, trial.required, trial.setting_nm, product.peak, product.guide_peak)


@once_per_duty
def _peak(
    duty: Duty, required: Requirements, chosen: Decimal | None, rated: Rating, guide: Rating
) -> Checks:
    checks = []
    if shock := required.peak:
        title, name = _("shock torque"), "peak_torque_nm"
        checks.append(against(rated, title, name, shock.result, shock.formula, shock.numbers))
    if chosen:
        title, most = _("torque when it trips"), Quantity(chosen, "Nm")
        check = against(rated, title, _TORQUE, most, "T_set ≤ T_Kmax")
        checks += check, *_by_the_guide(guide, check)
    elif needed := required.disengagement:
        # The setting is still open, and nothing above it will reach the coupling.
        checks.append(against(rated, _("peak torque"), _TORQUE, needed.result, "T_AR ≤ T_Kmax"))
    else:
        peaks = () if shock else ("peak_torque_nm", "load_peak_torque_nm")
        for name in (*peaks, "load_torque_nm"):
            if value := duty.number(name):
                title, most = DUTY_INPUTS[name].label, Quantity(value, "Nm")
                checks.append(against(rated, title, name, most, "T_max ≤ T_Kmax"))
    return checks


def vibration(trial: Trial) -> Checks:
    name = "vibratory_torque_nm"
    if (amplitude := trial.duty.number(name)) is None:
        return (_NO_VIBRATION,) if "vibratory_torque" in trial.figures else ()
    title, frequency = _("vibratory torque"), trial.duty.number("excitation_hz")
    factor = formulas.frequency_factor(frequency or 0)
    value, working = Quantity(amplitude * factor, "Nm"), numbers("{} · {}", amplitude, factor)
    formula = "T_W · S_f ≤ T_KW, S_f = √(f / 10) ≥ 1"
    check = against(trial.rating("vibratory_torque"), title, name, value, formula, working)
    if not frequency and check.outcome is not Outcome.NOT_CHECKED:
        assumed = _("No excitation frequency is given, so 10 Hz or less is assumed.")
        check = check._replace(remark=sentences(check.remark, assumed))
    return (check,)


def utilisation(trial: Trial) -> Checks:
    """The two shares for the maker's application graph, which is lost: no zone is judged."""
    if not (reference := trial.number("reference_speed", "rpm")):
        return ()
    speed, rated = trial.duty.number("speed_rpm"), trial.number("rated_torque", "Nm")
    if not (speed and rated):
        return ()
    remark = _(
        "T / T_KN is {torque} and n / n_ref is {speed}. The graph of the allowed zone is lost.",
        torque=Quantity(round(100 * trial.duty.torque.value / rated), "%"),
        speed=Quantity(round(100 * speed / reference), "%"),
    )
    check = Check(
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
    return (check,)


def load_holding(trial: Trial) -> Checks:
    machine, model = trial.duty.machine, trial.model
    if not (machine and machine.holds_load and model.rules.disengagement) or _holds_load(trial):
        return ()
    field = model.fields.get("version")
    holding = field.with_role("load_holding") if field else None
    remark = _("This limiter lets go when it trips, and this machine's load must not drop.")
    way_out = _("Version {version} holds it.", version=holding.value) if holding else None
    title = _("holding the load")
    return (Check("load_holding", title, "machine", Outcome.WARNING, sentences(remark, way_out)),)


def _holds_load(trial: Trial) -> bool:
    field = trial.model.fields.get("version")
    holding = field.with_role("load_holding") if field else None
    return holding is not None and trial.variant.choices["version"] == holding.value
