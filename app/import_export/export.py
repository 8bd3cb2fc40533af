"""The catalogue, one model or a price list as a file that imports again."""

import re
from collections.abc import Iterable
from datetime import date
from decimal import Decimal

from sqlalchemy.orm import Session

from app.catalogue.admin.editable import EditableCatalogue
from app.catalogue.kinds import MODELS
from app.history.changes import Editable
from app.history.records import Column, Kind
from app.prices.editable import EditablePrices
from app.prices.kinds import LISTS
from app.spreadsheets.writing import CSV_TYPE, XLSX_TYPE, Cell, Table, write_csv, write_xlsx

TYPES = {"xlsx": XLSX_TYPE, "csv": CSV_TYPE}
GUIDE = "Read me"
#: The column of a CSV file that says which sheet a row belongs to.
SHEET = "sheet"
_ADVICE = {
    "Change": "Edit cells, add rows or delete rows, then import the file under Admin, Import and "
    "export. You see every change before anything is saved.",
    "Identity": "The first columns of a sheet, listed below, say which record a row is. "
    "Changing one of them makes it another record.",
    "Remove": "A row that you delete is removed if its {owner} is still on its own sheet. A "
    "missing sheet or column changes nothing.",
    "Copy": "To add a {root}, replace its name on every sheet{also}.",
    "Typing": "Format new cells as text, so that 4-15 does not become a date. Write numbers "
    "without a thousands separator.",
}
_WORDS = {
    EditableCatalogue.name: {
        "owner": "model, accessory or factor table",
        "root": "model",
        "also": ", also in its pattern",
    },
    EditablePrices.name: {"owner": "list", "root": "list", "also": " and change its days"},
}


class NotFoundError(LookupError):
    pass


def export(session: Session, ending: str, model: str = "", price_list: str = "") -> bytes:
    """With neither name, the whole catalogue. `ending` is one of `TYPES`."""
    editable: Editable = (EditablePrices if price_list else EditableCatalogue).load(session)
    root, name = (LISTS, price_list) if price_list else (MODELS, model)
    names = {key[0].casefold(): key[0] for key in editable.records[root.name]}
    if name and (name,) not in editable.records[root.name]:
        if name.casefold() not in names:
            raise NotFoundError(f"there is no {'price list' if price_list else 'model'} {name}.")
        name = names[name.casefold()]
    kinds = [kind for kind in editable.kinds.values() if not name or kind.descends_from(root)]
    tables = [_table(editable, kind, name) for kind in kinds]
    if ending == "csv":
        return write_csv(_joined(tables))
    return write_xlsx([_guide(editable, kinds), *tables])


def _table(editable: Editable, kind: Kind, name: str) -> Table:
    columns = (*kind.keys, *kind.columns)
    rows = [
        [*map(_cell, columns, (*key, *(record[c.name] for c in kind.columns)))]
        for key, record in editable.records[kind.name].items()
        if not name or key[0] == name
    ]
    return Table(kind.name, [column.name for column in columns], rows)


def _cell(column: Column, text: str) -> Cell:
    if not text or column.type in ("text", "flag") or re.match(r"0\d", text):
        return text
    return date.fromisoformat(text) if column.type == "date" else Decimal(text)


def _joined(tables: list[Table]) -> Table:
    """One heading for all rows, so that sorting and filtering do no harm."""
    names = list(dict.fromkeys(name for table in tables for name in table.columns))
    rows: list[list[Cell]] = []
    for table in tables:
        for row in table.rows:
            cells = dict(zip(table.columns, row, strict=True))
            rows.append([table.name, *map(cells.get, names)])
    return Table("", [SHEET, *names], rows)


def _guide(editable: Editable, kinds: Iterable[Kind]) -> Table:
    rows = [[topic, text.format_map(_WORDS[editable.name])] for topic, text in _ADVICE.items()]
    rows.append(["", ""])
    for kind in kinds:
        keys = ", ".join(column.name for column in kind.keys)
        lines = [f"{kind.title}. A row is identified by {keys}."]
        for column in (*kind.own_keys, *kind.columns):
            if hint := column.hint if column.name != "position" else "":
                lines.append(f"{column.name}: {hint}")
        rows.append([kind.name, "\n".join(lines)])
    return Table(GUIDE, ["Torquewise", "How to edit this file"], rows)
