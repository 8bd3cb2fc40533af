"""What a compiled catalogue must satisfy before it is stored."""

import re
from collections import Counter
from collections.abc import Collection, Iterator
from decimal import Decimal
from itertools import combinations, pairwise

from app.catalogue.cells import named_by
from app.engine import Catalogue, check_code
from app.engine.codes.equivalents import compare
from app.engine.configuring.accessories import fitting_accessories
from app.engine.configuring.judge import judge
from app.engine.configuring.options import open_fields
from app.engine.language.messages import Message, _
from app.engine.language.units import UNITS
from app.engine.sizing.advice import advice_for, instructions_for
from app.engine.sizing.assessment import assess_configuration
from app.engine.sizing.duty import read_duty
from app.engine.sizing.duty_inputs import DUTY_INPUTS, LOADS, MISALIGNMENTS
from app.engine.sizing.selection import select
from app.engine.snapshot.facts import Amount, Condition
from app.engine.snapshot.fields import Kind, Value
from app.engine.snapshot.model import Model, Variant
from app.engine.snapshot.sizing_reference import Band, FactorTable

#: What sizing takes these figures to measure.
_MEASURES = {
    "speed": ("speed_max", "reference_speed"),
    "torque": (
        "rated_torque",
        "peak_torque",
        "vibratory_torque",
        "guide_rated_torque",
        "guide_peak_torque",
    ),
    "force": ("radial_force",),
    "mass": ("weight",),
    "inertia": ("inertia", "inertia_primary", "inertia_secondary"),
    "stiffness": ("stiffness", "stiffness_25"),
    "length": ("lateral", "axial", "D10"),
    "angle": ("angular",),
}
_MEASURED = {key: measures for measures, keys in _MEASURES.items() for key in keys}
#: Touches every check.
_TRIAL_DUTY: dict[str, float | str] = dict.fromkeys(
    (
        *("torque_nm", "speed_rpm", "peak_torque_nm", "load_torque_nm", "load_peak_torque_nm"),
        *("inertia_drive_kgm2", "inertia_load_kgm2", "acceleration_time_s", "brake_torque_nm"),
        *("excitation_hz", "vibratory_torque_nm", "flywheel_sae", "pulley_diameter_mm"),
        *MISALIGNMENTS.values(),
    ),
    1,
) | {"max_allowed_torque_nm": 1e7, "start": "direct_on_line"}


def faults(
    catalogue: Catalogue, changed: Collection[str], *, renamed: bool = True
) -> Iterator[Message]:
    """The changed models are tried in full. If names or patterns may have changed, the codes of
    the others are tried too, as they must still be theirs.
    """
    for table in catalogue.reference.factors.values():
        yield from _table_faults(table)
    for machine_table in filter(None, [catalogue.reference.factors.get("load_by_power")]):
        if any(entry.value not in range(1, len(LOADS) + 1) for entry in machine_table.entries):
            yield _("The load classes of fans are numbered 1 to {n}.", n=len(LOADS))
    if any(
        min(m.power_kw, m.speed_rpm, m.shaft_mm) <= 0 for m in catalogue.reference.motors.values()
    ):
        yield _("A motor's power, speed and shaft must be above zero.")
    for model in catalogue.models.values():
        if not (renamed or model.name in changed or model.rules.equivalent in changed):
            continue
        fault = next(_model_faults(catalogue, model), None) if model.name in changed else None
        variants = model.variants if model.name in changed else model.variants[:1]
        if fault := fault or _unreadable(catalogue, model, variants):
            yield _("{model}: {fault}", model=model.name, fault=fault)
        elif catalogue.model(model.name.lower() + " ") is not model:
            yield _("{model} is spelled too like another model.", model=model.name)
        elif model.name in changed or model.rules.equivalent in changed:
            yield from _trial_run(catalogue, model)
    for accessory in catalogue.accessories.values():
        if accessory.number and check_code(catalogue, accessory.number).accessory is not accessory:
            yield _(
                "The order number {number} would be read as something else.",
                number=accessory.number,
            )


def _table_faults(table: FactorTable) -> Iterator[Message]:
    if not table.entries or any(entry.value <= 0 for entry in table.entries):
        yield _("The factor table {table} needs factors, all above zero.", table=table.key)
    if any(
        bool(table.by) == (entry.band.low is None and entry.band.high is None)
        for entry in table.entries
    ):
        yield _(
            "In {table}, every factor has a band exactly if the table is by an input.",
            table=table.key,
        )
    for a, b in combinations(table.entries, 2):
        if _may_coincide(a.condition, b.condition) and _overlap(a.band, b.band):
            yield _("Two factors of {table} hold for the same duty.", table=table.key)
            return


def _may_coincide(a: Condition, b: Condition) -> bool:
    return all(set(values) & set(b.values(name) or values) for name, values in a.terms)


def _overlap(a: Band, b: Band) -> bool:
    ends = sorted({end for band in (a, b) for end in (band.low, band.high) if end is not None}) or [
        0
    ]
    probes = [ends[0] - 1, *ends, *((x + y) / 2 for x, y in pairwise(ends)), ends[-1] + 1]
    return any(a.holds(probe) and b.holds(probe) for probe in probes)


def _model_faults(catalogue: Catalogue, model: Model) -> Iterator[Message]:
    if not re.fullmatch(r"[A-Za-z][A-Za-z0-9-]{0,29}", model.name):
        yield _(
            "A model's name has at most 30 letters, digits and dashes, and starts with a letter."
        )
    for field in model.number_fields:
        unit = UNITS.get(field.unit)
        if field.kind is Kind.BORE and field.unit != "mm":
            yield _("The unit of {field} must be mm.", field=field.name)
        if field.kind is Kind.SETTING and not (
            unit and model.range_field and model.range_field.unit == field.unit
        ):
            yield _("The setting and the range need the same known unit.")
        if field.same_as and field.same_as not in (f.name for f in model.number_fields):
            yield _("{field} repeats a field that does not exist.", field=field.name)
    for field in (field for field in model.choice_fields if field.in_between):
        if not all(re.fullmatch(r"\d+(\.\d+)?", value) for value in model.having[field.name]):
            yield _(
                "{field} takes values in between, so all of its own must be numbers.",
                field=field.name,
            )
    for row in (row for table in model.tables for row in table.rows):
        field_of_row = model.fields.get(named_by(row.key)[0])
        if field_of_row and row.unit not in (
            field_of_row.unit,
            *["in"] * (field_of_row.kind is Kind.BORE),
        ):
            yield _("The row {row} must be in its field's unit.", row=row.key)
        measures = _MEASURED.get(row.key.partition(".")[0])
        if measures and (row.unit not in UNITS or UNITS[row.unit].measures != measures):
            yield _("The row {row} needs a unit of {measures}.", row=row.key, measures=measures)
        if measures and any(
            c.text != "?" and not re.fullmatch(r"[\d.]+(-[\d.]+)?", c.text) for c in row.cells
        ):
            yield _(
                "The row {row} is used in sizing, so it takes only numbers that are not negative.",
                row=row.key,
            )
        if row.key.startswith("temperature_") and row.unit != "°C":
            yield _("The row {row} must be in °C.", row=row.key)
    for variant in model.variants:
        low, high = (variant.figures.get(key) for key in ("temperature_min", "temperature_max"))
        if low and high and low.low is not None and high.low is not None and low.low > high.low:
            yield _("The lowest temperature is above the highest.")
    counts = Counter(tuple(v.choices[f.name] for f in model.choice_fields) for v in model.variants)
    for choices in (choices for choices, count in counts.items() if count > 1):
        yield _("{choices} is listed twice.", choices=" / ".join(choices))
    for key in model.key_figures:
        if not any(name.partition(".")[0] == key for v in model.variants for name in v.figures):
            yield _("The key figure {key} is in none of its tables.", key=key)
    yield from _rule_faults(catalogue, model)


def _rule_faults(catalogue: Catalogue, model: Model) -> Iterator[Message]:
    rules = model.rules
    bores = [field.name for field in model.number_fields if field.kind is Kind.BORE]
    if any(
        name and name not in bores for name in (rules.drive_bore, rules.driven_bore, *rules.clamped)
    ):
        yield _("Its sizing rules name a bore that it does not have.")
    if rules.drive and not (rules.disengagement or rules.rating):
        yield _("To be sized, it needs a disengagement or rating table.")
    if rules.drive and bool(rules.disengagement) != bool(model.setting_field):
        yield _("A disengagement table and a setting go together.")
    for table in (catalogue.reference.factors[key] for key in rules.factor_tables):
        for name in sorted(set(table.inputs) - DUTY_INPUTS.keys()):
            yield _(
                "The factor table {table} reads {name}, which is no input of a duty.",
                table=table.key,
                name=name,
            )


def _example(model: Model, variant: Variant) -> dict[str, Value]:
    values: dict[str, Value] = {
        field.name: variant.choices[field.name] for field in model.choice_fields
    }
    for field in model.number_fields:
        limit = variant.limits[field.name]
        values[field.name] = Amount(
            limit.high or min(Decimal(100), (limit.beyond or 200) / Decimal(2))
        )
    return values


def example_codes(model: Model) -> list[str]:
    """Of its first, a middle and its last variant."""
    variants = model.variants
    some = (variants[0], variants[len(variants) // 2], variants[-1])
    return list(dict.fromkeys(model.pattern.print(_example(model, variant)) for variant in some))


def _unreadable(
    catalogue: Catalogue, model: Model, variants: Collection[Variant]
) -> Message | None:
    for variant in variants:
        code = model.pattern.print(_example(model, variant))
        result = check_code(catalogue, code)
        if result.model != model.name:
            return _(
                "Its code {code} would be read as {other}.",
                code=code,
                other=result.model or _("no model"),
            )
        if result.errors or result.code != code:
            reason = result.errors[0].message if result.errors else result.code or ""
            return _("Its code {code} cannot be read back: {reason}", code=code, reason=reason)
    return None


def _trial_run(catalogue: Catalogue, model: Model) -> Iterator[Message]:
    """The last net: whatever the checks above do not name must at least not break a page."""
    duty = read_duty(catalogue, _TRIAL_DUTY)
    try:
        for opened in open_fields(judge(model, {})):
            opened.options()
        select(catalogue, model, read_duty(catalogue, {"torque_nm": 100}))
        for among in model.having["series"].values():
            config = judge(model, _example(model, model.first(among)))
            fitting_accessories(config)
            advice_for(config)
            instructions_for(config)
            compare(catalogue, config)
            assess_configuration(catalogue, config, duty)
    except (ArithmeticError, AssertionError, LookupError, TypeError, ValueError) as error:
        yield _(
            "{model} could no longer be configured or sized: {reason}.",
            model=model.name,
            reason=repr(error),
        )
