"""The tables of customers and their contacts."""

from datetime import datetime

from sqlalchemy import Text
from sqlalchemy.orm import Mapped, mapped_column

from app.columns import Exact, Listed, Record, Words, children, owned_by


class Company(Record):
    """A customer. A quote copies what it needs, so a change here alters no quote."""

    __tablename__ = "customers"
    __table_args__ = ({"sqlite_autoincrement": True},)
    #: Blank for a private person.
    name: Mapped[Words]
    #: The seller's number for the customer.
    number: Mapped[str] = mapped_column(Text, index=True)
    address: Mapped[Words]
    country: Mapped[Words]
    language: Mapped[Words]
    units: Mapped[Words]
    currency: Mapped[Words]
    tax_percent: Mapped[Exact]
    discount_percent: Mapped[Exact]
    notes: Mapped[Words]
    version: Mapped[int]
    changed_at: Mapped[datetime]
    #: All that the search reads, in lower case.
    search: Mapped[Words]
    contacts: Mapped[list["Contact"]] = children("Contact")

    @property
    def title(self) -> str:
        return self.name or self.contacts[0].name


class Contact(Listed):
    """Every customer has at least one."""

    __tablename__ = "customer_contacts"
    __table_args__ = ({"sqlite_autoincrement": True},)
    customer_id: Mapped[int] = owned_by("customers")
    name: Mapped[Words]
    #: In lower case; blank for someone who only phones.
    email: Mapped[str] = mapped_column(Text, index=True)
    phone: Mapped[Words]
