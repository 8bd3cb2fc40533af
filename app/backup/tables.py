"""When the last backup was made."""

from datetime import datetime

from sqlalchemy import Connection, delete, insert
from sqlalchemy.orm import Mapped

from app.columns import Record


class LastBackup(Record):
    __tablename__ = "last_backup"
    made_at: Mapped[datetime]


def note_backup(connection: Connection, made_at: str) -> None:
    """`made_at` is as a backup's heading has it."""
    connection.execute(delete(LastBackup))
    moment = datetime.fromisoformat(made_at).replace(tzinfo=None)
    connection.execute(insert(LastBackup).values(id=1, made_at=moment))
