"""Splits the text after a model's name into its fields.

Separators alone cannot do it: `/` and `-` also stand inside ranges and inch fractions, and
fields may be left out. So the text is cut into atoms, each way of dealing them to the
pattern's slots gets a cost, and the cheapest ways are kept for the catalogue to decide.
"""

import re
from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import cache
from itertools import pairwise

from app.engine.codes import own_spelling
from app.engine.configuring.reading import NO_SPECIAL, find_specials, read_field
from app.engine.language.typed_text import FIT, PREFIX, UnreadableError, is_inch_fraction
from app.engine.language.units import UNITS, find_unit
from app.engine.snapshot.fields import Field, Kind
from app.engine.snapshot.model import Model
from app.engine.snapshot.pattern import Slot

_GAP = r" /\\_|;,\-"
_UNIT = (
    r"(?:in|ft)[-. ·*]?lb[sf]?|lb[sf]?[-. ·*]?(?:in|ft)|(?:k|da)?N[-. ·*]?c?m|k?N|lb[sf]?"
    r"|[cm]?m|millimet(?:er|re)s?|in(?:ch(?:es)?|\.)?|zoll|\"|''|ft|kW|hp|PS|rpm|kg"
    r"|°? ?sh(?:ore)?(?: ?A)?"
)
_FIT = rf"(?: ?{FIT}| ?\({FIT}\))?"
_ATOM = re.compile(
    rf"(?P<gap>[{_GAP}]*?)(?P<text>(?:{PREFIX})?(?P<digits>\d+(?:[.,']\d+)*|(?:\.|(?<=[{_GAP}]),)\d+)"
    rf"{_FIT}(?: ?(?P<unit>{_UNIT}))?{_FIT}(?=[{_GAP}]|$)|[^{_GAP}]+)",
    re.ASCII | re.IGNORECASE,
)
_TWO_ENDS = re.compile("[-/]")
_RANGE_WORDS = re.compile(r"(?<=[\dm]) ?(?:\.{2,3}|~|to|bis) ?(?=\d)", re.IGNORECASE)

# Costs, in rising order of surprise.
_OTHER_SEPARATOR = 1
_SPECIAL = 2
_NOT_OFFERED = 4
_EMPTY_FIELD = 4
_WRONG_UNIT = 8
_WRONG_TYPE = 12
_MISSING = 16
_SURPLUS = 20
_MOST_SPLITS = 6
SURPLUS = own_spelling.SURPLUS

Split = dict[str, str]


@dataclass(frozen=True, slots=True)
class _Atom:
    gap: str
    text: str
    start: int
    end: int
    digits: str
    unit: str
    #: Set off from a number less firmly than the code's fields are: `/120, 5` or `/4 GNm`.
    loose: bool = False

    @property
    def separator(self) -> str:
        return self.gap.strip()[:1] or " "

    @property
    def numeric(self) -> bool:
        return bool(self.digits) or self.text[0].isdigit()

    @property
    def thousands(self) -> bool:
        return self.gap == " " and len(self.digits or "") == 3


def split(model: Model, text: str) -> list[Split]:
    """The likeliest splits, as field → text. What no field takes stands under `SURPLUS`."""
    if not model.pattern.is_plain:
        return own_spelling.split(model, text)
    if exact := model.pattern.canonical.fullmatch(text):
        texts = dict(zip(model.pattern.spelled, exact.groups(), strict=True))
        # One number is a range only where the ranges are numbered.
        ranges = model.range_field and model.range_field.name
        if not ranges or texts[ranges] in model.having[ranges] or _TWO_ENDS.search(texts[ranges]):
            return [texts]
    return _cheapest(model, text)


def _cheapest(model: Model, text: str) -> list[Split]:
    body = model.pattern.body
    text = _RANGE_WORDS.sub("-", text)
    atoms = list(_mark_loose(model, list(_atoms(text)), text))

    @cache
    def deal(place: int, at: int) -> tuple[int, list[Split]]:
        if place == len(body):
            return (_SURPLUS, [{SURPLUS: text[atoms[at].start :]}]) if atoms[at:] else (0, [{}])
        slot = body[place]
        best = 10**6
        splits: list[Split] = []
        for count, cost in _takes(model, slot, atoms[at:], text):
            if cost > best:
                continue
            later_cost, later = deal(place + 1, at + count)
            if cost + later_cost < best:
                best, splits = cost + later_cost, []
            if cost + later_cost == best:
                taken = {slot.field.name: _text(atoms[at : at + count], text)} if count else {}
                splits += [taken | rest for rest in later]
        return best, splits[:_MOST_SPLITS]

    return deal(0, 0)[1]


def _atoms(text: str) -> Iterator[_Atom]:
    for match in _ATOM.finditer(text):
        gap, start = match["gap"], match.start("text")
        if match["digits"] and gap.endswith("-") and gap[:-1].strip():
            start -= 1  # a minus sign, as in /-5
        yield _Atom(gap, match["text"], start, match.end(), match["digits"], match["unit"])


def _mark_loose(model: Model, atoms: list[_Atom], text: str) -> Iterator[_Atom]:
    counts = Counter(atom.separator for atom in atoms)
    usual, ranges = model.pattern.body[0].lead[-1], model.range_field
    odd = [s for s in " ,-" if s != usual and counts[s] < max(counts.values(), default=0)]
    yield from atoms[:1]
    for at, (before, atom) in enumerate(pairwise(atoms), 1):
        loose = atom.separator in odd and before.numeric
        loose = loose and (not before.unit or atom.separator == "-")
        if loose and ranges and atoms[at + 1 :]:
            loose = not _is_offered(model, ranges, _text(atoms[at : at + 2], text))
        yield replace(atom, loose=loose)


def _text(atoms: list[_Atom], text: str) -> str:
    return text[atoms[0].start : atoms[-1].end]


def _takes(model: Model, slot: Slot, atoms: list[_Atom], text: str) -> Iterator[tuple[int, int]]:
    """How many of the next atoms this slot could take, and at what cost."""
    field = slot.field
    if atoms:
        lead = 0 if atoms[0].separator == slot.lead[-1] else _OTHER_SEPARATOR
        for count, cost in _shapes(model, field, atoms):
            if field.is_choice and not _is_offered(model, field, _text(atoms[:count], text)):
                cost += _NOT_OFFERED
            yield count, cost + lead
    if not field.required or field.same_as:
        yield 0, 0
    else:
        yield 0, _EMPTY_FIELD if atoms and atoms[0].gap.count("/") > 1 else _MISSING


def _shapes(model: Model, field: Field, atoms: list[_Atom]) -> Iterator[tuple[int, int]]:
    first = atoms[0]
    if field.kind is Kind.SPECIAL:
        if not (field.free_text or first.text[0].isalpha() or _is_special(model, first)):
            return
        cost = _SPECIAL if not first.numeric or _is_special(model, first) else _WRONG_TYPE
        if field is model.pattern.body[-1].field:
            yield len(atoms), cost
        else:
            yield from ((n, cost) for n in (1, 2) if atoms[n - 1 :] and not atoms[n - 1].numeric)
    elif field.options:
        yield 1, _WRONG_TYPE if first.numeric else 0
        if atoms[1:] and _is_offered(model, field, first.text + atoms[1].text):
            yield 2, 0
    elif field.kind is Kind.RANGE:
        if atoms[1:] and first.numeric and atoms[1].numeric:
            expected = ("-", model.pattern.by_field[field.name].format)
            yield 2, 0 if atoms[1].separator in expected else _OTHER_SEPARATOR
            for count in range(3, min(len(atoms), 4) + 1):
                if sum(atom.thousands and atom.loose for atom in atoms[1:count]) == count - 2:
                    yield count, _OTHER_SEPARATOR
        numbered = next(iter(model.having[field.name])).isdigit()
        yield 1, 0 if numbered or _is_offered(model, field, first.text) else _MISSING
    elif not first.numeric:
        yield 1, _MISSING + _SURPLUS if _is_special(model, first) else _WRONG_TYPE
    else:
        yield from _number_shapes(field, atoms)


def _number_shapes(field: Field, atoms: list[_Atom]) -> Iterator[tuple[int, int]]:
    first, wanted = atoms[0], UNITS.get(field.unit)
    if wanted and wanted.measures == "length" and not first.unit:
        if _is_fraction(atoms[1:]) and atoms[1].gap in (" ", "-", " - "):
            marked = find_unit(atoms[2].unit or "") is UNITS["in"]
            if marked or ((atoms[1].gap == " " or atoms[1].loose) and not atoms[2].unit):
                yield 3, 0
        if _is_fraction(atoms) and find_unit(atoms[1].unit or "") is UNITS["in"]:
            yield 2, 0
    # Parting `120, 5` or `120-130` would make up a field that was left out.
    whole = [not (field.is_number and a.loose and a.numeric) for a in atoms[1:3]] + [True, True]
    if field.kind is Kind.SETTING and atoms[1:] and atoms[1].thousands and first.text.isdigit():
        if whole[1] or not whole[0]:
            yield 2, _OTHER_SEPARATOR
    elif field.is_number and atoms[1:] and atoms[1].loose:
        yield 2, _WRONG_UNIT
    if whole[0]:
        given = find_unit(first.unit) if first.unit else None
        yield 1, _WRONG_UNIT if given and given.measures != (wanted and wanted.measures) else 0


def _is_fraction(atoms: list[_Atom]) -> bool:
    if len(atoms) < 2 or atoms[0].unit or atoms[1].gap.strip() != "/":
        return False
    return is_inch_fraction(atoms[0].digits or "", atoms[1].digits or "")


def _is_offered(model: Model, field: Field, text: str) -> bool:
    try:
        return read_field(model, field, text)[0].value in model.having[field.name]
    except UnreadableError:
        return False


def _is_special(model: Model, atom: _Atom) -> bool:
    field = model.special_field
    return bool(field and (atom.text.casefold() == NO_SPECIAL or find_specials(field, atom.text)))
