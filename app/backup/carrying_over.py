"""What has left the house since a backup was made, and so must survive its restore."""

from dataclasses import dataclass, field
from typing import Any, Self

from sqlalchemy import Connection, select, update
from sqlalchemy.orm import Session

from app.catalogue.loading import current_revision
from app.catalogue.tables import Revision
from app.database import upsert
from app.mail.tables import FAILED, WAITING, Mail
from app.quotes.tables import Counter, Quote

_OUTCOME = (
    Mail.state,
    Mail.claimed_at,
    Mail.attempts,
    Mail.last_error,
    Mail.uncertain,
    Mail.sent_at,
)


@dataclass(frozen=True)
class CarriedOver:
    #: Running workers reload the catalogue only for a number that they have not seen.
    catalogue_revision: int = 0
    #: The last quote number of each year.
    numbers: dict[int, int] = field(default_factory=dict)
    #: How far each mail has come, by its token.
    mails: dict[str, dict[str, Any]] = field(default_factory=dict)
    #: The quotes whose customers were erased, and their mails with them.
    erased: frozenset[str] = frozenset()

    @classmethod
    def read(cls, connection: Connection) -> Self:
        """Only from columns that every release has."""
        mails = connection.execute(select(Mail.token, *_OUTCOME)).mappings()
        return cls(
            connection.scalar(select(Revision.number)) or 0,
            {row.year: row.last for row in connection.execute(select(Counter.year, Counter.last))},
            {mail["token"]: dict(mail) for mail in mails},
            frozenset(connection.scalars(select(Quote.number).where(Quote.erased))),
        )

    def apply(self, session: Session) -> None:
        if current_revision(session) <= self.catalogue_revision:
            session.execute(update(Revision).values(number=self.catalogue_revision + 1))
        for year, last in self.numbers.items():
            session.execute(
                upsert(session, Counter).values(year=year, last=0).on_conflict_do_nothing()
            )
            session.execute(
                update(Counter).where(Counter.year == year, Counter.last < last).values(last=last)
            )
        for mail in session.scalars(select(Mail).where(Mail.state.in_((WAITING, FAILED)))).all():
            for name, value in self.mails.get(mail.token, {}).items():
                setattr(mail, name, value)
            if mail.token not in self.mails and mail.topic in self.erased:
                mail.state, mail.uncertain = FAILED, True
