"""Filling an empty catalogue, and bringing a later release's seed data into one that is in use.

The seed as last applied is kept. A value that an admin has changed since is never overwritten:
where the seed has changed it too, the difference is listed as a conflict.
"""

from collections.abc import Iterator, Sequence
from itertools import groupby
from pathlib import Path

from sqlalchemy import delete, select
from sqlalchemy.orm import Session

from app.catalogue import tables
from app.catalogue.admin.editable import EditableCatalogue
from app.catalogue.kinds import KINDS, OF_A_MODEL
from app.catalogue.loading import Edition, current_revision
from app.catalogue.seed.collecting import blank_record
from app.catalogue.seed.files import is_seeded, read_seed, seed_digest
from app.history.changes import EditError, differences, plan
from app.history.records import Change, Records
from app.history.saving import store
from app.history.storage import Storage
from app.resources import SEED

WHO = "Seed data"
_TOGETHER = {"value", "status", "note", "document"}


def seed(session: Session, folder: Path = SEED) -> bool:
    """Returns whether there was anything to do."""
    if is_seeded(session, folder):
        return False
    records = read_seed(folder)
    Edition(records).compile_changed()  # never store what cannot be compiled
    if current_revision(session):
        _merge(session, records)
    else:
        Storage(session, KINDS).write(differences(KINDS, {}, records), records)
        session.add(tables.Revision(id=1, number=1))
    listed = {
        kind: [[list(key), record] for key, record in found.items()]
        for kind, found in records.items()
    }
    session.merge(tables.AppliedSeed(id=1, digest=seed_digest(folder), records=listed))
    return True


def _applied(session: Session) -> Records:
    applied = session.scalar(select(tables.AppliedSeed.records)) or {}
    # A column that a later release added is blank in what was applied, as it is in the database.
    return {
        kind: {tuple(key): blank_record(KINDS[kind]) | record for key, record in found}
        for kind, found in applied.items()
    }


def taking(
    session: Session, conflicts: Sequence[tables.SeedConflict], records: Records
) -> list[Change]:
    """For each conflict, the change that settles it the seed's way."""
    applied = _applied(session) if conflicts else {}
    changes = []
    for conflict in conflicts:
        key, after = tuple(conflict.key), conflict.seed
        current = records[conflict.kind].get(key)
        if current and after:
            # A value comes with its source; the admin's other columns stay.
            seeds = applied.get(conflict.kind, {}).get(key, after)
            disputed = {n for n, text in after.items() if text != (conflict.ours or {}).get(n)}
            after = current | {n: text for n, text in seeds.items() if n in disputed | _TOGETHER}
        changes.append(Change(conflict.kind, key, current, after))
    return changes


def _merge(session: Session, new: Records) -> None:
    old = _applied(session)
    editable = EditableCatalogue.load(session, lock=True)
    changes: list[Change] = []
    conflicts: list[tuple[Change, str]] = []
    for update in differences(KINDS, old, new):
        for change, reason in _three_ways(editable, old, update):
            if reason:
                conflicts.append((change, reason))
            else:
                changes.append(change)
    if _apply(session, changes):
        # Together with the admin's edits something would break, so take what does work.
        for _owner, group in groupby(sorted(changes, key=_owner_of), key=_owner_of):
            if reason := _apply(session, some := list(group)):
                conflicts += [(change, reason) for change in some]
    for change, reason in conflicts:
        _list_conflict(session, change, reason)


def _owner_of(change: Change) -> str:
    return change.key[0] if change.kind in OF_A_MODEL else ""


def _three_ways(
    editable: EditableCatalogue, old: Records, update: Change
) -> Iterator[tuple[Change, str]]:
    """The part of a seed update that can be made, and the part that cannot, with the reason."""
    kind, key = KINDS[update.kind], update.key
    ours = editable.records[kind.name].get(key)
    if ours == update.after:
        return
    if ours is None:
        parent_key = kind.parent_key(key)
        orphan = (
            kind.parent
            and parent_key in old.get(kind.parent.name, {})
            and parent_key not in editable.records[kind.parent.name]
        )
        yield (
            Change(kind.name, key, None, update.after),
            "An admin removed it." * bool(update.before or orphan),
        )
    elif update.before is None:
        yield Change(kind.name, key, ours, update.after), "An admin added it too."
    elif update.after is None:
        held = [(kind, key), *editable.dependants(kind, key)]
        edited = any(editable.records[k.name][at] != old.get(k.name, {}).get(at) for k, at in held)
        yield Change(kind.name, key, ours, None), "An admin changed it." * edited
    else:
        wanted = {name: new for name, _old, new in update.differences if ours[name] != new}
        # The seed's status and note must not come to stand beside an admin's value.
        edited = any(ours[name] != update.before.get(name, ours[name]) for name in wanted)
        edited |= "value" in ours and ours["value"] not in (
            update.before["value"],
            update.after["value"],
        )
        if wanted:
            yield Change(kind.name, key, ours, ours | wanted), "An admin changed it." * edited


def _apply(session: Session, changes: list[Change]) -> str:
    """Returns why the changes cannot be made, if they cannot."""
    try:
        with session.begin_nested():
            store(plan(EditableCatalogue.load(session), changes), WHO, "Update from this release")
    except EditError as error:
        return str(error)
    return ""


def _list_conflict(session: Session, change: Change, reason: str) -> None:
    conflict, place = tables.SeedConflict, " / ".join(change.key)
    session.execute(delete(conflict).where(conflict.kind == change.kind, conflict.place == place))
    session.add(
        conflict(
            kind=change.kind,
            place=place,
            key=list(change.key),
            ours=change.before,
            seed=change.after,
            reason=reason,
        )
    )
