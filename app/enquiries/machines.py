"""Finds the driven machine in a line of text, by a name that the catalogue has for it."""

import re
from collections.abc import Iterator

from app.engine.snapshot.sizing_reference import Reference, words_of
from app.enquiries.drive_data import Statement, is_negated
from app.localisation.machines import in_each_language, in_english

_LONGEST_NAME = 4


class MachineNames:
    def __init__(self, reference: Reference) -> None:
        self.reference = reference
        self.names = {
            _singular(name)
            for worded in in_each_language(reference)
            for machine in worded.machines
            for name in machine.names
        }
        self.english: dict[str, str] = {}

    def statements_in(self, line: str) -> Iterator[Statement]:
        words, taken = list(re.finditer(r"[^\W\d]+", line)), 0
        for first, word in enumerate(words):
            for last in reversed(words[first : first + _LONGEST_NAME]):
                text = line[word.start() : last.end()]
                if (
                    word.start() >= taken
                    and _singular(text) in self.names
                    and re.fullmatch(r"[\w -]+", text)
                ):
                    taken = last.end()
                    if (name := self._known(text.casefold())) and not is_negated(
                        line, word.start()
                    ):
                        yield Statement(word.start(), taken, "machine", name)

    def _known(self, text: str) -> str:
        """The name under which sizing finds one load for it, or blank."""
        if text not in self.english:
            name = in_english(self.reference, text)
            loads = {(m.load, m.holds_load) for m in self.reference.find_machines(name)}
            self.english[text] = (
                name if len(loads) == 1 or self.reference.nearest_machines(name) else ""
            )
        return self.english[text]


def _singular(name: str) -> frozenset[str]:
    """German plurals mostly add -n, -e or -en."""
    return frozenset(word.removesuffix("n").removesuffix("e") for word in words_of(name))
