"""Ranges that a spreadsheet took for dates."""

import re
from datetime import date
from functools import cache

from babel.dates import get_month_names

from app.spreadsheets.sheet import Cell

_LANGUAGES = ("en", "de", "fr", "es", "it", "nl", "pt", "sv", "da", "pl")
_NAMED = re.compile(r"(?:(\d\d?)[-./ ]*)?([^\W\d]{3,10})[-./ ]*(\d{4}|\d\d?)?(?:[-, ]+\d{2,4})?")
_ISO = re.compile(r"(\d{4})[-/](\d\d?)[-/](\d\d?)(?:[ t]00:00(?::00)?)?")
_NUMERIC = re.compile(r"(\d\d?)([-./])(\d\d?)\2(\d{4}|\d\d)(?: 0?0:00(?::00)?)?")


def ranges_from_date(cell: Cell) -> list[str]:
    """The rising ranges that may have become this date; none if it is no date.

    Excel reads `2-10` as 10 February or 2 October, and `4-15` as 15 April or April 2015. So the
    first of a month has two readings, between which the caller decides or asks.
    """
    if isinstance(cell, date):
        pairs = _pairs(cell.year, cell.month, cell.day)
    else:
        pairs = _pairs_in(cell.strip().casefold()) if isinstance(cell, str) else []
    rising = (sorted(pair) for pair in pairs)
    return list(dict.fromkeys(f"{low}-{high}" for low, high in rising if 0 < low < high))


def _pairs(year: int, month: int, day: int) -> list[tuple[int, int]]:
    if not (1 <= month <= 12 and 1 <= day <= 31):
        return []
    # Up to 12, the second number would have been read as a day or month, not as a year.
    as_year = [(month, year % 100)] if day == 1 and year % 100 > 12 else []
    return [*as_year, (month, day)]


def _pairs_in(text: str) -> list[tuple[int, int]]:
    if match := _ISO.fullmatch(text):
        return _pairs(*map(int, match.groups()))
    if match := _NUMERIC.fullmatch(text):
        first, second, year = int(match[1]), int(match[3]), int(match[4])
        return _pairs(year, second, first) + (
            [] if match[2] == "." else _pairs(year, first, second)
        )
    if (match := _NAMED.fullmatch(text)) and (month := _months().get(match[2])):
        if match[1] and match[3]:
            return _pairs(int(match[3]), month, int(match[1]))
        return [(month, int(match[1] or match[3] or 0) % 100)]
    return []


@cache
def _months() -> dict[str, int]:
    return {"mrz": 3} | {
        name.casefold().rstrip("."): number
        for language in _LANGUAGES
        for names in (
            get_month_names(locale=language),
            get_month_names("abbreviated", locale=language),
        )
        for number, name in names.items()
    }
