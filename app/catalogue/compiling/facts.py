"""Small steps that every part of the compiler takes: records' order, and their sources."""

from collections.abc import Mapping

from app.engine.snapshot.facts import Source, Status
from app.history.records import YES, Key, Record, Records


def in_order(records: Mapping[Key, Record], under: Key = ()) -> list[tuple[Key, Record]]:
    """Those whose keys start like this, by position; without one, by the end of the key."""
    found = (item for item in records.items() if item[0][: len(under)] == under)
    return sorted(found, key=lambda item: int(item[1].get("position") or item[0][-1]))


def number(text: str) -> float | None:
    return float(text) if text else None


def cited_for_a_copy(document: str) -> str:
    return f"{document} (copied from another model, not published for this one)"


class Sources:
    def __init__(self, shared: Records) -> None:
        self.titles = {key: record["title"] for (key,), record in shared["documents"].items()}

    def of(self, record: Record) -> Source:
        status, document = Status(record["status"]), self.titles[record["document"]]
        if status is Status.COPIED:
            document = cited_for_a_copy(document)
        return Source(document, status, record["note"], record["on_request"] == YES)
