"""Files that wait between their preview and being applied."""

from datetime import datetime

from sqlalchemy import LargeBinary
from sqlalchemy.orm import Mapped, mapped_column

from app.columns import Key, Record, Words


class Upload(Record):
    __tablename__ = "import_uploads"
    token: Mapped[Key]
    name: Mapped[Words]
    created_at: Mapped[datetime] = mapped_column(index=True)
    content: Mapped[bytes] = mapped_column(LargeBinary)
