"""The seller's details, and what a new quote starts with."""

from collections.abc import Mapping
from contextlib import suppress
from dataclasses import asdict, dataclass
from decimal import Decimal

from sqlalchemy import delete, select, update
from sqlalchemy.exc import IntegrityError
from sqlalchemy.orm import InstrumentedAttribute, Session

from app.documents.quote import Seller
from app.seller.tables import SellerSettings, SellerText

TERMS = "terms"


@dataclass(frozen=True, slots=True)
class Defaults:
    currency: str = "EUR"
    tax_percent: Decimal = Decimal(0)
    valid_days: int = 30
    #: Told of new requests and of customers' answers; may be empty.
    notify: str = ""
    retention_months: int | None = None
    time_zone: str = ""
    remind_days: int | None = None


class StaleSellerError(Exception):
    """Someone else saved since the form was opened."""


def load_seller(session: Session, language: str = "") -> Seller:
    """With the terms in this language, if there are any."""
    columns = (getattr(SellerSettings, name) for name in Seller.model_fields)
    row = session.execute(select(*columns)).mappings().first()
    if not row:
        return Seller()
    return Seller(**{**row, "terms": load_texts(session, TERMS).get(language, row["terms"])})


def load_texts(session: Session, kind: str) -> dict[str, str]:
    """By language. None is blank."""
    query = select(SellerText.language, SellerText.text).where(SellerText.kind == kind)
    return {row.language: row.text for row in session.execute(query.order_by(SellerText.language))}


def save_texts(session: Session, kind: str, texts: Mapping[str, str]) -> None:
    session.execute(delete(SellerText).where(SellerText.kind == kind))
    session.add_all(SellerText(kind=kind, language=k, text=t) for k, t in texts.items() if t)


def save_pages(session: Session, pages: Mapping[str, Mapping[str, str]], version: int) -> None:
    _save(session, SellerSettings.pages_version, version, {})
    for kind, texts in pages.items():
        save_texts(session, kind, texts)


def load_defaults(session: Session) -> Defaults:
    if not (row := session.scalar(select(SellerSettings))):
        return Defaults()
    tax_percent = Decimal(f"{row.tax_percent.normalize():f}")
    return Defaults(
        row.currency,
        tax_percent,
        row.valid_days,
        row.notify,
        row.retention_months,
        row.time_zone,
        row.remind_days,
    )


def load_versions(session: Session) -> tuple[int, int, int]:
    """Of the details, the logo and the legal pages."""
    row = session.scalar(select(SellerSettings))
    return (row.version, row.logo_version, row.pages_version) if row else (0, 0, 0)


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
