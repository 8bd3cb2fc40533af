"""Describes each table as plain text records, so that forms, spreadsheets and the history
can compare and change them in one way. A record is found by its key, such as ("ST1", "25").
"""

from collections.abc import Mapping
from dataclasses import dataclass
from datetime import date
from decimal import Decimal
from functools import cached_property
from typing import Any, Literal, TypeAlias

from sqlalchemy import Table

from app.engine.language.messages import Message, _, one_of, quoted
from app.engine.language.typed_text import UnreadableError, plain, read_number, tidy

MAX_TEXT = 2000
YES, NO = "yes", "no"
_FLAGS = dict.fromkeys(("yes", "true", "1", "on", "x", "ja", "wahr"), YES) | dict.fromkeys(
    ("no", "false", "0", "", "nein", "falsch"), NO
)

Key: TypeAlias = tuple[str, ...]
#: The columns that are not part of the key.
Record: TypeAlias = dict[str, str]
#: By the kind's name, then by key.
Records: TypeAlias = dict[str, dict[Key, Record]]
#: A database row, by the names of its columns.
Row: TypeAlias = dict[str, Any]


@dataclass(frozen=True)
class Column:
    name: str
    type: Literal["text", "number", "whole", "flag", "date"] = "text"
    hint: str = ""
    required: bool = False
    choices: tuple[str, ...] = ()
    #: The kind whose last key this column holds; its other keys are this record's own.
    refers: str = ""
    #: The database's name for it, where that differs.
    attribute: str = ""
    #: Stored as null when blank.
    nullable: bool = False
    default: str = ""
    #: A number that is stored as text.
    as_written: bool = False

    @property
    def title(self) -> Message:
        return Message(self.name.replace("_", " "))

    @cached_property
    def stored_as(self) -> str:
        return f"{self.name}_id" if self.refers else self.attribute or self.name

    def canonical(self, text: str) -> str:
        """The text as it is stored. The error's message completes “{column} …”."""
        if len(text) > MAX_TEXT:
            raise UnreadableError(_("is too long: at most {most} characters.", most=MAX_TEXT))
        text = " ".join("".join(c if c.isprintable() else " " for c in text).split())
        if self.type == "flag":
            if (flag := _FLAGS.get(text.casefold())) is None:
                raise UnreadableError(_("{text} is neither yes nor no.", text=quoted(text)))
            return flag
        if not text:
            if self.required:
                raise UnreadableError(_("is missing."))
            return ""
        if self.choices:
            if match := next((c for c in self.choices if c.casefold() == text.casefold()), None):
                return match
            values = one_of(self.choices)
            raise UnreadableError(
                _("{text} is not known; use {values}.", text=quoted(text), values=values)
            )
        if self.type == "date":
            return _date(text)
        return text if self.type == "text" else _number(text, whole=self.type == "whole")

    def value(self, text: str) -> Any:
        if self.type == "flag":
            return text == YES
        if self.as_written:
            return text
        if not text and (self.nullable or self.type != "text"):
            return None
        if self.type == "date":
            return date.fromisoformat(text)
        return (
            Decimal(text) if self.type == "number" else int(text) if self.type == "whole" else text
        )


def as_text(value: object) -> str:
    if isinstance(value, bool):
        return YES if value else NO
    return "" if value is None else plain(value) if isinstance(value, Decimal) else str(value)


def _date(text: str) -> str:
    try:
        return date.fromisoformat(text).isoformat()
    except ValueError:
        raise UnreadableError(
            _("{text} is no date such as 2027-03-31.", text=quoted(text))
        ) from None


def _number(text: str, *, whole: bool) -> str:
    """A point is always the decimal point, as in the stored text; only `1,250` is in doubt."""
    typed = read_number(tidy(text))
    if len(typed.readings) > 1 and "," in text:
        raise UnreadableError(
            _(
                "{text} can be read two ways; write it with a point or without a separator.",
                text=quoted(text),
            )
        )
    value = typed.readings[0]
    if typed.unit or typed.fit or abs(value) >= 10**9 or value != round(value, 0 if whole else 6):
        if whole:
            raise UnreadableError(_("{text} is no whole number.", text=quoted(text)))
        raise UnreadableError(
            _(
                "{text} is no plain number of at most nine digits and six decimals.",
                text=quoted(text),
            )
        )
    return plain(value + 0)


@dataclass(frozen=True, eq=False)
class Kind:
    """One table, as people see it. Subclasses map records that are not one row to one column."""

    name: str
    title: Message
    table: Table
    own_keys: tuple[Column, ...]
    columns: tuple[Column, ...]
    parent: "Kind | None" = None
    #: False where code or stored quotes rely on the row. Most of those can be retired.
    removable: bool = True

    @cached_property
    def keys(self) -> tuple[Column, ...]:
        return (*(self.parent.keys if self.parent else ()), *self.own_keys)

    @cached_property
    def own_key_names(self) -> set[str]:
        return {column.name for column in self.own_keys}

    def parent_key(self, key: Key) -> Key:
        return key[: len(key) - len(self.own_keys)]

    def descends_from(self, other: "Kind") -> bool:
        return self is other or bool(self.parent and self.parent.descends_from(other))

    @property
    def tables(self) -> tuple[Table, ...]:
        """Where its rows are stored."""
        return (self.table,)

    def from_row(self, table: Table, row: Row, parent: Record) -> Row:
        """A stored row with the values that its record shows. `parent` is what holds it."""
        return row

    def to_row(self, row: Row, key: Key, records: Records) -> tuple[Table, Row]:
        """The reverse: where and how a record's values are stored."""
        return self.table, row

    def settle(self, key: Key, record: Record, records: Records) -> Record:
        """The record once its columns agree. Raises `ColumnError` if they cannot."""
        return record


@dataclass(frozen=True)
class Change:
    """`before` is what the author saw, or None for a new record; `after` is None to remove it.

    Both may name only some columns. Removing a record removes all that it holds.
    """

    kind: str
    key: Key
    before: Record | None
    after: Record | None

    @property
    def differences(self) -> list[tuple[str, str, str]]:
        """Column, old text and new text."""
        old, new = self.before or {}, self.after or {}
        pairs = ((name, old.get(name, ""), new.get(name, "")) for name in new or old)
        return [pair for pair in pairs if pair[1] != pair[2]]


class ColumnError(ValueError):
    def __init__(self, column: str, message: Message) -> None:
        super().__init__(message)
        self.column, self.message = column, message


def referred_key(kinds: Mapping[str, Kind], column: Column, key: Key, text: str) -> Key:
    """The key of the record that a column refers to, in the record with this key."""
    return (*key[: len(kinds[column.refers].keys) - 1], text)
