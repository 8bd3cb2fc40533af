"""The seller's details, and what a new quote starts with."""

from contextlib import suppress
from dataclasses import asdict, dataclass
from decimal import Decimal

from sqlalchemy import select, update
from sqlalchemy.exc import IntegrityError
from sqlalchemy.orm import InstrumentedAttribute, Session

from app.documents.quote import Seller
from app.seller.tables import SellerSettings


@dataclass(frozen=True, slots=True)
class Defaults:
    currency: str = "EUR"
    tax_percent: Decimal = Decimal(0)
    valid_days: int = 30
    #: Told of new requests and of customers' answers; may be empty.
    notify: str = ""


class StaleSellerError(Exception):
    """Someone else saved since the form was opened."""


def load_seller(session: Session) -> Seller:
    columns = (getattr(SellerSettings, name) for name in Seller.model_fields)
    row = session.execute(select(*columns)).mappings().first()
    return Seller(**row) if row else Seller()


def load_defaults(session: Session) -> Defaults:
    if not (row := session.scalar(select(SellerSettings))):
        return Defaults()
    tax_percent = Decimal(f"{row.tax_percent.normalize():f}")
    return Defaults(row.currency, tax_percent, row.valid_days, row.notify)


def load_versions(session: Session) -> tuple[int, int]:
    """Of the details, and of the logo."""
    row = session.scalar(select(SellerSettings))
    return (row.version, row.logo_version) if row else (0, 0)


def save_details(session: Session, seller: Seller, defaults: Defaults, version: int) -> None:
    """All but the logo."""
    _save(session, SellerSettings.version, version, _details(seller, defaults))


def save_logo(session: Session, logo: bytes | None, version: int) -> None:
    """The logo must have passed `logo_problem`."""
    _save(session, SellerSettings.logo_version, version, {"logo": logo})


def _details(seller: Seller, defaults: Defaults) -> dict[str, object]:
    return seller.model_dump(exclude={"logo"}) | asdict(defaults)


def _save(
    session: Session, counter: InstrumentedAttribute[int], seen: int, values: dict[str, object]
) -> None:
    if not session.scalar(select(SellerSettings.id)):
        # Of two first saves, one makes the row; the counter then settles which is stale.
        with suppress(IntegrityError), session.begin_nested():
            blank = _details(Seller(), Defaults())
            session.add(SellerSettings(id=1, version=0, logo_version=0, **blank))
    change = update(SellerSettings).where(counter == seen).values(values | {counter.key: seen + 1})
    if not session.scalar(change.returning(SellerSettings.id)):
        raise StaleSellerError
