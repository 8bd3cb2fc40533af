"""What the forms for prices share: taking turns, noticing a stale form, and refusing input."""

import hashlib
import json
from collections.abc import Mapping

from sqlalchemy.orm import Session

from app import database
from app.engine.language.messages import Message, _
from app.engine.language.typed_text import UnreadableError
from app.money import major, read_money
from app.prices.tables import PriceList

#: A form's text by field name.
Values = Mapping[str, str]
_PRICES_LOCK = 0x7451_5052


class RefusedError(Exception):
    """Nothing is saved. Problems are by field name; the name "" is the whole form."""

    def __init__(self, problems: Mapping[str, Message]) -> None:
        super().__init__(" ".join(map(str, problems.values())))
        self.problems = problems


class StaleError(RefusedError):
    """What the form showed was changed or deleted by someone else."""


def take_turn(session: Session) -> None:
    """One edit at a time, so that two cannot each miss the other's overlap."""
    database.take_turn(session.connection(), _PRICES_LOCK)


def list_to_edit(session: Session, list_id: int) -> PriceList:
    take_turn(session)
    if not (price_list := session.get(PriceList, list_id, populate_existing=True)):
        raise StaleError({"": _("Someone has deleted this price list. Your input is kept below.")})
    return price_list


def fingerprint(stored: Values) -> str:
    """A form carries this as `seen`, to tell what it was opened with."""
    return hashlib.sha256(json.dumps(stored, sort_keys=True).encode()).hexdigest()[:20]


def refuse_stale(typed: Values, stored: Values) -> None:
    if typed.get("seen") != fingerprint(stored):
        message = _(
            "Someone has changed this since you opened it. Your input is kept below; "
            "saving again replaces what is stored."
        )
        raise StaleError({"": message})


def amount_text(minor: int, currency: str) -> str:
    """An amount as a form shows it. Three decimals would read as thousands, so they get four."""
    text = f"{major(minor, currency):f}"
    return text + "0" if text[-4:-3] == "." else text


def read_amount(
    text: str, currency: str, label: Message, name: str, problems: dict[str, Message]
) -> int | None:
    try:
        return read_money(text, currency)
    except UnreadableError as error:
        problems[name] = _("{field} {problem}", field=label, problem=error.message)
        return None
