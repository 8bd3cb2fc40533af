"""Adding and changing users. None is ever deleted, as quotes name them."""

from collections.abc import Sequence
from dataclasses import dataclass

from email_validator import EmailNotValidError, validate_email
from sqlalchemy import delete, select
from sqlalchemy.exc import IntegrityError
from sqlalchemy.orm import Session

from app.accounts import proofs
from app.accounts.logins import end_logins
from app.accounts.proofs import Kind
from app.accounts.refusal import RefusedError, name_problem, refuse_any
from app.accounts.tables import SetUpLink, User
from app.accounts.tokens import revoke_tokens
from app.engine.language.messages import Message, _
from app.form_fields import normal_email

ROLES = ("sales", "admin")
_LONGEST_EMAIL = 254


class StaleEditError(Exception):
    """The user was changed after the form was opened."""


@dataclass(frozen=True)
class Profile:
    email: str
    name: str
    role: str
    active: bool = True

    @classmethod
    def typed(cls, email: str, name: str, role: str, active: bool = True) -> "Profile":
        return cls(normal_email(email), " ".join(name.split()), role, active)

    def problems(self) -> dict[str, Message | None]:
        return {
            "email": _email_problem(self.email),
            "name": name_problem(self.name),
            "role": None if self.role in ROLES else _("The role is sales or admin."),
        }


def all_users(session: Session) -> Sequence[User]:
    return session.scalars(select(User).order_by(User.active.desc(), User.name, User.id)).all()


def find_user(session: Session, email: str) -> User | None:
    return session.scalar(select(User).filter_by(email=normal_email(email)))


def has_admin(session: Session) -> bool:
    return session.scalar(select(User.id).filter_by(role="admin", active=True).limit(1)) is not None


def hold_user(session: Session, user: User) -> User | None:
    """Locks a user who was read earlier; None if deactivated or given a new password since."""
    same = select(User).filter_by(id=user.id, active=True, password_hash=user.password_hash)
    return session.scalar(
        same.with_for_update(key_share=True).execution_options(populate_existing=True)
    )


def add_user(session: Session, profile: Profile, password_hash: str) -> User:
    refuse_any(**profile.problems())
    user = User(password_hash=password_hash)
    _store(session, user, profile)
    return user


def edit_user(session: Session, user_id: int, version: str, profile: Profile) -> User:
    # All are locked, in one order: two admins could otherwise deactivate each other at once.
    users = session.scalars(select(User).order_by(User.id).with_for_update(key_share=True)).all()
    user = next(user for user in users if user.id == user_id)
    if str(user.version) != version:
        raise StaleEditError
    refuse_any(**profile.problems())
    admins = [other for other in users if other.is_admin and other.active]
    if admins == [user] and not (profile.active and profile.role == "admin"):
        last = _("This is the last admin. Make someone else an admin first.")
        raise RefusedError(**{"role" if profile.active else "active": last})
    if not profile.active or profile.role != user.role:
        end_logins(session, user)
    if not profile.active:
        revoke_tokens(session, user)
    if not profile.active or profile.email != user.email:
        proofs.end(session, user, Kind.RESET, Kind.PASSWORD)
    user.version += 1
    _store(session, user, profile)
    return user


def change_password(session: Session, user: User, password_hash: str) -> None:
    user.password_hash = password_hash
    session.flush()  # waits for a login that holds the user, so that it is ended too
    end_logins(session, user)
    proofs.end(session, user, Kind.RESET, Kind.PASSWORD, Kind.BROWSER, Kind.ADDRESS)


def reset_password(session: Session, user: User, password_hash: str) -> None:
    """For a password that is lost or leaked: whoever had it may have made tokens."""
    change_password(session, user, password_hash)
    revoke_tokens(session, user)


def _store(session: Session, user: User, profile: Profile) -> None:
    user.email, user.name = profile.email, profile.name
    user.role, user.active = profile.role, profile.active
    session.add(user)
    try:
        session.flush()
    except IntegrityError as error:
        raise RefusedError(email=_("There is already a user with that email address.")) from error
    if user.is_admin:
        session.execute(delete(SetUpLink))


def _email_problem(email: str) -> Message | None:
    try:
        validate_email(email[: _LONGEST_EMAIL + 1], check_deliverability=False)
    except EmailNotValidError:
        return _("Enter an email address, such as sales@example.com.")
    return None
