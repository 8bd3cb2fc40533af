"""Reads the cells of a printed table: numbers, inch fractions, spans, dashes and footnote marks."""

import re
from collections.abc import Iterable, Sequence
from datetime import date
from decimal import Decimal
from typing import NamedTuple

from app.catalogue.new_model.remarks import Remarks
from app.catalogue.new_model.table import Entry
from app.catalogue.new_model.units import read_unit
from app.engine.language.messages import _, quoted
from app.engine.language.typed_text import tidy
from app.engine.language.units import Unit
from app.spreadsheets.dates import ranges_from_date
from app.spreadsheets.numbers import MARKS, decimal_mark, readings_of
from app.spreadsheets.sheet import error_in

_FOOTNOTE = re.compile(r"(?<=[\d\"]) ?(\*+|[¹²³⁴⁵⁶⁷⁸⁹]⁾?\)?|(?<= )\(?\d\)|\(\d\))$")
_ABSENT = re.compile(r"[-/x?]*|n[./]?a\.?|k\.? ?A\.?|on request|auf Anfrage|a\.? ?A\.?", re.I)
_SIGNS = re.compile(r"^(?:[±Ø~≤≈]|\+/-|max\.?|ca\.?|approx\.?) ?", re.IGNORECASE)
_FRACTION = re.compile(r"(?:(\d{1,2})[ -])?(\d{1,2})/(2|4|8|16|32|64)")
_DASH = re.compile(r"(?<=\d) ?(?:-|\.{2,}|…|÷|~|to|bis) ?(?=Ø?[\d.])")
_SEVERAL = re.compile(r" ?[|;] ?| / |(?<=\d), (?=\d)")
_TRAILING_UNIT = re.compile(r"(?<=\d) ?([^\d\s.,…/-][^\d]*)$")
_LARGEST = 10**8


class Value(NamedTuple):
    """A single number has equal ends."""

    low: Decimal
    high: Decimal
    #: As it is printed after the number.
    footnote: str = ""


def _bare(entry: Entry) -> tuple[str, str]:
    """A cell's text, and its footnote mark."""
    mark = _FOOTNOTE.search(entry.text)
    text = tidy(entry.text[: mark.start()] if mark else entry.text)
    return _SIGNS.sub("", text), mark[1] if mark else ""


def is_absent(entry: Entry) -> bool:
    return bool(_ABSENT.fullmatch(tidy(entry.text)))


def is_span(entry: Entry) -> bool:
    text = _bare(entry)[0].replace('"', "")
    spanned = _DASH.search(text) and not _FRACTION.fullmatch(text) and not text[:1].isalpha()
    return isinstance(entry.value, date) or bool(spanned)


def unit_in_cells(entries: Iterable[Entry]) -> Unit | None:
    """The unit that the cells name, if they agree on one."""
    named = (_TRAILING_UNIT.search(_bare(entry)[0]) for entry in entries)
    units = {
        read_unit(found[1]) for found in named if found and len(found[1]) > 1 - (found[1] in '"°')
    }
    unit = units.pop() if len(units) == 1 else None
    return unit if unit and unit.measures != "hardness" else None


def mark_of(answer: str, entries: Iterable[Entry], speeds: Iterable[Entry]) -> str:
    """The table's decimal mark, or blank. No speed has three decimals, so `9,500` tells it."""

    def pieces(among: Iterable[Entry]) -> list[str]:
        texts = (_bare(entry)[0] for entry in among if isinstance(entry.value, str))
        return [
            number for text in texts for number in re.findall(r"[\d.,]*\d", _DASH.sub(" ", text))
        ]

    grouped = [
        f"{text[:-4]}{text[-4:] * 2}" for text in pieces(speeds) if len(readings_of(text)) > 1
    ]
    shown = decimal_mark([text for text in pieces(entries) if _is_doubtless(text)])
    return MARKS.get(answer) or shown or decimal_mark(t for t in grouped if _is_doubtless(t))


def _is_doubtless(text: str) -> bool:
    return len(readings_of(text)) == 1


class CellReader:
    def __init__(self, mark: str, remarks: Remarks) -> None:
        self.mark, self.remarks = mark, remarks

    def read(self, entry: Entry, unit: Unit, *, spans: bool) -> Sequence[Value]:
        """None for an empty cell or a dash. Only with `spans` may it hold spans, or several."""
        if is_absent(entry):
            return []
        if entry.struck:
            self.remarks.refuse(_("It is struck through. Correct it, or empty it."), entry.name)
            return []
        text, footnote = _bare(entry)
        texts = _SEVERAL.split(text) if spans else [text]
        if spans and len(dated := ranges_from_date(entry.value)) == 1:
            self.remarks.note(
                _(
                    "Cell {cell} had become a date, and is read as {text}.",
                    cell=entry.name,
                    text=dated[0],
                )
            )
            texts = dated
        found = [self._value(entry, one, unit, spans) for one in texts]
        values = [value._replace(footnote=footnote) for value in found if value]
        return values if len(values) == len(found) else []

    def _value(self, entry: Entry, text: str, unit: Unit, spans: bool) -> Value | None:
        if (named := _TRAILING_UNIT.search(text)) and read_unit(named[1]) == unit:
            text = text[: named.start()]
        text = text.replace('"', "") if unit.name == "in" else text
        ways = [(text, text)]
        if spans and not _FRACTION.fullmatch(text):
            ways = [
                (text[: gap.start()], text[gap.end() :]) for gap in _DASH.finditer(text)
            ] or ways
        readings = [[self._readings(entry, end, unit) for end in way] for way in ways]
        readings = [ends for ends in readings if all(ends)]
        if any(len(end) > 1 for ends in readings for end in ends):
            message = _(
                "{text} can be read two ways. Say which decimal mark the table has.",
                text=quoted(text),
            )
            self.remarks.refuse(message, entry.name, "decimal")
            return None
        values = [Value(low[0], high[0]) for low, high in readings]
        least = -_LARGEST if unit.measures == "temperature" else 0
        sound = [value for value in values if least <= value.low <= value.high < _LARGEST]
        if len(sound) == 1:
            return sound[0]
        if error := error_in(entry.value):
            message = _("Cell {cell} {problem}", cell=entry.name, problem=error)
        elif values:
            message = _("{text} is no plausible figure, or runs backwards.", text=quoted(text))
        elif spans:
            message = _("{text} is no span such as 6-24.", text=quoted(entry.text))
        else:
            message = _("{text} is no single number.", text=quoted(entry.text))
        self.remarks.refuse(message, entry.name)
        return None

    def _readings(self, entry: Entry, text: str, unit: Unit) -> list[Decimal]:
        if isinstance(entry.value, Decimal):
            return [entry.value]
        if unit.name == "in" and (parts := _FRACTION.fullmatch(text)):
            return [int(parts[1] or 0) + Decimal(parts[2]) / int(parts[3])]
        readings = readings_of(text.removeprefix("Ø"))
        return [readings[self.mark]] if self.mark in readings else sorted(set(readings.values()))
