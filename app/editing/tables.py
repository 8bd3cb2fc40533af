"""The history's tables."""

from datetime import datetime

from sqlalchemy import JSON, ForeignKey
from sqlalchemy.orm import Mapped, mapped_column

from app.columns import Record, Words, owned_by


class Edit(Record):
    """One saved form, import, undo or seed update."""

    __tablename__ = "edits"
    area: Mapped[Words]
    at: Mapped[datetime]
    who: Mapped[Words]
    title: Mapped[Words]
    count: Mapped[int]
    undone_by_id: Mapped[int | None] = mapped_column(ForeignKey("edits.id"))


class EditedRecord(Record):
    __tablename__ = "edited_records"
    edit_id: Mapped[int] = owned_by("edits")
    kind: Mapped[Words]
    key: Mapped[list[str]] = mapped_column(JSON)
    before: Mapped[dict[str, str] | None] = mapped_column(JSON(none_as_null=True))
    after: Mapped[dict[str, str] | None] = mapped_column(JSON(none_as_null=True))
