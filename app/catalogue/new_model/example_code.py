"""Makes a code pattern of an example, by finding the table's sizes and options in it."""

import re
from collections import Counter
from collections.abc import Sequence
from decimal import Decimal

from app.catalogue.new_model import roles
from app.catalogue.new_model.figures import Figures
from app.catalogue.new_model.options import Choice
from app.engine.codes.own_spelling import loose_spellings
from app.engine.language.messages import _, quoted
from app.engine.language.typed_text import FIT, UnreadableError, plain
from app.engine.language.units import INCH_MM

_NUMBER = r"\d+(?:[.,]\d+)?"
_AMOUNT = re.compile(rf"(?:(\d+)[ -])?(\d\d?)/(2|4|8|16|32|64)(?!\d)|{_NUMBER}")
_RANGE = re.compile(rf"({_NUMBER})([-/])({_NUMBER})")
_WHOLE_RANGE = re.compile(r"(\d+)([-/])(\d+)")
_TORQUE_UNIT = re.compile(r" ?(?:k?Nm|(?:in|ft)[- ]?lb|lb[- ]?(?:in|ft))", re.IGNORECASE)
_FIT = re.compile(rf"(?<![A-Za-z])(?![Dd]){FIT}(?!\d)")


def _number(text: str) -> Decimal:
    return Decimal(text.replace(",", "."))


class ExampleCode:
    """Raises `UnreadableError` with a whole sentence. Each bore becomes `{bore}`."""

    def __init__(self, text: str, figures: Figures, choices: Sequence[Choice]) -> None:
        self.text, self.figures, self.choices = text, figures, choices
        self.size = ""
        #: Its fields are parted by dots, so its numbers are whole.
        self.has_dots = False
        self.used: Counter[str] = Counter()

    def pattern(self) -> str:
        pattern, at = self.text[:1], 1
        while at < len(self.text):
            found = self._option(at) or self._size(at) or self._range(at) or self._amount(at)
            slot, at = found or (self.text[at], at + 1)
            self.used[slot.strip("{}").partition(":")[0]] += 1
            pattern += slot
        if not self.size:
            raise UnreadableError(_("The example holds none of the table's sizes."))
        return pattern

    def _option(self, at: int) -> tuple[str, int] | None:
        if self.text[at - 1] == "Ø" or (
            self.text[at - 1].isalnum() and _same_sort(*self.text[at - 1 : at + 1])
        ):
            return None
        found = []
        for choice in (c for c in self.choices if self.used[c.name] < 1 + c.is_of_hubs):
            for spelling, option, _cost in loose_spellings(tuple((o,) for o in choice.options)):
                match = spelling.match(self.text, at)
                is_size = not self.size and option in self.figures.series
                goes_on = (
                    match and not self.has_dots and re.match(r"[.,]\d", self.text[match.end() :])
                )
                if match and not (is_size or goes_on):
                    found.append((match.end(), choice.name))
        return (f"{{{max(found)[1]}}}", max(found)[0]) if found else None

    def _size(self, at: int) -> tuple[str, int] | None:
        match = re.compile(_NUMBER).match(self.text, at)
        if self.size or not match:
            return None
        whole = re.compile(r"\d+(?=\.)").match(self.text, at)
        if whole and plain(_number(match[0])) not in self.figures.series:
            match, self.has_dots = whole, True
        size, digits = plain(_number(match[0])), match[0]
        # In `TL2 30` the 2 belongs to the name, even if there is a size 2.
        later = re.match(rf"[ /-]({_NUMBER})(?![.,\d])", self.text[match.end() :])
        in_name = (
            self.text[at - 1].isalpha()
            and len(digits) == 1
            and later
            and later[1] in self.figures.series
        )
        if size not in self.figures.series or in_name:
            return digits, match.end()
        self.size = size
        padding = f":0{len(digits)}" if digits.startswith("0") and digits.isdecimal() else ""
        return f"{{series{padding}}}", match.end()

    def _ends(self, family: str) -> list[Decimal]:
        columns = (c for c in self.figures.of(family) if c.key in self.figures.values)
        lines = self.figures.lines_of(self.size)
        values = (v for c in columns for line in lines for v in self.figures.values[c.key][line])
        return [end for value in values for end in value[:2] if isinstance(end, Decimal)]

    def _range(self, at: int) -> tuple[str, int] | None:
        match = (_WHOLE_RANGE if self.has_dots else _RANGE).match(self.text, at)
        if not match or self.used["range"] or not self.size:
            return None
        low, high = _number(match[1]), _number(match[3])
        # While cells are faulty, the example's range may be one of them.
        is_unread = self.figures.of(roles.RANGE) and self.figures.remarks.faults
        if low < high and (is_unread or {low, high} <= set(self._ends(roles.RANGE))):
            return "{range:/}" if match[2] == "/" else "{range}", match.end()
        return None

    def _amount(self, at: int) -> tuple[str, int] | None:
        if fit := _FIT.match(self.text, at):
            return fit[0], fit.end()
        number = re.compile(r"\d+" if self.has_dots else _NUMBER)
        if not (match := (_AMOUNT if self.figures.has_inch_bores else number).match(self.text, at)):
            return None
        if unit := _TORQUE_UNIT.match(self.text, match.end()):
            return "{torque}" + unit[0], unit.end()
        if "/" in match[0]:
            return "{bore:in}", match.end()
        if not self._is_bore(at, value := _number(match[0])):
            return "{torque}", match.end()
        return "{bore:in}" if self._is_in_inches(value) else "{bore}", match.end()

    def _is_in_inches(self, bore: Decimal) -> bool:
        largest = max(self._ends(roles.BORE), default=Decimal(0))
        return self.figures.has_inch_bores and bore * INCH_MM <= 2 * largest

    def _is_bore(self, at: int, number: Decimal) -> bool:
        settings, bores = self._ends(roles.RANGE), self._ends(roles.BORE)
        if not settings or self.used["torque"] or self.text[:at].rstrip()[-1] in "ØdD":
            return True
        mm = number * (INCH_MM if self.figures.has_inch_bores else 1)
        is_bore = self.used["bore"] < 2 and (not bores or mm <= max(bores))
        if is_bore != (min(settings) <= number <= max(settings)):
            return is_bore
        raise UnreadableError(
            _(
                "It cannot be told whether {text} in the example is a bore or the setting. "
                "Give an example whose setting is no bore, or write {{bore}} and {{torque}}.",
                text=quoted(plain(number)),
            )
        )


def _same_sort(one: str, other: str) -> bool:
    return one.isdigit() == other.isdigit()
