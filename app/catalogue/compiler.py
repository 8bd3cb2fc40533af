"""Compiles catalogue rows into the engine's snapshot."""

from collections.abc import Mapping

from app.catalogue import cells, tables
from app.catalogue.compile_sizing import compile_reference, compile_rules
from app.catalogue.rows import Rows
from app.catalogue.variants import VariantBuilder, figure_of, source_of
from app.engine.catalogue import Catalogue
from app.engine.facts import Condition
from app.engine.fields import Field, Kind, Option
from app.engine.pattern import Pattern
from app.engine.sizing.reference import Reference
from app.engine.snapshot import Accessory, Cell, Family, Fit, Model, Row, Table


class CatalogueError(ValueError):
    """The rows do not make a working catalogue; the text names the model and the reason."""


def compile_catalogue(rows: Rows) -> Catalogue:
    accessories = {row.key: _accessory(row) for row in rows.accessories}
    reference = compile_reference(rows)
    models = []
    for row in rows.models:
        try:
            models.append(_model(row, accessories, reference))
        except ValueError as error:
            raise CatalogueError(f"{row.name}: {error}") from error
    try:
        return Catalogue(models, accessories.values(), reference, rows.revision)
    except ValueError as error:
        raise CatalogueError(str(error)) from error


def _model(row: tables.Model, accessories: Mapping[str, Accessory], reference: Reference) -> Model:
    fields = {field.name: _field(field) for field in row.fields}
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
                accessories[fit.needs.key] if fit.needs else None,
            )
            for fit in row.fits
        ),
    )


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
        options=options,
        defaults_to_lowest=row.defaults_to_lowest,
        same_as=row.same_as,
        free_text=row.free_text,
    )


def _table(table: tables.PrintedTable) -> Table:
    rows = tuple(map(_row, table.rows))
    return Table(table.title, table.document.title, tuple(table.keys.split()), rows)


def _row(row: tables.PrintedRow) -> Row:
    found: list[tables.Cell] = [*row.offers, *row.ranges, *row.bore_limits, *row.figures]
    return Row(
        row.key,
        row.symbol,
        row.label,
        row.unit,
        Condition.parse(row.condition),
        tuple(
            Cell(
                cell.series.value if cell.series else None,
                Condition.parse(cell.condition),
                cells.spell(cell),
                source_of(cell),
            )
            for cell in found
        ),
    )


def _accessory(row: tables.Accessory) -> Accessory:
    figures = tuple((Condition.parse(f.condition), figure_of(f, f)) for f in row.figures)
    return Accessory(
        row.key, row.number, row.kind, row.maker.name, row.title, row.description, figures
    )
