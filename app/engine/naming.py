"""How fields and their values are named in a sentence."""

from collections.abc import Iterable

from app.engine.facts import TO_BE_AGREED, Amount
from app.engine.fields import Field, Kind, Value
from app.engine.messages import Listing, Message, Part, Quantity, _, all_of, one_of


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
    return f"{value} {field.unit}" if field.unit and not numbered else value


def named(field: Field, value: Value) -> Message:
    """A value with its field: `series 25`."""
    return _("{field} {value}", field=label(field), value=shown(field, value))


def listed(field: Field, values: Iterable[str], *, either: bool = False) -> Listing:
    """Several values, with the unit once: `102 and 112 mm`."""
    *first, last = values
    items = [*first, shown(field, last)]
    return one_of(items) if either else all_of(items)
