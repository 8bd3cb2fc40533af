"""The history's tables, and the files that wait to be imported."""

from datetime import datetime

from sqlalchemy import JSON, ForeignKey, LargeBinary
from sqlalchemy.orm import Mapped, mapped_column

from app.columns import Key, Record, Words, owned_by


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


class Upload(Record):
    """A file between its preview and being applied."""

    __tablename__ = "import_uploads"
    token: Mapped[Key]
    name: Mapped[Words]
    created_at: Mapped[datetime] = mapped_column(index=True)
    content: Mapped[bytes] = mapped_column(LargeBinary)
