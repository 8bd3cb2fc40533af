"""Lists that are being checked, and their results."""

from datetime import datetime
from typing import Any

from sqlalchemy import JSON, ForeignKey, LargeBinary, Text
from sqlalchemy.orm import Mapped, mapped_column

from app.columns import Key, Record, Words
from app.database import Base

RUNNING, DONE, FAILED = "running", "done", "failed"
#: In the place of a verdict.
LEFT_OUT = "left_out"


def _list_key() -> Any:
    return mapped_column(ForeignKey("code_lists.id", ondelete="CASCADE"), primary_key=True)


class CodeList(Record):
    __tablename__ = "code_lists"
    token: Mapped[Key]
    #: The file's; blank for a paste.
    name: Mapped[Words]
    #: The sender's, in which the result is worded.
    language: Mapped[Words]
    units: Mapped[Words]
    #: The fields of a `Choice`.
    choice: Mapped[dict[str, str]] = mapped_column(JSON)
    #: What was found in the file, once it is read: see `layout.describe`.
    layout: Mapped[dict[str, Any]] = mapped_column(JSON, default=dict)
    created_at: Mapped[datetime] = mapped_column(index=True)
    #: The last sign of life from the process that checks it.
    alive_at: Mapped[datetime]
    state: Mapped[str] = mapped_column(Text, default=RUNNING)
    problem: Mapped[str] = mapped_column(Text, default="")
    done: Mapped[int] = mapped_column(default=0)
    total: Mapped[int] = mapped_column(default=0)


class ListFile(Base):
    """Apart from the list, whose row SQLite rewrites whole at each step of progress."""

    __tablename__ = "code_list_files"
    list_id: Mapped[int] = _list_key()
    #: "upload", or the kind of a download.
    kind: Mapped[str] = mapped_column(Text, primary_key=True)
    content: Mapped[bytes] = mapped_column(LargeBinary)


class ListRow(Base):
    __tablename__ = "code_list_rows"
    list_id: Mapped[int] = _list_key()
    #: Counts the results. A row of the file may have several.
    number: Mapped[int] = mapped_column(primary_key=True)
    row: Mapped[int] = mapped_column(server_default="0")
    #: Which code of the row this is, from 1.
    place: Mapped[int] = mapped_column(server_default="1")
    typed: Mapped[Words]
    verdict: Mapped[Words]
    code: Mapped[Words]
    quantity: Mapped[int | None]
    #: Each with its `level` and `message`.
    findings: Mapped[list[dict[str, str]]] = mapped_column(JSON)
    suggestion: Mapped[Words]
    equivalent: Mapped[Words]
