"""The catalogue's relational schema.

A model has printed tables; a table has rows; a row has, for each series, offers, ranges,
bore limits or figures. A `condition` is text as `app.engine.snapshot.facts.Condition` reads it.
"""

from typing import Any

from sqlalchemy import JSON, CheckConstraint, ForeignKey, Text, UniqueConstraint
from sqlalchemy.orm import Mapped, declared_attr, mapped_column, relationship

from app.columns import Exact, Key, Listed, Record, Words, children, owned_by, parent, refers_to

STATUS = "status IN ('printed', 'corrected', 'unknown', 'copied')"


class Revision(Record):
    """One row, counted up by every change, so that workers know when to compile again."""

    __tablename__ = "catalogue_revision"
    number: Mapped[int]


class AppliedSeed(Record):
    """One row: the seed data as it was last applied, to tell an admin's edits from its own."""

    __tablename__ = "applied_seed"
    digest: Mapped[Words]
    records: Mapped[dict[str, Any]] = mapped_column(JSON, deferred=True)


class SeedConflict(Record):
    """A change in the seed data that was not made, because of an admin's edit."""

    __tablename__ = "seed_conflicts"
    kind: Mapped[Words]
    key: Mapped[list[str]] = mapped_column(JSON)
    place: Mapped[Words]
    ours: Mapped[dict[str, str] | None] = mapped_column(JSON(none_as_null=True))
    seed: Mapped[dict[str, str] | None] = mapped_column(JSON(none_as_null=True))
    reason: Mapped[Words]


class Retirable:
    retired: Mapped[bool] = mapped_column(default=False)


class Maker(Record):
    __tablename__ = "makers"
    name: Mapped[Key]


class Document(Record):
    __tablename__ = "documents"
    key: Mapped[Key]
    title: Mapped[Words]


class Cited(Record):
    """A value that knows its document, and whether it is printed, corrected, unknown or copied."""

    __abstract__ = True
    status: Mapped[Words]
    note: Mapped[Words]
    on_request: Mapped[bool]
    document_id: Mapped[int] = mapped_column(ForeignKey("documents.id"))

    @declared_attr
    def document(cls) -> Mapped[Document]:
        return relationship(Document, lazy="raise_on_sql")


class Sourced(Cited, Listed):
    __abstract__ = True


class Family(Listed):
    __tablename__ = "families"
    key: Mapped[Key]
    title: Mapped[Words]
    summary: Mapped[Words]
    maker_id: Mapped[int] = refers_to("makers")
    maker: Mapped[Maker] = parent()


class Model(Retirable, Listed):
    __tablename__ = "models"
    name: Mapped[Key]
    title: Mapped[Words]
    description: Mapped[Words]
    choose_when: Mapped[Words]
    shape: Mapped[Words]
    pattern: Mapped[Words]
    on_request: Mapped[Words]
    key_figures: Mapped[Words]
    family_id: Mapped[int] = refers_to("families")
    family: Mapped[Family] = parent()
    fields: Mapped[list["Field"]] = children("Field")
    series: Mapped[list["Series"]] = relationship(cascade="all, delete-orphan", lazy="raise")
    tables: Mapped[list["PrintedTable"]] = children("PrintedTable")
    fits: Mapped[list["Fit"]] = children("Fit")
    advice: Mapped[list["Advice"]] = children("Advice")
    rules: Mapped["SizingRules | None"] = relationship(cascade="all, delete-orphan", lazy="raise")


class SizingRules(Record):
    """The columns are those of `app.engine.snapshot.sizing_reference.Rules`."""

    __tablename__ = "sizing_rules"
    model_id: Mapped[int] = mapped_column(ForeignKey("models.id", ondelete="CASCADE"), unique=True)
    drive: Mapped[Words]
    drive_bore: Mapped[Words]
    driven_bore: Mapped[Words]
    version: Mapped[Words]
    disengagement: Mapped[Words]
    start_up: Mapped[Words]
    rating: Mapped[Words]
    shock: Mapped[Words]
    lateral_factor: Mapped[Words]
    resonance_ratio: Mapped[Exact | None]
    angle_alone: Mapped[bool]
    atex_zones: Mapped[Words]
    equivalent: Mapped[Words]


class Advice(Sourced):
    __tablename__ = "advice"
    model_id: Mapped[int] = owned_by("models")
    condition: Mapped[Words]
    text: Mapped[Words]
    figures: Mapped[Words]


class Field(Listed):
    __tablename__ = "fields"
    __table_args__ = (UniqueConstraint("model_id", "name"),)
    model_id: Mapped[int] = owned_by("models")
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
    options: Mapped[list["Option"]] = children("Option")


class Option(Listed):
    __tablename__ = "options"
    __table_args__ = (UniqueConstraint("field_id", "value"),)
    field_id: Mapped[int] = owned_by("fields")
    value: Mapped[Words]
    label: Mapped[Words]
    description: Mapped[Words]
    spellings: Mapped[Words]
    condition: Mapped[Words]
    excludes: Mapped[Words]
    role: Mapped[Words]
    on_request: Mapped[bool]


class Series(Retirable, Cited):
    __tablename__ = "series"
    __table_args__ = (UniqueConstraint("model_id", "value"), CheckConstraint(STATUS, "status"))
    model_id: Mapped[int] = owned_by("models")
    value: Mapped[Words]


class PrintedTable(Listed):
    __tablename__ = "printed_tables"
    model_id: Mapped[int] = owned_by("models")
    title: Mapped[Words]
    #: The fields that each line stands for; empty where the series are the columns.
    keys: Mapped[Words]
    document_id: Mapped[int] = mapped_column(ForeignKey("documents.id"))
    document: Mapped[Document] = parent()
    rows: Mapped[list["PrintedRow"]] = children("PrintedRow")


class PrintedRow(Listed):
    __tablename__ = "printed_rows"
    table_id: Mapped[int] = owned_by("printed_tables")
    #: A figure's key, or the names of the fields that the row offers values or limits for.
    key: Mapped[Words]
    symbol: Mapped[Words]
    label: Mapped[Words]
    unit: Mapped[Words]
    condition: Mapped[Words]
    #: The parts that it plays in the drawing; in a row for several fields, one for each.
    part: Mapped[Words]
    offers: Mapped[list["Offer"]] = children("Offer")
    ranges: Mapped[list["Range"]] = children("Range")
    bore_limits: Mapped[list["BoreLimit"]] = children("BoreLimit")
    figures: Mapped[list["Figure"]] = children("Figure")


class Cell(Sourced):
    __abstract__ = True
    row_id: Mapped[int] = owned_by("printed_rows")
    #: Null where the value holds for every series.
    series_id: Mapped[int | None] = owned_by("series")
    condition: Mapped[Words]

    @declared_attr
    def series(cls) -> Mapped[Series | None]:
        return relationship(Series, lazy="raise_on_sql")


class Offer(Cell):
    """A value that a series has for a choice: a length, flange, hardness or bush."""

    __tablename__ = "offers"
    __table_args__ = (CheckConstraint(STATUS, "status"),)
    value: Mapped[Words]


class Range(Cell):
    __tablename__ = "ranges"
    __table_args__ = (CheckConstraint(STATUS, "status"), CheckConstraint("low < high", "order"))
    #: Set where the code names the range by a number and not by its ends.
    name: Mapped[Words]
    low: Mapped[Exact | None]
    high: Mapped[Exact | None]


class BoreLimit(Cell):
    __tablename__ = "bore_limits"
    __table_args__ = (CheckConstraint(STATUS, "status"), CheckConstraint("low <= high", "order"))
    low: Mapped[Exact | None]
    high: Mapped[Exact | None]
    low_on_request: Mapped[bool]
    high_on_request: Mapped[bool]


class Figure(Cell):
    __tablename__ = "figures"
    __table_args__ = (CheckConstraint(STATUS, "status"),)
    #: A number, a span or words, as printed; empty if unknown.
    value: Mapped[Words]


class Accessory(Retirable, Listed):
    __tablename__ = "accessories"
    key: Mapped[Key]
    number: Mapped[str | None] = mapped_column(Text, unique=True)
    kind: Mapped[Words]
    title: Mapped[Words]
    description: Mapped[Words]
    maker_id: Mapped[int] = refers_to("makers")
    maker: Mapped[Maker] = parent()
    figures: Mapped[list["AccessoryFigure"]] = children("AccessoryFigure")


class AccessoryFigure(Sourced):
    __tablename__ = "accessory_figures"
    __table_args__ = (CheckConstraint(STATUS, "status"),)
    accessory_id: Mapped[int] = owned_by("accessories")
    key: Mapped[Words]
    label: Mapped[Words]
    unit: Mapped[Words]
    condition: Mapped[Words]
    value: Mapped[Words]


class Fit(Sourced):
    __tablename__ = "fits"
    __table_args__ = (CheckConstraint(STATUS, "status"),)
    model_id: Mapped[int] = owned_by("models")
    condition: Mapped[Words]
    accessory_id: Mapped[int] = refers_to("accessories")
    accessory: Mapped[Accessory] = parent(foreign_keys="Fit.accessory_id")
    needs_id: Mapped[int | None] = refers_to("accessories")
    needs: Mapped[Accessory | None] = parent(foreign_keys="Fit.needs_id")
