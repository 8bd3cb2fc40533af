"""A model's code pattern, such as `ST1/{series:03}/{range}/{torque}`, and printing by it.

Formats: `03` pads with zeros; `/` writes a range with a slash; `unit` appends the unit in
capitals, and keeps a bore in inches; `in` writes a bore as a bare number of inches. A field without
a value drops out with its separator. A range may be left out where the other fields settle it.
"""

import re
from collections.abc import Mapping
from dataclasses import dataclass
from functools import cached_property
from string import Formatter

from app.engine.language.messages import _
from app.engine.language.typed_text import plain, tidy
from app.engine.language.units import INCH_MM
from app.engine.snapshot.facts import Amount
from app.engine.snapshot.fields import Field, Kind, Value

_FORMAT = re.compile(r"|0\d|/|unit|in")
_DECIMAL = r"\d{1,9}(?:\.\d{1,9})?"
_INCH_PLACES = 5


@dataclass(frozen=True, slots=True)
class Slot:
    #: The literal text before the field: a separator, or part of the model's name.
    lead: str
    field: Field
    format: str

    @property
    def keeps_inches(self) -> bool:
        return self.format in ("unit", "in") and self.field.kind is Kind.BORE

    def spell(self, value: Value) -> str:
        if isinstance(value, Amount) and self.format == "in":
            inches = value.value / INCH_MM
            return (
                plain(inches)
                if inches == round(inches, _INCH_PLACES)
                else plain(value.value) + "MM"
            )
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
        self._printed, self.tail = _slots(text, fields)
        named = [slot.field.name for slot in self._printed]
        unnamed = [f for f in fields.values() if f.kind is Kind.RANGE and f.name not in named]
        #: A range that the code leaves out.
        self.unprinted = unnamed[0].name if unnamed else ""
        self.slots = (*self._printed, *(Slot("", field, "") for field in unnamed))
        self.by_field = {slot.field.name: slot for slot in self.slots}
        wanted = [name for name, field in fields.items() if field.kind is not Kind.DERIVED]
        if sorted(slot.field.name for slot in self.slots) != sorted(wanted):
            raise ValueError(
                _("the pattern must name each of {fields} once", fields=", ".join(wanted))
            )
        first, *others = self._printed
        if not re.match(r"[^\W_]", first.lead) or not re.search("[A-Za-z]", first.lead):
            raise ValueError(_("the pattern must start with the name, which may hold the series"))
        if any(not slot.lead for slot in others):
            raise ValueError(_("the pattern needs a sign or a space between two fields"))
        # A lone x or Ø parts two fields, and is no part of a name.
        is_split = (
            first.field.kind is Kind.SERIES
            and others
            and re.search(r"[A-WYZa-wyz\d]", others[0].lead)
        )
        self.body = self._printed[bool(is_split) :]
        self.head = "{}".join(slot.lead for slot in self._printed[: bool(is_split) + 1]).rstrip(
            "/-.Ø "
        )
        #: Only slashes and dashes part its fields. Others are read by `own_spelling`.
        self.is_plain = (
            not (self.tail or unnamed)
            and self.body[0].lead.endswith(("/", "-"))
            and all(slot.lead in ("/", "-") for slot in self.body[1:])
            and all(slot.format != "in" for slot in self.body)
            and all(
                o.value.isalnum() and o.value[0].isalpha()
                for f in fields.values()
                if f.is_choice
                for o in f.options
            )
        )
        #: The fields that the groups of `canonical` stand for.
        self.spelled = [slot.field.name for slot in self.body if slot.field.kind != Kind.SPECIAL]

    @cached_property
    def canonical(self) -> re.Pattern[str]:
        return re.compile("".join(map(_canonical, self.body)), re.ASCII)

    def print(self, values: Mapping[str, Value]) -> str:
        code = ""
        for slot in self._printed:
            if value := values.get(slot.field.name):
                code += slot.lead + slot.spell(value)
        return code + self.tail


def _slots(text: str, fields: Mapping[str, Field]) -> tuple[tuple[Slot, ...], str]:
    """And the literal text after the last."""
    slots: list[Slot] = []
    for lead, name, spec, _conversion in Formatter().parse(tidy(text)):
        if name is None:
            return tuple(slots), lead
        if name not in fields:
            raise ValueError(_("“{text}” in the pattern is no field of the model", text=name))
        if not _FORMAT.fullmatch(spec or "") or (
            spec == "in" and fields[name].kind is not Kind.BORE
        ):
            raise ValueError(_("“{text}” in the pattern is no format", text=spec or ""))
        slots.append(Slot(lead, fields[name], spec or ""))
    return tuple(slots), ""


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
