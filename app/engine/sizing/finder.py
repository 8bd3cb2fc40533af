"""Finds the models whose catalogue figures admit some values. It applies no service factor."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from decimal import Decimal

from app.engine.language.messages import _
from app.engine.language.units import UNITS, convert
from app.engine.language.verdicts import Verdict
from app.engine.sizing import formulas
from app.engine.sizing.duty_inputs import DUTY_INPUTS
from app.engine.sizing.inputs import Input
from app.engine.snapshot.facts import Amount
from app.engine.snapshot.fields import Field, Kind
from app.engine.snapshot.model import Model, Variant

FINDER_INPUTS = {
    spec.name: spec
    for spec in (
        DUTY_INPUTS["torque_nm"],
        Input("bore_mm", _("bore"), "mm", 10_000, three_decimals="decimals"),
        Input("diameter_mm", _("largest diameter"), "mm", 100_000),
        Input("length_mm", _("largest length"), "mm", 100_000),
        DUTY_INPUTS["speed_rpm"],
    )
}
_OUTER_DIAMETERS = ("diameter", "flange", "coupling", "allowance_diameter")


@dataclass(frozen=True)
class Match:
    model: Model
    #: Smallest first.
    series: list[str]
    #: The inputs that these series publish no figure for.
    unchecked: tuple[str, ...]
    #: For the wizard: the smallest series, and the values that it admits.
    choices: dict[str, str]


def match(model: Model, wanted: Mapping[str, float]) -> Match | None:
    """Series that leave a value unchecked count only if no series of the model does better."""
    if not wanted:
        return Match(model, [], (), {})
    found: dict[tuple[str, ...], list[Variant]] = {}
    for variant in model.variants:
        answers = {name: _TESTS[name](model, variant, value) for name, value in wanted.items()}
        if False not in answers.values():
            unchecked = tuple(name for name, answer in answers.items() if answer is None)
            found.setdefault(unchecked, []).append(variant)
    if not found:
        return None
    best = min(found, key=len)
    present = {variant.choices["series"] for variant in found[best]}
    series = [name for name in model.having["series"] if name in present]
    first = next(variant for variant in found[best] if variant.choices["series"] == series[0])
    return Match(model, series, best, {"series": series[0], **dict(_typed(model, first, wanted))})


def _typed(
    model: Model, variant: Variant, wanted: Mapping[str, float]
) -> Iterator[tuple[str, str]]:
    if "torque_nm" in wanted and model.setting_field:
        yield (
            model.setting_field.name,
            f"{wanted['torque_nm']:.6g}Nm".removesuffix(model.setting_field.unit),
        )
    if bore := wanted.get("bore_mm"):
        for field in _bores(model):
            if _admits(variant, field, bore, "mm"):
                yield field.name, f"{bore:.6g}mm".removesuffix(field.unit)
                return


def _bores(model: Model) -> list[Field]:
    return [field for field in model.number_fields if field.kind is Kind.BORE and field.required]


def _admits(variant: Variant, field: Field, value: float, unit: str) -> bool | None:
    if not (limit := variant.limit(field.name)).known:
        return None
    return limit.judge(Amount(convert(Decimal(str(value)), unit, field.unit))) is Verdict.VALID


def _number(variant: Variant, key: str, unit: str) -> float | None:
    figure = variant.figures.weakest.get(key)
    is_usable = (
        figure and figure.unit in UNITS and UNITS[figure.unit].measures == UNITS[unit].measures
    )
    return figure.number(unit) if figure and is_usable else None


def _torque(model: Model, variant: Variant, torque: float) -> bool | None:
    rated = _number(variant, "rated_torque", "Nm")
    if rated is not None and torque > rated:
        return False
    if setting := model.setting_field:
        is_torque = UNITS[setting.unit].measures == UNITS["Nm"].measures
        return is_torque and _admits(variant, setting, torque, "Nm")
    return None if rated is None else True


def _bore(model: Model, variant: Variant, bore: float) -> bool | None:
    """One hub that takes it is enough."""
    answers = [_admits(variant, field, bore, "mm") for field in _bores(model)]
    return True if any(answers) else None if None in answers else False


def _within(model: Model, variant: Variant, roles: tuple[str, ...], most: float) -> bool | None:
    sizes = [
        float(variant.choices[key])
        if key in variant.choices and variant.choices[key].replace(".", "", 1).isdecimal()
        else _number(variant, key, "mm")
        for role in roles
        if (key := model.parts.get(role)) and (key in variant.figures or key in variant.choices)
    ]
    if any(size and size > most for size in sizes):
        return False
    return True if sizes and None not in sizes else None


def _diameter(model: Model, variant: Variant, most: float) -> bool | None:
    return _within(model, variant, _OUTER_DIAMETERS, most)


def _length(model: Model, variant: Variant, most: float) -> bool | None:
    allowance = _number(variant, model.parts.get("allowance", ""), "mm") or 0
    return _within(model, variant, ("length",), most - allowance)


def _speed(model: Model, variant: Variant, rpm: float) -> bool | None:
    rim, flange = (
        variant.figures.get("rim_speed"),
        _number(variant, model.parts.get("flange", ""), "mm"),
    )
    if rim and rim.low and flange and formulas.rim_speed_m_s(flange, rpm) > rim.low:
        return False
    most = _number(variant, "speed_max", "rpm")
    return None if most is None else rpm <= most


_TESTS = {
    "torque_nm": _torque,
    "bore_mm": _bore,
    "diameter_mm": _diameter,
    "length_mm": _length,
    "speed_rpm": _speed,
}
