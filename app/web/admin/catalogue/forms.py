"""The form for one record of any kind: its inputs, and the changes that it asks for."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from functools import cached_property

from app.catalogue.admin.provenance import without_corrections
from app.catalogue.cells import named_by
from app.catalogue.kinds import FIELDS, KINDS
from app.engine.language.messages import Voice, _, quoted
from app.engine.language.typed_text import UnreadableError
from app.history.changes import Editable, EditError, Problem, copy_of
from app.history.records import NO, YES, Change, Column, Key, Kind, Record, Records
from app.web.admin import words
from app.web.admin.pages import home_of, seen_in
from app.web.admin.saving import Draft, refusal

#: A field, the pattern that names it and its first values are valid only together.
PATTERN = Column(
    "pattern", hint=_("It names each field, except a derived one, in braces.").template
)
FIRST_VALUES = Column(
    "first_values",
    hint=_("A choice's options, such as A | B; a bore's limit, such as 10-40.").template,
)


@dataclass(frozen=True)
class Form:
    """`key` is the record's own; for `add`, as much of it as is known."""

    records: Records
    kind: Kind
    verb: str
    key: Key
    posted: Mapping[str, str]

    @cached_property
    def stored(self) -> Record | None:
        return None if self.verb == "add" else self.records[self.kind.name].get(self.key)

    @cached_property
    def fixed(self) -> Key:
        """The part of the key that is not typed."""
        if self.verb == "edit":
            return self.key
        parent = self.kind.parent
        while parent and self.key[: len(parent.keys)] not in self.records[parent.name]:
            parent = parent.parent
        return self.key[: len(parent.keys)] if parent else ()

    @property
    def columns(self) -> list[Column]:
        columns = [*self.kind.keys[len(self.fixed) :], *self.kind.columns]
        if self.kind is FIELDS and self.fixed:
            columns += [PATTERN] + [FIRST_VALUES] * (self.verb != "edit")
        return columns

    @cached_property
    def seen(self) -> Record:
        """What the inputs hold before anything is typed."""
        siblings = {
            key: record
            for key, record in self.records[self.kind.name].items()
            if key[: len(self.fixed)] == self.fixed
        }
        texts = {c.name: c.default or NO * (c.type == "flag") for c in self.columns}
        if self.stored is None and siblings:
            last = list(siblings.values())[-1]
            texts |= {name: last[name] for name in ("document", "maker") if name in last}
        texts |= dict(zip((c.name for c in self.kind.keys), self.key, strict=False))
        texts |= self.stored or {}
        if self.verb != "edit":
            if "position" in texts:
                places = (int(record["position"]) for record in siblings.values())
                texts["position"] = str(max(places, default=0) + 1)
            if "place" in texts:
                near = (key for key in siblings if key[: len(self.key)][:-1] == self.key[:-1])
                texts["place"] = str(max((int(key[-1]) for key in near), default=0) + 1)
        if PATTERN in self.columns:
            texts["pattern"] = self.records["models"].get(self.key[:1], {}).get("pattern", "")
        return {column.name: texts[column.name] for column in self.columns}

    @cached_property
    def typed(self) -> Record:
        if not self.posted:
            return {}
        return {
            c.name: (YES if c.name in self.posted else NO)
            if c.type == "flag"
            else self.posted.get(c.name, "")
            for c in self.columns
        }

    @property
    def values(self) -> Record:
        """An edit's untouched inputs follow what is stored, so that they take nothing back."""
        before = seen_in(self.posted) if self.verb == "edit" and self.stored is not None else {}
        return self.seen | {n: text for n, text in self.typed.items() if text != before.get(n)}

    def options(self, column: Column, voice: Voice) -> list[tuple[str, str]] | None:
        found = [(str(c), voice.translate(c.replace("_", " "))) for c in column.choices]
        holder = next((k for k in KINDS.values() if k.own_keys == (column,) and not k.parent), None)
        if target := KINDS.get(column.refers) or (holder if holder is not self.kind else None):
            if len(self.fixed) < (shared := len(target.keys) - 1):
                return None
            found = [
                (key[-1], ": ".join(filter(None, (key[-1], record.get("title")))))
                for key, record in self.records[target.name].items()
                if key[:shared] == self.fixed[:shared]
            ]
        if not found:
            return None
        if (value := self.values[column.name]) and value not in dict(found):
            found.append((value, value))
        return found if column.required and value else [("", "–"), *found]

    def suggestions(self, column: Column) -> list[str]:
        used = self.records[self.kind.name].values() if column.name in words.SUGGESTED else ()
        return sorted({record[column.name] for record in used} - {""})

    def draft(self, editable: Editable) -> Draft:
        kind = self.kind
        if self.verb != "add" and self.stored is None:
            raise refusal("", _("Someone has removed it meanwhile."), stale=True)
        if self.verb == "edit" and (conflicts := list(self._conflicts())):
            raise EditError(conflicts)
        texts = self._read()
        key = (*self.fixed, *(texts[c.name] for c in kind.keys[len(self.fixed) :]))
        record = {column.name: texts[column.name] for column in kind.columns}
        if self.verb != "edit" and key in self.records[kind.name]:
            name = kind.own_keys[-1].name if kind.own_keys else ""
            raise refusal(name, _("{name} exists already.", name=quoted(words.name_of(key))))
        if self.verb == "clone":
            changes = without_corrections(copy_of(editable, kind, self.key, key, **record))
        else:
            changes = [Change(kind.name, key, self.stored, record)]
        if PATTERN in self.columns:
            changes += self._with_field(key, texts)
        return Draft(
            words.doing(self.verb, kind, key),
            home_of(kind, key),
            changes,
            input_of=lambda problem: problem.column if problem.column in texts else "",
        )

    def _conflicts(self) -> Iterator[Problem]:
        before = seen_in(self.posted)
        for name, now in self.seen.items():
            if before.get(name) != now:
                message = _(
                    "Someone changed this meanwhile, from {old} to {new}.",
                    old=quoted(before.get(name, "")),
                    new=quoted(now),
                )
                yield Problem(message, column=name, stale=True)

    def _read(self) -> Record:
        texts, problems = {}, []
        for column in self.columns:
            text = self.typed.get(column.name, "")
            try:
                unchanged = self.verb == "edit" and text == self.seen[column.name]
                texts[column.name] = text if unchanged else column.canonical(text)
            except UnreadableError as error:
                message = _("{field} {problem}", field=words.label(column), problem=error.message)
                problems.append(Problem(message, column=column.name))
        if problems:
            raise EditError(problems)
        return texts

    def _with_field(self, key: Key, texts: Record) -> Iterator[Change]:
        yield Change("models", key[:1], {}, {"pattern": texts["pattern"]})
        values = [v for v in map(str.strip, texts.get(FIRST_VALUES.name, "").split("|")) if v]
        if texts["kind"] != "bore":
            for place, value in enumerate(values):
                yield Change(
                    "options", (*key, value), None, {"label": value, "position": str(place)}
                )
        elif values:
            table = next(table for table in self.records["tables"] if table[0] == key[0])
            row, document = (*table, key[1], ""), self.records["tables"][table]["document"]
            yield Change("rows", row, None, {"label": texts["label"], "unit": texts["unit"]})
            yield Change(
                "values", (*row, "", "1"), None, {"value": values[0], "document": document}
            )


def without_field(records: Records, key: Key, pattern: str) -> list[Change]:
    """What must go with a field: its place in the pattern, and the rows that are only for it."""
    rows = (row for row in records["rows"] if row[0] == key[0] and named_by(row[2]) == [key[1]])
    return [
        Change("models", key[:1], {}, {"pattern": pattern}),
        *(Change("rows", row, {}, None) for row in rows),
    ]
