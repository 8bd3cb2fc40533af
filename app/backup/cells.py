"""Converts database values to JSON and back, alike for SQLite and PostgreSQL."""

from base64 import b64decode, b64encode
from collections.abc import Callable, Iterable, Sequence
from datetime import date, datetime
from decimal import Decimal
from typing import Any, TypeAlias

import sqlalchemy as sa

Convert: TypeAlias = Callable[[Any], Any]

#: How to write and how to read the types that JSON lacks.
_FORMS: dict[type, tuple[Convert, Convert]] = {
    bytes: (lambda value: b64encode(value).decode(), b64decode),
    date: (date.isoformat, date.fromisoformat),
    datetime: (datetime.isoformat, datetime.fromisoformat),
    Decimal: (str, Decimal),
}


def selection(table: sa.Table) -> sa.Select[Any]:
    """A JSON column travels as its text, which keeps NULL and `null` apart."""
    columns = (sa.cast(c, sa.Text) if isinstance(c.type, sa.JSON) else c for c in table.columns)
    return sa.select(*columns).order_by(*table.primary_key)


def insertion(table: sa.Table) -> sa.Insert:
    columns = (sa.column(c.name, None if isinstance(c.type, sa.JSON) else c.type) for c in table.c)
    return sa.table(table.name, *columns).insert()


def encoder(columns: Iterable[sa.Column[Any]]) -> Callable[[Sequence[Any]], list[Any]]:
    return _converter(columns, 0)


def decoder(columns: Iterable[sa.Column[Any]]) -> Callable[[Sequence[Any]], list[Any]]:
    return _converter(columns, 1)


def _converter(columns: Iterable[sa.Column[Any]], way: int) -> Callable[[Sequence[Any]], list[Any]]:
    forms = [_FORMS.get(column.type.python_type) for column in columns]
    return lambda row: [
        form[way](value) if form and value is not None else value
        for form, value in zip(forms, row, strict=True)
    ]
