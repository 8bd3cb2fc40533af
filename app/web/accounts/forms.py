"""Reading the forms that several pages of accounts share."""

from collections.abc import Mapping

from app.accounts.passwords import hash_password, password_problem
from app.accounts.refusal import refuse_any
from app.accounts.users import Profile
from app.engine.language.messages import Message, _


def read_profile(fields: Mapping[str, str]) -> Profile:
    email, name, role = (fields.get(key, "") for key in ("email", "name", "role"))
    return Profile.typed(email, name, role, active=fields.get("active") != "no")


def new_password_hash(fields: Mapping[str, str], email: str, /, **others: Message | None) -> str:
    """Refuses the form's `others` problems too, so that all show at once."""
    password = fields.get("password", "")
    differs = _("The two passwords differ.") if fields.get("again") != password else None
    refuse_any(password=password_problem(password, email), again=differs, **others)
    return hash_password(password)
