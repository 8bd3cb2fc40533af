"""The checks on the shafts: that they fit the bores, and that they and their keys hold."""

from collections.abc import Iterator, Sequence

from app.engine.configuring.naming import named
from app.engine.language.messages import Message, Quantity, Span, _, sentences
from app.engine.language.units import INCH_MM
from app.engine.language.verdicts import Verdict
from app.engine.sizing import formulas
from app.engine.sizing.calculation import Check, Outcome, numbers
from app.engine.sizing.checks.comparing import (
    at_most,
    not_given,
    not_published,
)
from app.engine.sizing.duty_inputs import DUTY_INPUTS
from app.engine.sizing.trial import PEAKS, Trial, shafts_of
from app.engine.snapshot.facts import Amount, Limit, cited

_OUTCOMES = {
    Verdict.VALID: Outcome.PASSED,
    Verdict.ON_REQUEST: Outcome.ON_REQUEST,
    Verdict.INVALID: Outcome.FAILED,
}
#: A bore typed as 28.58 is the shaft of 1 1/8 inches.
_SAME_DIAMETER_MM = 0.011
_YIELD = "shaft_yield_mpa"
#: The parts of the drawing that say how deep each bore is.
_DEPTHS = {"left_bore": "left_depth", "right_bore": "right_depth"}


def bores(trial: Trial) -> Iterator[Check]:
    for name, shaft in shafts_of(trial.model, trial.duty).items():
        title, diameter = DUTY_INPUTS[shaft].label, trial.duty.number(shaft)
        if not diameter:
            yield not_given(name, title, shaft)
            continue
        field, limit = trial.model.fields[name], trial.variant.limit(name, trial.specials)
        amount = trial.amounts.get(name) or Amount(formulas.exact(diameter))
        check = Check(name, title, shaft, value=Quantity(amount.value, "mm"))
        if abs(float(amount.value) - diameter) > _SAME_DIAMETER_MM:
            remark = _(
                "{bore} does not match the {shaft} of {diameter}.",
                bore=named(field, amount),
                shaft=title,
                diameter=Quantity(formulas.exact(diameter), "mm"),
            )
            yield Check(name, title, shaft, Outcome.FAILED, remark)
        elif limit.known:
            yield _bore(check, field.label, amount, limit)
        else:
            yield not_published(trial, check)


def _bore(check: Check, bore: str, amount: Amount, limit: Limit) -> Check:
    outcome, value = _OUTCOMES[limit.judge(amount)], Quantity(amount.value, "mm")
    span, remark = Span(limit.low, limit.high, "mm"), None
    share = float(amount.value / limit.high) if limit.high else None
    if outcome is Outcome.ON_REQUEST and limit.to_confirm:
        chosen = _("{field} {value}", field=Message(bore), value=value)
        remark = _(
            "{choice} is on request. {reason}", choice=chosen, reason=Message(limit.source.note)
        )
    elif outcome is not Outcome.PASSED:
        remark = _(
            "The {shaft} is {value}, and {bore} takes {span}.",
            shaft=check.title,
            value=value,
            bore=Message(bore),
            span=span,
        )
    elif amount.inches and limit.high_inches and share and share > 1:
        value, span = Quantity(amount.inches, "in"), Span(None, limit.high_inches, "in")
        share = float(amount.inches / limit.high_inches)
    return check._replace(
        outcome=outcome,
        remark=remark,
        formula="D_min ≤ d ≤ D_max" if span.low else "d ≤ D_max",
        value=value,
        limit=span,
        share=share,
        sources=[cited(limit.source.document, bore)],
        size_matters=True,
    )


def _diameters(trial: Trial) -> Iterator[tuple[str, str, float]]:
    """Each bore's field, its shaft's input, and the diameter: the duty's, or else the bore's."""
    for name, shaft in shafts_of(trial.model, trial.duty).items():
        bore = trial.amounts.get(name)
        if diameter := trial.duty.number(shaft) or (bore and float(bore.value)):
            yield name, shaft, diameter


def _highest_torque(trial: Trial) -> tuple[float, Sequence[str]]:
    """The most that reaches the shafts, and the duty's values that say so."""
    if (setting := trial.trips_at_nm) and not trial.holds_load:
        return setting, ()
    torques = setting, trial.normal_peak_nm, trial.duty.number("load_peak_torque_nm")
    return max(filter(None, torques)), (*PEAKS, "vibratory_torque_nm", "load_peak_torque_nm")


def _steel(trial: Trial) -> tuple[float, list[Message]]:
    """R_e in MPa, with its source if it is assumed."""
    if given := trial.duty.number(_YIELD):
        return given, []
    usual = trial.reference.factor("shaft-yield")
    return usual.value, [usual.source]


def yield_torque_nm(trial: Trial) -> float | None:
    """At which the thinner shaft starts to twist for good."""
    if not (thinner := min((diameter for *_names, diameter in _diameters(trial)), default=None)):
        return None
    allowed = trial.reference.factor("shaft-shear").value * _steel(trial)[0]
    return allowed / formulas.shaft_shear_mpa(1, thinner)


def strength(trial: Trial) -> Iterator[Check]:
    """The thinner shaft must not yield."""
    if not (thinner := min(_diameters(trial), key=lambda found: found[2], default=None)):
        yield not_given(
            "shaft_strength", _("strength of the shaft"), _YIELD, _("No shaft is given.")
        )
        return
    _name, shaft, diameter = thinner
    (torque, read), (steel, assumed) = _highest_torque(trial), _steel(trial)
    share, stress = (
        trial.reference.factor("shaft-shear"),
        formulas.shaft_shear_mpa(torque, diameter),
    )
    check = Check(
        "shaft_strength",
        _("strength of the shaft"),
        _YIELD,
        formula=f"τ = 16 · T / (π · d³) ≤ {share.table.symbol} · R_e",
        numbers=numbers("16 · {} · 1000 / (π · {}³)", torque, diameter),
        value=Quantity(stress, "MPa"),
        sources=[share.source, *assumed],
        also_reads=(shaft, *read),
    )
    check = at_most(check, share.value * steel, Outcome.ON_REQUEST if assumed else Outcome.FAILED)
    if check.outcome is not Outcome.PASSED:
        words = {"diameter": Quantity(diameter, "mm"), "torque": Quantity(torque, "Nm")}
        steels = {"needed": Quantity(stress / share.value, "MPa"), "steel": Quantity(steel, "MPa")}
        remark = sentences(
            _("The shaft of {diameter} would yield before the limiter trips at {torque}.", **words)
            if trial.trips_at_nm == torque
            else _("The shaft of {diameter} would yield at the peak of {torque}.", **words),
            _(
                "It needs a yield strength of {needed}; we assume {steel}. Which steel is it?",
                **steels,
            )
            if assumed
            else _("It needs a yield strength of {needed}, and has {steel}.", **steels),
        )
        check = check._replace(remark=remark)
    yield check


def keys(trial: Trial) -> Iterator[Check]:
    """Only a warning, as the methods for keys differ by a factor of nearly three."""
    keyed = [found for found in _diameters(trial) if found[0] not in trial.model.rules.clamped]
    checks = [
        _key(trial, _("key of the {shaft}", shaft=DUTY_INPUTS[shaft].label), name, shaft, diameter)
        for name, shaft, diameter in keyed
    ]
    if len(keyed) == 2 and keyed[0][2] == keyed[1][2]:
        # Two shafts alike get one verdict, that of the shorter key.
        worse = max(zip(checks, keyed, strict=True), key=lambda pair: pair[0].share or 0)[1]
        check = _key(trial, _("key of each shaft"), *worse)
        checks = [check._replace(also_reads=(*check.also_reads, keyed[0][1], keyed[1][1]))]
    yield from checks


def _key(trial: Trial, title: Message, name: str, shaft: str, diameter: float) -> Check:
    reference = trial.reference
    if not (key := _key_flank(trial, diameter)):
        return not_given(
            f"key:{name}", title, shaft, _("No standard key is tabled for this shaft.")
        )
    flank, table = key
    depths = (trial.dimension(_DEPTHS[p]) for p in _DEPTHS if trial.model.parts.get(p) == name)
    length = reference.factor("key-length").value * diameter
    length = min([length, *(depth.number("mm") or length for depth in depths if depth)])
    (torque, read), (steel, assumed) = _highest_torque(trial), _steel(trial)
    share = reference.factor("key-pressure", reversing=trial.duty.word("reversing") or "no")
    check = Check(
        f"key:{name}",
        title,
        shaft,
        formula=f"p = 2 · T / (d · (h − t_1) · l) ≤ {share.table.symbol} · R_e",
        numbers=numbers("2 · {} · 1000 / ({} · {} · {})", torque, diameter, flank, length),
        value=Quantity(formulas.key_pressure_mpa(torque, diameter, flank, length), "MPa"),
        sources=[table, share.source, *assumed],
        also_reads=("reversing", _YIELD, *read),
    )
    check = at_most(check, share.value * steel, Outcome.WARNING)
    if check.outcome is Outcome.WARNING:
        remark = _(
            "The {key} is pressed with {pressure} at {torque}. Our method allows {share} times "
            "the yield strength, or {limit}; others allow only a third of it. Consider a second "
            "key or a clamping hub.",
            key=title,
            pressure=check.value or "",
            torque=Quantity(torque, "Nm"),
            share=Quantity(share.value),
            limit=Quantity(share.value * steel, "MPa", "high"),
        )
        check = check._replace(remark=remark)
    return check


def _key_flank(trial: Trial, diameter: float) -> tuple[float, Message] | None:
    """How far the standard key stands out of this shaft, in mm, and the table that says so."""
    tables, inch = trial.reference.factors, float(INCH_MM)
    inches = round(16 * diameter / inch) / 16
    if diameter % 1 and abs(inches * inch - diameter) <= _SAME_DIAMETER_MM:
        square = tables["key-ansi-width"].find({"shaft_in": inches})  # seated half deep
        return (square.value * inch / 2, tables["key-ansi-width"].source) if square else None
    height, seat = (tables[key].find({"shaft_mm": diameter}) for key in ("key-height", "key-seat"))
    if not (height and seat) or height.value <= seat.value:
        return None
    return height.value - seat.value, tables["key-height"].source
