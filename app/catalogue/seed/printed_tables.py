"""Reads one CSV table of `seed/` into a model's records. `docs/catalogue.md` has the format."""

import csv
from collections import Counter
from collections.abc import Iterator, Mapping
from itertools import count
from pathlib import Path
from typing import Any

from app.catalogue import cells, kinds
from app.catalogue.checked_kinds import notation_of
from app.catalogue.seed.collecting import Collector, Notes
from app.engine.snapshot.facts import Condition
from app.history.records import Key

ALL_SERIES = "all"
_PER = "per "


class TableReader:
    def __init__(self, seed: Collector, model: str, notes: Notes, entry: Mapping[str, Any]) -> None:
        self.seed, self.model, self.notes, self.entry = seed, model, notes, entry
        self.series = [key[1] for key in seed.keys(kinds.SERIES, model)]
        self.table = model, entry["title"]
        self._rows = 0
        #: How many values each row has for each series.
        self._places = Counter[Key]()

    def read(self, file: Path) -> None:
        with file.open(encoding="utf-8", newline="") as stream:
            lines = list(csv.reader(stream))
        keys = (k for k in self.entry.get("keys", ()) if k not in self.entry.get("fixed", ()))
        position = len(self.seed.keys(kinds.TABLES, self.model))
        self.seed.add(kinds.TABLES, self.table, self.entry, keys=" ".join(keys), position=position)
        try:
            (self._read_by_line if "keys" in self.entry else self._read_by_column)(lines)
        except (ValueError, KeyError) as error:
            raise ValueError(f"{file.parent.name}/{file.name}: {error}") from error

    def _read_by_column(self, lines: list[list[str]]) -> None:
        columns = lines[0][6:]
        for key, symbol, label, unit, when, note, *texts in lines[1:]:
            terms = [term.strip() for term in when.split(";")]
            per = next((term.removeprefix(_PER) for term in terms if term.startswith(_PER)), "")
            condition = Condition.parse(";".join(t for t in terms if not t.startswith(_PER)))
            if self.model not in (condition.values("model") or [self.model]):
                continue
            row = self._add_row(key, symbol, label, unit, str(condition.without("model")))
            by_series = dict(zip(columns, texts, strict=True))
            for series in [ALL_SERIES] if columns == [ALL_SERIES] else self.series:
                if series not in by_series:
                    self._add_cell(row, series, "", cells.UNKNOWN, [])
                    continue
                values = [value.strip() for value in by_series[series].split("|")]
                places = list(self._conditions(per, series)) if per else [""] * len(values)
                for value, place in zip(values, places, strict=True):
                    self._add_cell(row, series, place, value, [note])

    def _read_by_line(self, lines: list[list[str]]) -> None:
        keys, fixed = self.entry["keys"], self.entry.get("fixed", {})
        heads = list(zip(*lines[:4], strict=True))
        rows = {h[0]: self._add_row(*h) for h in heads if h[0] not in ("series", *fixed)}
        offered = set()
        for line in lines[4:]:
            texts = dict(zip(lines[0], line, strict=True))
            series, *marks = texts.pop("series", ALL_SERIES).split("^")
            if series not in (*self.series, ALL_SERIES) or any(
                texts.pop(name) != value for name, value in fixed.items()
            ):
                continue
            terms: list[str] = []
            for name, text in texts.items():
                place = "; ".join(terms)
                if name not in keys:
                    self._add_cell(rows[name], series, place, text, marks)
                    continue
                if series != ALL_SERIES and (series, place, text) not in offered:
                    offered.add((series, place, text))
                    self._add_cell(rows[name], series, place, text, marks)
                terms.append(f"{name}={text}")

    def _conditions(self, name: str, series: str) -> Iterator[str]:
        """One condition for each value that an earlier row gave this series."""
        values = self.seed.records[kinds.VALUES.name]
        for row in (key for key in self.seed.keys(kinds.ROWS, self.model) if key[2] == name):
            for place in count(1):
                if not (value := values.get((*row, series, str(place)))):
                    break
                yield f"{name}={value['value']}"

    def _add_row(self, name: str, symbol: str, label: str, unit: str, condition: str = "") -> Key:
        key, words = (*self.table, name, condition), {"symbol": symbol, "label": label}
        self.seed.add(kinds.ROWS, key, words, unit=unit, position=self._rows)
        self._rows += 1
        return key

    def _add_cell(self, row: Key, series: str, condition: str, text: str, notes: list[str]) -> None:
        value, *marks = text.split("^")
        if not value or self.notes.rule_out(self.model, marks):
            return
        names = [*marks, *notes, self.entry.get("note", "")]
        source = self.notes.source(self.model, self.entry["document"], value, names)
        notation = notation_of(row, self.seed.records)
        value = cells.spell(notation, cells.columns_for(notation, value))
        self._places[cell := (*row, "" if series == ALL_SERIES else series)] += 1
        key = (*cell, str(self._places[cell]))
        self.seed.add(kinds.VALUES, key, source, value=value, condition=condition)
