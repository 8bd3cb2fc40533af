"""Previewing a file's changes, and applying all of them or none."""

import hashlib
import json
from collections.abc import Mapping
from dataclasses import dataclass, field

from sqlalchemy.orm import Session

from app.catalogue.admin.provenance import imported
from app.catalogue.loading import Edition
from app.editables import load_editable
from app.engine.language.messages import ENGLISH, Message, Voice, _
from app.history import saving
from app.history.changes import EditError, Plan, Problem, plan
from app.history.records import Change, Kind
from app.history.tables import Edit
from app.import_export.parts import Contents, Fault
from app.import_export.price_rows import PriceReader
from app.import_export.rows import Identity, RowReader
from app.prices.editable import EditablePrices
from app.spreadsheets.numbers import MARKS


@dataclass(frozen=True)
class Choice:
    """What the file may leave open."""

    price_list: str = ""
    #: One of `MARKS`, or blank to go by the file.
    decimal: str = ""


@dataclass(frozen=True)
class Preview:
    kinds: Mapping[str, Kind]
    faults: list[Fault]
    notes: list[Message]
    #: None if there are faults.
    plan: Plan | None = None
    changes: list[Change] = field(default_factory=list)

    @property
    def removed(self) -> list[Change]:
        return [change for change in self.changes if change.after is None]

    @property
    def added(self) -> list[Change]:
        return [change for change in self.changes if change.before is None]

    @property
    def changed(self) -> list[Change]:
        return [c for c in self.changes if c.before is not None and c.after is not None]

    @property
    def fingerprint(self) -> str:
        """Equal for previews that show the same."""
        shown = sorted(
            (c.kind, c.key, c.before is None, c.after is None, c.differences) for c in self.changes
        )
        return hashlib.sha256(json.dumps(shown).encode()).hexdigest()[:32]


class NotAppliedError(Exception):
    """The file has faults, or its changes are no longer those that were shown."""

    def __init__(self, faults: list[Fault]) -> None:
        self.faults = faults


def preview(
    session: Session,
    known: Edition,
    contents: Contents,
    choice: Choice,
    *,
    lock: bool = False,
) -> Preview:
    """`known` is the catalogue as it was last read."""
    editable, mark = (
        load_editable(contents.editable, session, known, lock=lock),
        MARKS.get(choice.decimal, ""),
    )
    if isinstance(editable, EditablePrices):
        reader: RowReader = PriceReader(
            editable, contents, mark, known.catalogue, choice.price_list
        )
    else:
        reader = RowReader(editable, contents, mark)
    changes = reader.changes()
    if not isinstance(editable, EditablePrices):
        changes = [imported(change, editable.records) for change in changes]
    notes, faults = [*contents.notes, *reader.notes, *_kept(reader)], reader.faults
    try:
        planned = plan(editable, changes) if changes else Plan(editable)
    except EditError as error:
        faults = faults + _located(reader, list(error.problems))
    if not faults:
        return Preview(editable.kinds, [], notes, planned, planned.changes)
    sheets = ["", *(part.sheet.name for part in contents.parts), *(f.sheet for f in faults)]
    once = {(f.place or f.message): f for f in reversed(faults)}
    ordered = sorted(once.values(), key=lambda f: (sheets.index(f.sheet), f.row, f.column))
    return Preview(editable.kinds, ordered, notes)


def apply(
    session: Session,
    known: Edition,
    contents: Contents,
    choice: Choice,
    who: str,
    fingerprint: str,
    voice: Voice = ENGLISH,
) -> Edit | None:
    """One entry in the history; None if nothing changes. Raises `NotAppliedError`."""
    now = preview(session, known, contents, choice, lock=True)
    if now.fingerprint != fingerprint:
        raise NotAppliedError(now.faults)
    return save(now, contents, who, voice)


def save(shown: Preview, contents: Contents, who: str, voice: Voice = ENGLISH) -> Edit | None:
    """For a preview that was made with the lock, in the transaction that is still open."""
    if not shown.plan:
        raise NotAppliedError(shown.faults)
    try:
        return saving.store(shown.plan, who, voice.say(_("Import {file}", file=contents.name)))
    except EditError as error:
        raise NotAppliedError([Fault(problem.message) for problem in error.problems]) from error


def _located(reader: RowReader, problems: list[Problem]) -> list[Fault]:
    """Without those that only follow from another fault."""
    failed = {(p.change.kind, p.change.key) for p in problems if p.change}
    failed |= reader.places.keys() - reader.wanted.keys()

    def follows(kind: Kind, identity: Identity) -> bool:
        key = kind.parent_key(identity[1])
        parent = kind.parent
        return bool(
            parent and ((parent.name, key) in failed or follows(parent, (parent.name, key)))
        )

    faults = []
    for problem in problems:
        if not (change := problem.change):
            faults += [Fault(problem.message)] * (not reader.faults)
        elif not follows(reader.editable.kinds[change.kind], identity := (change.kind, change.key)):
            faults.append(reader.locate(identity, problem.column, problem.message))
    return faults


def _kept(reader: RowReader) -> list[Message]:
    """Says so where a missing row might be expected to remove something, but does not."""
    notes, kinds = [], dict.fromkeys(part.kind for part in reader.parts)
    if kinds and all(kind.parent for kind in kinds):
        notes.append(_("What this file has no row for stays as it is."))
    for kind in (kind for kind in kinds if not kind.parent and not reader.faults):
        stored = reader.editable.records[kind.name]
        missing = sum((kind.name, key) not in reader.places for key in stored)
        if 0 < missing < len(stored) - 1:
            note = _("{kind} that are not in the file stay: {n}.", kind=kind.title, n=missing)
            notes.append(note)
    return notes
