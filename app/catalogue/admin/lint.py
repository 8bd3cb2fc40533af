"""Values that do not break the catalogue, but deserve a second look."""

import re
from collections import defaultdict
from collections.abc import Collection, Iterator, Sequence
from dataclasses import dataclass
from decimal import Decimal
from typing import Literal, cast

from app.engine import Catalogue
from app.engine.language.messages import Message, _, all_of
from app.engine.language.typed_text import plain
from app.engine.snapshot.facts import Source, Status
from app.engine.snapshot.model import Cell, Model, Row, Table

Level = Literal["warning", "corrected", "unknown"]
LEVELS: tuple[Level, ...] = ("warning", "corrected", "unknown")
#: How many times a value may lie outside its neighbours. A slipped decimal point makes ten.
_FACTOR = 2
#: The first and last series have only one neighbour, so they get this much more room.
_AT_THE_END = 2
_TOP = re.compile(r"(?:\w+=|\*|max )?(?:[\d.]+-)?(\d+(?:\.\d+)?)\*?")
_INSIDE = "inside diameter"


@dataclass(frozen=True)
class Remark:
    #: Blank for what belongs to no model, such as an accessory's figure.
    model: str
    place: str
    level: Level
    message: Message


def lint(catalogue: Catalogue, only: Collection[str] | None = None) -> list[Remark]:
    """Warnings first, then the corrected and the unknown values. `only` names models."""
    models = (model for name, model in catalogue.models.items() if only is None or name in only)
    found = [remark for model in models for remark in _of_model(model)]
    for accessory in catalogue.accessories.values():
        for _condition, figure in accessory.figures:
            found += _of_source("", f"{accessory.key}: {figure.label}", figure.source)
    for table in catalogue.reference.factors.values():
        for place, factor in enumerate(table.entries, 1):
            found += _of_source("", f"{table.title}: factor {place}", factor.source)
    return sorted(dict.fromkeys(found), key=lambda remark: LEVELS.index(remark.level))


def _of_source(model: str, place: str, source: Source | None, text: str = "") -> Iterator[Remark]:
    if source and source.status in (Status.CORRECTED, Status.UNKNOWN):
        note = source.note or _("Not published.")
        corrected = text and source.status is Status.CORRECTED
        message = _("Now {text}. {note}", text=text, note=note) if corrected else None
        yield Remark(
            model, place, cast(Level, source.status.value), message or _("{note}", note=note)
        )


def _of_model(model: Model) -> Iterator[Remark]:
    cells = (cell for table in model.tables for row in table.rows for cell in row.cells)
    if any(cell.source.status is Status.COPIED for cell in cells):
        message = _("Values are copied from another model. Change them, or mark them as printed.")
        yield Remark(model.name, "Tables", "warning", message)
    yield from _against_hubs(model)
    for series, among in model.having["series"].items():
        source = model.first(among).offers["series"].source
        yield from _of_source(model.name, f"Series {series}", source)
    for table in model.tables:
        for row in table.rows:
            yield from _against_neighbours(model, table, row)
            for cell in row.cells:
                yield from _of_source(model.name, _place(row, cell), cell.source, cell.text)
    for fit in model.fits:
        yield from _of_source(model.name, f"Fit of {fit.accessory.key}", fit.source)


def _place(row: Row, cell: Cell) -> str:
    parts = (row.label, cell.series and f"series {cell.series}", row.condition, cell.condition)
    return ", ".join(str(part) for part in parts if part)


def _against_hubs(model: Model) -> Iterator[Remark]:
    """A bore stays below its hub, and within the inside diameter where that is printed."""
    for field in (field for field in model.number_fields if field.hub):
        for variant in model.variants:
            if not (high := variant.limits[field.name].high):
                continue
            for figure in variant.figures.values():
                is_hub, width = figure.key == field.hub, figure.low
                if not width or not (is_hub or figure.label.casefold() == _INSIDE):
                    continue
                if high > width or (is_hub and high == width):
                    message = _(
                        "A bore of {bore} mm does not fit into “{figure}”, which is {width} mm.",
                        bore=plain(high),
                        figure=figure.label,
                        width=plain(width),
                    )
                    place = f"{Message(field.label)}, series {variant.choices['series']}"
                    yield Remark(model.name, place, "warning", message)


def _against_neighbours(model: Model, table: Table, row: Row) -> Iterator[Remark]:
    """Each series' values against those of the next smaller and larger series."""
    by_series: dict[str, list[tuple[Cell, Decimal]]] = defaultdict(list)
    for cell in row.cells if row.key not in table.keys else ():
        if cell.series and (top := _TOP.fullmatch(cell.text)) and Decimal(top[1]):
            by_series[cell.series].append((cell, Decimal(top[1])))
    columns = list(by_series.values())
    if len(columns) < 3:
        return
    numbers = [[number for _cell, number in column] for column in columns]
    for at, column in enumerate(columns):
        low, high = _expected(numbers, at)
        beside = (*columns[max(at - 1, 0) : at], *columns[at + 1 : at + 2])
        for cell in (cell for cell, number in column if not low <= number <= high):
            message = _(
                "{text} is far out of line with {others} in the series beside it.",
                text=cell.text,
                others=all_of(other[0][0].text for other in beside),
            )
            yield Remark(model.name, _place(row, cell), "warning", message)


def _expected(numbers: Sequence[Sequence[Decimal]], at: int) -> tuple[Decimal, Decimal]:
    if 0 < at < len(numbers) - 1:
        both = [*numbers[at - 1], *numbers[at + 1]]
        return min(both) / _FACTOR, max(both) * _FACTOR
    inward = 1 if at == 0 else -1
    near, further = numbers[at + inward], numbers[at + 2 * inward]
    step = max(near) / max(further)
    low, high = min(near) * min(step, Decimal(1)), max(near) * max(step, Decimal(1))
    return low / _FACTOR / _AT_THE_END, high * _FACTOR * _AT_THE_END
