"""Reads `seed/` into rows that are not yet in any database."""

from collections.abc import Mapping
from pathlib import Path
from typing import Any

from app.catalogue import cells, tables
from app.catalogue.rows import Rows
from app.catalogue.seed.printed_tables import Notes, TableReader, read_toml
from app.catalogue.seed.sizing_files import read_sizing
from app.engine.snapshot.facts import Condition
from app.resources import SEED

_FIELD_DEFAULTS = {
    **dict.fromkeys(("unit", "step", "hint", "fit", "hub", "accepts", "same_as"), ""),
    "defaults_to_lowest": False,
    "free_text": False,
}


def read_seed(folder: Path = SEED) -> Rows:
    families = [(file.parent, read_toml(file)) for file in folder.glob("*/family.toml")]
    families.sort(key=lambda family: family[1]["position"])
    makers = {entry["maker"]: tables.Maker(name=entry["maker"]) for _, entry in families}
    documents = {
        key: tables.Document(key=key, title=title)
        for _, entry in families
        for key, title in entry["documents"].items()
    }
    # Note names are shared, as one family's accessories also fit another's models.
    every_note = {name: n for _, entry in families for name, n in entry["notes"].items()}
    rows = Rows(list(makers.values()), list(documents.values()))
    for path, entry in families:
        family = tables.Family(
            key=path.name,
            maker=makers[entry["maker"]],
            **{name: entry[name] for name in ("title", "summary", "position")},
        )
        rows.families.append(family)
        notes = Notes(every_note | entry["notes"], documents)
        for name in entry["models"]:
            rows.models.append(_model(path / f"{name}.toml", family, entry["fields"], notes))
            rows.models[-1].position = len(rows.models)
    for path, entry in families:
        if (file := path / "accessories.toml").exists():
            notes = Notes(every_note | entry["notes"], documents)
            for accessory in read_toml(file)["accessories"]:
                _add_accessory(rows, accessory, makers[entry["maker"]], notes)
    read_sizing(folder / "sizing", rows)
    return rows


def _model(
    file: Path, family: tables.Family, fields: Mapping[str, Any], notes: Notes
) -> tables.Model:
    entry = read_toml(file)
    words = ("name", "title", "description", "choose_when", "shape", "pattern")
    model = tables.Model(
        family=family,
        retired=False,
        on_request=entry.get("on_request", ""),
        key_figures=" ".join(entry["key_figures"]),
        **{name: entry[name] for name in words},
    )
    for position, name in enumerate(entry["fields"]):
        described = _FIELD_DEFAULTS | fields.get(name, {}) | entry.get("field", {}).get(name, {})
        options = [
            _option(place, option)
            for place, option in enumerate(described.pop("options", ()))
            if model.name in option.get("models", [model.name])
        ]
        model.fields.append(
            tables.Field(position=position, name=name, options=options, **described)
        )
    for text in entry["series"]:
        value, *marks = text.split("^")
        source = notes.source(model.name, entry["tables"][0]["document"], value, marks)
        model.series.append(tables.Series(retired=False, value=value, **source))
    for table in entry["tables"]:
        TableReader(model, notes, table).read(file.with_name(table["file"]))
    printed = [row for table in model.tables for row in table.rows]
    for part, key in entry.get("parts", {}).items():
        if not (row := next((row for row in printed if key in row.key.split()), None)):
            raise ValueError(f"{file.name}: the part {part} names no row")
        row.part = f"{row.part} {part}".strip()
    return model


def _option(position: int, entry: Mapping[str, Any]) -> tables.Option:
    return tables.Option(
        position=position,
        value=entry["value"],
        label=entry["label"],
        condition=entry.get("when", ""),
        on_request=entry.get("on_request", False),
        **{name: entry.get(name, "") for name in ("description", "spellings", "excludes", "role")},
    )


def _add_accessory(rows: Rows, entry: Mapping[str, Any], maker: tables.Maker, notes: Notes) -> None:
    accessory = tables.Accessory(
        position=len(rows.accessories),
        key=entry.get("key") or entry["number"],
        number=entry.get("number"),
        maker=maker,
        retired=False,
        **{name: entry[name] for name in ("kind", "title", "description")},
    )
    rows.accessories.append(accessory)
    for position, (key, label, value, unit, *when) in enumerate(entry.get("figures", ())):
        accessory.figures.append(
            tables.AccessoryFigure(
                position=position,
                key=key,
                label=label,
                unit=unit,
                condition="".join(when),
                value="" if value == cells.UNKNOWN else value,
                **notes.source("", entry["document"], value, []),
            )
        )
    for fit in entry["fits"]:
        condition = Condition.parse(fit.get("when", ""))
        for model in (model for model in rows.models if model.name in fit["models"]):
            series = condition.values("series")
            if series and not any(one.value in series for one in model.series):
                continue
            model.fits.append(
                tables.Fit(
                    position=len(model.fits),
                    accessory=accessory,
                    needs=next((a for a in rows.accessories if a.key == fit.get("needs")), None),
                    condition=str(condition),
                    **notes.source(model.name, entry["document"], "", [fit.get("note", "")]),
                )
            )
