"""The checks on speed, shafts, surroundings, misalignment and radial force."""

from collections.abc import Iterator
from decimal import Decimal

from app.engine.configuring.naming import named
from app.engine.language.messages import Message, Quantity, Span, _, sentences
from app.engine.language.verdicts import Verdict
from app.engine.sizing import formulas
from app.engine.sizing.calculation import Check, Checks, Outcome, numbers
from app.engine.sizing.duty import Duty, once_per_duty
from app.engine.sizing.duty_inputs import DUTY_INPUTS
from app.engine.sizing.product import Bore, Rating, Rim, Switch, Temperatures
from app.engine.sizing.requirements import untabled
from app.engine.sizing.trial import (
    Trial,
    against,
    at_most,
    not_given,
    not_published,
    source_of,
)
from app.engine.snapshot.facts import Amount, cited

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
_NO_SPEED = not_given("speed_max", _("speed"), "speed_rpm")
_NO_FLYWHEEL = not_given("flywheel", _("flywheel"), "flywheel_sae")
_NO_MISALIGNMENT = not_given("misalignment", _("misalignment"), MISALIGNMENTS["lateral"])
_NO_FORCE = not_given("radial_force", _("radial force"), "radial_force_n")


def speed(trial: Trial) -> Checks:
    if not (rpm := trial.duty.number("speed_rpm")):
        return (_NO_SPEED,)
    return (_speed(trial.duty, rpm, trial.product.speed),)


@once_per_duty
def _speed(duty: Duty, rpm: float, most: Rating) -> Check:
    return against(most, _("speed"), "speed_rpm", Quantity(rpm, "rpm"), "n ≤ n_max")


def rim_speed(trial: Trial) -> Checks:
    if not ((rim := trial.product.rim) and (rpm := trial.duty.number("speed_rpm"))):
        return ()
    return _rim_speed(trial.duty, rpm, rim)


@once_per_duty
def _rim_speed(duty: Duty, rpm: float, rim: Rim) -> Checks:
    most, diameter = rim.speed, rim.diameter.number("mm")
    if not (most.low and diameter):
        return ()
    check = Check(
        "rim_speed",
        _("rim speed of the flange"),
        "speed_rpm",
        Outcome.PASSED,
        formula="π · D · n / 60 ≤ V_max",
        numbers=numbers("π · {} · {} / 60", diameter / 1000, rpm),
        sources=[source_of(most)],
    )
    value = Quantity(formulas.rim_speed_m_s(diameter, rpm), most.unit)
    return (at_most(check, value, most.low, otherwise=Outcome.ON_REQUEST),)


def bores(trial: Trial) -> Checks:
    duty, checks = trial.duty, []
    for bore in trial.product.bores:
        if not (diameter := duty.number(bore.shaft)):
            checks.append(_no_shaft(duty, bore.name, bore.shaft))
            continue
        amount = trial.amounts.get(bore.name) or Amount(formulas.exact(diameter))
        if abs(float(amount.value) - diameter) > _SAME_DIAMETER_MM:
            title = DUTY_INPUTS[bore.shaft].label
            remark = _(
                "{bore} does not match the {shaft} of {diameter}.",
                bore=named(trial.model.fields[bore.name], amount),
                shaft=title,
                diameter=Quantity(formulas.exact(diameter), "mm"),
            )
            checks.append(Check(bore.name, title, bore.shaft, Outcome.FAILED, remark))
        else:
            checks.append(_bore(duty, bore, amount.value, amount.inches))
    return checks


@once_per_duty
def _no_shaft(duty: Duty, name: str, shaft: str) -> Check:
    return not_given(name, DUTY_INPUTS[shaft].label, shaft)


@once_per_duty
def _bore(duty: Duty, bore: Bore, mm: Decimal, inches: Decimal | None) -> Check:
    name, shaft, limit = bore.name, bore.shaft, bore.limit
    title = DUTY_INPUTS[shaft].label
    if not limit.known:
        return not_published(name, title, shaft, bore.maker)
    outcome, value = _OUTCOMES[limit.judge(Amount(mm, inches))], Quantity(mm, "mm")
    span, remark = Span(limit.low, limit.high, "mm"), None
    share = float(mm / limit.high) if limit.high else None
    if outcome is not Outcome.PASSED:
        remark = _(
            "The {shaft} is {value}, and {bore} takes {span}.",
            shaft=title,
            value=value,
            bore=Message(bore.label),
            span=span,
        )
    elif inches and limit.high_inches and share and share > 1:
        value, span = Quantity(inches, "in"), Span(None, limit.high_inches, "in")
        share = float(inches / limit.high_inches)
    sources = [cited(limit.source.document, bore.label)]
    formula = "D_min ≤ d ≤ D_max" if span.low else "d ≤ D_max"
    return Check(name, title, shaft, outcome, remark, formula, "", value, span, share, sources)


def temperature(trial: Trial) -> Checks:
    return (_ambient(trial.duty, trial.product.temperatures),)


@once_per_duty
def _ambient(duty: Duty, allowed: Temperatures) -> Check:
    return _temperature(duty, "temperature", _("ambient temperature"), allowed)


def switches(trial: Trial) -> Checks:
    return [_switch(trial.duty, switch) for switch in trial.product.switches]


@once_per_duty
def _switch(duty: Duty, switch: Switch) -> Check:
    title = _("{switch}: temperature", switch=Message(switch.title))
    check = _temperature(duty, f"switch:{switch.key}", title, switch.temperatures)
    return check._replace(outcome=Outcome.WARNING) if check.outcome is Outcome.FAILED else check


def _temperature(duty: Duty, name: str, title: Message, allowed: Temperatures) -> Check:
    ambient, low, high = duty.number("ambient_c"), allowed.low, allowed.high
    if ambient is None or not (low and high) or low.low is None or high.low is None:
        return not_published(name, title, "ambient_c", allowed.maker)
    value, span = Quantity(formulas.exact(ambient), "°C"), Span(low.low, high.low, "°C")
    outcome, remark = Outcome.PASSED, None
    if not low.low <= value.value <= high.low:
        outcome = Outcome.FAILED
        remark = _("{title} {value} is outside {span}.", title=title, value=value, span=span)
    formula, sources = "θ_min ≤ θ ≤ θ_max", [source_of(high)]
    return Check(name, title, "ambient_c", outcome, remark, formula, "", value, span, None, sources)


def atex(trial: Trial) -> Checks:
    if not (zone := trial.duty.word("atex_zone")):
        return ()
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
    return (Check("atex", _("ATEX zone"), "atex_zone", outcome, remark),)


def flywheel(trial: Trial) -> Checks:
    name = "flywheel_sae"
    size, flange = trial.duty.number(name), trial.variant.choices.get("flange")
    if not size:
        return (_NO_FLYWHEEL,) if flange else ()
    title = _("flywheel")
    if not flange:
        advice = _("It has no SAE flange, so the flywheel needs an adapter or a stub shaft.")
        return (Check("flywheel", title, name, Outcome.WARNING, advice),)
    outcome, remark = Outcome.PASSED, None
    if float(flange) != size:
        series = trial.model.having["series"][trial.variant.choices["series"]]
        remark = _(
            "The flywheel is SAE {size}, and this size has flanges {flanges}.",
            size=Quantity(size),
            flanges=", ".join(trial.model.values("flange", series)),
        )
        outcome = Outcome.FAILED
    return (Check("flywheel", title, name, outcome, remark, value=Quantity(size, "in")),)


def misalignment(trial: Trial) -> Checks:
    if trial.model.rules.drive != "direct":
        return ()
    if trial.duty.values.keys().isdisjoint(MISALIGNMENTS.values()):
        return (_NO_MISALIGNMENT,)
    return list(_misalignments(trial))


def _misalignments(trial: Trial) -> Iterator[Check]:
    duty, rules = trial.duty, trial.model.rules
    given = {key: v for key, name in MISALIGNMENTS.items() if (v := duty.number(name)) is not None}
    for key, name in MISALIGNMENTS.items():
        spec, figure = DUTY_INPUTS[name], trial.figures.get(key)
        if key not in given:
            yield not_given(key, spec.label, name)
            continue
        value = Quantity(given[key], spec.unit)
        check = against(trial.rating(key), spec.label, name, value, "ΔW ≤ ΔK")
        if figure and figure.low and key == "lateral" and rules.lateral_factor:
            yield from _reduced_by_speed(trial, check, value, float(figure.low))
        elif check.outcome is Outcome.FAILED and figure and given[key] <= (figure.high or 0):
            remark = sentences(check.remark, Message(figure.source.note))
            yield check._replace(outcome=Outcome.ON_REQUEST, remark=remark)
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
    check = check._replace(
        formula=f"ΔW ≤ ΔK · {factor.table.symbol}",
        numbers=numbers("{} ≤ {} · {}", float(value.value), most, factor.value),
        sources=[*check.sources, factor.table.source],
    )
    yield at_most(check, value, most * factor.value)
    if not factor.tabled:
        yield untabled(factor, trial.duty)


def radial_force(trial: Trial) -> Checks:
    if trial.model.rules.drive != "indirect":
        return ()
    duty, checks = trial.duty, []
    force, pulley = duty.number("radial_force_n"), duty.number("pulley_diameter_mm")
    if force is None and not pulley:
        return (_NO_FORCE,)
    most = trial.rating("radial_force")
    if force is not None:
        value = Quantity(force, "N")
        checks.append(against(most, _("radial force"), "radial_force_n", value, "F ≤ F_max"))
    if pulley:
        title, value = (
            _("belt pull"),
            Quantity(formulas.belt_pull_n(duty.torque.value, pulley), "N"),
        )
        working = numbers("{} / {}", duty.torque.value, pulley / 2000)
        checks.append(against(most, title, "pulley_diameter_mm", value, "T / r ≤ F_max", working))
    return checks
