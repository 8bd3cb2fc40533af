"""The checks on speed, temperature, explosive atmospheres, the flywheel and misalignment."""

from collections.abc import Iterator, Mapping
from functools import partial

from app.engine.language.messages import Message, Quantity, Span, _, sentences
from app.engine.sizing import formulas
from app.engine.sizing.calculation import Check, Outcome, numbers
from app.engine.sizing.checks.comparing import (
    against_figure,
    at_most,
    not_given,
    not_published,
    own_or_borrowed,
    source_of,
    within_figure,
)
from app.engine.sizing.duty_inputs import DUTY_INPUTS, MISALIGNMENTS
from app.engine.sizing.requirements import untabled
from app.engine.sizing.trial import Trial
from app.engine.snapshot.facts import Figure

#: In °C. No product is on request for these, whatever its maker leaves unsaid.
_INDOORS = (0, 40)


def speed(trial: Trial) -> Iterator[Check]:
    if not (rpm := trial.duty.number("speed_rpm")):
        yield not_given("speed_max", _("speed"), "speed_rpm")
        return
    check = Check(
        "speed_max", _("speed"), "speed_rpm", formula="n ≤ n_max", value=Quantity(rpm, "rpm")
    )
    yield against_figure(trial, check)
    rim, diameter = trial.figure("rim_speed"), trial.number("D10", "mm")
    if rim and diameter:
        check = Check(
            "rim_speed",
            _("rim speed of the flange"),
            "speed_rpm",
            formula="π · D · n / 60 ≤ V_max",
            numbers=numbers("π · {} · {} / 60", diameter / 1000, rpm),
            value=Quantity(formulas.rim_speed_m_s(diameter, rpm), rim.unit),
            size_matters=True,
        )
        yield within_figure(check, rim, otherwise=Outcome.ON_REQUEST)


def temperature(trial: Trial) -> Iterator[Check]:
    check = _ambient(trial, "temperature", _("ambient temperature"))
    indoors = _INDOORS[0] <= (trial.duty.number("ambient_c") or 0) <= _INDOORS[1]
    yield own_or_borrowed(
        trial, check, lambda product: _within(check, product.figures), harmless=indoors
    )


def switches(trial: Trial) -> Iterator[Check]:
    """A switch is an accessory, so it only ever warns."""
    for fit in trial.model.fits:
        accessory = fit.accessory
        if accessory.kind == "switch" and fit.condition.holds(trial.variant.choices):
            title = _("{switch}: temperature", switch=Message(accessory.title))
            check = _ambient(trial, f"switch:{accessory.key}", title)
            made = _within(check, {f.key: f for _when, f in accessory.figures}, Outcome.WARNING)
            yield made or not_published(trial, check, harmless=True)


def _ambient(trial: Trial, name: str, title: Message) -> Check:
    value = Quantity(formulas.exact(trial.duty.number("ambient_c") or 0), "°C")
    return Check(name, title, "ambient_c", formula="θ_min ≤ θ ≤ θ_max", value=value)


def _within(
    check: Check, figures: Mapping[str, Figure], otherwise: Outcome = Outcome.FAILED
) -> Check | None:
    low, high, value = figures.get("temperature_min"), figures.get("temperature_max"), check.value
    if not (low and high and value) or low.low is None or high.low is None:
        return None
    span = Span(low.low, high.low, "°C")
    check = check._replace(limit=span, sources=[source_of(high)])
    if low.low <= value.value <= high.low:
        return check
    remark = _("{title} {value} is outside {span}.", title=check.title, value=value, span=span)
    return check.judged(otherwise, remark)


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
    if rules.drive != "direct":
        return
    given = {key: v for key, name in MISALIGNMENTS.items() if (v := duty.number(name)) is not None}
    if not given:
        yield not_given("misalignment", _("misalignment"), MISALIGNMENTS["lateral"])
        return
    for key, name in MISALIGNMENTS.items():
        spec = DUTY_INPUTS[name]
        if key not in given:
            yield not_given(key, spec.label, name)
            continue
        check = Check(
            key, spec.label, name, formula="ΔW ≤ ΔK", value=Quantity(given[key], spec.unit)
        )
        if key == "lateral" and rules.lateral_factor and given[key] and trial.figure(key):
            yield from _reduced_by_speed(trial, check, given[key])
        else:
            judge = partial(_misaligned, check, given[key])
            yield own_or_borrowed(trial, check, judge, harmless=not given[key])
    if rules.angle_alone and given.get("angular") and (given.get("lateral") or given.get("axial")):
        remark = _("The full angle is allowed only without lateral and axial misalignment.")
        title = _("combined misalignment")
        yield Check("combined", title, MISALIGNMENTS["angular"], Outcome.WARNING, remark)


def _misaligned(check: Check, value: float, product: Trial) -> Check | None:
    """Where the maker prints a span, such as 1 to 2 mm, what lies within it is on request."""
    if not (figure := product.figure(check.name)):
        return None
    check = within_figure(check, figure)._replace(size_matters=True)
    if check.outcome is Outcome.FAILED and value <= (figure.high or 0):
        return check.judged(
            Outcome.ON_REQUEST, sentences(check.remark, Message(figure.source.note))
        )
    return check


def _reduced_by_speed(trial: Trial, check: Check, value: float) -> Iterator[Check]:
    table, figure = (
        trial.reference.factors[trial.model.rules.lateral_factor],
        trial.figures["lateral"],
    )
    most = figure.number("mm") or 0
    check = check._replace(
        formula=f"ΔW ≤ ΔK · {table.symbol}",
        also_reads=table.inputs,
        sources=[source_of(figure), table.source],
    )
    if not trial.duty.number("speed_rpm"):
        check = at_most(check, most)
        if check.outcome is Outcome.PASSED and value > most * min(e.value for e in table.entries):
            remark = _(
                "The limit of lateral misalignment falls with the speed, which is not given."
            )
            check = check.judged(Outcome.ON_REQUEST, remark)
        yield check
        return
    factor = table.read(trial.duty.values)
    check = check._replace(numbers=numbers("{} ≤ {} · {}", value, most, factor.value))
    yield at_most(check, most * factor.value)
    if not factor.tabled:
        yield untabled(factor, trial.duty)
