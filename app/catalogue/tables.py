"""The catalogue's relational schema. Its rows are read and written as records: see `kinds`.

A model has printed tables; a table has rows; a row has, for each series, offers, ranges,
bore limits or figures. A `condition` is text as `app.engine.snapshot.facts.Condition` reads it.
"""

from typing import Any

from sqlalchemy import (
    JSON,
    Boolean,
    CheckConstraint,
    Column,
    ForeignKey,
    Integer,
    Numeric,
    Table,
    Text,
    UniqueConstraint,
)
from sqlalchemy.orm import Mapped, mapped_column
from sqlalchemy.schema import SchemaItem

from app.columns import Record, Words
from app.database import Base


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


def _table(name: str, *parts: SchemaItem) -> Table:
    return Table(name, Base.metadata, Column("id", Integer, primary_key=True), *parts)


def _texts(*names: str) -> list[Column[str]]:
    return [Column(name, Text, nullable=False) for name in names]


def _flags(*names: str) -> list[Column[bool]]:
    return [Column(name, Boolean, nullable=False) for name in names]


def _numbers(*names: str, nullable: bool = False) -> list[Column[Any]]:
    return [Column(name, Numeric(15, 6), nullable=nullable) for name in names]


def _unique(name: str, *, nullable: bool = False) -> Column[str]:
    return Column(name, Text, unique=True, nullable=nullable)


def _position() -> Column[int]:
    return Column("position", Integer, nullable=False)


def _owner(name: str, table: str, *, nullable: bool = False) -> Column[int]:
    key = ForeignKey(f"{table}.id", ondelete="CASCADE")
    return Column(name, Integer, key, index=True, nullable=nullable)


def _reference(name: str, table: str, *, nullable: bool = False) -> Column[int]:
    return Column(name, Integer, ForeignKey(f"{table}.id"), index=True, nullable=nullable)


def _document() -> Column[int]:
    return Column("document_id", Integer, ForeignKey("documents.id"), nullable=False)


def _source() -> list[SchemaItem]:
    """A value's document, and whether it is printed there, corrected, unknown or copied."""
    return [*_texts("status", "note"), *_flags("on_request"), _document()]


def _known_status() -> CheckConstraint:
    return CheckConstraint("status IN ('printed', 'corrected', 'unknown', 'copied')", "status")


def _cells(name: str, *parts: SchemaItem) -> Table:
    """The values of printed rows. Without a series, one holds for every series."""
    owners = _owner("row_id", "printed_rows"), _owner("series_id", "series", nullable=True)
    return _table(
        name, *owners, *_texts("condition"), *parts, _position(), *_source(), _known_status()
    )


makers = _table("makers", _unique("name"), *_texts("contact"), *_flags("hidden"))
documents = _table("documents", _unique("key"), *_texts("title"))
families = _table(
    "families",
    _unique("key"),
    *_texts("title", "summary", "other_models"),
    *_flags("hidden"),
    _reference("maker_id", "makers"),
    _position(),
)
models = _table(
    "models",
    _unique("name"),
    *_texts("title", "description", "choose_when", "shape", "pattern", "on_request", "key_figures"),
    _reference("family_id", "families"),
    *_flags("retired", "draft", "partly_entered"),
    _position(),
)
fields = _table(
    "fields",
    _owner("model_id", "models"),
    *_texts("name", "kind", "label", "unit", "step", "hint", "fit", "hub", "accepts", "same_as"),
    *_flags("defaults_to_lowest", "free_text", "in_between"),
    _position(),
    UniqueConstraint("model_id", "name"),
)
options = _table(
    "options",
    _owner("field_id", "fields"),
    *_texts("value", "label", "description", "spellings", "condition", "excludes", "role"),
    *_flags("on_request"),
    _position(),
    UniqueConstraint("field_id", "value"),
)
series = _table(
    "series",
    _owner("model_id", "models"),
    *_texts("value"),
    *_flags("retired"),
    *_source(),
    UniqueConstraint("model_id", "value"),
    _known_status(),
)
printed_tables = _table(
    "printed_tables",
    _owner("model_id", "models"),
    *_texts("title", "keys"),
    _document(),
    _position(),
)
printed_rows = _table(
    "printed_rows",
    _owner("table_id", "printed_tables"),
    *_texts("key", "symbol", "label", "unit", "condition", "part"),
    _position(),
)
#: The values that a series has for a choice: a length, flange, hardness or bush.
offers = _cells("offers", *_texts("value"))
#: `name` is set where the code names a range by a number, and not by its ends.
ranges = _cells(
    "ranges",
    *_texts("name"),
    *_numbers("low", "high", nullable=True),
    CheckConstraint("low < high", "order"),
)
bore_limits = _cells(
    "bore_limits",
    *_numbers("low", "high", nullable=True),
    *_flags("low_on_request", "high_on_request"),
    CheckConstraint("low <= high", "order"),
)
#: `value` is a number, a span or words, as printed; empty if unknown.
figures = _cells("figures", *_texts("value"))
accessories = _table(
    "accessories",
    _unique("key"),
    _unique("number", nullable=True),
    *_texts("kind", "title", "description"),
    _reference("maker_id", "makers"),
    *_flags("retired"),
    _position(),
)
accessory_figures = _table(
    "accessory_figures",
    _owner("accessory_id", "accessories"),
    *_texts("key", "label", "unit", "condition", "value"),
    _position(),
    *_source(),
    _known_status(),
)
fits = _table(
    "fits",
    _owner("model_id", "models"),
    *_texts("condition"),
    _reference("accessory_id", "accessories"),
    _reference("needs_id", "accessories", nullable=True),
    _position(),
    *_source(),
    _known_status(),
)
translations = _table("translations", *_texts("language", "text", "translation"))

# For sizing. The engine's `sizing_reference` explains these columns.
sizing_rules = _table(
    "sizing_rules",
    Column("model_id", ForeignKey("models.id", ondelete="CASCADE"), unique=True, nullable=False),
    *_texts("drive", "drive_bore", "driven_bore", "clamped", "version", "atex_zones", "equivalent"),
    *_texts("disengagement", "start_up", "rating", "shock", "lateral_factor", "arrangement"),
    *_numbers("resonance_ratio", nullable=True),
    *_flags("angle_alone"),
)
advice = _table(
    "advice",
    _owner("model_id", "models"),
    *_texts("condition", "text", "figures", "topic"),
    _position(),
    *_source(),
)
factor_tables = _table(
    "factor_tables", _unique("key"), *_texts("symbol", "title", "by"), _position()
)
factors = _table(
    "factors",
    _owner("table_id", "factor_tables"),
    *_texts("condition"),
    *_numbers("low", "high", nullable=True),
    *_flags("low_included", "high_included"),
    *_numbers("value"),
    _position(),
    *_source(),
    _known_status(),
    CheckConstraint("low <= high", "order"),
)
machines = _table(
    "machines",
    _unique("key"),
    *_texts("industry", "name", "load", "other_names", "everyday_names"),
    *_flags("holds_load", "retired"),
    _position(),
    *_source(),
)
motors = _table(
    "motors",
    *_texts("frame"),
    *_numbers("power_kw", "speed_rpm", "shaft_mm", "shaft_length_mm"),
    *_flags("retired"),
    _position(),
    *_source(),
    UniqueConstraint("frame", "power_kw", "speed_rpm"),
)
