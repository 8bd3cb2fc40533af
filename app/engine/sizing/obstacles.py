"""When nothing fits a duty: finds the input that is in the way, and what would fit without it."""

from contextlib import suppress
from dataclasses import dataclass, replace
from itertools import islice

from app.engine.configuring.naming import named
from app.engine.language.messages import Message, Quantity, _, all_of, sentences
from app.engine.sizing.assessment import assess
from app.engine.sizing.calculation import Outcome
from app.engine.sizing.checks.torque import overloaded_machine
from app.engine.sizing.duty import Duty, work_out
from app.engine.sizing.duty_inputs import AXIS_INPUTS, DUTY_INPUTS
from app.engine.sizing.formulas import round_up
from app.engine.sizing.inputs import InputError
from app.engine.sizing.ranking import rank
from app.engine.sizing.requirements import requirements
from app.engine.sizing.selection import Candidate
from app.engine.sizing.suitability import unsuitable
from app.engine.sizing.trial import Trial
from app.engine.snapshot.catalogue import Catalogue

_TORQUES = ("peak_torque_nm", "load_torque_nm", "load_peak_torque_nm", "brake_torque_nm")
#: Inputs that only feed the requirement, so that leaving one out proves nothing.
_NEVER_IN_THE_WAY = frozenset(
    ("power_kw", "torque_nm", "motor", "machine", "load", "driver", "gear_ratio", "axis")
).union(AXIS_INPUTS, ("gear_efficiency", "cylinders", "strokes"))
_MOST_OBSTACLES = 4


@dataclass(frozen=True, slots=True)
class Obstacle:
    input: str
    message: Message


def _best(catalogue: Catalogue, duty: Duty) -> Candidate | None:
    return next(iter(rank(catalogue, duty)[0]), None)


def obstacles(catalogue: Catalogue, duty: Duty) -> list[Obstacle]:
    if overload := overloaded_machine(duty):
        return [Obstacle("max_allowed_torque_nm", overload)]
    names = [name for name in DUTY_INPUTS if name in duty.given.keys() - _NEVER_IN_THE_WAY]
    if duty.word("purpose") == "limiter":
        # Going without overload protection is no way out.
        names.remove("purpose")
    found = [
        Obstacle(name, _would_fit(catalogue, duty, [name], best))
        for name in names
        if (best := _best(catalogue, _without(catalogue, duty, [name])))
    ]
    searched = [name for name in names if name not in ("models", "maker")]
    bare = _without(catalogue, duty, searched)
    if not _best(catalogue, bare):
        found += _torque_obstacle(catalogue, duty) or _with_others(catalogue, duty, searched)
    if found:
        return found[:_MOST_OBSTACLES]
    # No single input is to blame: put them back one by one, and keep out those that block.
    blocking = list(names)
    for name in names:
        if _best(catalogue, _without(catalogue, duty, fewer := [n for n in blocking if n != name])):
            blocking = fewer
    best = _best(catalogue, _without(catalogue, duty, blocking))
    if not best:
        return _with_others(catalogue, duty, names)
    return [Obstacle(blocking[0], _would_fit(catalogue, duty, blocking, best))]


def _with_others(catalogue: Catalogue, duty: Duty, names: list[str]) -> list[Obstacle]:
    """The torque that would fit if these inputs were not in the way as well."""
    caveat = _("That alone is not enough: other inputs are in the way too.")
    found = _torque_obstacle(catalogue, _without(catalogue, duty, names))
    return [replace(one, message=sentences(one.message, caveat)) for one in found]


def _without(catalogue: Catalogue, duty: Duty, names: list[str]) -> Duty:
    """The motor's torque and the arrangement stay, even where they followed from one of these."""
    given = {name: value for name, value in duty.given.items() if name not in names}
    if "speed_rpm" in names and given.keys() & {"power_kw", "motor"}:
        given = {name: value for name, value in given.items() if name != "power_kw"}
        given["torque_nm"] = duty.at_motor.torque_nm
        if shaft := duty.number("shaft_drive_mm") if "motor" in given else None:
            given["shaft_drive_mm"] = shaft
        given.pop("motor", None)
    # A pulley that is too small is no reason to propose a coupling for two shafts.
    same = duty.word("arrangement") and not {"arrangement", "drive"}.intersection(names)
    for inputs in [given | {"arrangement": duty.word("arrangement")}] * bool(same) + [given]:
        with suppress(InputError):
            return work_out(catalogue, inputs, {})
    return duty  # the others cannot stand alone


def _product(candidate: Candidate) -> Message:
    model, variant = candidate.config.model, candidate.assessment.trial.variant
    series = named(model.fields["series"], variant.choices["series"])
    return _("{model} {series}", model=model.name, series=series)


def _would_fit(catalogue: Catalogue, duty: Duty, names: list[str], best: Candidate) -> Message:
    trial, model = best.assessment.trial, best.config.model
    required = requirements(catalogue.reference, model.rules, duty)
    again = Trial(catalogue, duty, required, model, trial.variant, trial.amounts, trial.specials)
    reasons = [check.remark for check in assess(again).having(Outcome.FAILED)]
    reasons += (reason for _name, reason in islice(unsuitable(model, duty), 1))
    inputs = all_of(
        _(
            "{input} ({value})",
            input=DUTY_INPUTS[name].label,
            value=DUTY_INPUTS[name].shown(duty.given[name]),
        )
        for name in names
    )
    return sentences(
        _(
            "In the way: {inputs}. Otherwise {product} would fit.",
            inputs=inputs,
            product=_product(best),
        ),
        *dict.fromkeys(reasons),
    )


def _torque_obstacle(catalogue: Catalogue, duty: Duty) -> list[Obstacle]:
    """The nearest torque at which something fits: by halving or doubling, then by bisection."""

    def best_at(share: float) -> Candidate | None:
        scaled = {name: value * share for name in _TORQUES if (value := duty.number(name))}
        torque = replace(duty.torque, value=duty.torque.value * share)
        return _best(catalogue, replace(duty, values={**duty.values, **scaled}, torque=torque))

    torque = duty.torque.value
    # Between 0.03 Nm and 1,000 kNm, the span of any catalogue, nearest first.
    shares = sorted((2.0**power / torque for power in range(-5, 21)), key=lambda s: max(s, 1 / s))
    if not (fits := next((share for share in shares if best_at(share)), None)):
        return []
    fails = 1.0
    while abs(fits / fails - 1) > 0.005:
        middle = (fits * fails) ** 0.5
        fits, fails = (middle, fails) if best_at(middle) else (fits, middle)
    best = best_at(fits)
    assert best is not None
    if fits < 1:
        message = _(
            "The running torque of {torque} is too high. Up to about {limit}, {product} would fit: "
            "try a faster shaft of the drive.",
            torque=duty.torque.result,
            limit=Quantity(round_up(-fits * torque).copy_abs(), "Nm", "high"),
            product=_product(best),
        )
    else:
        message = _(
            "The running torque of {torque} is too low. From about {limit}, {product} would fit.",
            torque=duty.torque.result,
            limit=Quantity(round_up(fits * torque), "Nm", "low"),
            product=_product(best),
        )
    return [Obstacle("power_kw" if "power_kw" in duty.given else "torque_nm", message)]
