"""Reads `seed/sizing/` as records: factor tables, machines, motors, rules and advice."""

import csv
import re
from collections.abc import Mapping
from decimal import Decimal
from pathlib import Path
from typing import Any

from app.catalogue import kinds
from app.catalogue.seed.collecting import Collector, read_toml
from app.engine.language.typed_text import plain

_BAND = re.compile(r"([\[(])(-?[\d.]*), *(-?[\d.]*)([\])])")


def read_sizing(seed: Collector, folder: Path) -> None:
    for key, title in read_toml(folder / "documents.toml").items():
        seed.add(kinds.DOCUMENTS, (key,), {"title": title})
    for name in ("factors", "calculator-factors", "drive-factors"):
        for key, table in read_toml(folder / f"{name}.toml").items():
            position = len(seed.records[kinds.FACTOR_TABLES.name])
            seed.add(kinds.FACTOR_TABLES, (key,), table, position=position)
            for place, (band, when, value, *note) in enumerate(table["entries"], 1):
                factor = _band(band) | _source(table["document"], *note)
                factor["note"] = factor["note"] or table.get("note", "")
                seed.add(kinds.FACTORS, (key, str(place)), factor, when=when, value=_plain(value))
    for place, line in enumerate(_lines(folder / "machines.csv")):
        machine = line | _source("rw-st") | {"holds_load": bool(line["holds_load"])}
        seed.add(kinds.MACHINES, (line["key"],), machine, position=place)
    for line in _lines(folder / "motors.csv"):
        for speed in (speed for speed in line if speed.isdigit() and line[speed]):
            shaft = line["shaft at 3000" if speed == "3000" else "shaft below 3000"].split(" x ")
            seed.add(
                kinds.MOTORS,
                (line["frame"], _plain(line[speed]), speed),
                _source("stemflex"),
                shaft_mm=_plain(shaft[0]),
                shaft_length_mm=_plain(shaft[1]),
                position=len(seed.records[kinds.MOTORS.name]),
            )
    entries = read_toml(folder / "rules.toml")
    entries["advice"] += read_toml(folder / "instructions.toml")["advice"]
    for (model,) in seed.records[kinds.MODELS.name]:
        seed.add(kinds.SIZING_RULES, (model,), _rules(model, entries))
        for place, advice in enumerate((a for a in entries["advice"] if model in a["models"]), 1):
            seed.add(kinds.ADVICE, (model, str(place)), advice | _source(advice["document"]))


def _source(document: str, note: str = "") -> dict[str, Any]:
    return {"document": document, "status": "corrected" if note else "printed", "note": note}


def _plain(number: object) -> str:
    return plain(Decimal(str(number)))


def _rules(model: str, entries: Mapping[str, Any]) -> dict[str, Any]:
    columns: dict[str, Any] = {}
    for entry in entries["rules"]:
        if model in entry["models"]:
            columns |= entry
    pairs = entries["equivalents"]
    return columns | {"equivalent": (pairs | {b: a for a, b in pairs.items()}).get(model, "")}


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
