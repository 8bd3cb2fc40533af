"""Quantities as people write them beside a code, in English and German."""

import re
from dataclasses import dataclass
from enum import Enum
from functools import cached_property

from app.engine.language.messages import Message, _, quoted
from app.engine.language.typed_text import UnreadableError, plain, read_number
from app.engine.language.units import find_unit

MAX_QUANTITY = 100_000
PIECES = (
    r"(?:pieces?|pcs?|pce|units?|each|ea|off|nos|sets?|stücke?|stueck|stck|stk|st|mal|einheiten)\b"
)
_WORDS = {
    word: number
    for words in (
        "one two three four five six seven eight nine ten eleven twelve",
        "eine zwei drei vier fünf sechs sieben acht neun zehn elf zwölf",
    )
    for number, word in enumerate(words.split(), 1)
} | {"ein": 1, "twenty": 20, "zwanzig": 20}
_DIGITS = r"\d{1,9}(?:[.,']\d{1,9}){0,3}"
# A span, a choice or a spaced thousand is taken whole, so that its last part cannot pass alone.
_AMOUNT = (
    rf"(?:{_DIGITS}(?:(?:-|/| - | (?:to|bis|or|oder) ){_DIGITS}){{1,4}}"
    rf"|\d{{1,3}} \d{{3}}(?!\d)|{_DIGITS})(?![.,']?\d)|(?:{'|'.join(_WORDS)})(?=\b|mal)"
)
_ALONE = r"(?<![\w.'/Ø#€$£<])(?<!\d[,:-])"
_LABEL = r"(?:qty|quantity|menge|anzahl|stückzahl|stueckzahl|stück(?=:)|stk|pcs)\b\.?(?: required)?"
_PRODUCTS = (
    r"(?:torque |safety )?"
    r"(?:limiters?|couplings?|switch(?:es)?|\w{0,20}(?:kupplung(?:en)?|begrenzer|schalter))\b"
)
_QUANTITY = re.compile(
    rf"\b{_LABEL}[ :=|]{{0,4}}(?P<labelled>{_AMOUNT})(?: ?(?:{PIECES}|x\b))?"
    rf"|(?<![a-z\d])(?<!\d )[x×*] ?(?P<times>{_AMOUNT})(?: ?{PIECES})?"
    rf"|{_ALONE}(?P<counted>{_AMOUNT})(?:[x×](?= )| ?(?:{PIECES}|[x×*](?![a-z])(?! ?\d))"
    rf"|(?= {_PRODUCTS}))"
    rf"|{_ALONE}(?P<bare>{_AMOUNT})(?![\w/:°%€]|-\w)",
    re.IGNORECASE,
)
#: Where an order code ends at the latest, because a quantity begins.
BEGINS = re.compile(
    rf"(?<=[ ,;|(\dm])(?<! M\d)[x×*] ?\d|(?<= )\d+[x×] |(?<=[ ,;|(]){_LABEL}[ :=|]{{0,4}}\w"
    rf"|(?<=[ ;|(]){_DIGITS} ?(?:{PIECES}|[x×](?![a-z])(?! ?\d))",
    re.IGNORECASE,
)
_NAMES_A_THING = re.compile(
    r"\b(?:pos(?:ition)?|item|line|row|no|nr|rev|size|series|machine|type|page|week|kw|cw|linie"
    r"|zeile|maschine|anlage|größe|typ|seite|zone|project|projekt|din|iso|eur|usd|by|until|bis"
    r"|am|zum|on)\b[.:]? ?$",
    re.IGNORECASE,
)
_MEASURE = re.compile(
    r"\.? ?(?:[%€$£°]|(?:weeks?|days?|months?|years?|wochen?|tagen?|monaten?|eur|euro|usd|v"
    r"|jan|feb|mar|mär|apr|ma[iy]|ju[nl]|aug|sep|o[ck]t|nov|de[cz])"
    r"(?:[a-z]*(?:ry|ar|ber|ch|il|ust)|[eiyz])?\b)",
    re.IGNORECASE,
)
_NEXT_WORD = re.compile(r" ?([^ ,;|)]{1,12})")
_DATE = re.compile(r"\d+([./-])\d\d?\1\d+")


class Form(Enum):
    #: `2x`, `2 pcs` or `qty 2`.
    MARKED = "marked"
    #: `x 2`, which follows its code.
    TIMES = "times"
    #: A number that only its place can make a quantity.
    BARE = "bare"


@dataclass(frozen=True)
class Count:
    """A number that is, or may be, a quantity. `start` and `end` are places in its line."""

    start: int
    end: int
    digits: str
    form: Form

    @cached_property
    def value(self) -> int | Message:
        return read_count(self.digits)


def find_counts(line: str, start: int, end: int) -> list[Count]:
    """Between two places of a tidy line. Measures, dates and positions are no quantities."""
    text, counts = line[start:end], []
    for match in _QUANTITY.finditer(text):
        group = match.lastgroup or ""
        form = {"times": Form.TIMES, "bare": Form.BARE}.get(group, Form.MARKED)
        if group != "labelled" and _is_something_else(text, match, form):
            continue
        counts.append(Count(start + match.start(), start + match.end(), match[group], form))
    return counts


def _is_something_else(text: str, match: re.Match[str], form: Form) -> bool:
    if form is Form.MARKED:
        return False
    word = _NEXT_WORD.match(text, match.end())
    if word and (unit := find_unit(word[1].rstrip("."))) and unit.name != "in":
        return True
    if _MEASURE.match(text, match.end()) or _DATE.fullmatch(match[0]):
        return True
    before = text[max(0, match.start() - 12) : match.start()]
    return form is Form.BARE and bool(_NAMES_A_THING.search(before))


def read_count(digits: str) -> int | Message:
    """The number of pieces, or the question that it raises.

    >>> read_count("zwei"), read_count("2,00"), str(read_count("2,000"))
    (2, 2, 'Is the quantity “2,000” 2 or 2000?')
    """
    if number := _WORDS.get(digits.casefold()):
        return number
    try:
        typed = read_number(digits)
    except UnreadableError:
        typed = None
    if typed and len(typed.readings) > 1:
        small, large = map(plain, typed.readings)
        return _(
            "Is the quantity {text} {small} or {large}?",
            text=quoted(digits),
            small=small,
            large=large,
        )
    if typed and " " in digits and not typed.unit:
        return _("Is {text} one number or two?", text=quoted(digits))
    value = typed.readings[0] if typed and not typed.unit else 0
    if value == int(value) and 1 <= value <= MAX_QUANTITY:
        return int(value)
    return _(
        "The quantity {text} is no whole number from 1 to {most}.",
        text=quoted(digits),
        most=MAX_QUANTITY,
    )
