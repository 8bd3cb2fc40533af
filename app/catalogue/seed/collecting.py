"""Collects the records that the seed files describe."""

import tomllib
from collections.abc import Mapping
from pathlib import Path
from typing import Any

from app.catalogue.cells import UNKNOWN
from app.catalogue.kinds import KINDS
from app.engine.snapshot.facts import Status
from app.history.records import NO, Key, Kind, Record, Records, as_text


def read_toml(file: Path) -> dict[str, Any]:
    return tomllib.loads(file.read_text(encoding="utf-8"))


def blank_record(kind: Kind) -> Record:
    return {column.name: NO if column.type == "flag" else "" for column in kind.columns}


class Collector:
    def __init__(self) -> None:
        self.records: Records = {name: {} for name in KINDS}
        self._blank = {name: blank_record(kind) for name, kind in KINDS.items()}

    def add(self, kind: Kind, key: Key, given: Mapping[str, object], **more: object) -> None:
        """Columns that are not given are blank. What is no column is ignored."""
        if key in self.records[kind.name]:
            raise ValueError(f"Two {kind.name} have the key {key}.")
        given = {**given, **more}
        self.records[kind.name][key] = {
            name: as_text(given[name]) if name in given else blank
            for name, blank in self._blank[kind.name].items()
        }

    def keys(self, kind: Kind, model: str) -> list[Key]:
        return [key for key in self.records[kind.name] if key[0] == model]


class Notes:
    """A family's footnotes, which cells name after a `^`."""

    def __init__(self, by_name: Mapping[str, Mapping[str, Any]]) -> None:
        self.by_name = by_name

    def source(self, model: str, document: str, value: str, names: list[str]) -> dict[str, Any]:
        """The columns of a sourced value. The first note that is for this model speaks."""
        notes = [self.by_name[name] for name in names if name]
        note = next((n for n in notes if "text" in n and model in n.get("models", [model])), {})
        return {
            "status": Status.UNKNOWN if value == UNKNOWN else note.get("status", "printed"),
            "note": note.get("text", ""),
            "on_request": note.get("on_request", False),
            "document": note.get("document", document),
        }

    def rule_out(self, model: str, names: list[str]) -> bool:
        only = [m for name in names if name for m in self.by_name[name].get("only", ())]
        return bool(only) and model not in only
