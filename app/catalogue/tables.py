"""The catalogue's relational schema.

A model has printed tables; a table has rows; a row has, for each series, offers, ranges,
bore limits or figures. A `condition` is text as `app.engine.facts.Condition` reads it.
"""

from decimal import Decimal
from typing import Annotated, Any

from sqlalchemy import CheckConstraint, ForeignKey, Numeric, Text, UniqueConstraint
from sqlalchemy.orm import Mapped, declared_attr, mapped_column, relationship

from app.database import Base

Words = Annotated[str, mapped_column(Text)]
Key = Annotated[str, mapped_column(Text, unique=True)]
Exact = Annotated[Decimal, mapped_column(Numeric(15, 6))]
_STATUS = "status IN ('printed', 'corrected', 'unknown')"


def _owned_by(table: str) -> Any:
    return mapped_column(ForeignKey(f"{table}.id", ondelete="CASCADE"), index=True)


def _refers_to(table: str) -> Any:
    return mapped_column(ForeignKey(f"{table}.id"), index=True)


def _children(name: str) -> Any:
    return relationship(order_by=f"{name}.position", cascade="all, delete-orphan", lazy="raise")


def _parent(**options: Any) -> Any:
    return relationship(lazy="raise_on_sql", **options)


class Record(Base):
    __abstract__ = True
    id: Mapped[int] = mapped_column(primary_key=True, sort_order=-1)


class Listed(Record):
    __abstract__ = True
    position: Mapped[int]


class Revision(Record):
    """One row, counted up by every change, so that workers know when to compile again."""

    __tablename__ = "catalogue_revision"
    number: Mapped[int]


class Maker(Record):
    __tablename__ = "makers"
    name: Mapped[Key]


class Document(Record):
    __tablename__ = "documents"
    key: Mapped[Key]
    title: Mapped[Words]


class Sourced(Listed):
    """A value that knows its document, and whether it is printed, corrected or unknown."""

    __abstract__ = True
    status: Mapped[Words]
    note: Mapped[Words]
    on_request: Mapped[bool]
    document_id: Mapped[int] = mapped_column(ForeignKey("documents.id"))

    @declared_attr
    def document(cls) -> Mapped[Document]:
        return relationship(Document, lazy="raise_on_sql")


class Family(Listed):
    __tablename__ = "families"
    key: Mapped[Key]
    title: Mapped[Words]
    summary: Mapped[Words]
    maker_id: Mapped[int] = _refers_to("makers")
    maker: Mapped[Maker] = _parent()


class Model(Listed):
    __tablename__ = "models"
    name: Mapped[Key]
    title: Mapped[Words]
    description: Mapped[Words]
    choose_when: Mapped[Words]
    shape: Mapped[Words]
    pattern: Mapped[Words]
    on_request: Mapped[Words]
    key_figures: Mapped[Words]
    family_id: Mapped[int] = _refers_to("families")
    family: Mapped[Family] = _parent()
    fields: Mapped[list["Field"]] = _children("Field")
    series: Mapped[list["Series"]] = _children("Series")
    tables: Mapped[list["PrintedTable"]] = _children("PrintedTable")
    fits: Mapped[list["Fit"]] = _children("Fit")


class Field(Listed):
    __tablename__ = "fields"
    __table_args__ = (UniqueConstraint("model_id", "name"),)
    model_id: Mapped[int] = _owned_by("models")
    name: Mapped[Words]
    kind: Mapped[Words]
    label: Mapped[Words]
    unit: Mapped[Words]
    step: Mapped[Words]
    hint: Mapped[Words]
    fit: Mapped[Words]
    #: Key of the figure that a bore must stay below, even on request.
    hub: Mapped[Words]
    #: Other choices whose value for this field is accepted and corrected, as a condition.
    accepts: Mapped[Words]
    same_as: Mapped[Words]
    defaults_to_lowest: Mapped[bool]
    free_text: Mapped[bool]
    options: Mapped[list["Option"]] = _children("Option")


class Option(Listed):
    __tablename__ = "options"
    __table_args__ = (UniqueConstraint("field_id", "value"),)
    field_id: Mapped[int] = _owned_by("fields")
    value: Mapped[Words]
    label: Mapped[Words]
    description: Mapped[Words]
    spellings: Mapped[Words]
    condition: Mapped[Words]
    excludes: Mapped[Words]
    on_request: Mapped[bool]


class Series(Sourced):
    __tablename__ = "series"
    __table_args__ = (UniqueConstraint("model_id", "value"), CheckConstraint(_STATUS, "status"))
    model_id: Mapped[int] = _owned_by("models")
    value: Mapped[Words]


class PrintedTable(Listed):
    __tablename__ = "printed_tables"
    model_id: Mapped[int] = _owned_by("models")
    title: Mapped[Words]
    #: The fields that each line stands for; empty where the series are the columns.
    keys: Mapped[Words]
    document_id: Mapped[int] = mapped_column(ForeignKey("documents.id"))
    document: Mapped[Document] = _parent()
    rows: Mapped[list["PrintedRow"]] = _children("PrintedRow")


class PrintedRow(Listed):
    __tablename__ = "printed_rows"
    table_id: Mapped[int] = _owned_by("printed_tables")
    #: A figure's key, or the names of the fields that the row offers values or limits for.
    key: Mapped[Words]
    symbol: Mapped[Words]
    label: Mapped[Words]
    unit: Mapped[Words]
    condition: Mapped[Words]
    offers: Mapped[list["Offer"]] = _children("Offer")
    ranges: Mapped[list["Range"]] = _children("Range")
    bore_limits: Mapped[list["BoreLimit"]] = _children("BoreLimit")
    figures: Mapped[list["Figure"]] = _children("Figure")


class Cell(Sourced):
    __abstract__ = True
    row_id: Mapped[int] = _owned_by("printed_rows")
    #: Null where the value holds for every series.
    series_id: Mapped[int | None] = _owned_by("series")
    condition: Mapped[Words]

    @declared_attr
    def series(cls) -> Mapped[Series | None]:
        return relationship(Series, lazy="raise_on_sql")


class Offer(Cell):
    """A value that a series has for a choice: a length, flange, hardness or bush."""

    __tablename__ = "offers"
    __table_args__ = (CheckConstraint(_STATUS, "status"),)
    value: Mapped[Words]


class Range(Cell):
    __tablename__ = "ranges"
    __table_args__ = (CheckConstraint(_STATUS, "status"), CheckConstraint("low < high", "order"))
    #: Set where the code names the range by a number and not by its ends.
    name: Mapped[Words]
    low: Mapped[Exact | None]
    high: Mapped[Exact | None]


class BoreLimit(Cell):
    __tablename__ = "bore_limits"
    __table_args__ = (CheckConstraint(_STATUS, "status"), CheckConstraint("low <= high", "order"))
    low: Mapped[Exact | None]
    high: Mapped[Exact | None]
    low_on_request: Mapped[bool]
    high_on_request: Mapped[bool]


class Figure(Cell):
    __tablename__ = "figures"
    __table_args__ = (CheckConstraint(_STATUS, "status"),)
    #: A number, a span or words, as printed; empty if unknown.
    value: Mapped[Words]


class Accessory(Listed):
    __tablename__ = "accessories"
    key: Mapped[Key]
    number: Mapped[str | None] = mapped_column(Text, unique=True)
    kind: Mapped[Words]
    title: Mapped[Words]
    description: Mapped[Words]
    maker_id: Mapped[int] = _refers_to("makers")
    maker: Mapped[Maker] = _parent()
    figures: Mapped[list["AccessoryFigure"]] = _children("AccessoryFigure")


class AccessoryFigure(Sourced):
    __tablename__ = "accessory_figures"
    __table_args__ = (CheckConstraint(_STATUS, "status"),)
    accessory_id: Mapped[int] = _owned_by("accessories")
    key: Mapped[Words]
    label: Mapped[Words]
    unit: Mapped[Words]
    condition: Mapped[Words]
    value: Mapped[Words]


class Fit(Sourced):
    __tablename__ = "fits"
    __table_args__ = (CheckConstraint(_STATUS, "status"),)
    model_id: Mapped[int] = _owned_by("models")
    condition: Mapped[Words]
    accessory_id: Mapped[int] = _refers_to("accessories")
    accessory: Mapped[Accessory] = _parent(foreign_keys="Fit.accessory_id")
    needs_id: Mapped[int | None] = _refers_to("accessories")
    needs: Mapped[Accessory | None] = _parent(foreign_keys="Fit.needs_id")
