"""The checks on speed, shafts, surroundings, misalignment and radial force."""

from collections.abc import Iterator, Mapping
from dataclasses import replace

from app.engine.configuring.naming import label, named
from app.engine.language.messages import Message, Quantity, Span, _, sentences
from app.engine.language.verdicts import Verdict
from app.engine.sizing import formulas
from app.engine.sizing.calculation import Check, Outcome, numbers
from app.engine.sizing.duty_inputs import DUTY_INPUTS
from app.engine.sizing.requirements import untabled
from app.engine.sizing.trial import (
    Trial,
    against_figure,
    at_most,
    not_given,
    not_published,
    source_of,
)
from app.engine.snapshot.facts import Amount, Figure, Limit
from app.engine.snapshot.sizing_reference import Rules

MISALIGNMENTS = {
    "lateral": "misalignment_lateral_mm",
    "axial": "misalignment_axial_mm",
    "angular": "misalignment_angular_deg",
}
_OUTCOMES = {
    Verdict.VALID: Outcome.PASSED,
    Verdict.ON_REQUEST: Outcome.ON_REQUEST,
    Verdict.INVALID: Outcome.FAILED,
}
#: A bore typed as 28.58 is the shaft of 1 1/8 inches.
_SAME_DIAMETER_MM = 0.011


def shafts_of(rules: Rules) -> dict[str, str]:
    """The duty's shaft for each bore field."""
    pairs = ((rules.drive_bore, "shaft_drive_mm"), (rules.driven_bore, "shaft_driven_mm"))
    return {bore: shaft for bore, shaft in pairs if bore}


def speed(trial: Trial) -> Iterator[Check]:
    if not (rpm := trial.duty.number("speed_rpm")):
        yield not_given("speed_max", _("speed"), "speed_rpm")
        return
    value = Quantity(rpm, "rpm")
    yield against_figure(trial, "speed_max", _("speed"), "speed_rpm", value, "n ≤ n_max")
    rim, diameter = trial.figures.get("rim_speed"), trial.number("D10", "mm")
    if rim and rim.low and diameter:
        working = numbers("π · {} · {} / 60", diameter / 1000, rpm)
        check = Check("rim_speed", _("rim speed of the flange"), "speed_rpm", Outcome.PASSED)
        check = replace(
            check, formula="π · D · n / 60 ≤ V_max", numbers=working, sources=[source_of(rim)]
        )
        value = Quantity(formulas.rim_speed_m_s(diameter, rpm), rim.unit)
        yield at_most(check, value, rim.low, otherwise=Outcome.ON_REQUEST)


def bores(trial: Trial) -> Iterator[Check]:
    for name, shaft in shafts_of(trial.model.rules).items():
        title, diameter = DUTY_INPUTS[shaft].label, trial.duty.number(shaft)
        if not diameter:
            yield not_given(name, title, shaft)
            continue
        field = trial.model.fields[name]
        amount = trial.amounts.get(name) or Amount(formulas.exact(diameter))
        limit = trial.variant.limit(name, trial.specials)
        if abs(float(amount.value) - diameter) > _SAME_DIAMETER_MM:
            remark = _(
                "{bore} does not match the {shaft} of {diameter}.",
                bore=named(field, amount),
                shaft=title,
                diameter=Quantity(formulas.exact(diameter), "mm"),
            )
            yield Check(name, title, shaft, Outcome.FAILED, remark)
        elif limit.known:
            yield _bore(Check(name, title, shaft, Outcome.PASSED), label(field), amount, limit)
        else:
            yield not_published(name, title, shaft, trial)


def _bore(check: Check, bore: Message, amount: Amount, limit: Limit) -> Check:
    outcome, value = _OUTCOMES[limit.judge(amount)], Quantity(amount.value, "mm")
    span, remark = Span(limit.low, limit.high, "mm"), None
    share = float(amount.value / limit.high) if limit.high else None
    if outcome is not Outcome.PASSED:
        remark = _(
            "The {shaft} is {value}, and {bore} takes {span}.",
            shaft=check.title,
            value=value,
            bore=bore,
            span=span,
        )
    elif amount.inches and limit.high_inches and share and share > 1:
        value, span = Quantity(amount.inches, "in"), Span(None, limit.high_inches, "in")
        share = float(amount.inches / limit.high_inches)
    source = _("{document}: {title}", document=limit.source.document, title=bore)
    formula = "D_min ≤ d ≤ D_max" if span.low else "d ≤ D_max"
    return Check(
        check.name,
        check.title,
        check.input,
        outcome,
        remark,
        formula,
        "",
        value,
        span,
        share,
        [source],
    )


def temperature(trial: Trial) -> Iterator[Check]:
    yield _temperature(trial, "temperature", _("ambient temperature"), trial.figures)


def switches(trial: Trial) -> Iterator[Check]:
    for fit in trial.model.fits:
        accessory = fit.accessory
        if accessory.kind == "switch" and fit.condition.holds(trial.variant.choices):
            title = _("{switch}: temperature", switch=Message(accessory.title))
            figures = {figure.key: figure for _when, figure in accessory.figures}
            check = _temperature(trial, f"switch:{accessory.key}", title, figures)
            failed = check.outcome is Outcome.FAILED
            yield replace(check, outcome=Outcome.WARNING) if failed else check


def _temperature(trial: Trial, name: str, title: Message, figures: Mapping[str, Figure]) -> Check:
    ambient = trial.duty.number("ambient_c")
    low, high = figures.get("temperature_min"), figures.get("temperature_max")
    if ambient is None or not (low and high) or low.low is None or high.low is None:
        return not_published(name, title, "ambient_c", trial)
    value, span = Quantity(formulas.exact(ambient), "°C"), Span(low.low, high.low, "°C")
    outcome, remark = Outcome.PASSED, None
    if not low.low <= value.value <= high.low:
        outcome = Outcome.FAILED
        remark = _("{title} {value} is outside {span}.", title=title, value=value, span=span)
    formula, sources = "θ_min ≤ θ ≤ θ_max", [source_of(high)]
    return Check(name, title, "ambient_c", outcome, remark, formula, "", value, span, None, sources)


def atex(trial: Trial) -> Iterator[Check]:
    if not (zone := trial.duty.word("atex_zone")):
        return
    model, outcome = trial.model, Outcome.FAILED
    design = model.special_field and model.special_field.with_role("atex")
    if not design or zone not in model.rules.atex_zones:
        remark = _("The catalogue has no design for ATEX zone {zone}.", zone=zone)
    elif design.value not in trial.specials:
        remark = _(
            "ATEX zone {zone} needs the special design {design}.", zone=zone, design=design.value
        )
    else:
        outcome = Outcome.ON_REQUEST
        remark = _("{maker} must certify it for zone {zone}.", maker=model.family.maker, zone=zone)
    yield Check("atex", _("ATEX zone"), "atex_zone", outcome, remark)


def flywheel(trial: Trial) -> Iterator[Check]:
    name, title = "flywheel_sae", _("flywheel")
    size, flange = trial.duty.number(name), trial.variant.choices.get("flange")
    if flange and not size:
        yield not_given("flywheel", title, name)
    elif size and not flange:
        remark = _("It has no SAE flange, so the flywheel needs an adapter or a stub shaft.")
        yield Check("flywheel", title, name, Outcome.WARNING, remark)
    elif flange and size:
        outcome, remark = Outcome.PASSED, None
        if float(flange) != size:
            series = trial.model.having["series"][trial.variant.choices["series"]]
            remark = _(
                "The flywheel is SAE {size}, and this size has flanges {flanges}.",
                size=Quantity(size),
                flanges=", ".join(trial.model.values("flange", series)),
            )
            outcome = Outcome.FAILED
        yield Check("flywheel", title, name, outcome, remark, value=Quantity(size, "in"))


def misalignment(trial: Trial) -> Iterator[Check]:
    duty, rules = trial.duty, trial.model.rules
    given = {key: v for key, name in MISALIGNMENTS.items() if (v := duty.number(name)) is not None}
    if rules.drive != "direct":
        return
    if not given:
        yield not_given("misalignment", _("misalignment"), MISALIGNMENTS["lateral"])
        return
    for key, name in MISALIGNMENTS.items():
        spec, figure = DUTY_INPUTS[name], trial.figures.get(key)
        if key not in given:
            yield not_given(key, spec.label, name)
            continue
        value = Quantity(given[key], spec.unit)
        check = against_figure(trial, key, spec.label, name, value, "ΔW ≤ ΔK")
        if figure and figure.low and key == "lateral" and rules.lateral_factor:
            yield from _reduced_by_speed(trial, check, value, float(figure.low))
        elif check.outcome is Outcome.FAILED and figure and given[key] <= (figure.high or 0):
            remark = sentences(check.remark, Message(figure.source.note))
            yield replace(check, outcome=Outcome.ON_REQUEST, remark=remark)
        else:
            yield check
    if rules.angle_alone and given.get("angular") and (given.get("lateral") or given.get("axial")):
        remark = _("The full angle is allowed only without lateral and axial misalignment.")
        title = _("combined misalignment")
        yield Check("combined", title, MISALIGNMENTS["angular"], Outcome.WARNING, remark)


def _reduced_by_speed(trial: Trial, check: Check, value: Quantity, most: float) -> Iterator[Check]:
    if not trial.duty.number("speed_rpm"):
        remark = _("Its limit falls with the speed, which is not given.")
        failed = check.outcome is Outcome.FAILED
        yield check if failed else not_given(check.name, check.title, "speed_rpm", remark)
        return
    factor = trial.reference.factors[trial.model.rules.lateral_factor].read(trial.duty.values)
    check = replace(
        check,
        formula=f"ΔW ≤ ΔK · {factor.table.symbol}",
        numbers=numbers("{} ≤ {} · {}", float(value.value), most, factor.value),
        sources=[*check.sources, factor.table.source],
    )
    yield at_most(check, value, most * factor.value)
    if not factor.tabled:
        yield untabled(factor, trial.duty)


def radial_force(trial: Trial) -> Iterator[Check]:
    if trial.model.rules.drive != "indirect":
        return
    duty, title = trial.duty, _("radial force")
    force, pulley = duty.number("radial_force_n"), duty.number("pulley_diameter_mm")
    if force is not None:
        value = Quantity(force, "N")
        yield against_figure(trial, "radial_force", title, "radial_force_n", value, "F ≤ F_max")
    if pulley:
        yield against_figure(
            trial,
            "radial_force",
            _("belt pull"),
            "pulley_diameter_mm",
            Quantity(formulas.belt_pull_n(duty.torque.value, pulley), "N"),
            "T / r ≤ F_max",
            numbers("{} / {}", duty.torque.value, pulley / 2000),
        )
    elif force is None:
        yield not_given("radial_force", title, "radial_force_n")
