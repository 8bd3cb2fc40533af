"""The fields of a model: what is chosen or typed, and in which step."""

from dataclasses import dataclass
from enum import StrEnum
from typing import TypeAlias

from app.engine.snapshot.facts import Amount, Condition

#: A choice, a number, or the special designs that were asked for.
Value: TypeAlias = str | Amount | tuple[str, ...]


class Kind(StrEnum):
    SERIES = "series"
    CHOICE = "choice"
    RANGE = "range"
    #: Follows from the other choices and is in no code, like the long or short bellows.
    DERIVED = "derived"
    SETTING = "setting"
    BORE = "bore"
    SPECIAL = "special"


CHOICE_KINDS = frozenset({Kind.SERIES, Kind.CHOICE, Kind.RANGE})
NUMBER_KINDS = frozenset({Kind.SETTING, Kind.BORE})


@dataclass(frozen=True, slots=True)
class Option:
    """The words for one value of a field."""

    value: str
    label: str
    description: str = ""
    spellings: tuple[str, ...] = ()
    condition: Condition = Condition()
    #: Special designs that share this name cannot be combined.
    excludes: str = ""
    on_request: bool = False
    #: What it means across makers, such as `single_position`, `stainless` or `atex`.
    role: str = ""


@dataclass(frozen=True, slots=True, eq=False)
class Field:
    name: str
    kind: Kind
    label: str
    unit: str = ""
    step: str = ""
    hint: str = ""
    fit: str = ""
    #: The key of the figure that a bore must stay below.
    hub: str = ""
    options: tuple[Option, ...] = ()
    #: Left out, it takes the lowest value that the other choices allow.
    defaults_to_lowest: bool = False
    #: Left out of a code, it repeats this field.
    same_as: str = ""
    #: Special designs other than the options are kept, on request.
    free_text: bool = False
    #: A number between two that are offered is on request, as a hub can be shortened.
    in_between: bool = False

    @property
    def is_choice(self) -> bool:
        return self.kind in CHOICE_KINDS

    @property
    def is_number(self) -> bool:
        return self.kind in NUMBER_KINDS

    @property
    def required(self) -> bool:
        return self.kind is not Kind.SPECIAL and not self.defaults_to_lowest

    def with_role(self, role: str) -> Option | None:
        return next((option for option in self.options if role and option.role == role), None)

    def meaning(self, value: Value) -> str:
        """An option's label, unless that only repeats its value."""
        option = self.option(value) if isinstance(value, str) else None
        return option.label if option and option.label != value else ""

    def option(self, value: str) -> Option | None:
        return next((option for option in self.options if option.value == value), None)
