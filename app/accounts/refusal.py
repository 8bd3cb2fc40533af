"""The error for account input that cannot be stored, with a message for each wrong field."""

import unicodedata

from app.engine.language.messages import Message, _

LONGEST_NAME = 100


class RefusedError(Exception):
    """Has a message by field name."""

    def __init__(self, **problems: Message) -> None:
        super().__init__(" ".join(map(str, problems.values())))
        self.problems = problems


def refuse_any(**problems: Message | None) -> None:
    if found := {name: problem for name, problem in problems.items() if problem}:
        raise RefusedError(**found)


def name_problem(name: str) -> Message | None:
    if not name:
        return _("Enter a name.")
    if len(name) > LONGEST_NAME:
        return _("A name has at most {most} characters.", most=LONGEST_NAME)
    if any(unicodedata.category(letter) in ("Cc", "Cs") for letter in name):
        return _("A name cannot hold control characters.")
    return None
