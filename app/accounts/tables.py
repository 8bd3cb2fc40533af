"""The tables of accounts. Secrets are stored as digests."""

from datetime import datetime

from sqlalchemy import CheckConstraint, Text
from sqlalchemy.orm import Mapped, mapped_column

from app.columns import Key, Record, Words, owned_by
from app.database import Base


class User(Record):
    __tablename__ = "users"
    __table_args__ = (CheckConstraint("role IN ('sales', 'admin')", "role"),)
    #: In lower case.
    email: Mapped[Key]
    name: Mapped[Words]
    role: Mapped[Words]
    active: Mapped[bool]
    password_hash: Mapped[Words] = mapped_column(default="")
    #: Counts edits, so that a form which was opened before one cannot undo it.
    version: Mapped[int] = mapped_column(default=1)
    #: Blank without a second factor. Codes are worked out from it, so it cannot be a digest.
    totp_secret: Mapped[Words] = mapped_column(default="", server_default="")
    #: The time step of the last code that was taken, so that none is taken twice.
    totp_step: Mapped[int] = mapped_column(default=0, server_default="0")

    @property
    def is_admin(self) -> bool:
        return self.role == "admin"


class Login(Record):
    __tablename__ = "logins"
    user_id: Mapped[int] = owned_by("users")
    digest: Mapped[Key]
    started_at: Mapped[datetime]
    seen_at: Mapped[datetime]


class ApiToken(Record):
    __tablename__ = "api_tokens"
    # A repeated "revoke" must not hit a newer token that was given the same id.
    __table_args__ = ({"sqlite_autoincrement": True},)
    user_id: Mapped[int] = owned_by("users")
    digest: Mapped[Key]
    name: Mapped[Words]
    created_at: Mapped[datetime]
    used_at: Mapped[datetime | None]


class Proof(Record):
    """A secret that shows something about a user, though it does not log in by itself."""

    __tablename__ = "proofs"
    user_id: Mapped[int] = owned_by("users")
    #: One of `proofs.Kind`.
    kind: Mapped[Words]
    digest: Mapped[str] = mapped_column(Text, index=True)
    expires_at: Mapped[datetime | None]


class SetUpLink(Record):
    __tablename__ = "set_up_links"
    digest: Mapped[Key]
    expires_at: Mapped[datetime]


class Attempts(Base):
    __tablename__ = "attempts"
    digest: Mapped[str] = mapped_column(Text, primary_key=True)
    number: Mapped[int]
    ends_at: Mapped[datetime] = mapped_column(index=True)
