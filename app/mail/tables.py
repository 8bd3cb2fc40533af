"""The outbox's table, of mails and webhooks."""

from datetime import datetime

from sqlalchemy import CheckConstraint, Index, LargeBinary, Text, false
from sqlalchemy.orm import Mapped, mapped_column

from app.columns import Key, Record, Words

WAITING, SENT, FAILED = "waiting", "sent", "failed"


class Mail(Record):
    __tablename__ = "mails"
    __table_args__ = (
        CheckConstraint("state IN ('waiting', 'sent', 'failed')", "state"),
        Index(None, "state", "due_at"),
        # A sender's late result must not land on a new mail that took an erased one's id.
        {"sqlite_autoincrement": True},
    )
    #: Makes the Message-ID, which is the same at every attempt.
    token: Mapped[Key]
    topic: Mapped[str] = mapped_column(Text, index=True)
    to: Mapped[str] = mapped_column("recipient", Text)
    reply_to: Mapped[Words]
    subject: Mapped[Words]
    body: Mapped[Words]
    attachment_name: Mapped[Words]
    attachment: Mapped[bytes | None] = mapped_column(LargeBinary, deferred_raiseload=True)
    #: The public address that its links start with. They get the present one when it is sent.
    site: Mapped[Words] = mapped_column(default="", server_default="")
    #: Its link opens an account. Staff never see its text, which is deleted once it is sent.
    secret: Mapped[bool] = mapped_column(default=False, server_default=false())
    #: Its body is JSON, which is posted to the webhook's address.
    is_webhook: Mapped[bool] = mapped_column(default=False, server_default=false())
    created_at: Mapped[datetime]
    state: Mapped[str] = mapped_column(Text, default=WAITING)
    due_at: Mapped[datetime]
    #: Set while a sender has it.
    claimed_at: Mapped[datetime | None]
    attempts: Mapped[int] = mapped_column(default=0)
    last_error: Mapped[str] = mapped_column(Text, default="")
    #: It failed at a point where the mail server may already have taken it.
    uncertain: Mapped[bool] = mapped_column(default=False)
    sent_at: Mapped[datetime | None]

    def body_for(self, site: str) -> str:
        return (
            f"\n{self.body}".replace(f"\n{self.site}/", f"\n{site}/")[1:]
            if self.site
            else self.body
        )
