"""The notation of one cell of a printed table, in both directions.

`40-110` is a span, `max 110` has no lower end, and a star marks the end past which the maker
may be asked (`40-105*`). `2=10-20` is range number 2. `?` is not published.
"""

import re
from decimal import Decimal
from typing import Any

from app.catalogue import tables
from app.engine.language.typed_text import plain, tidy
from app.engine.snapshot.facts import Status
from app.engine.snapshot.fields import Kind

UNKNOWN = "?"
_NUMBER = r"\d{1,9}(?:\.\d{1,6})?"
_RANGE = re.compile(rf"(?:(\w+)=)?({_NUMBER})-({_NUMBER})", re.ASCII)
_LIMIT = re.compile(rf"(?:(\*?)({_NUMBER})-|max )({_NUMBER})(\*?)", re.ASCII)
_FIGURE = re.compile(rf"(-?{_NUMBER})(?:-({_NUMBER}))?", re.ASCII)


def named_by(key: str) -> list[str]:
    """The fields that a row's key would name: `bore1 bore2` two, `bore.inches` one."""
    return [word.partition(".")[0] for word in key.split()]


def table_for(kind: Kind | None) -> type[tables.Cell]:
    """Where the values of a row are stored, given the kind of field that it is for."""
    if kind is None:
        return tables.Figure
    return (
        tables.Range
        if kind is Kind.RANGE
        else tables.BoreLimit
        if kind is Kind.BORE
        else tables.Offer
    )


def columns_for(table: type[tables.Cell], text: str) -> dict[str, Any]:
    if table is tables.Range:
        return _read_range(text)
    if table is tables.BoreLimit:
        return _read_limit(text)
    if table is tables.Offer and not re.fullmatch(r"[A-Za-z0-9.]{1,20}", text):
        raise ValueError(f"“{text}” is no single number or word")
    return {"value": "" if text == UNKNOWN else text}


def respell(table: type[tables.Cell], text: str) -> str:
    """What an admin typed, in the stored notation: `40 – 110,5` is `40-110.5`."""
    numeric = re.sub(r" ?(?:-|\.\.|to) ?", "-", tidy(text)).replace("≤", "max ").casefold()
    numeric = re.sub(r"^max\.? *", "max ", numeric)
    if re.fullmatch(r"(max )?[-\d.,*= ]+", numeric):
        if re.search(r"(?<![\d.,])[1-9]\d{0,2},\d{3}(?!\d)", numeric):
            raise ValueError(
                f"“{text}” can be read two ways; write it with a point or without a separator"
            )
        text = numeric.replace(",", ".")
        if not (table is not tables.Figure or _FIGURE.fullmatch(text)):
            raise ValueError(f"“{text}” is no number or span")
    if table is tables.Offer and re.fullmatch(_NUMBER, text):
        text = plain(Decimal(text))
    columns = columns_for(table, text)
    low, high = (columns.get("low"), columns.get("high")) if "low" in columns else figure_ends(text)
    if (
        low is not None
        and high is not None
        and (low > high or (low == high and table is tables.Range))
    ):
        raise ValueError(f"the minimum {plain(low)} must be below the maximum {plain(high)}")
    if "low" in columns and 0 in (low, high):
        raise ValueError("a limit must be above zero")
    return text if text == UNKNOWN else spell(table(status=Status.PRINTED, **columns))


def _read_range(text: str) -> dict[str, Any]:
    if text == UNKNOWN:
        return {"name": "", "low": None, "high": None}
    if not (match := _RANGE.fullmatch(text)):
        raise ValueError(f"“{text}” is no range such as 4-15")
    return {"name": match[1] or "", "low": Decimal(match[2]), "high": Decimal(match[3])}


def _read_limit(text: str) -> dict[str, Any]:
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


def cells_of(row: tables.PrintedRow) -> list[tables.Cell]:
    """In printed order, without those of retired series."""
    found: list[tables.Cell] = [*row.offers, *row.ranges, *row.bore_limits, *row.figures]
    found = [cell for cell in found if not (cell.series and cell.series.retired)]
    return sorted(found, key=lambda c: (float(c.series.value) if c.series else 0, c.position))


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
