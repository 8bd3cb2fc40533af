"""The link that makes the first admin, in place of a default password."""

from datetime import timedelta

from sqlalchemy import delete, select
from sqlalchemy.orm import Session

from app import clock
from app.accounts.secrets import digest, new_secret
from app.accounts.tables import SetUpLink
from app.accounts.users import has_admin

LIFETIME = timedelta(hours=24)


def issue_link(session: Session) -> str | None:
    """The link's secret, unless there is an admin. Earlier links die."""
    if has_admin(session):
        return None
    secret = new_secret()
    session.execute(delete(SetUpLink))
    session.add(SetUpLink(digest=digest(secret), expires_at=clock.now() + LIFETIME))
    return secret


def is_open(session: Session, secret: str, *, hold: bool = False) -> bool:
    """With `hold`, a second user of the link waits for this transaction, and then finds it gone."""
    query = select(SetUpLink).filter_by(digest=digest(secret))
    link = session.scalar(query.with_for_update() if hold else query)
    return link is not None and link.expires_at > clock.now() and not has_admin(session)
