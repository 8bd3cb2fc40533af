"""What a price list and an option rule must satisfy, whether a form or a file brings them."""

from collections.abc import Iterable
from datetime import date
from decimal import Decimal

from app.engine.language.messages import Message, _, all_of, quoted
from app.money import CURRENCIES

MAX_NAME = 100
MAX_FACTOR = 100
FACTOR_PLACES = 4


def name_problem(name: str, other_names: Iterable[str]) -> Message | None:
    if not 0 < len(name) <= MAX_NAME:
        return _("Give a name of at most {most} characters.", most=MAX_NAME)
    if name.casefold() in {other.casefold() for other in other_names}:
        return _("There is a price list named {name} already.", name=quoted(name))
    return None


def currency_problem(currency: str) -> Message | None:
    if not currency:
        return _("Choose a currency.")
    if currency not in CURRENCIES:
        return _("{text} is no currency code such as EUR.", text=quoted(currency))
    return None


def period_problem(first: date | None, last: date | None) -> Message | None:
    return _("The last day lies before the first.") if first and last and last < first else None


def effect_problem(surcharge: str, factor: str) -> Message | None:
    return _("Give either a surcharge or a factor.") if bool(surcharge) == bool(factor) else None


def is_factor(number: Decimal) -> bool:
    return 0 < number <= MAX_FACTOR and number == round(number, FACTOR_PLACES)


def no_factor(text: str) -> Message:
    return _(
        "{text} is no factor: give a number above 0 and up to {most}, with at most "
        "{places} decimals. A quarter more is 1.25.",
        text=quoted(text),
        most=MAX_FACTOR,
        places=FACTOR_PLACES,
    )


def rival_problem(models: list[str], priced_by_others: Iterable[str]) -> Message | None:
    """One option of one model has at most one rule in a list."""
    if twice := [model for model in priced_by_others if model in models]:
        return _("Another rule already prices this option for {models}.", models=all_of(twice))
    return None
