"""A model's code pattern, such as `ST1/{series:03}/{range}/{torque}`, and printing by it.

Formats: `03` pads with zeros; `/` writes a range with a slash; `unit` appends the unit in
capitals, and keeps a bore in inches. A field without a value drops out with its separator.
"""

import re
from collections.abc import Mapping
from dataclasses import dataclass
from functools import cached_property
from string import Formatter

from app.engine.language.typed_text import plain
from app.engine.snapshot.facts import Amount
from app.engine.snapshot.fields import Field, Kind, Value

_FORMAT = re.compile(r"|0\d|/|unit")
_DECIMAL = r"\d{1,9}(?:\.\d{1,9})?"


@dataclass(frozen=True, slots=True)
class Slot:
    #: The literal text before the field: a separator, or part of the model's name.
    lead: str
    field: Field
    format: str

    @property
    def keeps_inches(self) -> bool:
        return self.format == "unit" and self.field.kind is Kind.BORE

    def spell(self, value: Value) -> str:
        if isinstance(value, Amount):
            if value.inches is not None:
                return plain(value.inches) + "IN"
            return plain(value.value) + (self.field.unit.upper() if self.format == "unit" else "")
        if isinstance(value, tuple):
            return "+".join(value)
        if self.format == "/":
            return value.replace("-", "/")
        return value.zfill(int(self.format)) if self.format.isdigit() else value


class Pattern:
    """The head runs to the end of the model's name, and may hold the series: `MTL60-PMT`."""

    def __init__(self, text: str, fields: Mapping[str, Field]) -> None:
        self.text = text
        self.slots = tuple(_slots(text, fields))
        self.by_field = {slot.field.name: slot for slot in self.slots}
        wanted = [name for name, field in fields.items() if field.kind is not Kind.DERIVED]
        if sorted(slot.field.name for slot in self.slots) != sorted(wanted):
            raise ValueError(f"the pattern must name each of {', '.join(wanted)} once")
        named = [n for n, slot in enumerate(self.slots) if any(map(str.isalnum, slot.lead))]
        if named not in ([0], [0, 1]) or (named[-1] and self.slots[0].field.kind != Kind.SERIES):
            raise ValueError("the pattern must start with the name, which may hold the series")
        self.body = self.slots[named[-1] :]
        self.head = "{}".join(slot.lead for slot in self.slots[: named[-1] + 1]).rstrip("/- ")
        if any(not slot.lead.endswith(("/", "-")) for slot in self.body):
            raise ValueError("each field after the name needs a / or - before it")
        #: The fields that the groups of `canonical` stand for.
        self.spelled = [slot.field.name for slot in self.body if slot.field.kind != Kind.SPECIAL]

    @cached_property
    def canonical(self) -> re.Pattern[str]:
        return re.compile("".join(map(_canonical, self.body)), re.ASCII)

    def print(self, values: Mapping[str, Value]) -> str:
        code = ""
        for slot in self.slots:
            if value := values.get(slot.field.name):
                code += slot.lead + slot.spell(value)
        return code


def _slots(text: str, fields: Mapping[str, Field]) -> list[Slot]:
    slots = []
    for lead, name, spec, _conversion in Formatter().parse(text):
        if name not in fields or name is None:
            raise ValueError(f"“{name or lead}” in the pattern is no field of the model")
        if not _FORMAT.fullmatch(spec or ""):
            raise ValueError(f"“{spec}” in the pattern is no format")
        slots.append(Slot(lead, fields[name], spec or ""))
    return slots


def _canonical(slot: Slot) -> str:
    """The slot exactly as it is printed. Well-spelt codes need no search, which long lists feel."""
    field = slot.field
    if field.kind is Kind.SPECIAL:
        return ""
    if field.kind is Kind.RANGE:
        body = _DECIMAL + (f"/{_DECIMAL}" if slot.format == "/" else f"(?:-{_DECIMAL})?")
    elif field.options:
        body = "|".join(re.escape(option.value) for option in field.options)
    elif slot.format == "unit":
        body = f"{_DECIMAL}(?:{re.escape(field.unit.upper())}{'|IN' * slot.keeps_inches})"
    else:
        body = _DECIMAL
    return f"{slot.lead[-1]}({body})"
