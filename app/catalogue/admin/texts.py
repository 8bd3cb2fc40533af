"""The catalogue's texts that users read, and that therefore need a translation."""

import re
from collections.abc import Iterable, Iterator
from typing import TypeAlias

from app.engine import Catalogue
from app.engine.snapshot.facts import Figure
from app.engine.snapshot.model import Model
from app.localisation.reader import US_UNITS

#: Each text, with the places where it stands.
Texts: TypeAlias = dict[str, set[str]]

PLACEHOLDER = re.compile(r"\{\w*\}|%\(\w+\)[sd]")
#: Codes, symbols and numbers have no such letters. The reader words `max 60` itself.
_WORD = re.compile(r"\b(?!max \d)[A-Za-z]*[A-Za-z][a-z]")
#: The one document whose title is translated, as it is none.
_OUR_OWN = "Our assumption"
_SYMBOLS = {*US_UNITS, *US_UNITS.values()}


def catalogue_texts(catalogue: Catalogue) -> Texts:
    found: Texts = {}
    for model in catalogue.models.values():
        add_texts(found, model.family.key, _of_model(model))
    for accessory in catalogue.accessories.values():
        add_texts(found, "accessories", (accessory.title, accessory.description))
        for _condition, figure in accessory.figures:
            add_texts(found, "accessories", _of_figure(figure))
    for table in catalogue.reference.factors.values():
        add_texts(found, "factors", (table.title, *(entry.source.note for entry in table.entries)))
    add_texts(found, "factors", (_OUR_OWN,))
    for machine in catalogue.reference.machines:
        add_texts(found, "machines", (machine.name, machine.industry, *machine.everyday_names))
    return found


def _of_model(model: Model) -> Iterator[str]:
    yield from (model.family.title, model.family.summary)
    yield from (model.title, model.description, model.choose_when, model.on_request)
    for field in model.fields.values():
        yield from (field.label, field.step, field.hint, field.unit)
        for option in field.options:
            yield from (option.label, option.description)
    for table in model.tables:
        yield table.title
        for row in table.rows:
            yield from (row.label, row.unit)
            for cell in row.cells:
                yield from (cell.text, cell.source.note)
    for variant in model.variants:
        yield from (offer.source.note for offer in variant.offers.values() if offer.source)
        for limits in (variant.limits, *variant.special_limits.values()):
            yield from (limit.source.note for limit in limits.values())
        for figures in (variant.figures, *variant.special_figures.values()):
            for figure in figures.values():
                yield from _of_figure(figure)
    yield from (fit.source.note for fit in model.fits)
    yield from (advice.text for advice in model.rules.advice)


def _of_figure(figure: Figure) -> tuple[str, ...]:
    return figure.label, figure.unit, figure.text, figure.source.note


def add_texts(found: Texts, place: str, texts: Iterable[str | None]) -> None:
    for text in dict.fromkeys(texts):
        if text and text not in _SYMBOLS and _WORD.search(PLACEHOLDER.sub("", text)):
            found.setdefault(text, set()).add(place)
