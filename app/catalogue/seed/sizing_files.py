"""Reads `seed/sizing/` into rows."""

import csv
import re
from collections.abc import Mapping
from decimal import Decimal
from pathlib import Path
from typing import Any

from app.catalogue import sizing_tables, tables
from app.catalogue.rows import Rows
from app.catalogue.seed.printed_tables import read_toml

_BAND = re.compile(r"([\[(])(-?[\d.]*), *(-?[\d.]*)([\])])")
_NO_RULES = {
    **dict.fromkeys(("drive", "drive_bore", "driven_bore", "version", "disengagement"), ""),
    **dict.fromkeys(
        ("start_up", "rating", "shock", "lateral_factor", "atex_zones", "equivalent"), ""
    ),
    "resonance_ratio": None,
    "angle_alone": False,
}


def read_sizing(folder: Path, rows: Rows) -> None:
    documents = {document.key: document for document in rows.documents}

    def source(document: str, position: int, note: str = "") -> dict[str, Any]:
        return {
            "position": position,
            "document": documents[document],
            "status": "corrected" if note else "printed",
            "note": note,
            "on_request": False,
        }

    for file in sorted(folder.glob("*factors.toml"), key=lambda file: len(file.name)):
        for key, entry in read_toml(file).items():
            factors = [
                sizing_tables.Factor(
                    condition=when,
                    value=Decimal(str(value)),
                    **_band(band),
                    **source(entry["document"], place, *note),
                )
                for place, (band, when, value, *note) in enumerate(entry["entries"], 1)
            ]
            rows.factor_tables.append(
                sizing_tables.FactorTable(
                    position=len(rows.factor_tables),
                    key=key,
                    entries=factors,
                    **{name: entry.get(name, "") for name in ("symbol", "title", "by")},
                )
            )
    for place, line in enumerate(_lines(folder / "machines.csv")):
        columns = line | {"holds_load": bool(line["holds_load"])} | source("rw-st", place)
        rows.machines.append(sizing_tables.Machine(retired=False, **columns))
    for line in _lines(folder / "motors.csv"):
        for speed in (speed for speed in line if speed.isdigit() and line[speed]):
            shaft = line["shaft at 3000" if speed == "3000" else "shaft below 3000"].split(" x ")
            rows.motors.append(
                sizing_tables.Motor(
                    retired=False,
                    frame=line["frame"],
                    power_kw=Decimal(line[speed]),
                    speed_rpm=Decimal(speed),
                    shaft_mm=Decimal(shaft[0]),
                    shaft_length_mm=Decimal(shaft[1]),
                    **source("stemflex", len(rows.motors)),
                )
            )
    entries = read_toml(folder / "rules.toml")
    for model in rows.models:
        model.rules = _rules(model.name, entries)
        model.advice = [
            tables.Advice(
                condition=entry.get("when", ""),
                text=entry["text"],
                figures=entry.get("figures", ""),
                **source(entry["document"], place),
            )
            for place, entry in enumerate(
                (e for e in entries["advice"] if model.name in e["models"]), 1
            )
        ]


def _rules(model: str, entries: Mapping[str, Any]) -> tables.SizingRules:
    columns: dict[str, Any] = dict(_NO_RULES)
    for entry in entries["rules"]:
        if model in entry["models"]:
            columns |= {name: value for name, value in entry.items() if name != "models"}
    pairs = entries["equivalents"]
    columns["equivalent"] = (pairs | {b: a for a, b in pairs.items()}).get(model, "")
    return tables.SizingRules(**columns)


def _band(text: str) -> dict[str, Any]:
    if not (match := _BAND.fullmatch(text or "[, ]")):
        raise ValueError(f"“{text}” is no band such as (30, 40]")
    return {
        "low": Decimal(match[2]) if match[2] else None,
        "high": Decimal(match[3]) if match[3] else None,
        "low_included": match[1] == "[",
        "high_included": match[4] == "]",
    }


def _lines(file: Path) -> list[dict[str, Any]]:
    with file.open(encoding="utf-8", newline="") as stream:
        return list(csv.DictReader(stream))
