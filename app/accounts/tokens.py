"""API tokens. One acts with its owner's role until it is revoked."""

from collections.abc import Sequence
from datetime import datetime

from sqlalchemy import delete, select, update
from sqlalchemy.orm import Session

from app import clock
from app.accounts.refusal import RefusedError, name_problem
from app.accounts.secrets import digest, new_secret
from app.accounts.tables import ApiToken, User
from app.engine.language.messages import _

MOST_TOKENS = 20


def tokens_of(session: Session, user: User) -> Sequence[ApiToken]:
    return session.scalars(select(ApiToken).filter_by(user_id=user.id).order_by(ApiToken.id)).all()


def create_token(session: Session, user: User, name: str) -> str:
    """The secret, which cannot be had again."""
    name, held = " ".join(name.split()), tokens_of(session, user)
    if problem := name_problem(name):
        raise RefusedError(token_name=problem)
    if any(token.name == name for token in held):
        raise RefusedError(token_name=_("You already have a token of that name."))
    if len(held) >= MOST_TOKENS:
        raise RefusedError(token_name=_("You have {most} tokens. Revoke one.", most=MOST_TOKENS))
    secret = new_secret("tw_")
    session.add(ApiToken(user_id=user.id, digest=digest(secret), name=name, created_at=clock.now()))
    return secret


def find_token(session: Session, secret: str) -> tuple[User, datetime | None] | None:
    """Whose token this is, and when its use was last noted."""
    query = select(User, ApiToken.used_at).join(ApiToken, ApiToken.user_id == User.id)
    row = session.execute(query.where(ApiToken.digest == digest(secret), User.active)).first()
    return (row[0], row[1]) if row else None


def note_token_use(session: Session, secret: str) -> None:
    session.execute(update(ApiToken).filter_by(digest=digest(secret)).values(used_at=clock.now()))


def revoke_token(session: Session, user: User, token_id: int) -> None:
    session.execute(delete(ApiToken).filter_by(id=token_id, user_id=user.id))


def revoke_tokens(session: Session, user: User) -> None:
    session.execute(delete(ApiToken).filter_by(user_id=user.id))
