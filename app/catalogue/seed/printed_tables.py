"""Reads the CSV tables of `seed/` into a model's rows. `docs/catalogue.md` has the format."""

import csv
import tomllib
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from app.catalogue import cells, tables
from app.engine.snapshot.facts import Condition, Status
from app.engine.snapshot.fields import Kind

ALL_SERIES = "all"
_PER = "per "


def read_toml(file: Path) -> dict[str, Any]:
    return tomllib.loads(file.read_text(encoding="utf-8"))


@dataclass(frozen=True)
class Notes:
    """A family's footnotes, which cells name after a `^`."""

    by_name: Mapping[str, Mapping[str, Any]]
    documents: Mapping[str, tables.Document]

    def source(self, model: str, document: str, value: str, names: list[str]) -> dict[str, Any]:
        """The columns of a sourced value. The first note that is for this model speaks."""
        notes = [self.by_name[name] for name in names if name]
        note = next((n for n in notes if "text" in n and model in n.get("models", [model])), {})
        return {
            "status": Status.UNKNOWN if value == cells.UNKNOWN else note.get("status", "printed"),
            "note": note.get("text", ""),
            "on_request": note.get("on_request", False),
            "document": self.documents[note.get("document", document)],
        }

    def rule_out(self, model: str, names: list[str]) -> bool:
        only = [m for name in names if name for m in self.by_name[name].get("only", ())]
        return bool(only) and model not in only


class TableReader:
    def __init__(self, model: tables.Model, notes: Notes, entry: Mapping[str, Any]) -> None:
        self.model, self.notes, self.entry = model, notes, entry
        self.series = {series.value: series for series in model.series}
        self.kinds = {field.name: Kind(field.kind) for field in model.fields}
        self.table = tables.PrintedTable(
            position=len(model.tables),
            title=entry["title"],
            keys=" ".join(k for k in entry.get("keys", ()) if k not in entry.get("fixed", ())),
            document=notes.documents[entry["document"]],
            rows=[],
        )

    def read(self, file: Path) -> None:
        with file.open(encoding="utf-8", newline="") as stream:
            lines = list(csv.reader(stream))
        self.model.tables.append(self.table)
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
            if self.model.name not in (condition.values("model") or [self.model.name]):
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
        for row in (row for table in self.model.tables for row in table.rows if row.key == name):
            offers: list[tables.Cell] = [*row.offers, *row.ranges]
            for offer in offers:
                if offer.series is self.series[series]:
                    yield f"{name}={cells.spell(offer)}"

    def _add_row(
        self, key: str, symbol: str, label: str, unit: str, condition: str = ""
    ) -> tables.PrintedRow:
        row = tables.PrintedRow(
            position=len(self.table.rows),
            key=key,
            symbol=symbol,
            label=label,
            unit=unit,
            condition=condition,
            part="",
        )
        self.table.rows.append(row)
        return row

    def _add_cell(
        self, row: tables.PrintedRow, series: str, condition: str, text: str, notes: list[str]
    ) -> None:
        value, *marks = text.split("^")
        if not value or self.notes.rule_out(self.model.name, marks):
            return
        names = [*marks, *notes, self.entry.get("note", "")]
        shared = {
            "series": self.series.get(series),
            "condition": condition,
            **self.notes.source(self.model.name, self.entry["document"], value, names),
        }
        table = cells.table_for(self.kinds.get(cells.named_by(row.key)[0]))
        held = getattr(row, table.__tablename__)
        place = 1 + sum(cell.series is shared["series"] for cell in held)
        held.append(table(position=place, **shared, **cells.columns_for(table, value)))
