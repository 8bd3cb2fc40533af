"""Numbers as they were typed. Stored or in an address, a bare one is always metric."""

from app.engine.language.measures import read_measure
from app.engine.language.typed_text import Typed, UnreadableError, tidy
from app.engine.sizing.inputs import Input, read_inputs
from app.localisation.reader import Reader


def _number(text: str, unit: str) -> Typed | None:
    try:
        return read_measure(tidy(text), unit)
    except UnreadableError:
        return None


def _is_bare(text: str, unit: str) -> bool:
    return (typed := _number(text, unit)) is not None and typed.unit is None


def in_address(voice: Reader, text: str, unit: str) -> str:
    """What this reader typed into a field for `unit`, so that it means the same to everyone."""
    own = voice.unit_of(unit)
    return f"{tidy(text)} {own}" if own != unit and _is_bare(text, own) else text


def in_field(voice: Reader, text: str, unit: str) -> str:
    """The reverse: a unit is written out unless it is the one that the field is labelled with."""
    if (own := voice.unit_of(unit)) == unit:
        return text
    if _is_bare(text, unit):
        return f"{tidy(text)} {unit}"
    number = text.removesuffix(f" {own}")
    return number if _is_bare(number, own) else text


def as_given(voice: Reader, spec: Input, text: str) -> str:
    """One input of a stored duty. Typed with another unit, it is followed by the reader's."""
    value = read_inputs([spec], {spec.name: text})[0].get(spec.name)
    if value is None or spec.text:
        return " – ".join(map(voice.translate, text.split(" – ")))
    own, typed = voice.say(spec.shown(value)), _number(text, spec.unit)
    if not (spec.is_number and typed and typed.unit):
        return own
    return text if typed.unit.name == voice.unit_of(spec.unit) else f"{text} ({own})"
