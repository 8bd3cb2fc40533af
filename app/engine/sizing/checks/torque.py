"""The checks on torque: the setting, the machine's limit, and the coupling's ratings."""

from collections.abc import Iterator

from app.engine.language.messages import Message, Part, Quantity, Span, _, sentences
from app.engine.sizing import formulas
from app.engine.sizing.calculation import Check, Outcome, numbers
from app.engine.sizing.checks.comparing import (
    at_most,
    not_published,
    within_figure,
)
from app.engine.sizing.duty import Duty
from app.engine.sizing.duty_inputs import DUTY_INPUTS
from app.engine.sizing.requirements import direct_start_peak_nm
from app.engine.sizing.trial import Trial

TRIPS_LATE, OVERSIZED = "trips_late", "oversized"
_TORQUE, _LIMIT = "torque_nm", "max_allowed_torque_nm"


def setting(trial: Trial) -> Iterator[Check]:
    if not (required := trial.required.disengagement):
        return
    span, chosen = trial.range_nm, trial.setting_nm
    check = Check(
        "setting",
        _("disengagement torque"),
        _TORQUE,
        formula="T_AR ≤ T_set",
        value=required.result,
        sources=required.sources,
    )
    if not span:
        # With a rating to go by, the maker can name a range. With neither, nothing is known.
        yield not_published(trial, check) if trial.required.rated else _cannot_be_sized(check)
    if not (reach := min(filter(None, (chosen, span.high if span else None)), default=None)):
        return
    check = at_most(check, reach)
    if check.outcome is Outcome.FAILED:
        if span and span.high and required.value > span.high:
            remark = _(
                "Too weak: the range ends at {most}, and the duty needs {needed}.",
                most=Quantity(span.high, "Nm", "high"),
                needed=required.result,
            )
        else:
            remark = _(
                "Set too low: at {setting} it can trip in normal running; the duty needs {needed}.",
                setting=Quantity(reach, "Nm"),
                needed=required.result,
            )
        yield check._replace(remark=remark)
    elif span:
        yield check
    actual = chosen or (span and span.low)
    if actual and actual > formulas.round_up(required.value):
        remark = _(
            "It trips later than needed: at {setting}, where {needed} would do.",
            setting=Quantity(actual, "Nm"),
            needed=required.result,
        )
        yield Check(TRIPS_LATE, _("margin of the setting"), _TORQUE, Outcome.WARNING, remark)


def _cannot_be_sized(check: Check) -> Check:
    remark = _(
        "{title}: the catalogue has no figure for this product, so it cannot be sized.",
        title=check.title,
    )
    return check.judged(Outcome.FAILED, remark)


def direct_start(trial: Trial) -> Iterator[Check]:
    """While the start is not known, the hardest one may be the true one."""
    if not ((needed := trial.required.direct_start) and (chosen := trial.trips_at_nm)):
        return
    check = Check(
        "direct_start",
        _("start direct on line"),
        "start",
        formula=needed.formula,
        numbers=needed.numbers,
        value=needed.result,
        sources=[*needed.sources, trial.reference.factors["start-peak"].source],
        also_reads=["driver"],
    )
    check = at_most(check, chosen, otherwise=Outcome.WARNING)
    remark = _(
        "How does the motor start? A direct start would trip it at {setting}, and needs a setting "
        "of {needed}.",
        setting=Quantity(chosen, "Nm"),
        needed=Quantity(formulas.round_up(needed.value), "Nm", "low"),
    )
    yield check._replace(remark=remark) if check.outcome is Outcome.WARNING else check


def direct_start_of_a_coupling(trial: Trial) -> Iterator[Check]:
    """Where no maximum is known, only the rated torque is sure to be borne."""
    peak_nm = None if trial.trips_at_nm else direct_start_peak_nm(trial.reference, trial.duty)
    figure = trial.rating("peak_torque") or trial.rating("rated_torque")
    if not (peak_nm and figure and peak_nm > (most := figure.number("Nm") or 0)):
        return
    remark = _(
        "How does the motor start? A direct start can reach {peak}, and the coupling is only "
        "known to bear {most}.",
        peak=Quantity(peak_nm, "Nm"),
        most=Quantity(most, "Nm", "high"),
    )
    title = _("start direct on line")
    yield Check("direct_start", title, "start", Outcome.WARNING, remark, also_reads=["driver"])


def load_peak(trial: Trial) -> Iterator[Check]:
    """The load's peak may be the very jam to trip on, so it warns, and the setting stays."""
    name, span = "load_peak_torque_nm", trial.range_nm
    value, reach = trial.duty.number(name), trial.setting_nm or (span and span.high)
    if not (value and reach):
        return
    check = Check(
        "load_peak",
        _("peak torque of the load"),
        name,
        formula="T_LS ≤ T_set",
        value=Quantity(value, "Nm"),
    )
    check = at_most(check, reach, otherwise=Outcome.WARNING)
    remark = _(
        "The load's peak of {peak} can trip it at {setting}. If that peak belongs to normal "
        "running, give it as the drive's peak torque too.",
        peak=Quantity(value, "Nm"),
        setting=Quantity(reach, "Nm"),
    )
    yield check._replace(remark=remark) if check.outcome is Outcome.WARNING else check


def overloaded_machine(duty: Duty) -> Message | None:
    """No product helps a machine that cannot take its own running torque."""
    most = duty.number(_LIMIT)
    if not most or formulas.exact(duty.torque.value) <= formulas.exact(most):
        return None
    return _(
        "The drive runs at {torque}, which is above the {most} that the machine can take.",
        torque=duty.torque.result,
        most=Quantity(most, "Nm", "high"),
    )


def machine_limit(trial: Trial) -> Iterator[Check]:
    most, required = trial.duty.number(_LIMIT), trial.required.disengagement
    check = Check("machine_limit", _("protection of the machine"), _LIMIT)
    if not most:
        if required:
            yield check.judged(Outcome.NOT_CHECKED, _("The machine's limit is not given."))
        return
    if overload := overloaded_machine(trial.duty):
        yield check.judged(Outcome.FAILED, overload)
        return
    if not (required and (chosen := trial.trips_at_nm)):
        remark = _("This coupling does not limit torque, so it does not protect the machine.")
        yield check.judged(Outcome.WARNING, remark)
        return
    check = at_most(check._replace(formula="T_set ≤ T_machine", value=Quantity(chosen, "Nm")), most)
    limit = Quantity(most, "Nm", "high")
    if formulas.exact(required.value) > formulas.exact(most):
        remark = _(
            "No setting fits between the {needed} that the duty needs and the {most} that the "
            "machine can take.",
            needed=required.result,
            most=limit,
        )
        check = check.judged(Outcome.FAILED, remark)
    elif check.outcome is Outcome.FAILED:
        remark = _(
            "It trips at {setting}, above the {most} that the machine can take.",
            setting=Quantity(chosen, "Nm"),
            most=limit,
        )
        check = check._replace(remark=remark)
    elif trial.holds_load:
        remark = _(
            "This version signals an overload but does not separate the drive, so the torque can "
            "rise past the {most} that the machine can take.",
            most=limit,
        )
        check = check.judged(Outcome.WARNING, remark)
    yield check


def rating(trial: Trial) -> Iterator[Check]:
    check = Check("rated_torque", _("rated coupling torque"), _TORQUE)
    if not (required := trial.required.rated):
        if "rated_torque" in trial.figures:
            yield not_published(trial, check._replace(value=trial.duty.torque.result))
        return
    check = check._replace(
        formula=required.formula, numbers=required.numbers, value=required.result
    )
    if not (figure := trial.rating("rated_torque")):
        yield _cannot_be_sized(check)
        return
    check = within_figure(check, figure)
    if check.outcome is Outcome.FAILED and check.limit and check.limit.high:
        remark = _(
            "Too weak: the coupling is rated {rated}, and the duty needs {needed}.",
            rated=Quantity(check.limit.high, "Nm", "high"),
            needed=required.result,
        )
        check = check._replace(remark=remark)
    yield check
    yield from _by_the_guide(trial, check)


def _by_the_guide(trial: Trial, check: Check) -> Iterator[Check]:
    """A warning where the catalogue's rating passes, and the sizing guide's would not."""
    guide = trial.figure(key := f"guide_{check.name}")
    if not (guide and check.value and check.outcome is Outcome.PASSED):
        return
    lower = Check(
        key, _("rating in the sizing guide"), _TORQUE, formula=check.formula, value=check.value
    )
    lower = within_figure(lower, guide)
    if lower.outcome is Outcome.FAILED and lower.limit and lower.limit.high:
        remark = _(
            "The sizing guide rates this series lower, at {guide}, which would not carry the "
            "{needed} needed. Have {maker} confirm the rating.",
            guide=Quantity(lower.limit.high, "Nm", "high"),
            needed=check.value,
            maker=trial.model.family.maker,
        )
        yield lower.judged(Outcome.WARNING, remark)


def peak(trial: Trial) -> Iterator[Check]:
    duty, shock, chosen = trial.duty, trial.required.peak, trial.trips_at_nm
    if chosen and "peak_torque" not in trial.figures:
        return  # the limiter's ranges were made for this coupling

    def checked(title: Message, name: str, value: float, formula: str, working: Part = "") -> Check:
        check = Check(
            "peak_torque",
            title,
            name,
            formula=formula,
            numbers=working,
            value=Quantity(value, "Nm"),
        )
        if figure := trial.rating("peak_torque"):
            return within_figure(check, figure)
        # What stays below the rated torque stays below any maximum.
        rated = trial.rating("rated_torque")
        below = rated and within_figure(check, rated)
        return below if below and below.outcome is Outcome.PASSED else not_published(trial, check)

    if shock:
        yield checked(
            _("shock torque"), "peak_torque_nm", shock.value, shock.formula, shock.numbers
        )
    if chosen:
        check = checked(_("torque when it trips"), _TORQUE, chosen, "T_set ≤ T_Kmax")
        yield check
        yield from _by_the_guide(trial, check)
        return
    peaks = () if shock else ("peak_torque_nm", "load_peak_torque_nm")
    for name in (*peaks, "load_torque_nm", "brake_torque_nm"):
        if value := duty.number(name):
            yield checked(DUTY_INPUTS[name].label, name, value, "T_max ≤ T_Kmax")


def margin_of(trial: Trial) -> float:
    """How many times the need a limiter is set to, or a coupling rated at."""
    required = trial.required
    if required.disengagement and (chosen := trial.trips_at_nm):
        return max(1, chosen / float(formulas.round_up(required.disengagement.value)))
    rated = trial.rating("rated_torque")
    if not (rated and required.rated):
        return 1
    margin = (rated.number("Nm") or 0) / required.rated.value
    if most := trial.rating("peak_torque"):
        shock = required.peak.value if required.peak else 0
        peak_nm = max(shock, trial.normal_peak_nm, trial.duty.number("load_peak_torque_nm") or 0)
        margin = min(margin, (most.number("Nm") or 0) / peak_nm)
    return margin


def oversize(trial: Trial) -> Iterator[Check]:
    if (margin := margin_of(trial)) > trial.reference.factor("oversize").value:
        remark = _("It is far too large: good for {n} times what the duty needs.", n=round(margin))
        yield Check(OVERSIZED, _("size"), _TORQUE, Outcome.WARNING, remark)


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
    if not (trial.duty.holds_load and trial.required.disengagement):
        return
    about = "machine" if "machine" in trial.duty.origins["holds_load"] else "axis"
    check = Check("load_holding", _("holding the load"), about, also_reads=["holds_load"])
    if not trial.holds_load:
        field = trial.model.fields.get("version")
        holding = field.with_role("load_holding") if field else None
        remark = sentences(
            _("This limiter lets go when it trips, and this machine's load must not drop."),
            _("Version {version} holds it.", version=holding.value)
            if holding
            else _("It has no version that holds it, so a brake on the load's side must."),
        )
        check = check.judged(Outcome.ON_REQUEST, remark)
    yield check
