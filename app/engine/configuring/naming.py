"""How fields and their values are named in a sentence."""

import re
from collections.abc import Iterable
from decimal import Decimal

from app.engine.language.messages import (
    Coded,
    Listing,
    Message,
    Part,
    Quantity,
    Span,
    _,
    all_of,
    one_of,
)
from app.engine.snapshot.facts import TO_BE_AGREED, Amount
from app.engine.snapshot.fields import Field, Kind, Value

_FIGURES = re.compile(r"(\d+(?:\.\d+)?)(?:-(\d+(?:\.\d+)?))?", re.ASCII)


def label(field: Field) -> Message:
    return Message(field.label)


def shown(field: Field, value: Value) -> Part:
    """A value with its unit: `120 mm`, `4-15 kNm`, `F`."""
    if isinstance(value, Amount):
        if value.inches is not None:
            return Quantity(value.inches, "in")
        return Quantity(value.value, field.unit)
    if isinstance(value, tuple):
        return all_of(value)
    numbered = field.kind is Kind.RANGE and (value == TO_BE_AGREED or "-" not in value)
    if numbered or not field.unit:
        return value
    name = f"{value} {field.unit}"
    if not (figures := _FIGURES.fullmatch(value)):
        return name
    low, high = figures.groups()
    if high:
        return Coded(name, Span(Decimal(low), Decimal(high), field.unit))
    return Coded(name, Quantity(Decimal(low), field.unit))


def decoded(field: Field, value: Value) -> Part:
    """Like `shown`, but a number too keeps the unit that it has in the code."""
    part = shown(field, value)
    if isinstance(part, Quantity):
        return Coded(Quantity(part.value, part.unit, "fixed"), part)
    return part


def named(field: Field, value: Value) -> Message:
    """A value with its field: `series 25`."""
    return _("{field} {value}", field=label(field), value=shown(field, value))


def listed(field: Field, values: Iterable[str], *, either: bool = False) -> Listing:
    """Several values, with the unit once: `102 and 112 mm`."""
    *first, last = values
    part = shown(field, last)
    items = [*first, part.name if first and isinstance(part, Coded) else part]
    return one_of(items) if either else all_of(items)
