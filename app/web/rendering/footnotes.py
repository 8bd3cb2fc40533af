"""Numbers the notes of the values on a page, in the order that they are met."""

from app.engine.snapshot.facts import Source


class Footnotes:
    def __init__(self, prefix: str = "note") -> None:
        self.prefix = prefix
        self.numbers: dict[tuple[str, str], int] = {}

    def number(self, source: Source) -> int:
        return self.numbers.setdefault((source.status, source.note), len(self.numbers) + 1)
