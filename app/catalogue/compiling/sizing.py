"""Compiles what sizing reads: factor tables, machines, motors, and each model's rules."""

from collections.abc import Collection

from app.catalogue.compiling.facts import Sources, in_order, number
from app.engine.language.messages import _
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
from app.history.records import YES, Record, Records


def compile_reference(shared: Records) -> Reference:
    sources = Sources(shared)
    factors = {
        key: FactorTable(
            key,
            table["symbol"],
            table["title"],
            table["by"],
            [_entry(entry, sources) for _key, entry in in_order(shared["factors"], (key,))],
        )
        for (key,), table in in_order(shared["factor_tables"])
    }
    machines = [
        Machine(
            key,
            machine["industry"],
            machine["name"],
            machine["load"],
            machine["holds_load"] == YES,
            tuple(filter(None, machine["other_names"].split("|"))),
            tuple(filter(None, machine["everyday_names"].split("|"))),
        )
        for (key,), machine in in_order(shared["machines"])
        if machine["retired"] != YES
    ]
    motors = [
        Motor(frame, *map(float, (power, speed, motor["shaft_mm"], motor["shaft_length_mm"])))
        for (frame, power, speed), motor in in_order(shared["motors"])
        if motor["retired"] != YES
    ]
    return Reference(factors, machines, {motor.key: motor for motor in motors})


def compile_rules(model: Records, factor_tables: Collection[str], sources: Sources) -> Rules:
    if not (rules := next(iter(model["sizing_rules"].values()), None)):
        return Rules()
    compiled = Rules(
        drive=rules["drive"],
        arrangement=rules["arrangement"],
        drive_bore=rules["drive_bore"],
        driven_bore=rules["driven_bore"],
        clamped=tuple(rules["clamped"].split()),
        version=rules["version"],
        disengagement=rules["disengagement"],
        start_up=rules["start_up"],
        rating=tuple(rules["rating"].split()),
        shock=tuple(rules["shock"].split()),
        lateral_factor=rules["lateral_factor"],
        resonance_ratio=number(rules["resonance_ratio"]),
        angle_alone=rules["angle_alone"] == YES,
        atex_zones=tuple(rules["atex_zones"].split()),
        equivalent=rules["equivalent"],
        advice=tuple(
            Advice(
                Condition.parse(advice["when"]),
                advice["text"],
                advice["figures"],
                advice["topic"],
                sources.of(advice).document,
            )
            for _key, advice in in_order(model["advice"])
        ),
    )
    if unknown := [key for key in compiled.factor_tables if key not in factor_tables]:
        raise ValueError(_("there is no factor table “{name}”", name=unknown[0]))
    return compiled


def _entry(entry: Record, sources: Sources) -> Entry:
    ends = number(entry["low"]), number(entry["high"])
    band = Band(*ends, entry["low_included"] == YES, entry["high_included"] == YES)
    return Entry(Condition.parse(entry["when"]), band, float(entry["value"]), sources.of(entry))
