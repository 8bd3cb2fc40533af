"""Values that do not break the catalogue, but deserve a second look."""

import re
from collections import defaultdict
from collections.abc import Collection, Iterator, Sequence
from dataclasses import dataclass
from decimal import Decimal
from typing import Literal, cast

from app.catalogue.admin.conditions import in_words
from app.catalogue.admin.drives import doubtful_drives
from app.catalogue.admin.physics import doubts
from app.catalogue.loading import Edition
from app.engine import Catalogue
from app.engine.language.messages import Message, Part, _, all_of, sentences, with_commas
from app.engine.language.typed_text import plain
from app.engine.snapshot.facts import Source, Status
from app.engine.snapshot.model import Cell, Model, Row, Table

#: `doubtful` is a value that looks wrong, but is printed so and has a note that says it.
Level = Literal["warning", "doubtful", "corrected", "unknown"]
LEVELS: tuple[Level, ...] = ("warning", "doubtful", "corrected", "unknown")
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
    place: Part
    level: Level
    message: Message


def lint(catalogue: Catalogue, only: Collection[str] | None = None) -> list[Remark]:
    """In the order of `LEVELS`. `only` names models."""
    models = (model for name, model in catalogue.models.items() if only is None or name in only)
    found = [remark for model in models for remark in _of_model(model)]
    for accessory in catalogue.accessories.values():
        for _condition, figure in accessory.figures:
            found += _of_source(
                "", with_commas(accessory.key, Message(figure.label)), figure.source
            )
    for table in catalogue.reference.factors.values():
        for place, factor in enumerate(table.entries, 1):
            at = with_commas(Message(table.title), _("factor {n}", n=place))
            found += _of_source("", at, factor.source)
    found += (Remark("", at, "warning", why) for at, why in doubtful_drives(catalogue.reference))
    return sorted(dict.fromkeys(found), key=lambda remark: LEVELS.index(remark.level))


def new_warnings(current: Edition, planned: Edition) -> list[Remark]:
    """Those that a change would bring about."""
    after = [r for r in lint(planned.with_drafts, planned.changed) if r.level == "warning"]
    known = set(lint(current.with_drafts, planned.changed)) if after else set()
    return [remark for remark in after if remark not in known]


def _of_source(model: str, place: Part, source: Source | None, text: str = "") -> Iterator[Remark]:
    if source and source.status in (Status.CORRECTED, Status.UNKNOWN):
        note = Message(source.note) if source.note else _("Not published.")
        corrected = text and source.status is Status.CORRECTED
        message = _("Now {text}. {note}", text=text, note=note) if corrected else None
        yield Remark(
            model, place, cast(Level, source.status.value), message or _("{note}", note=note)
        )


def _of_model(model: Model) -> Iterator[Remark]:
    cells = (cell for table in model.tables for row in table.rows for cell in row.cells)
    if any(cell.source.status is Status.COPIED for cell in cells):
        message = _("Values are copied from another model. Change them, or mark them as printed.")
        yield Remark(model.name, _("Tables"), "warning", message)
    if model.rules.rating and not any(
        key.partition(".")[0].endswith("rated_torque") for v in model.variants for key in v.figures
    ):
        message = _("No row is the rated torque, so sizing does not propose this model.")
        yield Remark(model.name, _("Tables"), "warning", message)
    yield from _against_physics(model)
    yield from _against_hubs(model)
    for series, among in model.having["series"].items():
        source = model.first(among).offers["series"].source
        yield from _of_source(model.name, _("Series {series}", series=series), source)
    for table in model.tables:
        for row in table.rows:
            yield from _against_neighbours(model, table, row)
            for cell in row.cells:
                yield from _of_source(model.name, _place(row, cell), cell.source, cell.text)
    for fit in model.fits:
        yield from _of_source(model.name, _("Fit of {key}", key=fit.accessory.key), fit.source)


def _series(series: str | None) -> Part:
    return _("series {values}", values=series) if series else ""


def _place(row: Row, cell: Cell) -> Part:
    conditions = map(in_words, (row.condition, cell.condition))
    return with_commas(Message(row.label), _series(cell.series), *conditions)


def _against_physics(model: Model) -> Iterator[Remark]:
    for doubt in doubts(model):
        place = with_commas(Message(doubt.figures[0].label), _series(doubt.series))
        sources = (figure.source for figure in doubt.figures)
        if note := next((s.note for s in sources if s.note and s.status is Status.PRINTED), ""):
            yield Remark(model.name, place, "doubtful", sentences(doubt.message, Message(note)))
        else:
            yield Remark(model.name, place, "warning", doubt.message)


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
                        figure=Message(figure.label),
                        width=plain(width),
                    )
                    place = with_commas(Message(field.label), _series(variant.choices["series"]))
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
