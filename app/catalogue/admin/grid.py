"""A model's values laid out like its printed tables, and the changes that typing in them makes."""

import hashlib
from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from decimal import Decimal
from functools import cached_property
from itertools import count, zip_longest

from app.catalogue import cells
from app.catalogue.checked_kinds import notation_of
from app.engine.language.messages import Message, _, sentences, with_commas
from app.engine.snapshot.facts import Condition, Status
from app.history.records import YES, Change, Key, Record, Records


def digest(thing: object) -> str:
    return hashlib.sha256(ascii(thing).encode()).hexdigest()[:12]


@dataclass(frozen=True)
class Slot:
    """One input: the values of a row for one series, under one condition."""

    row: Key
    series: str
    condition: str
    values: Sequence[tuple[Key, Record]]

    @cached_property
    def name(self) -> str:
        """It does not depend on the slot's place, which another admin may change."""
        return "v-" + digest((self.row, self.series, self.condition))

    @property
    def text(self) -> str:
        return " | ".join(record["value"] for _key, record in self.values)

    @property
    def caption(self) -> str:
        return ", ".join("/".join(values) for _name, values in _terms(self.condition))

    @property
    def status(self) -> str:
        statuses = {record["status"] for _key, record in self.values}
        return next(
            (s for s in (Status.CORRECTED, Status.COPIED, Status.UNKNOWN) if s in statuses), ""
        )

    @property
    def remark(self) -> Message:
        parts: list[Message] = []
        for _key, record in self.values:
            asked = _("on request") if record["on_request"] == YES else ""
            parts.append(_("{reason}.", reason=with_commas(Message(record["status"]), asked)))
            parts += [Message(record["note"])] * bool(record["note"])
        return sentences(*dict.fromkeys(parts))


@dataclass(frozen=True)
class Block:
    """With the series as columns; or, with `keys`, a combination of those on each line."""

    keys: list[str]
    rows: list[Key]
    #: A column's series, or the values of a line's keys.
    heads: list[list[str]]
    #: By row, then by head.
    slots: list[list[list[Slot]]]


class Grid:
    def __init__(self, records: Records, model: str, typed: Mapping[str, str], only: str = ""):
        """`typed` has the slots that were edited: a choice that is added brings new slots."""
        self.records, self.model, self.typed, self.only = records, model, typed, only
        live = (k for k, r in records["series"].items() if k[0] == model and r["retired"] != YES)
        self.series = [only] if only else sorted((key[1] for key in live), key=Decimal)
        self._rows = self._in_order("rows")
        self._held: dict[Key, dict[str, dict[str, list[tuple[Key, Record]]]]] = defaultdict(dict)
        values = (item for item in records["values"].items() if item[0][0] == model)
        for key, record in sorted(values, key=lambda item: int(item[0][5])):
            cell = self._held[key[:4]].setdefault(key[4], {})
            cell.setdefault(record["condition"], []).append((key, record))
        self.slots: dict[str, Slot] = {}
        self.tables = {table: list(self._blocks(table)) for table in self._in_order("tables")}

    def _in_order(self, kind: str) -> list[Key]:
        found = self.records[kind]
        keys = (key for key in found if key[0] == self.model)
        return sorted(keys, key=lambda key: int(found[key]["position"]))

    def _slot(self, row: Key, series: str, condition: str) -> Slot:
        return Slot(row, series, condition, self._held[row].get(series, {}).get(condition, []))

    def _shown(self, row: Key, series: str, condition: str) -> Slot:
        slot = self._slot(row, series, condition)
        return self.slots.setdefault(slot.name, slot)

    def _blocks(self, table: Key) -> Iterator[Block]:
        keys = self.records["tables"][table]["keys"].split()
        rows = [row for row in self._rows if row[:2] == table]
        if across := [row for row in rows if not keys or row[2] in keys]:
            columns = self._columns(across)
            slots = [[self._cell(row, series) for series in columns] for row in across]
            yield Block([], across, [[series] for series in columns], slots)
        if down := [row for row in rows if row not in across]:
            lines = [
                (series, condition)
                for series in self._columns(down)
                for condition in dict.fromkeys(
                    [c for row in down for c in self._held[row].get(series, ())]
                    + self._combinations([key for key in keys if key != "series"], series)
                )
            ]
            heads = [[s, *(", ".join(v) for _name, v in _terms(c))] for s, c in lines]
            slots = [[[self._shown(row, *line)] for line in lines] for row in down]
            yield Block(keys, down, [list(filter(None, head)) for head in heads], slots)

    def _columns(self, rows: Sequence[Key]) -> list[str]:
        """The column "" is for every series."""
        used = {series for row in rows for series in self._held[row]}
        return [""] * ("" in used and not self.only) + self.series * (used != {""})

    def _cell(self, row: Key, series: str) -> list[Slot]:
        conditions = list(self._held[row].get(series, ()))
        if "" not in conditions:
            like = next((c for cell in self._held[row].values() for c in cell), "")
            terms = _terms(conditions[0] if conditions else like)
            if all(len(_terms(c)) == len(terms) and "|" not in c for c in conditions):
                conditions += self._combinations([name for name, _values in terms], series)
        return [self._shown(row, series, c) for c in dict.fromkeys(conditions or [""])]

    def _combinations(self, names: Sequence[str], series: str) -> list[str]:
        """As conditions: each combination of these fields' values that the series offers."""
        found: list[dict[str, str]] = [{}]
        for name in names:
            found = [
                chosen | {name: value}
                for chosen in found
                for value in self._offered(name, series, chosen)
            ]
        return ["; ".join(f"{name}={value}" for name, value in each.items()) for each in found]

    def _offered(self, name: str, series: str, chosen: Mapping[str, str]) -> Iterator[str]:
        for row in (row for row in self._rows if row[2] == name):
            held = list(self._held[row].get(series, ()))
            for condition in dict.fromkeys([*held, "; ".join(map("=".join, chosen.items()))]):
                if all(chosen.get(n, values[0]) in values for n, values in _terms(condition)):
                    slot = self._slot(row, series, condition)
                    texts = [record["value"] for _key, record in slot.values]
                    texts += [new for old, new in self._pairs(slot) if new and not old]
                    yield from (_choice(text) for text in texts if _is_choice(text))

    def _pairs(self, slot: Slot) -> list[tuple[Key | None, str | None]]:
        """What is stored but not typed, beside what is typed but not stored."""
        if slot.name not in self.typed:
            return []
        texts = filter(None, map(str.strip, self.typed[slot.name].split("|")))
        new, old = [self._respelled(slot, text) for text in texts], []
        for key, record in slot.values:
            if record["value"] in new:
                new.remove(record["value"])
            else:
                old.append(key)
        return list(zip_longest(old, new))

    def _respelled(self, slot: Slot, text: str) -> str:
        try:
            return cells.respell(notation_of(slot.row, self.records), text)
        except ValueError:
            return text  # the plan says what is wrong with it

    def changes(self) -> dict[Key, tuple[Slot, Change]]:
        found: dict[Key, tuple[Slot, Change]] = {}
        values = self.records["values"]
        for slot in self.slots.values():
            for key, text in self._pairs(slot):
                if key:
                    after = None if text is None else {"value": text}
                    found[key] = slot, Change("values", key, values[key], after)
                elif text:
                    places = ((*slot.row, slot.series, str(place)) for place in count(1))
                    free = next(at for at in places if at not in values and at not in found)
                    document = self.records["tables"][slot.row[:2]]["document"]
                    record = {"value": text, "condition": slot.condition, "document": document}
                    found[free] = slot, Change("values", free, None, record)
        return found

    def with_renames(self, changes: Sequence[Change]) -> list[Change]:
        """A figure that holds for the range 4-15 goes with it when that becomes 4-16."""
        values, merged = self.records["values"], {change.key: change for change in changes}
        own = {key: record for key, record in values.items() if key[0] == self.model}
        kept = {(k[2], k[4], _choice(r["value"])) for k, r in own.items() if k not in merged}
        renamed = {
            (c.key[2], c.key[4], _choice(c.before["value"])): _choice(c.after["value"])
            for c in changes
            if c.before and c.after and _is_choice(c.after["value"])
        }
        renamed = {old: new for old, new in renamed.items() if old not in kept}
        for key, record in own.items():
            change = merged.get(key, Change("values", key, record, {}))
            terms = _terms(record["condition"])
            moved = tuple((n, tuple(renamed.get((n, key[4], v), v) for v in vs)) for n, vs in terms)
            if moved != terms and change.after is not None:
                after = change.after | {"condition": str(Condition(moved))}
                merged[key] = replace(change, after=after)
        return list(merged.values())


def _terms(condition: str) -> tuple[tuple[str, tuple[str, ...]], ...]:
    return Condition.parse(condition).terms


def _choice(text: str) -> str:
    """What a condition calls the value: the range `2=10-20` is `2`."""
    return text.partition("=")[0]


def _is_choice(text: str) -> bool:
    return _choice(text).replace(".", "").replace("-", "").isalnum()
