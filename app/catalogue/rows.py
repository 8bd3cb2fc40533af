"""All catalogue rows together, as the seed files or the database give them."""

from dataclasses import dataclass, field

from sqlalchemy import select
from sqlalchemy.orm import Session, selectinload

from app.catalogue import sizing_tables, tables
from app.columns import Record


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


def load_rows(session: Session) -> Rows:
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
    row = tables.PrintedRow
    models = session.scalars(
        select(tables.Model)
        .join(tables.Family)
        .order_by(tables.Family.position, tables.Model.position, tables.Model.id)
        .options(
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
    ).all()
    factors, machine, motor = sizing_tables.FactorTable, sizing_tables.Machine, sizing_tables.Motor
    factor_tables = (
        select(factors).order_by(factors.position).options(selectinload(factors.entries))
    )
    return Rows(
        list(makers),
        list(documents),
        list(families),
        list(models),
        list(accessories),
        list(session.scalars(factor_tables)),
        list(session.scalars(select(machine).order_by(machine.position))),
        list(session.scalars(select(motor).order_by(motor.position))),
        revision,
    )
