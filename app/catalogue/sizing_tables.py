"""The catalogue's tables for sizing. The engine's `sizing_reference` explains the columns."""

from sqlalchemy import CheckConstraint, UniqueConstraint
from sqlalchemy.orm import Mapped

from app.catalogue.tables import STATUS, Retirable, Sourced
from app.columns import Exact, Key, Listed, Words, children, owned_by


class FactorTable(Listed):
    __tablename__ = "factor_tables"
    key: Mapped[Key]
    symbol: Mapped[Words]
    title: Mapped[Words]
    by: Mapped[Words]
    entries: Mapped[list["Factor"]] = children("Factor")


class Factor(Sourced):
    __tablename__ = "factors"
    __table_args__ = (CheckConstraint(STATUS, "status"), CheckConstraint("low <= high", "order"))
    table_id: Mapped[int] = owned_by("factor_tables")
    condition: Mapped[Words]
    low: Mapped[Exact | None]
    high: Mapped[Exact | None]
    low_included: Mapped[bool]
    high_included: Mapped[bool]
    value: Mapped[Exact]


class Machine(Retirable, Sourced):
    __tablename__ = "machines"
    key: Mapped[Key]
    industry: Mapped[Words]
    name: Mapped[Words]
    load: Mapped[Words]
    holds_load: Mapped[bool]
    other_names: Mapped[Words]


class Motor(Retirable, Sourced):
    __tablename__ = "motors"
    __table_args__ = (UniqueConstraint("frame", "power_kw", "speed_rpm"),)
    frame: Mapped[Words]
    power_kw: Mapped[Exact]
    speed_rpm: Mapped[Exact]
    shaft_mm: Mapped[Exact]
    shaft_length_mm: Mapped[Exact]
