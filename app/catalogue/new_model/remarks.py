"""What is wrong with a table or the answers about it, and what was assumed."""

from dataclasses import dataclass, field
from typing import NamedTuple

from app.engine.language.messages import Message, Part


class Fault(NamedTuple):
    message: Message
    #: A cell's name, or a column or row.
    place: Part = ""
    #: The answer that would mend it.
    answer: str = ""


@dataclass
class Remarks:
    """Collects all of them, so that they are told at once."""

    faults: list[Fault] = field(default_factory=list)
    notes: list[Message] = field(default_factory=list)

    def refuse(self, message: Message, place: Part = "", answer: str = "") -> None:
        if (fault := Fault(message, place, answer)) not in self.faults:
            self.faults.append(fault)

    def note(self, message: Message) -> None:
        if message not in self.notes:
            self.notes.append(message)
