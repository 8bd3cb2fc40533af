"""Finds the places in a text where an order code, a near miss or an accessory's number starts."""

import re
from collections.abc import Iterator
from dataclasses import dataclass
from difflib import get_close_matches

from app.engine.codes import own_spelling
from app.engine.snapshot.catalogue import Catalogue, Head

#: Fewer numbers after a model's name may be prose, such as `St 37-2` or `SK2 60`.
_NUMBERS_OF_A_CODE = 3
_LONGEST_NAME = 40
_LONGEST_NUMBER = 30
_LONGEST_FIELDS = 100
# Every code has a digit near its start. `2x` may be glued to it.
_WORD = re.compile(r"(?:(?<![A-Za-z\d])|(?<=\d[xX]))(?=[A-Za-z\d])(?=\D{0,24}\d)", re.ASCII)
_FIELD = r"[^ /_;|,\\-]{1,12}"
_FIELDS = re.compile(
    rf"(?:[ /_;|,\\-]{{0,8}}(?:[Ø.(]?\d(?:{_FIELD})?|[A-Za-zØ]{{1,4}}(?![A-Za-z\d]))){{1,12}}"
)
_NUMBERS = re.compile(r"\d+(?:[.,]\d+)?")
_JOINED = re.compile(r" ?[/-] ?\d")
_CODE_SHAPED = re.compile(r"([A-Za-z\d]{1,12})(?:(?: ?/ ?|-| - )[\w.,Ø\"]{1,12}){3,14}")
_NUMBER = re.compile(r"(?:[A-Za-z]{1,3}[ /-]?)?\d{1,12}(?:[./-]\d{1,12}){0,3}(?![\w/]|[.,-]\d)")


@dataclass(frozen=True, slots=True)
class Start:
    at: int
    #: Of an order code. Its `end` counts from `at`.
    head: Head | None = None
    #: Of an accessory's number or a near miss, whose extent is plain to see.
    end: int = 0
    #: False if it may as well be something else: `SK2/60`, or the accessory `60/4`.
    sure: bool = True


def find_starts(catalogue: Catalogue, line: str) -> Iterator[Start]:
    """In tidy text. Each look ahead is bounded, so the time grows linearly."""
    taken = 0
    for word in _WORD.finditer(line):
        at = word.start()
        if at >= taken and (start := _start_at(catalogue, line, at)):
            taken = at + start.head.end if start.head else start.end
            yield start


def _start_at(catalogue: Catalogue, line: str, at: int) -> Start | None:
    inside = at > 1 and line[at - 1] in "/.,-_" and line[at - 2].isalnum()
    head = catalogue.head(line[at : at + _LONGEST_NAME]) if line[at].isalpha() else None
    if head and not head.model.pattern.is_plain:
        after = line[at + head.end : at + head.end + _LONGEST_FIELDS]
        length = own_spelling.length_of(head.model, after)
        numbers = len(_NUMBERS.findall(after, 0, length)) + bool(head.series)
        if numbers >= 2 and not (inside and numbers < _NUMBERS_OF_A_CODE):
            return Start(at, head)
    elif head and (fields := _FIELDS.match(line, at + head.end)):
        sure = len(_NUMBERS.findall(fields[0])) >= _NUMBERS_OF_A_CODE
        # `St 37-2` is a steel, and `2 ST 450` are two pieces.
        if head.end < 3 and not (sure or fields[0].startswith("/")):
            return None
        if sure or (not inside and (head.series or _JOINED.match(fields[0]))):
            return Start(at, head, sure=sure)
    if inside and (line[at - 1] != "," or (line[at - 2].isdigit() and line[at].isdigit())):
        return None
    a_field = at > 3 and line[at - 4].isalnum() and line[at - 3 : at].strip() in ("/", "-")
    shaped = None if a_field or line[max(0, at - 2) : at] == "/ " else _CODE_SHAPED.match(line, at)
    if shaped and _is_near_miss(catalogue, shaped):
        return Start(at, end=at + len(shaped[0].rstrip(".,")))
    if number := _NUMBER.match(line, at, at + _LONGEST_NUMBER):
        if catalogue.accessory(number[0]):
            short = not number[0][0].isalpha() and sum(map(str.isdigit, number[0])) < 6
            return Start(at, end=number.end(), sure=not short)
        if catalogue.resembles_accessory(number[0]):
            return Start(at, end=number.end())
    return None


def _is_near_miss(catalogue: Catalogue, shaped: re.Match[str]) -> bool:
    """`KS2/60/102/…` has the shape of a code, and `MLT30-PMT-…` has nearly a model's name."""
    text, name = shaped[0].upper(), shaped[1].upper()
    numbers = len(_NUMBERS.findall(text, len(name)))
    if name.isdigit() or numbers < _NUMBERS_OF_A_CODE or re.match(r"\d+X.", name):
        return False
    if text.count("/") > _NUMBERS_OF_A_CODE and numbers > _NUMBERS_OF_A_CODE and len(name) <= 5:
        return True
    two_words = re.sub(r"\d| ", "", "-".join(text.split("-")[:2]))
    names = [model.upper() for model in catalogue.models]
    return any(get_close_matches(typed, names, 1, 0.66) for typed in (name, two_words))
