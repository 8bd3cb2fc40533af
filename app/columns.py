"""Column types and relationships that every domain's tables use."""

from decimal import Decimal
from typing import Annotated, Any

from sqlalchemy import ForeignKey, Numeric, Text
from sqlalchemy.orm import Mapped, mapped_column, relationship

from app.database import Base

Words = Annotated[str, mapped_column(Text)]
Key = Annotated[str, mapped_column(Text, unique=True)]
Exact = Annotated[Decimal, mapped_column(Numeric(15, 6))]


def owned_by(table: str) -> Any:
    return mapped_column(ForeignKey(f"{table}.id", ondelete="CASCADE"), index=True)


def children(name: str) -> Any:
    return relationship(
        order_by=f"[{name}.position, {name}.id]", cascade="all, delete-orphan", lazy="raise"
    )


def parent(**options: Any) -> Any:
    return relationship(lazy="raise_on_sql", **options)


class Record(Base):
    __abstract__ = True
    id: Mapped[int] = mapped_column(primary_key=True, sort_order=-1)


class Listed(Record):
    __abstract__ = True
    position: Mapped[int]
