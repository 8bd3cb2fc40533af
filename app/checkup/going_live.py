"""The steps from a fresh install to a site that customers can use."""

from dataclasses import dataclass
from datetime import timedelta
from urllib.parse import urlsplit

from sqlalchemy import or_, select
from sqlalchemy.orm import Session

from app import clock
from app.backup.tables import LastBackup
from app.engine.language.messages import Message, _
from app.mail.outbox import count_stuck
from app.prices.tables import Price, PriceList
from app.seller.brand import PAGES
from app.seller.details import load_defaults, load_seller, load_texts
from app.settings import Settings

#: Our own choice. A daily backup stays well within it.
BACKUP_DAYS = 7


@dataclass(frozen=True, slots=True)
class Step:
    key: str
    title: Message
    #: What is left to do; None if nothing is.
    todo: Message | None
    #: The page on which it is done, if there is one.
    path: str = ""


def steps(session: Session, settings: Settings) -> list[Step]:
    missing = [title for path, title in PAGES.items() if not load_texts(session, path)]
    legal = _("Write your legal notice and your privacy page.") if missing else None
    return [
        Step("seller", _("Seller"), _seller(session), "/admin/seller"),
        Step("legal", _("Legal pages"), legal, "/admin/seller/pages"),
        Step("prices", _("Prices"), _prices(session), "/admin/prices"),
        Step("mail", _("Mail"), _mail(session, settings), "/outbox"),
        Step("address", _("Public address"), _address(settings)),
        Step("backup", _("Backup"), _backup(session)),
    ]


def _seller(session: Session) -> Message | None:
    seller = load_seller(session)
    if not (seller.name and seller.address):
        return _("Enter your firm's name and address.")
    if not load_defaults(session).notify:
        return _("Enter an address to notify, or nobody is told of new requests.")
    return None


def _prices(session: Session) -> Message | None:
    today, currency = clock.today(), load_defaults(session).currency
    current = (
        ~PriceList.is_cost,
        PriceList.valid_from <= today,
        or_(PriceList.valid_until.is_(None), PriceList.valid_until >= today),
    )
    query = select(Price.id).join(PriceList).where(PriceList.currency == currency, *current)
    if session.scalar(query.limit(1)):
        return None
    return _("Add a list with prices in {currency} that hold today.", currency=currency)


def _mail(session: Session, settings: Settings) -> Message | None:
    if not settings.smtp_configured:
        return _("Set TORQUEWISE_SMTP_HOST and TORQUEWISE_MAIL_FROM, and start the server again.")
    stuck = count_stuck(session)
    return _("Mails that could not be sent: {n}. The outbox says why.", n=stuck) if stuck else None


def _address(settings: Settings) -> Message | None:
    if settings.is_https and urlsplit(settings.public_url).hostname not in (
        "localhost",
        "127.0.0.1",
    ):
        return None
    return _(
        "Links in mails start with {address}. Set TORQUEWISE_PUBLIC_URL to the https address "
        "that customers use.",
        address=settings.site,
    )


def _backup(session: Session) -> Message | None:
    if not (last := session.scalar(select(LastBackup.made_at))):
        return _("No backup has been made. Run “torquewise backup FILE” every day.")
    if (age := clock.now() - last) > timedelta(days=BACKUP_DAYS):
        return _(
            "The last backup is {n} days old. Run “torquewise backup FILE” every day.", n=age.days
        )
    return None
