"""Reads database rows as records, and writes changed records back."""

from collections import defaultdict
from collections.abc import Callable, Collection, Iterable, Mapping, Sequence
from itertools import groupby
from typing import Any, TypeAlias

from sqlalchemy import ColumnElement, Table, delete, insert, select, true, update
from sqlalchemy.orm import Session

from app.history.records import Change, Column, Key, Kind, Records, Row, as_text, referred_key

#: Limits what is read: for the name of an outermost kind, the only keys that are wanted.
Scope: TypeAlias = Mapping[str, Collection[str]]


class Storage:
    """`records` has what was read, each kind in the order of its parents and positions."""

    def __init__(
        self, session: Session, kinds: Mapping[str, Kind], scope: Scope | None = None
    ) -> None:
        self._connection, self._kinds, self._scope = session.connection(), kinds, scope or {}
        self.records: Records = {name: {} for name in kinds}
        self._places: dict[str, dict[Key, tuple[Table, int]]] = {name: {} for name in kinds}
        #: For each kind, by a row's id, the last part of its key, by which others refer to it.
        self._names: dict[str, dict[int | None, str]] = {name: {None: ""} for name in kinds}
        for kind in kinds.values():
            self._read(kind)

    def _read(self, kind: Kind) -> None:
        by_parent = self._rows_by_parent(kind)
        records, places = self.records[kind.name], self._places[kind.name]
        parents = self._places[kind.parent.name] if kind.parent else {(): (None, None)}
        key_columns = [(c.stored_as, self._spelling(c)) for c in kind.own_keys]
        columns = [(c.name, c.stored_as, self._spelling(c)) for c in kind.columns]
        for parent_key, (_table, parent_id) in parents.items():
            parent = self.records[kind.parent.name][parent_key] if kind.parent else {}
            for table, stored in by_parent[parent_id]:
                row = kind.from_row(table, stored, parent)
                key = (*parent_key, *[spell(row[stored_as]) for stored_as, spell in key_columns])
                if key in records:
                    raise ValueError(f"Two {kind.name} have the key {key}.")
                records[key] = {name: spell(row[stored_as]) for name, stored_as, spell in columns}
                places[key] = table, row["id"]
                self._names[kind.name][row["id"]] = key[-1]

    def _spelling(self, column: Column) -> Callable[[Any], str]:
        if column.refers:
            return self._names[column.refers].__getitem__
        return str if column.type == "text" and not column.nullable else as_text

    def _rows_by_parent(self, kind: Kind) -> defaultdict[int | None, list[tuple[Table, Row]]]:
        found = defaultdict[int | None, list[tuple[Table, Row]]](list)
        for table in kind.tables:
            order = [table.c[name] for name in ("position", "id") if name in table.c]
            query = select(table).where(self._in_scope(kind, table)).order_by(*order)
            names, owner = table.c.keys(), _owner_column(kind, table)
            for values in self._connection.execute(query).all():
                row = dict(zip(names, values, strict=True))
                found[row.get(owner)].append((table, row))
        return found

    def _in_scope(self, kind: Kind, table: Table) -> ColumnElement[bool]:
        if kind.name in self._scope:
            return table.c[kind.own_keys[0].stored_as].in_(self._scope[kind.name])
        if kind.parent and any(kind.descends_from(self._kinds[name]) for name in self._scope):
            above = kind.parent.table
            wanted = select(above.c.id).where(self._in_scope(kind.parent, above))
            return table.c[_owner_column(kind, table)].in_(wanted)
        return true()

    def write(self, changes: Sequence[Change], records: Records) -> None:
        """`changes` are as `differences` orders them, and `records` are those after them."""
        written = (change for change in changes if change.after is not None)
        for name, group in groupby(written, key=lambda change: change.kind):
            self._write(self._kinds[name], group, records)
        # Last, as a changed record may have referred to one that goes.
        for change in changes:
            if change.after is None:
                table, row_id = self._places[change.kind][change.key]
                self._connection.execute(delete(table).where(table.c.id == row_id))

    def _write(self, kind: Kind, changes: Iterable[Change], records: Records) -> None:
        new = defaultdict[Table, dict[Key, Row]](dict)
        for change in changes:
            table, row = kind.to_row(self._row(kind, change.key, records), change.key, records)
            if kind.parent:
                owner = self._places[kind.parent.name][kind.parent_key(change.key)]
                row[_owner_column(kind, table)] = owner[1]
            if change.before is None:
                new[table][change.key] = row
            else:
                row_id = self._places[kind.name][change.key][1]
                self._connection.execute(update(table).where(table.c.id == row_id), row)
        for table, rows in new.items():
            if not self._is_referred_to(kind):
                self._connection.execute(insert(table), [*rows.values()])
                continue
            with_ids = insert(table).returning(table.c.id, sort_by_parameter_order=True)
            ids = self._connection.scalars(with_ids, [*rows.values()])
            for key, row_id in zip(rows, ids, strict=True):
                self._places[kind.name][key] = table, row_id

    def _is_referred_to(self, kind: Kind) -> bool:
        """Whether other rows need its ids, which SQLite gives only for one row at a time."""
        return any(
            other.parent is kind
            or any(c.refers == kind.name for c in (*other.keys, *other.columns))
            for other in self._kinds.values()
        )

    def _row(self, kind: Kind, key: Key, records: Records) -> Row:
        texts = dict(zip((column.name for column in kind.keys), key, strict=True))
        texts |= records[kind.name][key]
        row: Row = {}
        for column in (*kind.own_keys, *kind.columns):
            text = texts[column.name]
            if column.refers:
                target = referred_key(self._kinds, column, key, text)
                row[column.stored_as] = self._places[column.refers][target][1] if text else None
            else:
                row[column.stored_as] = column.value(text)
        return row


def _owner_column(kind: Kind, table: Table) -> str:
    """The column that holds the parent's id; blank for an outermost kind."""
    if not kind.parent:
        return ""
    return next(column.name for column in table.c if column.references(kind.parent.table.c.id))
