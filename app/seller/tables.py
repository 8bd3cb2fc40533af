"""The one row that says who sells."""

from sqlalchemy import CheckConstraint, LargeBinary
from sqlalchemy.orm import Mapped, mapped_column

from app.columns import Exact, Record, Words


class SellerSettings(Record):
    __tablename__ = "seller_settings"
    __table_args__ = (CheckConstraint("id = 1", "one_row"),)
    name: Mapped[Words]
    address: Mapped[Words]
    email: Mapped[Words]
    phone: Mapped[Words]
    footer: Mapped[Words]
    terms: Mapped[Words]
    currency: Mapped[Words]
    tax_percent: Mapped[Exact]
    valid_days: Mapped[int]
    notify: Mapped[Words]
    logo: Mapped[bytes | None] = mapped_column(LargeBinary, deferred=True)
    #: The details and the logo have a form each, so each counts its own saves.
    version: Mapped[int]
    logo_version: Mapped[int]
