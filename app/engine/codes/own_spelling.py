"""Reads a code in a maker's own spelling, such as `JX 24 98 Sh-A 2.5 - Ø24 x Ø20`.

Any sign may part two fields or stand inside one. So each field tries what it could be at its
place, at a cost, and the cheapest ways through the text are kept. A slip then costs one field.
"""

import re
from collections.abc import Iterator
from decimal import Decimal
from functools import cache, lru_cache
from typing import NamedTuple

from app.engine.codes import quantities
from app.engine.configuring.reading import find_specials, read_field
from app.engine.language.typed_text import FIT, UnreadableError
from app.engine.language.units import INCH_MM
from app.engine.snapshot.facts import Amount, hull
from app.engine.snapshot.fields import Field, Kind
from app.engine.snapshot.model import Model
from app.engine.snapshot.pattern import Slot

SURPLUS = ""
_GAP = re.compile(
    r"(?:[ /\\_|;,:*×\-]|\.(?!\d)|(?<=\w)\.|^\.|(?<![a-z])x(?![a-z]))*", re.IGNORECASE
)
_UNIT = (
    r"(?: ?(?:(?:in|ft)[-. ·]?lb[sf]?|lb[sf]?[-. ·]?(?:in|ft)|k?N[-. ·]?m|[cm]m|in(?:ch)?|zoll"
    r"|\"|'')(?![a-wyz]))?"
)
_FIT = rf"(?: ?\(?{FIT}\)?(?!\d))?"
_NUMBERS = [
    re.compile(rf"(?:Ø ?|d ?=? ?)?(?P<text>{digits}{_FIT}{unit}{_FIT})(?!\d)", re.IGNORECASE)
    for digits in (r"(?:\d+[ -])?\d\d?/\d\d?", r"\d*[.,]\d+", r"\d+")
    for unit in (_UNIT, "(?= in [a-z])")
]
_END = r"\d+(?:[.,]\d+)?"
_RANGE = re.compile(rf"{_END} ?(?:[-/~]|\.\.+|to|bis) ?{_END}{_UNIT}", re.IGNORECASE)
_PIECE = re.compile(r"[^ /\\_|;Ø\-]+")
_MOST_WAYS = 6
# Costs, in rising order of surprise.
_OTHER_GAP, _UNUSUAL, _NOT_OFFERED, _WRONG, _MISSING, _SURPLUS = 1, 3, 5, 11, 16, 20


class _Take(NamedTuple):
    end: int
    text: str
    cost: float


class _Way(NamedTuple):
    end: int
    texts: dict[str, str]


def split(model: Model, text: str) -> list[dict[str, str]]:
    """The likeliest splits, as field → text. What no field takes stands under `SURPLUS`."""
    ways = _cheapest(model, text, is_whole=True)
    return list({tuple(way.texts.items()): way.texts for way in ways}.values())


def length_of(model: Model, text: str) -> int:
    """Of the fields at the start of a text, which may go on with a quantity or other words."""
    uses_x = any(re.search("[x×*]", slot.lead, re.IGNORECASE) for slot in model.pattern.body[1:])
    for found in quantities.BEGINS.finditer(text):
        is_only_x = re.search(r"^[x×*]|[x×] ?$", found[0], re.IGNORECASE)
        if not (uses_x and is_only_x):
            text = text[: found.start()]
            break
    end = max(way.end for way in _cheapest(model, text, is_whole=False))
    # What sticks to the code is judged with it, and so is one bore more.
    stuck = re.match(r"[ x/-]*Ø ?[\d.]*\d|[^ ;|()<>\[\]]*[^\W_]", text[end:])
    return end + (stuck.end() if stuck and not re.match(r",|\.[A-Za-z]", stuck[0]) else 0)


def _cheapest(model: Model, text: str, *, is_whole: bool) -> list[_Way]:
    body = model.pattern.body

    @cache
    def deal(place: int, at: int) -> tuple[float, list[_Way]]:
        if place == len(body):
            end = _after_words(model.pattern.tail, text, at)
            rest = text[end:].strip(" /\\_|;,.-")
            return (
                (_SURPLUS, [_Way(end, {SURPLUS: rest})])
                if rest and is_whole
                else (0, [_Way(end, {})])
            )
        slot, field = body[place], body[place].field
        lead = slot.lead if place else re.sub(r".*[^\W_Ø]", "", slot.lead)
        start = _after_gap(text, _after_words(lead, text, at))
        gap = _OTHER_GAP * (
            text[at:start].replace(" ", "").upper() != lead.replace(" ", "").upper().rstrip("Ø")
        )
        takes = [t._replace(cost=t.cost + gap) for t in _takes(model, slot, text, start)]
        # In running text, a word after the last number is no field that went wrong.
        takes = [
            t
            for t in takes
            if is_whole or t.cost < _WRONG or re.search(r"\d", text[start : t.end + 2])
        ]
        takes.append(_Take(at, "", 0 if field.same_as or not field.required else _MISSING))
        found = []
        for take in takes:
            cost, later = deal(place + 1, take.end)
            own = {field.name: take.text} if take.text else {}
            found.append((cost + take.cost, [_Way(way.end, own | way.texts) for way in later]))
        best = min(cost for cost, _ways in found)
        return best, [way for cost, ways in found if cost == best for way in ways][:_MOST_WAYS]

    return deal(0, 0)[1]


def _after_gap(text: str, at: int) -> int:
    gap = _GAP.match(text, at)
    return gap.end() if gap else at


def _after_words(literal: str, text: str, at: int) -> int:
    """A pattern's own words, such as `Nm`, may be left out."""
    for word in re.findall(r"[^\W_Ø]+|[^\w\s/.,;:|*×\-]", literal):
        start = _after_gap(text, at)
        if word not in "xX" and text[start : start + len(word)].casefold() == word.casefold():
            at = start + len(word)
    return at


def _takes(model: Model, slot: Slot, text: str, at: int) -> Iterator[_Take]:
    field = slot.field
    if at == len(text):
        return
    if field.kind is Kind.SPECIAL:
        known = find_specials(field, text[at:])
        yield _Take(len(text), text[at:], 0 if known else _WRONG)
        return
    if field.options:
        yield from _options(field, text, at)
    else:
        yield from _numbers(model, slot, text, at)
    most = max((len(_PIECE.findall(option.value)) for option in field.options), default=1)
    for count, piece in enumerate(list(_PIECE.finditer(text, at))[: most + 1], 1):
        if "Ø" in text[at + (field.kind is Kind.BORE) : piece.end()]:
            return
        yield _Take(piece.end(), text[at : piece.end()], _WRONG + abs(count - most) / 2)


def _options(field: Field, text: str, at: int) -> Iterator[_Take]:
    options = tuple((option.value, *option.spellings) for option in field.options)
    for spelling, value, cost in loose_spellings(options):
        if match := spelling.match(text, at):
            yield _Take(match.end(), value, cost)


@lru_cache(maxsize=256)
def loose_spellings(options: tuple[tuple[str, ...], ...]) -> list[tuple[re.Pattern[str], str, int]]:
    """Each option is its value, then its other spellings. They match in any case and with any gaps.

    An option's last word may be left off at a cost, if it stays unique.
    """
    found: dict[tuple[str, int], set[str]] = {}
    for option in options:
        for spelling in option:
            runs = re.findall(r"\d+(?:\.\d+)?|[^\W\d_]+|[+°]", spelling.upper())
            found.setdefault((_loosely(runs), 0), set()).add(option[0])
            if len(runs) > 2 and runs[-1].isalpha():
                found.setdefault((_loosely(runs[:-1]), _OTHER_GAP), set()).add(option[0])
    return [
        (re.compile(pattern, re.IGNORECASE), min(values), cost)
        for (pattern, cost), values in found.items()
        if pattern and len(values) == 1
    ]


def _loosely(runs: list[str]) -> str:
    gap, parts = "[ ./_°-]*", []
    for run in runs:
        if run[0].isdigit():
            parts.append(
                run.removesuffix(".0").replace(".", "[.,]")
                + "(?:[.,]0)?" * run.endswith(".0")
                + r"(?!\d)"
            )
        else:
            parts.append(gap.join(map(re.escape, run)) + "?" * (run == "°"))
    return gap.join(parts) + "(?![A-WYZ])" * bool(runs and runs[-1].isalpha())


def _numbers(model: Model, slot: Slot, text: str, at: int) -> Iterator[_Take]:
    field = slot.field
    if field.kind is Kind.RANGE and (ends := _RANGE.match(text, at)):
        yield _Take(ends.end(), ends[0], _surprise(model, field, ends[0]))
    if text[at] in "ØDd" and field.kind is not Kind.BORE:
        return
    for match in filter(None, (number.match(text, at) for number in _NUMBERS)):
        typed = match["text"]
        is_inches = slot.format == "in" or '"' in typed or "in" in typed.lower()
        # 1/2 may as well be two fields, so a fraction needs its inch mark.
        if "/" in typed and not (is_inches and field.kind is Kind.BORE):
            continue
        if slot.format == "in" and re.fullmatch(r"[\d ./,-]+", typed):
            typed += " mm" if _is_far_beyond(model, field, typed) else " in"
        if _parts_by_marks(model) or not re.match(r"[.,]\d", text[match.end() :]):
            yield _Take(match.end(), typed, _surprise(model, field, typed))


def _parts_by_marks(model: Model) -> bool:
    """Whether a point or a comma may end a number, as the pattern itself parts fields by one."""
    return any(slot.lead in (".", ",") for slot in model.pattern.body)


def _is_far_beyond(model: Model, field: Field, inches: str) -> bool:
    """Twice the model's largest bore in inches can only be meant in millimetres."""
    span = hull(model.limits(field.name), field.unit)
    return bool(
        inches.isdecimal() and span and span.high and int(inches) * INCH_MM > 2 * Decimal(span.high)
    )


def _surprise(model: Model, field: Field, typed: str) -> int:
    try:
        value = read_field(model, field, typed)[0].value
    except UnreadableError:
        return _WRONG - 1
    if not isinstance(value, Amount):
        return 0 if value in model.having[field.name] else _NOT_OFFERED
    span = hull(model.limits(field.name), field.unit)
    fits = not span or (span.low or 0) <= value.value <= (span.high or value.value)
    return 0 if fits else _UNUSUAL
