"""Marks a value that an admin changes or adds as corrected, unless the admin says it is printed."""

from collections.abc import Iterable
from dataclasses import replace

from app.catalogue.cells import UNKNOWN
from app.catalogue.kinds import KINDS
from app.engine.language.typed_text import UnreadableError
from app.engine.snapshot.facts import Status
from app.history.records import YES, Change, Record, Records

#: What a document prints, as against our own words and order.
_FACTS = {
    *("value", "unit", "condition", "when", "low", "low_included", "high", "high_included"),
    *("needs", "load", "shaft_mm", "shaft_length_mm"),
}
_SOURCE = ("status", "note", "document")
_NOT_AS_PRINTED = (Status.CORRECTED, Status.COPIED)


def needs_source(change: Change, records: Records) -> bool:
    if change.after is None or all(c.name != "status" for c in KINDS[change.kind].columns):
        return False
    if change.after.get("value") in ("", UNKNOWN):
        return False
    current = records[change.kind].get(change.key)
    return current is None or bool(_former_facts(change.after, current))


def _former_facts(after: Record, current: Record) -> dict[str, str]:
    return {n: old for n, old in current.items() if n in _FACTS and after.get(n, old) != old}


def sourced(change: Change, records: Records, reason: str, *, printed: bool) -> Change:
    """Marked as corrected, with what it was and the reason; or as printed."""
    if change.after is None or not needs_source(change, records):
        return change
    current = records[change.kind].get(change.key)
    record = (current or {}) | change.after
    note = record.get("note", "")
    # Such a note explained the former value. One that gives the reason for a request still holds.
    spent = current and note == current["note"] and record["on_request"] != YES
    if current and spent and current["status"] == Status.UNKNOWN:
        note = ""
    if printed:
        note = "" if current and spent and current["status"] in _NOT_AS_PRINTED else note
        return replace(change, after=change.after | {"status": Status.PRINTED.value, "note": note})
    reason += "." * bool(reason and reason[-1] not in ".!?")
    note = " ".join(filter(None, (note, _what_it_was(change.after, current), reason)))
    return replace(change, after=change.after | {"status": Status.CORRECTED.value, "note": note})


def imported(change: Change, records: Records) -> Change:
    """A file vouches for a new value by its status, and for a changed one by a changed source."""
    if change.after is None:
        return change
    given, current = change.after, records[change.kind].get(change.key)
    try:
        columns = (column for column in KINDS[change.kind].columns if column.name in given)
        after = {column.name: column.canonical(given[column.name]) for column in columns}
    except UnreadableError:
        return change  # planning names the fault
    changed = {name for name, text in after.items() if text != (current or {}).get(name)}
    if changed.intersection(_SOURCE if current else ["status"]):
        return change
    reason = "Imported from a spreadsheet."
    return sourced(replace(change, after=given | after), records, reason, printed=False)


def _what_it_was(after: Record, current: Record | None) -> str:
    if current is None or current["status"] == Status.UNKNOWN:
        return "Not in the maker's document."
    was = ", ".join(
        old if name == "value" else f"{name.replace('_', ' ')} {old or 'blank'}"
        for name, old in _former_facts(after, current).items()
    )
    return f"Printed as {was}." if current["status"] == Status.PRINTED else f"Changed from {was}."


def without_corrections(copies: Iterable[Change]) -> list[Change]:
    """For copies that `sourced` will mark: how the original came about says nothing of them."""
    return [
        replace(change, after=record | {"status": Status.PRINTED.value, "note": ""})
        if (record := change.after)
        and record.get("status") in _NOT_AS_PRINTED
        and record["on_request"] != YES
        else change
        for change in copies
    ]
