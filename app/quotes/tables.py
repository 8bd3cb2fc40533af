"""The tables of baskets and quotes."""

from datetime import date, datetime
from enum import StrEnum
from typing import Annotated, Any, Required, TypedDict

from sqlalchemy import (
    JSON,
    BigInteger,
    CheckConstraint,
    ForeignKey,
    Index,
    Text,
    UniqueConstraint,
    false,
    true,
)
from sqlalchemy.orm import Mapped, mapped_column

import app.customers.tables  # noqa: F401  (a quote refers to one)
from app.accounts.tables import User
from app.columns import Exact, Key, Listed, Record, Words, children, owned_by, parent

#: A duty as it was typed, by input name; empty if there is none.
DutyTexts = Annotated[dict[str, str], mapped_column(JSON)]


class State(StrEnum):
    REQUESTED = "requested"
    DRAFT = "draft"
    SENT = "sent"
    ACCEPTED = "accepted"
    DECLINED = "declined"
    EXPIRED = "expired"


class Wanted(Listed):
    """A product or accessory with its quantity."""

    __abstract__ = True
    #: A canonical order code, or an accessory's key.
    code: Mapped[Words]
    quantity: Mapped[int]
    reference: Mapped[Words]
    duty: Mapped[DutyTexts]


class Basket(Record):
    __tablename__ = "baskets"
    token: Mapped[Key]
    changed_at: Mapped[datetime] = mapped_column(index=True)
    lines: Mapped[list["BasketLine"]] = children("BasketLine")


class BasketLine(Wanted):
    __tablename__ = "basket_lines"
    # An address may name a line, so SQLite must not hand a removed line's id to a new one.
    __table_args__ = ({"sqlite_autoincrement": True},)
    basket_id: Mapped[int] = owned_by("baskets")


class Counter(Record):
    """The last quote number of a year. It only goes up, so no number is used twice."""

    __tablename__ = "quote_counters"
    year: Mapped[int] = mapped_column(unique=True)
    last: Mapped[int]


class Quote(Record):
    __tablename__ = "quotes"
    __table_args__ = (
        CheckConstraint(f"state IN {tuple(map(str, State))}", "state"),
        Index(None, "state", "id"),
        Index(None, "state", "valid_until"),
        Index(None, "assignee_id", "id"),
    )
    number: Mapped[Key]
    #: The secret in the customer's link.
    token: Mapped[Key]
    state: Mapped[Words]
    #: Counted up by every change, so that a stale form is noticed.
    version: Mapped[int]
    #: The last revision that was sent; 0 before the first.
    revision: Mapped[int]
    created_at: Mapped[datetime]
    changed_at: Mapped[datetime] = mapped_column(index=True)
    request_key: Mapped[str | None] = mapped_column(Text, unique=True)
    request_digest: Mapped[Words]
    assignee_id: Mapped[int | None] = mapped_column(ForeignKey("users.id"))
    assignee: Mapped[User | None] = parent()

    #: Only staff set it. The details below are the quote's own.
    customer_id: Mapped[int | None] = mapped_column(
        ForeignKey("customers.id", ondelete="SET NULL"), index=True
    )
    name: Mapped[Words]
    #: Blank for a customer who only phones.
    email: Mapped[str] = mapped_column(Text, index=True)
    #: Those that it had before a correction, in lower case, each between spaces.
    earlier_emails: Mapped[Words] = mapped_column(default="", server_default="")
    company: Mapped[Words]
    address: Mapped[Words]
    country: Mapped[Words]
    phone: Mapped[Words]
    #: Of its mails, its PDF and its private page.
    language: Mapped[Words]
    units: Mapped[Words]
    erased: Mapped[bool]
    wanted_date: Mapped[date | None]
    message: Mapped[Words]
    duty: Mapped[DutyTexts]
    #: The lines as the customer asked for them: code, quantity and reference.
    asked: Mapped[list[dict[str, Any]]] = mapped_column(JSON)

    currency: Mapped[Words]
    discount_percent: Mapped[Exact]
    tax_percent: Mapped[Exact]
    valid_until: Mapped[date | None]
    lead_time: Mapped[Words]
    remarks: Mapped[Words]
    #: The total of the last revision that was sent, if every line had a price.
    sent_total: Mapped[int | None] = mapped_column(BigInteger)
    #: The net amount of the draft when it was saved, or as it was sent or accepted.
    value: Mapped[int | None] = mapped_column(BigInteger)
    #: The line totals behind it, by model. Accessories and free lines are under "".
    value_by_model: Mapped[dict[str, int]] = mapped_column(JSON, default=dict, server_default="{}")
    with_datasheets: Mapped[bool] = mapped_column(default=False, server_default=false())
    follow_up_on: Mapped[date | None] = mapped_column(index=True)
    #: The customer has written, and nobody has dealt with it.
    unanswered: Mapped[bool] = mapped_column(default=False, server_default=false())
    #: When it was accepted or declined.
    decided_on: Mapped[date | None]
    #: The customer's order number.
    purchase_order: Mapped[Words] = mapped_column(default="", server_default="")
    decline_reason: Mapped[Words] = mapped_column(default="", server_default="")
    #: All that the inbox searches, in lower case.
    search: Mapped[Words]
    lines: Mapped[list["QuoteLine"]] = children("QuoteLine")


class QuoteLine(Wanted):
    __tablename__ = "quote_lines"
    __table_args__ = ({"sqlite_autoincrement": True},)
    quote_id: Mapped[int] = owned_by("quotes")
    #: Typed by an engineer. Without it the price list speaks.
    manual_price: Mapped[int | None] = mapped_column(BigInteger)
    optional: Mapped[bool]
    lead_time: Mapped[Words]
    #: Of a free line, such as freight. It has no code.
    text: Mapped[Words] = mapped_column(default="", server_default="")
    discount_percent: Mapped[Exact] = mapped_column(default=0, server_default="0")
    #: Whether the quote's discount applies to it.
    discountable: Mapped[bool] = mapped_column(default=True, server_default=true())


class Revision(Record):
    """A quote as it was sent. Only erasing a customer ever changes what was sent."""

    __tablename__ = "quote_revisions"
    __table_args__ = (UniqueConstraint("quote_id", "number"),)
    quote_id: Mapped[int] = mapped_column(ForeignKey("quotes.id", ondelete="CASCADE"))
    number: Mapped[int]
    sent_at: Mapped[datetime]
    accepted_on: Mapped[date | None]
    #: A `QuoteDocument` as JSON.
    document: Mapped[str] = mapped_column(Text, deferred=True)
    pdf: Mapped[bytes] = mapped_column(deferred=True)
    #: The same as it was accepted: with the optional lines that were taken, and the order number.
    accepted: Mapped[str | None] = mapped_column(Text, deferred=True)


class QuoteMessage(Record):
    """From the customer or to the customer. Both sides see these."""

    __tablename__ = "quote_messages"
    quote_id: Mapped[int] = owned_by("quotes")
    at: Mapped[datetime]
    #: A staff member's name at the time; empty for the customer.
    who: Mapped[Words]
    text: Mapped[Words]
    files: Mapped[list["Attachment"]] = children("Attachment")


class Attachment(Listed):
    __tablename__ = "quote_files"
    __table_args__ = ({"sqlite_autoincrement": True},)
    message_id: Mapped[int] = owned_by("quote_messages")
    name: Mapped[Words]
    size: Mapped[int]
    content: Mapped[bytes] = mapped_column(deferred=True)


class Change(TypedDict, total=False):
    #: A column's name, or `added`, `removed`, `moved` or `revision`.
    what: Required[str]
    line: int
    #: Both are left out where they may be personal.
    old: str
    new: str
    quantity: int
    currency: str


class Event(Record):
    """Who did what. Only staff see these."""

    __tablename__ = "quote_events"
    quote_id: Mapped[int] = owned_by("quotes")
    at: Mapped[datetime]
    #: The quote's version after it.
    version: Mapped[int]
    #: A staff member's name at the time; empty for the customer and for expiry.
    who: Mapped[Words]
    action: Mapped[Words]
    #: A note, remark or name, as it was typed.
    detail: Mapped[Words]
    changes: Mapped[list[Change]] = mapped_column(JSON)
