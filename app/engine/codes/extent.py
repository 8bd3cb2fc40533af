"""Finds where an order code ends in a line of other text.

Spaces, commas and semicolons may stand inside a code as well as after it. So the code is taken
piece by piece: while fields are missing, whatever can be one; after that, only what plainly
belongs to it.
"""

import re
from dataclasses import dataclass

from app.engine.codes import own_spelling, quantities
from app.engine.codes.judging import MAX_CODE, is_orderable
from app.engine.codes.splitter import Split, split
from app.engine.configuring.reading import NO_SPECIAL, find_specials, squashed
from app.engine.language.typed_text import FIT
from app.engine.language.units import find_unit
from app.engine.snapshot.catalogue import Head
from app.engine.snapshot.fields import Field
from app.engine.snapshot.model import Model

_MOST_PIECES = 24
_ATOM = r"(?:[^ ;|,/\\_-]|(?<=[\d/-]),(?=\d))+"
_PIECE = re.compile(rf"(?P<gap>[ ;|,/\\_-]*)(?P<text>(?P<first>{_ATOM})(?:[/\\_-]+{_ATOM})*)")
# A remark in brackets, a file's ending, a CAD program's instance, or a label's colon.
_STOP = re.compile(rf"(?<![/-])(?<![/-] )\((?!{FIT}\))|\.[A-Za-z]{{3}}|[<:=\[]| \+ ", re.IGNORECASE)
_FIT = re.compile(rf"\(?{FIT}\)?", re.IGNORECASE)
_IN_A_FIELD = re.compile(r"(?i:to|bis|sae|tbd|sh|a|\?|~|\.\.+)|.*[\d/Ø].*")
_FRACTION = re.compile(r"\d\d?/\d\d?(?:\"|''|in)?", re.IGNORECASE)
_END_OF_WORDS = re.compile(r", |[;|]|[.!?](?: (?=[A-ZÄÖÜ])|$)| (?:and|und|sowie|plus) ?$")
_ENDS_IN_FIELDS = re.compile(r"^[A-Z\d]+(?:/(?:[\d.-]+|[A-Z]))+$")
_CLOSERS = ".!]>*+&"


@dataclass(frozen=True, slots=True)
class Extent:
    length: int
    #: It ends in a special design that its own separator joins, which may be any words.
    free_text: bool = False
    #: A last number that was taken as a field, but could be a quantity.
    doubtful: str = ""


def find_extent(head: Head, text: str, *, in_prose: bool) -> Extent:
    """`text` runs from the code's start to the next code or the end of the line."""
    text = text[: MAX_CODE + 1]
    if not head.model.pattern.is_plain:
        return Extent(head.end + own_spelling.length_of(head.model, text[head.end :]))
    stops = (pattern.search(text, head.end) for pattern in (_STOP, quantities.BEGINS))
    window = text[: min((stop.start() for stop in stops if stop), default=len(text))]
    end, doubtful = _end_of_fields(head, window, in_prose)
    special = head.model.special_field
    if special and special.free_text and (end < len(text) or not _ENDS_IN_FIELDS.search(text)):
        wish = split(head.model, text[head.end : end])[0].get(special.name, "")
        if wish and text[:end].endswith(wish):
            return _with_special(head, special, text, end - len(wish), in_prose)
    return Extent(end, doubtful=doubtful)


def _end_of_fields(head: Head, text: str, in_prose: bool) -> tuple[int, str]:
    pieces = list(_PIECE.finditer(text, head.end))[:_MOST_PIECES]
    end, doubtful, usual = head.end, "", pieces[0]["gap"] if pieces else ""
    for place, piece in enumerate(pieces):
        gap, further = piece["gap"], _without_closers(text, piece.end(), in_prose)
        bare = text[piece.start("text") : further].isdigit() and not _is_own(gap, usual)
        joined = _is_own(gap, usual) and gap.strip(" ,")
        if place and (fields := _whole_fields(head, text[:end])):
            after = pieces[place + 1] if pieces[place + 1 :] else None
            if text[end] in ".!?" or not _continues(head, fields, piece, after, usual, further):
                break
            bare = bare and is_orderable(head, text[:end])
        elif place and not (joined or _may_be_a_field(head.model, piece["text"])):
            break
        end, doubtful = further, text[piece.start("text") : further] if bare else ""
    return end, doubtful


def _without_closers(text: str, end: int, in_prose: bool) -> int:
    """On its own, a question mark stands for something unknown; in prose it ends a question."""
    while end and (
        text[end - 1] in _CLOSERS + "?" * in_prose
        or (text[end - 1] == ")" and text.count(")", 0, end) > text.count("(", 0, end))
    ):
        end -= 1
    return end


def _is_own(gap: str, usual: str) -> bool:
    """Whether this is the separator that the code is written with."""
    return gap == usual or "/" in gap or "\\" in gap


def _whole_fields(head: Head, text: str) -> Split | None:
    """The fields, if none that a code needs is missing."""
    model, ranges = head.model, head.model.range_field
    needed = [s.field.name for s in model.pattern.body if s.field.required and not s.field.same_as]
    if len(re.findall(_ATOM, text[head.end :])) < len(needed):
        return None
    for fields in split(model, text[head.end :]):
        if all(name in fields for name in needed):
            span = fields[ranges.name] if ranges else ""
            if not (ranges and span.replace(".", "").isdigit()):
                return fields
            if span in model.having[ranges.name]:
                return fields
    return None


def _may_be_a_field(model: Model, text: str) -> bool:
    words = {
        squashed(word)
        for field in model.choice_fields
        for option in field.options
        for word in (option.value, option.label)
    }
    first = text.partition("-")[0]
    known = any(word.startswith(squashed(text)) or word.endswith(squashed(text)) for word in words)
    return bool(known or _IN_A_FIELD.fullmatch(first) or "/" in text or find_unit(first))


def _continues(
    head: Head,
    fields: Split,
    piece: re.Match[str],
    after: re.Match[str] | None,
    usual: str,
    further: int,
) -> bool:
    """Whether a piece belongs to a code that already has all the fields that it needs."""
    gap, first, text = piece["gap"], piece["first"].rstrip(_CLOSERS), piece.string
    before, longer = text[: piece.start()].rstrip(_CLOSERS), text[:further]
    if _is_own(gap, usual) and gap.strip(" ,;|"):
        return True
    if first.casefold() == NO_SPECIAL:
        return True
    if gap == " " and (
        _FIT.fullmatch(first) or _FRACTION.fullmatch(text[piece.start() + 1 : further])
    ):
        return True
    mends = not is_orderable(head, before) and is_orderable(head, longer)
    if gap == " " and _is_unit_of_a_field(first):
        return first.casefold() != "in" or mends or not after or piece["text"] != first
    if not first.lstrip("Ø")[:1].isdigit():
        return False
    if gap == " " and mends and len(first) == 3:  # 1 800
        return True
    slots = [slot.field for slot in head.model.pattern.body]
    last = max(place for place, field in enumerate(slots) if field.name in fields)
    still_open = [field for field in slots[last + 1 :] if field.is_number or field.is_choice]
    if not still_open or (gap != usual and gap.strip() in (";", "|")):
        return False
    unit = find_unit(after["first"]) if after and after["gap"] == " " else None
    if unit and not _is_unit_of_a_field(unit.name):
        return False
    return still_open[0].is_number or is_orderable(head, longer)


def _is_unit_of_a_field(text: str) -> bool:
    unit = find_unit(text)
    return bool(unit and unit.measures in ("length", "torque", "force", "hardness"))


def _with_special(head: Head, field: Field, text: str, at: int, in_prose: bool) -> Extent:
    """`at` is where the splitter takes a special design to start."""
    fields_end = len(text[:at].rstrip(" ;|,/\\_-"))
    gap, usual = text[fields_end:at], _PIECE.match(text, head.end)
    if not (_is_own(gap, usual["gap"] if usual else "") and gap.strip(" ,;|")):
        return Extent(fields_end)
    first = re.split(r"[ ,;|]", text[at:])[0]
    stops = (_END_OF_WORDS.search(text, at), quantities.BEGINS.search(text, at + len(first)))
    end = min((stop.start() for stop in stops if stop), default=len(text))
    if counted := re.search(r" \(\d{1,4}\)", text[:end]):
        end = counted.start()
    if first.casefold() == NO_SPECIAL:
        return Extent(at + len(first))
    if in_prose and find_specials(field, first):
        spellings = (s for option in field.options for s in (first, *option.spellings))
        end = min(end, at + max(len(s) for s in spellings if text.startswith(s, at)))
    return Extent(_without_closers(text, len(text[:end].rstrip(" (-,")), in_prose), free_text=True)
