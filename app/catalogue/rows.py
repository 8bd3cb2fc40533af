"""All catalogue rows together, as the seed files or the database give them."""

from collections.abc import Iterator
from dataclasses import dataclass, field

from sqlalchemy import Select, select
from sqlalchemy.orm import Session, selectinload

from app.catalogue import sizing_tables, tables
from app.columns import Record

_MODELS = (
    select(tables.Model)
    .join(tables.Family)
    .order_by(tables.Family.position, tables.Model.position, tables.Model.id)
)


@dataclass
class Rows:
    makers: list[tables.Maker]
    documents: list[tables.Document]
    families: list[tables.Family] = field(default_factory=list)
    models: list[tables.Model] = field(default_factory=list)
    accessories: list[tables.Accessory] = field(default_factory=list)
    factor_tables: list[sizing_tables.FactorTable] = field(default_factory=list)
    machines: list[sizing_tables.Machine] = field(default_factory=list)
    motors: list[sizing_tables.Motor] = field(default_factory=list)
    revision: int = 0

    def all(self) -> list[Record]:
        return [
            *self.documents,
            *self.models,
            *self.accessories,
            *self.factor_tables,
            *self.machines,
            *self.motors,
        ]


def current_revision(session: Session) -> int:
    return session.scalar(select(tables.Revision.number)) or 0


def load_rows(session: Session, *, with_models: bool = True) -> Rows:
    # Read first: if the catalogue changes meanwhile, the next look finds a newer number.
    revision = current_revision(session)
    # Loaded once and kept, so that each value finds its document without a query.
    makers = session.scalars(select(tables.Maker).order_by(tables.Maker.id)).all()
    documents = session.scalars(select(tables.Document).order_by(tables.Document.id)).all()
    families = session.scalars(select(tables.Family).order_by(tables.Family.position)).all()
    accessories = session.scalars(
        select(tables.Accessory)
        .order_by(tables.Accessory.position, tables.Accessory.id)
        .options(selectinload(tables.Accessory.figures), selectinload(tables.Accessory.maker))
    ).all()
    factors, machine, motor = sizing_tables.FactorTable, sizing_tables.Machine, sizing_tables.Motor
    factor_tables = (
        select(factors).order_by(factors.position).options(selectinload(factors.entries))
    )
    return Rows(
        list(makers),
        list(documents),
        list(families),
        list(session.scalars(_whole(_MODELS))) if with_models else [],
        list(accessories),
        list(session.scalars(factor_tables)),
        list(session.scalars(select(machine).order_by(machine.position))),
        list(session.scalars(select(motor).order_by(motor.position))),
        revision,
    )


def each_model(session: Session) -> Iterator[tables.Model]:
    """One at a time: together, the models' rows take twice the memory of the snapshot."""
    for id_ in session.scalars(_MODELS.with_only_columns(tables.Model.id)).all():
        yield from session.scalars(_whole(_MODELS.where(tables.Model.id == id_))).all()


def _whole(models: Select[tables.Model]) -> Select[tables.Model]:
    row = tables.PrintedRow
    return models.options(
        selectinload(tables.Model.family).selectinload(tables.Family.maker),
        selectinload(tables.Model.fields).selectinload(tables.Field.options),
        selectinload(tables.Model.series),
        selectinload(tables.Model.fits),
        selectinload(tables.Model.advice),
        selectinload(tables.Model.rules),
        selectinload(tables.Model.tables)
        .selectinload(tables.PrintedTable.rows)
        .options(*map(selectinload, (row.offers, row.ranges, row.bore_limits, row.figures))),
    )
