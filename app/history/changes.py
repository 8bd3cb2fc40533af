"""Plans an edit: each change is read and checked for conflicts, then the result is validated."""

from abc import ABC, abstractmethod
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from typing import Any

from sqlalchemy.orm import Session

from app.engine.language.messages import Message, _, quoted
from app.engine.language.typed_text import UnreadableError
from app.history.records import (
    Change,
    Column,
    ColumnError,
    Key,
    Kind,
    Record,
    Records,
    referred_key,
)
from app.history.storage import Storage


@dataclass(frozen=True)
class Problem:
    message: Message
    #: The change that it is about, as it was handed in; None if it is about their result.
    change: Change | None = None
    column: str = ""
    #: Someone else changed the record first.
    stale: bool = False


class EditError(ValueError):
    def __init__(self, problems: Sequence[Problem]) -> None:
        super().__init__(" ".join(str(problem.message) for problem in problems))
        self.problems = problems


class Editable(ABC):
    """Tables that are changed together, as records. Parents come before children."""

    name: str
    kinds: Mapping[str, Kind]

    def __init__(self, session: Session, records: Records) -> None:
        self.session, self.records = session, records

    @abstractmethod
    def validate(self, changes: Sequence[Change]) -> Any:
        """Judges the changed records as a whole; raises `EditError`, or returns the `result`."""

    def write(self, changes: Sequence[Change]) -> None:
        Storage(self.session, self.kinds).write(changes, self.records)

    def target(self, column: Column, key: Key, text: str) -> Key:
        return referred_key(self.kinds, column, key, text)

    def dependants(self, kind: Kind, key: Key) -> Iterator[tuple[Kind, Key]]:
        """The records that it holds, and those whose key refers to it, parents first."""
        for other in self.kinds.values():
            if other is not kind and other.descends_from(kind):
                yield from ((other, k) for k in self.records[other.name] if k[: len(key)] == key)
            for place, column in enumerate(other.keys):
                if column.refers == kind.name:
                    found = (k for k in self.records[other.name] if k[place] == key[-1])
                    yield from (
                        (other, k) for k in found if self.target(column, k, k[place]) == key
                    )


@dataclass(frozen=True)
class Plan:
    """Checked changes, so far made only to `editable.records`. `saving.store` writes them."""

    editable: Editable
    #: Whole records in their stored spelling, without changes that change nothing.
    changes: list[Change] = field(default_factory=list)
    result: Any = None


def plan(editable: Editable, wanted: Iterable[Change]) -> Plan:
    """Raises `EditError` with every problem. It changes `editable`, so load one for each plan."""
    order = {name: place for place, name in enumerate(editable.kinds)}
    before = {name: dict(records) for name, records in editable.records.items()}
    problems: list[Problem] = []
    origins: dict[tuple[str, Key], Change] = {}
    for change in sorted(wanted, key=lambda change: order[change.kind]):
        try:
            origins[change.kind, _take(editable, before, change)] = change
        except EditError as error:
            problems += error.problems
    changes = differences(editable.kinds, before, editable.records)
    if problems := problems or list(_dangling(editable, changes, origins)):
        raise EditError(problems)
    return Plan(editable, changes, editable.validate(changes))


def differences(kinds: Mapping[str, Kind], old: Records, new: Records) -> list[Change]:
    """Removals with children first, then the rest with parents first."""
    removed = [
        Change(name, key, record, None)
        for name in reversed(list(kinds))
        for key, record in old.get(name, {}).items()
        if key not in new.get(name, {})
    ]
    return removed + [
        Change(name, key, old.get(name, {}).get(key), record)
        for name in kinds
        for key, record in new.get(name, {}).items()
        if old.get(name, {}).get(key) != record
    ]


def _take(editable: Editable, before: Records, change: Change) -> Key:
    """Puts one change into the editable's records, and returns its key as it is stored."""
    kind, records = editable.kinds[change.kind], editable.records[change.kind]
    key = change.key
    if key not in before[kind.name]:
        names = [column.name for column in kind.keys]
        key = tuple(_read(change, kind.keys, dict(zip(names, key, strict=True))).values())
    current = before[kind.name].get(key)
    if conflict := _conflict(change, current):
        raise EditError([Problem(conflict, change, stale=change.before is not None)])
    if change.after is None:
        if current is not None:
            for other, held in [(kind, key), *editable.dependants(kind, key)]:
                editable.records[other.name].pop(held, None)
        return key
    if current is None and key in records:
        raise EditError([Problem(_("It is given twice."), change)])
    given = {c.name: c.default for c in kind.columns} if current is None else {}
    given |= {
        n: text for n, text in change.after.items() if current is None or current.get(n) != text
    }
    record = (current or {}) | _read(change, [c for c in kind.columns if c.name in given], given)
    if kind.parent and kind.parent_key(key) not in editable.records[kind.parent.name]:
        message = _("{name} does not exist.", name=quoted(" / ".join(kind.parent_key(key))))
        raise EditError([Problem(message, change, kind.parent.keys[-1].name)])
    try:
        records[key] = record if record == current else kind.settle(key, record, editable.records)
    except ColumnError as error:
        raise EditError([Problem(error.message, change, error.column)]) from None
    return key


def _conflict(change: Change, current: Record | None) -> Message | None:
    if change.before is None:
        return None if current is None else _("It exists already.")
    if current is None:
        return None if change.after is None else _("It has been removed meanwhile.")
    for name, seen in change.before.items():
        if current.get(name, seen) != seen:
            return _(
                "It has been changed meanwhile: {column} is now {text}.",
                column=Message(name.replace("_", " ")),
                text=quoted(current[name]),
            )
    return None


def _read(change: Change, columns: Iterable[Column], texts: Mapping[str, str]) -> Record:
    record, problems = {}, []
    for column in columns:
        try:
            record[column.name] = column.canonical(texts[column.name])
        except UnreadableError as error:
            message = _("{field} {problem}", field=column.title, problem=error.message)
            problems.append(Problem(message, change, column.name))
    if problems:
        raise EditError(problems)
    return record


def _dangling(
    editable: Editable, changes: Sequence[Change], origins: Mapping[tuple[str, Key], Change]
) -> Iterator[Problem]:
    """References to records that do not exist, or no longer would."""
    removed = {change.kind for change in changes if change.after is None}
    for kind in editable.kinds.values():
        referring = [column for column in (*kind.own_keys, *kind.columns) if column.refers]
        keys: Iterable[Key] = [
            c.key for c in changes if c.kind == kind.name and c.after is not None
        ]
        if any(column.refers in removed for column in referring):
            keys = editable.records[kind.name]
        for key in keys:
            texts = (
                dict(zip((c.name for c in kind.keys), key, strict=True))
                | editable.records[kind.name][key]
            )
            for column in referring:
                text = texts[column.name]
                if (
                    text
                    and editable.target(column, key, text) not in editable.records[column.refers]
                ):
                    message = _(
                        "{record} needs the {column} {text}, which does not exist.",
                        record=" / ".join(filter(None, key)),
                        column=column.title,
                        text=quoted(text),
                    )
                    yield Problem(message, origins.get((kind.name, key)), column.name)
                    if (kind.name, key) not in origins:
                        return


def copy_of(editable: Editable, kind: Kind, key: Key, new_key: Key, **columns: str) -> list[Change]:
    """The changes that clone a record with all that it holds."""
    changes = [Change(kind.name, new_key, None, editable.records[kind.name][key] | columns)]
    for other, held in editable.dependants(kind, key):
        if other.descends_from(kind):
            moved = (*new_key, *held[len(key) :])
        else:
            pairs = zip(other.keys, held, strict=True)
            moved = tuple(new_key[-1] if c.refers == kind.name else text for c, text in pairs)
        changes.append(Change(other.name, moved, None, dict(editable.records[other.name][held])))
    return changes


def undoing(changes: Iterable[Change]) -> list[Change]:
    """The reverse. Later changes to other columns of the same records do not stand in its way."""
    reverse = []
    for change in changes:
        if change.before is None or change.after is None:
            reverse.append(replace(change, before=change.after, after=change.before))
        else:
            differing = change.differences
            before, after = ({d[0]: d[side] for d in differing} for side in (2, 1))
            reverse.append(replace(change, before=before, after=after))
    return reverse
