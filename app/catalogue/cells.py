"""The notation of one cell of a printed table, in both directions.

`40-110` is a span, `max 110` has no lower end, and a star marks the end past which the maker
may be asked (`40-105*`). `2=10-20` is range number 2. `?` is not published.
"""

import re
from collections.abc import Mapping
from decimal import Decimal
from enum import StrEnum
from typing import Any

from app.engine.language.messages import _
from app.engine.language.typed_text import plain, tidy
from app.engine.snapshot.fields import Kind

UNKNOWN = "?"
_NUMBER = r"\d{1,9}(?:\.\d{1,6})?"
_RANGE = re.compile(rf"(?:(\w+)=)?({_NUMBER})-({_NUMBER})", re.ASCII)
_LIMIT = re.compile(rf"(?:(\*?)({_NUMBER})-|max )({_NUMBER})(\*?)", re.ASCII)
_FIGURE = re.compile(rf"(-?{_NUMBER})(?:-({_NUMBER}))?", re.ASCII)


def named_by(key: str) -> list[str]:
    """The fields that a row's key would name: `bore1 bore2` two, `bore.inches` one."""
    return [word.partition(".")[0] for word in key.split()]


class Notation(StrEnum):
    """What a row's cells hold. The values name the database's tables."""

    OFFER = "offers"
    RANGE = "ranges"
    BORE_LIMIT = "bore_limits"
    FIGURE = "figures"


def notation_for(kind: str | None) -> Notation:
    """Given the kind of the field that a row is for, if it is for any."""
    if kind == Kind.RANGE:
        return Notation.RANGE
    if kind == Kind.BORE:
        return Notation.BORE_LIMIT
    return Notation.OFFER if kind else Notation.FIGURE


def columns_for(notation: Notation, text: str) -> dict[str, Any]:
    if notation is Notation.RANGE:
        return _read_range(text)
    if notation is Notation.BORE_LIMIT:
        return _read_limit(text)
    if notation is Notation.OFFER and not re.fullmatch(r"[A-Za-z0-9.]{1,20}", text):
        raise ValueError(_("“{text}” is no single number or word", text=text))
    return {"value": "" if text == UNKNOWN else text}


def respell(notation: Notation, text: str) -> str:
    """What an admin typed, in the stored notation: `40 – 110,5` is `40-110.5`."""
    numeric = re.sub(r" ?(?:-|\.\.|to) ?", "-", tidy(text)).replace("≤", "max ").casefold()
    numeric = re.sub(r"^max\.? *", "max ", numeric)
    if re.fullmatch(r"(max )?[-\d.,*= ]+", numeric):
        if re.search(r"(?<![\d.,])[1-9]\d{0,2},\d{3}(?!\d)", numeric):
            raise ValueError(
                _(
                    "“{text}” can be read two ways; write it with a point or without a separator",
                    text=text,
                )
            )
        text = numeric.replace(",", ".")
        if not (notation is not Notation.FIGURE or _FIGURE.fullmatch(text)):
            raise ValueError(_("“{text}” is no number or span", text=text))
    if notation is Notation.OFFER and re.fullmatch(_NUMBER, text):
        text = plain(Decimal(text))
    columns = columns_for(notation, text)
    low, high = (columns.get("low"), columns.get("high")) if "low" in columns else figure_ends(text)
    if (
        low is not None
        and high is not None
        and (low > high or (low == high and notation is Notation.RANGE))
    ):
        raise ValueError(
            _(
                "the minimum {low} must be below the maximum {high}",
                low=plain(low),
                high=plain(high),
            )
        )
    if "low" in columns and 0 in (low, high):
        raise ValueError(_("a limit must be above zero"))
    return spell(notation, columns)


def _read_range(text: str) -> dict[str, Any]:
    if text == UNKNOWN:
        return {"name": "", "low": None, "high": None}
    if not (match := _RANGE.fullmatch(text)):
        raise ValueError(_("“{text}” is no range such as 4-15", text=text))
    return {"name": match[1] or "", "low": Decimal(match[2]), "high": Decimal(match[3])}


def _read_limit(text: str) -> dict[str, Any]:
    if text == UNKNOWN:
        return {"low": None, "high": None, "low_on_request": False, "high_on_request": False}
    if not (match := _LIMIT.fullmatch(text)):
        raise ValueError(_("“{text}” is no limit such as 40-110 or max 110", text=text))
    return {
        "low": Decimal(match[2]) if match[2] else None,
        "high": Decimal(match[3]),
        "low_on_request": bool(match[1]),
        "high_on_request": bool(match[4]),
    }


def figure_ends(text: str) -> tuple[Decimal, Decimal] | tuple[None, None]:
    """A figure's lowest and highest value; None for words."""
    match = _FIGURE.fullmatch(text)
    return (Decimal(match[1]), Decimal(match[2] or match[1])) if match else (None, None)


def spell(notation: Notation, columns: Mapping[str, Any]) -> str:
    """The reverse of `columns_for`."""
    if notation in (Notation.OFFER, Notation.FIGURE):
        return str(columns["value"]) or UNKNOWN
    low, high = columns["low"], columns["high"]
    if high is None:
        return UNKNOWN
    span = f"max {plain(high)}" if low is None else f"{plain(low)}-{plain(high)}"
    if notation is Notation.RANGE:
        return f"{columns['name']}={span}" if columns["name"] else span
    return ("*" if columns["low_on_request"] else "") + span + "*" * int(columns["high_on_request"])
