"""The tables of prices. They name catalogue items as codes do, so catalogue edits delete none."""

from datetime import date
from decimal import Decimal

from sqlalchemy import JSON, BigInteger, CheckConstraint, Numeric, UniqueConstraint, false
from sqlalchemy.orm import Mapped, mapped_column

from app.columns import Record, Words, owned_by


class PriceList(Record):
    __tablename__ = "price_lists"
    # An open form of a deleted list must not save into a new one.
    __table_args__ = (
        CheckConstraint("valid_until >= valid_from", "dates"),
        {"sqlite_autoincrement": True},
    )
    name: Mapped[Words]
    currency: Mapped[Words]
    valid_from: Mapped[date]
    #: The last valid day; None if there is no end.
    valid_until: Mapped[date | None]
    #: It holds what the seller pays, which only staff see.
    is_cost: Mapped[bool] = mapped_column(default=False, server_default=false())


class Price(Record):
    __tablename__ = "prices"
    __table_args__ = (
        UniqueConstraint("list_id", "model", "item", "from_quantity"),
        CheckConstraint("amount > 0 AND from_quantity > 0", "positive"),
    )
    list_id: Mapped[int] = owned_by("price_lists")
    #: Empty for an accessory.
    model: Mapped[Words]
    #: The model's series, or the accessory's key.
    item: Mapped[Words]
    from_quantity: Mapped[int]
    amount: Mapped[int] = mapped_column(BigInteger)


class OptionRule(Record):
    __tablename__ = "option_rules"
    __table_args__ = (
        CheckConstraint("surcharge IS NULL OR factor IS NULL", "one_effect"),
        {"sqlite_autoincrement": True},
    )
    list_id: Mapped[int] = owned_by("price_lists")
    family: Mapped[Words]
    models: Mapped[list[str]] = mapped_column(JSON)
    field: Mapped[Words]
    value: Mapped[Words]
    surcharge: Mapped[int | None] = mapped_column(BigInteger)
    factor: Mapped[Decimal | None] = mapped_column(Numeric(15, 6))
    #: Surcharges that replace `surcharge` for some series.
    by_series: Mapped[dict[str, int]] = mapped_column(JSON, default=dict, server_default="{}")

    def surcharge_for(self, series: str) -> int | None:
        """None if the rule prices only other series."""
        return 0 if self.factor else self.by_series.get(series, self.surcharge)
