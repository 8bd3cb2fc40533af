"""The notation of one cell of a printed table, in both directions.

`40-110` is a span, `max 110` has no lower end, and a star marks the end past which the maker
may be asked (`40-105*`). `2=10-20` is range number 2. `?` is not published.
"""

import re
from decimal import Decimal
from typing import Any

from app.catalogue import tables
from app.engine.facts import Status
from app.engine.typed import plain

UNKNOWN = "?"
_NUMBER = r"\d+(?:\.\d+)?"
_RANGE = re.compile(rf"(?:(\w+)=)?({_NUMBER})-({_NUMBER})", re.ASCII)
_LIMIT = re.compile(rf"(?:(\*?)({_NUMBER})-|max )({_NUMBER})(\*?)", re.ASCII)
_FIGURE = re.compile(rf"(-?{_NUMBER})(?:-({_NUMBER}))?", re.ASCII)


def read_range(text: str) -> dict[str, Any]:
    if text == UNKNOWN:
        return {"name": "", "low": None, "high": None}
    if not (match := _RANGE.fullmatch(text)):
        raise ValueError(f"“{text}” is no range such as 4-15")
    return {"name": match[1] or "", "low": Decimal(match[2]), "high": Decimal(match[3])}


def read_limit(text: str) -> dict[str, Any]:
    if text == UNKNOWN:
        return {"low": None, "high": None, "low_on_request": False, "high_on_request": False}
    if not (match := _LIMIT.fullmatch(text)):
        raise ValueError(f"“{text}” is no limit such as 40-110 or max 110")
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


def spell(cell: tables.Cell) -> str:
    if cell.status == Status.UNKNOWN:
        return UNKNOWN
    if isinstance(cell, tables.Offer | tables.Figure):
        return cell.value
    assert isinstance(cell, tables.Range | tables.BoreLimit)
    assert cell.high is not None
    span = (
        f"max {plain(cell.high)}" if cell.low is None else f"{plain(cell.low)}-{plain(cell.high)}"
    )
    if isinstance(cell, tables.Range):
        return f"{cell.name}={span}" if cell.name else span
    return "*" * cell.low_on_request + span + "*" * cell.high_on_request
