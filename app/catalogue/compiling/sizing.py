"""Compiles the rows for sizing."""

from decimal import Decimal

from app.catalogue import sizing_tables, tables
from app.catalogue.compiling.variants import source_of
from app.catalogue.rows import Rows
from app.engine.snapshot.facts import Condition
from app.engine.snapshot.sizing_reference import (
    Advice,
    Band,
    Entry,
    FactorTable,
    Machine,
    Motor,
    Reference,
    Rules,
)


def compile_reference(rows: Rows) -> Reference:
    machines = [
        Machine(
            row.key,
            row.industry,
            row.name,
            row.load,
            row.holds_load,
            tuple(filter(None, row.other_names.split("|"))),
        )
        for row in rows.machines
        if not row.retired
    ]
    motors = [
        Motor(r.frame, *map(float, (r.power_kw, r.speed_rpm, r.shaft_mm, r.shaft_length_mm)))
        for r in rows.motors
        if not r.retired
    ]
    return Reference(
        {row.key: _factor_table(row) for row in rows.factor_tables},
        machines,
        {motor.key: motor for motor in motors},
    )


def compile_rules(model: tables.Model, reference: Reference) -> Rules:
    if not (row := model.rules):
        return Rules()
    named = (
        f"{row.disengagement} {row.start_up} {row.rating} {row.shock} {row.lateral_factor}".split()
    )
    if unknown := [key for key in named if key not in reference.factors]:
        raise ValueError(f"there is no factor table “{unknown[0]}”")
    return Rules(
        drive=row.drive,
        drive_bore=row.drive_bore,
        driven_bore=row.driven_bore,
        version=row.version,
        disengagement=row.disengagement,
        start_up=row.start_up,
        rating=tuple(row.rating.split()),
        shock=tuple(row.shock.split()),
        lateral_factor=row.lateral_factor,
        resonance_ratio=_float(row.resonance_ratio),
        angle_alone=row.angle_alone,
        atex_zones=tuple(row.atex_zones.split()),
        equivalent=row.equivalent,
        advice=tuple(Advice(Condition.parse(a.condition), a.text, a.figures) for a in model.advice),
    )


def _factor_table(row: sizing_tables.FactorTable) -> FactorTable:
    entries = [
        Entry(
            Condition.parse(entry.condition),
            Band(_float(entry.low), _float(entry.high), entry.low_included, entry.high_included),
            float(entry.value),
            source_of(entry),
        )
        for entry in row.entries
    ]
    return FactorTable(row.key, row.symbol, row.title, row.by, entries)


def _float(value: Decimal | None) -> float | None:
    return None if value is None else float(value)
