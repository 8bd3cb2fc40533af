"""Compiles catalogue rows into the engine's snapshot."""

import re
from collections import Counter
from collections.abc import Iterable, Mapping
from itertools import chain

from app.catalogue import cells, tables
from app.catalogue.compiling.sizing import compile_reference, compile_rules
from app.catalogue.compiling.variants import (
    VariantBuilder,
    cited_for_a_copy,
    figure_of,
    parse_condition,
    source_of,
)
from app.catalogue.rows import Rows
from app.engine.snapshot.catalogue import Catalogue
from app.engine.snapshot.facts import Condition, Status
from app.engine.snapshot.fields import Field, Kind, Option
from app.engine.snapshot.model import Accessory, Cell, Family, Fit, Model, Row, Table
from app.engine.snapshot.pattern import Pattern
from app.engine.snapshot.sizing_reference import Reference


class CatalogueError(ValueError):
    """The rows do not make a working catalogue; the text names the model and the reason."""


def compile_catalogue(rows: Rows, more_models: Iterable[tables.Model] = ()) -> Catalogue:
    accessories = {row.key: _accessory(row) for row in rows.accessories if not row.retired}
    reference = compile_reference(rows)
    models, retired = list[Model](), list[Model | Accessory]()
    for row in chain(rows.models, more_models):
        try:
            (retired if row.retired else models).append(_model(row, accessories, reference))
        except ValueError as error:
            raise CatalogueError(f"{row.name}: {error}") from error
    retired += (_accessory(row) for row in rows.accessories if row.retired)
    try:
        return Catalogue(models, accessories.values(), reference, rows.revision, retired)
    except ValueError as error:
        raise CatalogueError(str(error)) from error


def _check_fields(row: tables.Model, fields: Mapping[str, Field]) -> None:
    kinds = Counter(field.kind for field in fields.values())
    if "series" not in fields or fields["series"].kind is not Kind.SERIES:
        raise ValueError("it needs a field named series, of that kind")
    if twice := [k for k in (Kind.SERIES, Kind.RANGE, Kind.SETTING, Kind.SPECIAL) if kinds[k] > 1]:
        raise ValueError(f"it can have only one field of the kind {twice[0]}")
    if kinds[Kind.RANGE] != kinds[Kind.SETTING]:
        raise ValueError("a range and a setting go together")
    if odd := [name for name in fields if not re.fullmatch(r"[a-z][a-z0-9_]{0,29}", name)]:
        raise ValueError(f"the field name “{odd[0]}” must be lower-case letters, digits and _")
    printed = [printed for table in row.tables for printed in table.rows]
    conditions = {cell.condition for each in printed for cell in cells.cells_of(each)}
    conditions |= {each.condition for each in printed}
    strict = {option.condition for field in row.fields for option in field.options}
    strict |= {fit.condition for fit in row.fits} | {advice.condition for advice in row.advice}
    chosen = {
        name for name, field in fields.items() if field.is_choice or field.kind is Kind.DERIVED
    }
    for text in conditions | strict:
        for name, _values in Condition.parse(text).terms:
            if name not in chosen and (name != "special" or text in strict):
                raise ValueError(f"the condition “{text}” names no choice of the model")
    if odd := [key for table in row.tables for key in table.keys.split() if key not in chosen]:
        raise ValueError(f"the table key “{odd[0]}” is no choice of the model")


def _model(row: tables.Model, accessories: Mapping[str, Accessory], reference: Reference) -> Model:
    fields = {field.name: _field(field) for field in row.fields}
    _check_fields(row, fields)
    family = row.family
    return Model(
        name=row.name,
        family=Family(family.key, family.maker.name, family.title, family.summary),
        title=row.title,
        description=row.description,
        choose_when=row.choose_when,
        shape=row.shape,
        on_request=row.on_request,
        fields=fields,
        pattern=Pattern(row.pattern, fields),
        variants=tuple(VariantBuilder(row).build()),
        key_figures=tuple(row.key_figures.split()),
        tables=tuple(map(_table, row.tables)),
        rules=compile_rules(row, reference),
        fits=tuple(
            Fit(
                accessories[fit.accessory.key],
                Condition.parse(fit.condition),
                source_of(fit),
                accessories.get(fit.needs.key) if fit.needs else None,
            )
            for fit in row.fits
            if fit.accessory.key in accessories
        ),
        retired_series=frozenset(series.value for series in row.series if series.retired),
        parts=_parts(row),
    )


def _parts(model: tables.Model) -> dict[str, str]:
    parts = {}
    for row in (row for table in model.tables for row in table.rows):
        names = row.key.split()
        for place, part in enumerate(row.part.split()):
            parts[part] = names[min(place, len(names) - 1)]
    return parts


def _field(row: tables.Field) -> Field:
    options = tuple(
        Option(
            option.value,
            option.label,
            option.description,
            tuple(filter(None, option.spellings.split("|"))),
            Condition.parse(option.condition),
            option.excludes,
            option.on_request,
            option.role,
        )
        for option in row.options
    )
    return Field(
        name=row.name,
        kind=Kind(row.kind),
        label=row.label,
        unit=row.unit,
        step=row.step,
        hint=row.hint,
        fit=row.fit,
        hub=row.hub,
        options=options,
        defaults_to_lowest=row.defaults_to_lowest,
        same_as=row.same_as,
        free_text=row.free_text,
    )


def _table(table: tables.PrintedTable) -> Table:
    rows = tuple(map(_row, table.rows))
    document = table.document.title
    if any(cell.source.status is Status.COPIED for row in rows for cell in row.cells):
        document = cited_for_a_copy(document)
    return Table(table.title, document, tuple(table.keys.split()), rows)


def _row(row: tables.PrintedRow) -> Row:
    return Row(
        row.key,
        row.symbol,
        row.label,
        row.unit,
        parse_condition(row.condition),
        tuple(
            Cell(
                cell.series.value if cell.series else None,
                parse_condition(cell.condition),
                cells.spell(cell),
                source_of(cell),
            )
            for cell in cells.cells_of(row)
        ),
    )


def _accessory(row: tables.Accessory) -> Accessory:
    figures = tuple((Condition.parse(f.condition), figure_of(f, f)) for f in row.figures)
    return Accessory(
        row.key, row.number, row.kind, row.maker.name, row.title, row.description, figures
    )
