"""Price lists as records that can be imported, kept in the history and undone."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from datetime import date
from typing import Self

from sqlalchemy.orm import Session

from app.engine.language.messages import ENGLISH, Message, Voice, _
from app.history import saving
from app.history.changes import Editable, EditError, Problem, differences
from app.history.records import Change, Key, Record
from app.history.storage import Storage
from app.prices import validation
from app.prices.kinds import KINDS, LISTS, PRICES, RULES, models_in
from app.prices.overlaps import overlap
from app.prices.saving_forms import take_turn
from app.prices.sheet import MAX_BREAKS
from app.prices.tables import PriceList


class EditablePrices(Editable):
    name = "prices"
    kinds = KINDS

    @classmethod
    def load(cls, session: Session, *, lock: bool = False) -> Self:
        """With the lock, no other edit of prices starts until the session ends."""
        if lock:
            take_turn(session)
        return cls(session, Storage(session, KINDS).records)

    def validate(self, changes: Sequence[Change]) -> None:
        written = {(c.kind, c.key): c for c in changes if c.after is not None}
        checks = self._overlaps, self._many_breaks, self._rivals
        if problems := [problem for check in checks for problem in check(written)]:
            raise EditError(problems)

    def _overlaps(self, written: dict[tuple[str, Key], Change]) -> Iterator[Problem]:
        lists = {key: _as_list(key, record) for key, record in self.records[LISTS.name].items()}
        moved = set()
        for key in self.records[PRICES.name]:
            own, ours = written.get((PRICES.name, key)), lists[key[:1]]
            if not (change := own or written.get((LISTS.name, key[:1]))) or change.key in moved:
                continue
            for name, other in lists.items():
                if (*name, *key[1:]) in self.records[PRICES.name] and _compete(ours, other):
                    message = overlap(None, (key[1], key[2], int(key[3])), ours, other)
                    yield Problem(message, change, "price" if own else "valid_from")
                    moved.add(change.key)
                    break

    def _many_breaks(self, written: dict[tuple[str, Key], Change]) -> Iterator[Problem]:
        """The form has room for no more, and saving it would drop the rest."""
        breaks = defaultdict(set)
        for key in self.records[PRICES.name]:
            breaks[key[:2]].add(key[3])
        for (kind, key), change in written.items():
            if kind == PRICES.name and len(breaks.pop(key[:2], ())) > MAX_BREAKS:
                message = _("A model has at most {most} quantity breaks.", most=MAX_BREAKS)
                yield Problem(message, change, "quantity")

    def _rivals(self, written: dict[tuple[str, Key], Change]) -> Iterator[Problem]:
        for (kind, key), change in written.items():
            if kind != RULES.name:
                continue
            rivals = [k for k in self.records[kind] if k[:3] == key[:3] and k != key]
            priced = (model for rival in rivals for model in models_in(rival[3]))
            if problem := validation.rival_problem(models_in(key[3]), priced):
                yield Problem(problem, change, "models")


def _as_list(key: Key, record: Record) -> PriceList:
    return PriceList(name=key[0], **{c.name: c.value(record[c.name]) for c in LISTS.columns})


def _compete(one: PriceList, other: PriceList) -> bool:
    last = min(one.valid_until or date.max, other.valid_until or date.max)
    same_days = max(one.valid_from, other.valid_from) <= last
    return (
        one is not other
        and (one.currency, one.is_cost) == (other.currency, other.is_cost)
        and same_days
    )


@contextmanager
def recorded(session: Session, who: str, voice: Voice = ENGLISH) -> Iterator[None]:
    """Puts what the block does to prices into the history, as one edit."""
    before = EditablePrices.load(session, lock=True).records
    yield
    session.flush()
    if changes := differences(KINDS, before, EditablePrices.load(session).records):
        saving.note(session, EditablePrices.name, changes, who, voice.say(_title(changes)))


def _title(changes: Sequence[Change]) -> Message:
    lists, last = [change for change in changes if change.kind == LISTS.name], changes[-1]
    name = last.key[0]
    if len(lists) > 1:
        old, new = (change.key[0] for change in sorted(lists, key=lambda c: c.before is None))
        if all(change.after for change in lists):
            return _("Copy the price list “{old}” as “{new}”", old=old, new=new)
        return _("Rename the price list “{old}” to “{new}”", old=old, new=new)
    if lists and lists[0].before is None:
        return _("Add the price list “{name}”", name=name)
    if lists and lists[0].after is None:
        return _("Delete the price list “{name}”", name=name)
    if lists:
        return _("Change the price list “{name}”", name=name)
    if last.kind == PRICES.name:
        return _("Prices of {items} in “{name}”", items=last.key[1] or _("accessories"), name=name)
    return _("Rule for {option} in “{name}”", option=" ".join(last.key[1:3]), name=name)
