"""A cloned model's values, which no maker has printed for it.

They are stored with the status `copied`. That gives a value no footnote of its own: the document
that it cites says so, and the notes of the clone's series name the original.
"""

from collections.abc import Iterable
from dataclasses import replace

from app.engine.snapshot.facts import Status
from app.history.records import Change


def as_copies(changes: Iterable[Change], original: str, clone: str) -> list[Change]:
    """A corrected value keeps its mark, and its note says whose correction that was."""
    copies = []
    for change in changes:
        if (record := change.after) and record.get("status", Status.UNKNOWN) != Status.UNKNOWN:
            corrected, lead = record["status"] == Status.CORRECTED, ""
            if change.kind == "series":
                lead = f"Copied from {original}, whose figures are not published for {clone}."
                lead += f" In {original}:" * bool(record["note"])
            elif corrected:
                lead = f"Copied from {original}, where it is corrected:"
            source = {
                "status": record["status"] if corrected else Status.COPIED.value,
                "note": f"{lead} {record['note']}".strip(),
            }
            change = replace(change, after=record | source)
        copies.append(change)
    return copies
