"""Reads the catalogue that ships in `seed/` as records. `docs/catalogue.md` has the format."""

import hashlib
from collections.abc import Mapping
from pathlib import Path
from typing import Any

from sqlalchemy import select
from sqlalchemy.orm import Session

from app.catalogue import cells, kinds, tables
from app.catalogue.seed.collecting import Collector, Notes, read_toml
from app.catalogue.seed.printed_tables import TableReader
from app.catalogue.seed.sizing_files import read_sizing
from app.engine.snapshot.catalogue import may_name
from app.engine.snapshot.facts import Condition
from app.history.records import Records
from app.resources import SEED


def seed_digest(folder: Path = SEED) -> str:
    files = sorted(file for file in folder.rglob("*") if file.suffix in (".csv", ".toml"))
    return hashlib.sha256(b"".join(file.read_bytes() for file in files)).hexdigest()


def is_seeded(session: Session, folder: Path = SEED) -> bool:
    return session.scalar(select(tables.AppliedSeed.digest)) == seed_digest(folder)


def read_seed(folder: Path = SEED, named_in: str | None = None) -> Records:
    """With `named_in`, it has only the families of the models that this text may name."""
    families = [(file.parent, read_toml(file)) for file in folder.glob("*/family.toml")]
    families.sort(key=lambda family: family[1]["position"])
    seed = Collector()
    for maker, contact in {f["maker"]: f["contact"] for _path, f in families}.items():
        seed.add(kinds.MAKERS, (maker,), {"contact": contact})
    for key, title in {k: t for _path, f in families for k, t in f["documents"].items()}.items():
        seed.add(kinds.DOCUMENTS, (key,), {"title": title})
    # Note names are shared, as one family's accessories also fit another's models.
    every_note = {name: note for _path, f in families for name, note in f["notes"].items()}
    for path, family in families:
        seed.add(kinds.FAMILIES, (path.name,), family)
        models = {file: read_toml(file) for file in (path / f"{n}.toml" for n in family["models"])}
        if named_in is None or any(may_name(named_in, m["pattern"]) for m in models.values()):
            for file, model in models.items():
                _add_model(seed, file, model, family["fields"], Notes(every_note | family["notes"]))
    for path, family in families:
        if (file := path / "accessories.toml").exists():
            for accessory in read_toml(file)["accessories"]:
                _add_accessory(
                    seed, accessory, family["maker"], Notes(every_note | family["notes"])
                )
    read_sizing(seed, folder / "sizing")
    return seed.records


def _add_model(
    seed: Collector, file: Path, entry: dict[str, Any], fields: Mapping[str, Any], notes: Notes
) -> None:
    model, position = entry["name"], len(seed.records[kinds.MODELS.name]) + 1
    more = {"family": file.parent.name, "key_figures": " ".join(entry["key_figures"])}
    seed.add(kinds.MODELS, (model,), entry | more, position=position)
    for position, name in enumerate(entry["fields"]):
        field = fields.get(name, {}) | entry.get("field", {}).get(name, {})
        seed.add(kinds.FIELDS, (model, name), field, position=position)
        for place, option in enumerate(field.get("options", ())):
            if model in option.get("models", [model]):
                seed.add(kinds.OPTIONS, (model, name, option["value"]), option, position=place)
    for text in entry["series"]:
        value, *marks = text.split("^")
        source = notes.source(model, entry["tables"][0]["document"], value, marks)
        seed.add(kinds.SERIES, (model, value), source)
    for table in entry["tables"]:
        TableReader(seed, model, notes, table).read(file.with_name(table["file"]))
    printed = seed.keys(kinds.ROWS, model)
    for part, name in entry.get("parts", {}).items():
        if not (key := next((key for key in printed if name in key[2].split()), None)):
            raise ValueError(f"{file.name}: the part {part} names no row")
        row = seed.records[kinds.ROWS.name][key]
        row["part"] = f"{row['part']} {part}".strip()


def _add_accessory(seed: Collector, entry: Mapping[str, Any], maker: str, notes: Notes) -> None:
    key, position = entry.get("key") or entry["number"], len(seed.records[kinds.ACCESSORIES.name])
    seed.add(kinds.ACCESSORIES, (key,), entry, maker=maker, position=position)
    for position, (name, label, value, unit, *when) in enumerate(entry.get("figures", ())):
        figure = {"label": label, "unit": unit, "value": "" if value == cells.UNKNOWN else value}
        figure |= notes.source("", entry["document"], value, [])
        seed.add(kinds.ACCESSORY_FIGURES, (key, name, "".join(when)), figure, position=position)
    for fit in entry["fits"]:
        condition = Condition.parse(fit.get("when", ""))
        series, known = condition.values("series"), seed.records[kinds.SERIES.name]
        for model in (name for name in fit["models"] if (name,) in seed.records["models"]):
            if series and not any((model, one) in known for one in series):
                continue
            source = notes.source(model, entry["document"], "", [fit.get("note", "")])
            position = len(seed.keys(kinds.FITS, model))
            seed.add(kinds.FITS, (model, key, str(condition)), fit | source, position=position)
