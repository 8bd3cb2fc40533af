"""Reads cells that a spreadsheet program has reformatted. A doubt is an error, never a guess."""

import re
from collections.abc import Collection
from contextlib import suppress
from dataclasses import dataclass
from datetime import date, datetime
from functools import lru_cache

from app import clock
from app.engine.language.messages import _, one_of, quoted
from app.engine.language.typed_text import UnreadableError, plain, tidy
from app.spreadsheets.numbers import readings_of
from app.spreadsheets.reading import Cell, ranges_from_date, text_of
from app.spreadsheets.writing import unguarded

_SPAN = re.compile(r"(max\.? ?|≤ ?)?([-\d.,*= ]|to)+", re.IGNORECASE)
_EITHER_WAY = re.compile(r"(?<![\d.,])[1-9]\d{0,2}[.,]\d{3}(?!\d)")
_DAYS = ("Y-m-d", "Y/m/d", "Ymd", "d.m.Y", "d/m/Y", "m/d/Y", "d-m-Y", "m-d-Y")
_NAMED_DAYS = ("d b Y", "d-b-Y", "d B Y", "b d, Y", "B d, Y")


_readings = lru_cache(maxsize=1024, typed=True)(readings_of)


@dataclass(frozen=True)
class Spelling:
    """Each method takes the stored text, which stays if the cell still says the same."""

    #: The file's decimal mark, if it is known.
    mark: str = ""
    #: The points are those of an export, so they do not tell what its editor means by `1,250`.
    doubts_commas: bool = False

    def number(self, cell: Cell, stored: str = "") -> str:
        if (text := text_of(cell)) in ("", stored):
            return text
        if not (readings := _readings(cell)):
            if isinstance(cell, date):
                raise UnreadableError(_("holds the date {text}, not a number.", text=text))
            raise UnreadableError(_("{text} is not a number.", text=quoted(text)))
        values = sorted({*readings.values()})
        if len(values) > 1 and (not self.mark or (self.doubts_commas and "," in text)):
            raise UnreadableError(
                _(
                    "{text} can be {values}. Name the decimal mark, or write it with one more "
                    "decimal or without a thousands separator.",
                    text=quoted(text),
                    values=one_of(map(plain, values)),
                )
            )
        value = readings.get(self.mark, values[0])
        if value == _readings(stored).get("."):
            return stored
        if _EITHER_WAY.fullmatch(stored) and plain(value) == stored.replace(".", ""):
            message = _("{text} is {stored} without its point.", text=quoted(text), stored=stored)
            raise UnreadableError(message)
        return f"{value:f}"

    def printed(self, cell: Cell, stored: str, *, span: bool) -> str:
        """A catalogue value: a number, a span or words. With `span`, it cannot be a number."""
        if (text := text_of(cell)) == stored or _lost_characters(text, stored):
            return stored
        if ranges := ranges_from_date(cell):
            if _was(ranges, stored):
                return stored
            if span and len(ranges) == 1:
                return ranges[0]
        if ranges or isinstance(cell, date):
            raise _became_date(cell)
        if _readings(cell):
            return self.number(cell, stored)
        if not _SPAN.fullmatch(tidy(text)):
            return text
        for number in _EITHER_WAY.findall(text):
            if self.mark not in number or not self.mark:
                Spelling().number(number)
        return re.sub(r"(?<=\d),(\d+)", _with_point, text)

    def words(self, cell: Cell, stored: str) -> str:
        if (text := text_of(cell)) == stored or _mangled(cell, stored):
            return stored
        if isinstance(cell, date):
            raise _became_date(cell)
        return text

    def name(self, cell: Cell, known: Collection[str], in_file: Collection[str]) -> str:
        """One of the known names if the cell stands for it, unless the file has that one too."""
        if (text := " ".join(text_of(cell).split())) in known:
            return text
        alike = [name for name in known if name.casefold() == text.casefold()]
        alike = [name for name in alike if name not in in_file]
        alike = alike or [name for name in known if _mangled(cell, name)]
        return alike[0] if len(alike) == 1 else self.words(cell, "")


def read_day(cell: Cell, stored: str) -> str:
    text = re.sub(r"[ T]0?0:00(:00)?$", "", text_of(cell))
    days = set()
    for shape in (*_DAYS, *_NAMED_DAYS):
        for year in ("Y", "y") if shape[0] != "Y" else "Y":
            with suppress(ValueError):
                pattern = re.sub(r"(\w)", r"%\1", shape.replace("Y", year))
                days.add(datetime.strptime(text, pattern).date().isoformat())
    if stored in days:
        return stored
    if len(days) > 1:
        message = _(
            "{text} can be {days}. Write it so.", text=quoted(text), days=one_of(sorted(days))
        )
        raise UnreadableError(message)
    return days.pop() if days else text


def _with_point(match: re.Match[str]) -> str:
    return f".{match[1]}"


def _was(ranges: list[str], stored: str) -> bool:
    """Whether the stored text became this date. A day without a year is given the present one."""
    if len(ranges) > 1 and stored == ranges[1]:
        return (clock.today().year - int(ranges[0].partition("-")[2])) % 100 <= 1
    return stored in ranges or ("/" in stored and "-".join(stored.split("/")[::-1]) in ranges)


def _mangled(cell: Cell, stored: str) -> bool:
    """Whether opening and saving can have made the cell of the stored text."""
    if not stored or (text := text_of(cell)) == "":
        return False
    if unguarded(text) == stored:
        return True
    if len(values := {*_readings(cell).values()}) == 1:
        grouped = stored.count(".") > 1 and stored.replace(".", "") == plain(*values)
        return grouped or _readings(stored).get(".") in values
    return _lost_characters(text, stored) or _was(ranges_from_date(cell), stored)


def _lost_characters(text: str, stored: str) -> bool:
    """Excel's plain CSV has a question mark for what Windows-1252 lacks."""
    return "?" in text and text == stored.encode("cp1252", "replace").decode("cp1252")


def _became_date(cell: Cell) -> UnreadableError:
    ranges = ranges_from_date(cell)
    return UnreadableError(
        _(
            "has become the date {text}{guess}. Format the cell as text and type it again.",
            text=text_of(cell),
            guess=_(", perhaps from {ranges}", ranges=one_of(ranges)) if ranges else "",
        )
    )
