"""The one row that says who sells, and the seller's texts in each language."""

from sqlalchemy import CheckConstraint, LargeBinary, Text
from sqlalchemy.orm import Mapped, mapped_column

from app.columns import Exact, Record, Words
from app.database import Base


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
    accent: Mapped[Words] = mapped_column(server_default="")
    #: After this long without a change, a quote's personal data is erased.
    retention_months: Mapped[int | None]
    #: Such as `Europe/Berlin`; blank is UTC.
    time_zone: Mapped[Words] = mapped_column(server_default="")
    #: This many days before a quote expires, its customer is reminded.
    remind_days: Mapped[int | None]
    logo: Mapped[bytes | None] = mapped_column(LargeBinary, deferred=True)
    #: The details, the logo and the legal pages have a form each, so each counts its own saves.
    version: Mapped[int]
    logo_version: Mapped[int]
    pages_version: Mapped[int] = mapped_column(server_default="0")


class SellerText(Base):
    __tablename__ = "seller_texts"
    #: `legal`, `privacy` or `terms`.
    kind: Mapped[str] = mapped_column(Text, primary_key=True)
    language: Mapped[str] = mapped_column(Text, primary_key=True)
    text: Mapped[Words]
