"""The tables of accounts."""

from sqlalchemy import CheckConstraint
from sqlalchemy.orm import Mapped

from app.columns import Key, Record, Words


class User(Record):
    __tablename__ = "users"
    __table_args__ = (CheckConstraint("role IN ('sales', 'admin')", "role"),)
    email: Mapped[Key]
    name: Mapped[Words]
    role: Mapped[Words]
    active: Mapped[bool]
