"""Ending a quote's private link, and giving it a new one."""

import secrets

from sqlalchemy.orm import Session

from app.accounts.tables import User
from app.mail import outbox
from app.quotes import letters
from app.quotes.records import record, require
from app.quotes.tables import Quote
from app.settings import Settings


def new_token() -> str:
    return secrets.token_urlsafe(24)


def renew_link(session: Session, settings: Settings, quote: Quote, user: User) -> None:
    require(quote)
    known = quote.revision or any(
        mail.to == quote.email for mail in outbox.mails_about(session, quote.number)
    )
    _renew(session, settings, quote, user, tell=bool(known))


def follow_corrected_email(
    session: Session, settings: Settings, quote: Quote, user: User, old: str
) -> None:
    """Whoever has the old address may have the link, and must get no more mail."""
    if old.lower() == quote.email.lower():
        return
    known = quote.revision or any(
        mail.to == old for mail in outbox.mails_about(session, quote.number)
    )
    if old:
        quote.earlier_emails += f" {old.lower()} "
    outbox.withdraw(session, quote.number, old)
    _renew(session, settings, quote, user, tell=bool(known))


def _renew(session: Session, settings: Settings, quote: Quote, user: User, *, tell: bool) -> None:
    old, quote.token = quote.token, new_token()
    quote.request_digest = ""  # or repeating the request would give the new link away
    outbox.replace_in_unsent(session, quote.number, old, quote.token)
    record(session, quote, user, "relinked")
    if tell:
        letters.relinked(session, settings, quote)
