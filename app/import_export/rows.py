"""The rows of a file as records, and the changes that make the stored ones equal to them."""

from collections import defaultdict
from collections.abc import Collection, Iterator
from typing import TypeAlias

from app.catalogue.cells import named_by
from app.catalogue.kinds import ACCESSORY_FIGURES, FIELDS, VALUES
from app.engine.language.messages import Message, _
from app.engine.language.typed_text import UnreadableError
from app.history.changes import Editable
from app.history.records import Change, Column, ColumnError, Key, Kind, Record
from app.import_export.parts import Contents, Fault, Part
from app.import_export.spelling import Spelling, read_day
from app.spreadsheets.reading import Cell, cell_name, decimal_mark, error_in, text_of

#: A kind's name and a key.
Identity: TypeAlias = tuple[str, Key]


class RowReader:
    def __init__(self, editable: Editable, contents: Contents, mark: str) -> None:
        self.editable, self.faults = editable, list(contents.faults)
        #: On cells that were not read as they stand.
        self.notes: list[Message] = []
        order = list(editable.kinds.values())
        self.parts = sorted(contents.parts, key=lambda part: order.index(part.kind))
        #: Where each record stands in the file.
        self.places: dict[Identity, tuple[Part, int]] = {}
        #: The file's records; None says that there is to be none.
        self.wanted: dict[Identity, Record | None] = {}
        found = mark or decimal_mark(self._numbers())
        exported = (
            len({part.kind for part in self.parts}) > 1 and self.parts[0].sheet.separator != ","
        )
        self.spelling = Spelling(found, doubts_commas=exported and not mark and found == ".")
        self._names: dict[tuple[str, Key], set[str]] = defaultdict(set)
        for name, records in editable.records.items():
            for key in records:
                for place, text in enumerate(key):
                    self._names[name, key[:place]].add(text)
        self._in_file: dict[str, set[str]] = defaultdict(set)
        for part in self.parts:
            for column in part.kind.own_keys:
                self._in_file[part.kind.name] |= {
                    text_of(part.cell(y, column.name)) for y in part.rows
                }

    def changes(self) -> list[Change]:
        for part in self.parts:
            for y in part.rows:
                self._read(part, y)
        changes = list(self._removals()) if not self.faults else []
        for (name, key), record in self.wanted.items():
            stored = self.editable.records[name].get(key)
            if stored is None or record is None:
                changes += [Change(name, key, stored, record)] * (stored is not record)
            elif not record.items() <= stored.items():
                changes.append(Change(name, key, stored, record))
        return changes

    def cell(self, part: Part, y: int, column: Column, key: Key) -> Cell:
        """`key` is as much of the row's key as has been read."""
        return part.cell(y, column.name)

    def known(self, kind: Kind, column: Column, key: Key) -> Collection[str]:
        """The stored names that a key column, or one that refers, may hold."""
        if column.refers:
            return self._names[column.refers, self.editable.target(column, key, "")[:-1]]
        return self._names[_owner(kind, column).name, key]

    def checked(self, part: Part, y: int, key: Key, record: Record) -> Record | None:
        """The record as it is to be. Raises `ColumnError`."""
        return record

    def _numbers(self) -> Iterator[Cell]:
        for part in self.parts:
            for column in (*part.kind.own_keys, *part.kind.columns):
                if column.type in ("number", "whole") or _is_printed(part.kind, column):
                    yield from (self.digits(part.cell(y, column.name)) for y in part.rows)

    def digits(self, cell: Cell) -> Cell:
        """A number's cell without what may stand beside the number."""
        return cell

    def _read(self, part: Part, y: int) -> None:
        kind, record = part.kind, {}
        key: Key = ()
        for column in kind.keys:
            if (text := self._text(part, y, column, key, None)) is None:
                return
            key = (*key, text)
        if (first := self.places.setdefault((kind.name, key), (part, y))) != (part, y):
            message = _(
                "It is given twice: see {place}.", place=first[0].fault(first[1], "", _("")).place
            )
            self.faults.append(part.fault(y, kind.keys[-1].name, message))
            return
        stored, count = self.editable.records[kind.name].get(key), len(self.faults)
        for column in (column for column in kind.columns if column.name in part.columns):
            text = self._text(part, y, column, key, stored or {})
            if text is not None and (text or stored or not column.default):
                record[column.name] = text
        try:
            whole = len(self.faults) == count
            self.wanted[kind.name, key] = self.checked(part, y, key, record) if whole else record
        except ColumnError as error:
            self.faults.append(part.fault(y, error.column, error.message))

    def _text(
        self, part: Part, y: int, column: Column, key: Key, stored: Record | None
    ) -> str | None:
        """None after a fault. A key column has no stored record yet."""
        try:
            if error := error_in(part.cell(y, column.name)):
                name = cell_name(y, part.columns[column.name])
                message = _("Cell {cell} {problem}", cell=name, problem=error)
                self.faults.append(part.fault(y, column.name, message))
                return None
            cell = self.cell(part, y, column, key)
            if stored is None:
                return self.key_text(part.kind, column, cell, key)
            return self._value(part.kind, column, cell, key, stored.get(column.name, ""))
        except UnreadableError as error:
            label = column.name.replace("_", " ")
            message = _("{field} {problem}", field=label, problem=error.message)
            self.faults.append(part.fault(y, column.name, message))
            return None

    def key_text(self, kind: Kind, column: Column, cell: Cell, key: Key) -> str:
        known = self.known(kind, column, key)
        if isinstance(cell, str) and cell in known:
            return cell
        if column.type == "text":
            own = self._in_file[column.refers or _owner(kind, column).name]
            text = self.spelling.name(cell, known, own)
        else:
            text = text_of(cell) if text_of(cell) in known else self.spelling.number(cell)
        return text if text in known else column.canonical(text)

    def _value(self, kind: Kind, column: Column, cell: Cell, key: Key, stored: str) -> str:
        if cell == stored:
            return stored
        if column.refers:
            return self.key_text(kind, column, cell, key)
        if _is_printed(kind, column):
            return self.spelling.printed(cell, stored, span=kind is VALUES and self._is_span(key))
        if column.type == "date":
            return read_day(cell, stored)
        if column.type in ("number", "whole"):
            return self.spelling.number(cell, stored)
        return self.spelling.words(cell, stored)

    def _is_span(self, key: Key) -> bool:
        field = (key[0], named_by(key[2])[0])
        record = self.editable.records[FIELDS.name].get(field, {}) | (
            self.wanted.get((FIELDS.name, field)) or {}
        )
        return record.get("kind", "").casefold() in ("range", "bore")

    def _removals(self) -> Iterator[Change]:
        """Only what belongs to a model, accessory, factor table or list that has its own row."""
        for kind in dict.fromkeys(part.kind for part in self.parts):
            root = _owner(kind, kind.keys[0])
            if kind is root or not kind.removable:
                continue
            for key, record in self.editable.records[kind.name].items():
                if (root.name, key[:1]) in self.places and (kind.name, key) not in self.places:
                    yield Change(kind.name, key, record, None)
                    self._refuse_orphans(kind, key)

    def _refuse_orphans(self, kind: Kind, key: Key) -> None:
        """Removing a record removes all that it holds, which must not be rows of the file."""
        kinds = self.editable.kinds.values()
        if not any(k.parent is kind or any(c.refers == kind.name for c in k.keys) for k in kinds):
            return
        for other, held in self.editable.dependants(kind, key):
            if place := self.places.get((other.name, held)):
                message = _(
                    "It needs {record}, which is missing from {sheet}. Delete both or neither.",
                    record=" / ".join(filter(None, key)),
                    sheet=kind.name,
                )
                self.faults.append(place[0].fault(place[1], kind.keys[-1].name, message))

    def locate(self, identity: Identity, column: str, message: Message) -> Fault:
        if place := self.places.get(identity):
            return place[0].fault(place[1], column, message)
        return Fault(message)


def _owner(kind: Kind, column: Column) -> Kind:
    """The kind whose own key this column is."""
    while kind.parent and column.name not in kind.own_key_names:
        kind = kind.parent
    return kind


def _is_printed(kind: Kind, column: Column) -> bool:
    return kind in (VALUES, ACCESSORY_FIGURES) and column.name == "value"
