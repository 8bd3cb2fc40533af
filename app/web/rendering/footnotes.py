"""Numbers the notes of the values on a page, in the order that they are met."""

from collections.abc import Iterable

from app.engine.snapshot.facts import Figure, Source


class Footnotes:
    def __init__(self, prefix: str = "note") -> None:
        self.prefix = prefix
        self.numbers: dict[tuple[str, str], int] = {}

    def number(self, source: Source) -> int:
        return self.numbers.setdefault((source.status, source.note), len(self.numbers) + 1)

    def numbered(self, figures: Iterable[Figure]) -> list[tuple[Figure, int]]:
        """Each with the number of its note, or 0."""
        return [(f, self.number(f.source) if f.source.note else 0) for f in figures]
