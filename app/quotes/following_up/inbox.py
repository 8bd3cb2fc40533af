"""The sales desk's list of quotes: searched, filtered, sorted and in pages."""

import re
from collections.abc import Iterator
from dataclasses import dataclass
from datetime import date, datetime, timedelta
from typing import Any

from sqlalchemy import ColumnElement, func, select
from sqlalchemy.orm import Session, joinedload

from app import clock
from app.customers.finding import search_words
from app.engine.language.messages import _
from app.quotes.records import EDITABLE, as_of_today
from app.quotes.tables import Quote, State

PAGE_SIZE, SOON_DAYS = 50, 7
NOBODY = 0
#: Filters beside the states.
VIEWS = {
    "open": _("To be answered"),
    "expires_soon": _("Expires soon"),
    "follow_up": _("To follow up"),
}
_NUMBER = re.compile(r"q-\d{4}-\d{4,}")
#: By column, in the order that one click gives. Amounts of different currencies stay apart.
_ORDERS: dict[str, tuple[ColumnElement[Any], bool]] = {
    "number": (Quote.id.expression, True),
    "customer": (func.lower(func.coalesce(func.nullif(Quote.company, ""), Quote.name)), False),
    "changed": (Quote.changed_at.expression, True),
    "expiry": (Quote.valid_until.expression, False),
    "follow_up": (Quote.follow_up_on.expression, False),
    "value": (Quote.value.expression, True),
}
_BY_CURRENCY: tuple[ColumnElement[Any], ...] = (Quote.value.is_(None).asc(), Quote.currency.asc())


@dataclass(frozen=True)
class Filters:
    search: str = ""
    state: str = ""
    assignee: int | None = None
    customer: int | None = None
    #: The first and the last day on which a quote was made.
    first_day: date | None = None
    last_day: date | None = None
    changed_since: datetime | None = None
    #: Only quotes with a lower id. It pages the usual order, whatever is added meanwhile.
    before: int | None = None


@dataclass(frozen=True)
class InboxPage:
    quotes: list[Quote]
    has_more: bool


def view_of(name: str) -> ColumnElement[bool]:
    today = clock.today()
    match name:
        case "open":
            return Quote.state.in_(EDITABLE) | Quote.unanswered
        case "expires_soon":
            return (Quote.state == State.SENT) & Quote.valid_until.between(
                today, today + timedelta(SOON_DAYS)
            )
        case "follow_up":
            # A date that was set before the customer answered is settled by the answer.
            is_open = Quote.decided_on.is_(None) | (Quote.follow_up_on > Quote.decided_on)
            return (Quote.follow_up_on <= today) & is_open & ~Quote.erased
    return Quote.state == name


def _tests(session: Session, filters: Filters) -> Iterator[ColumnElement[bool]]:
    for word in search_words(filters.search):
        known = _NUMBER.fullmatch(word) and session.scalar(
            select(Quote.id).where(Quote.number == word.upper())
        )
        yield Quote.id == known if known else Quote.search.contains(word, autoescape=True)
    if filters.state:
        yield view_of(filters.state)
    if filters.assignee is not None:
        yield Quote.assignee_id == (None if filters.assignee == NOBODY else filters.assignee)
    if filters.customer is not None:
        yield Quote.customer_id == filters.customer
    if filters.first_day:
        yield Quote.created_at >= clock.start_of(_usual(filters.first_day))
    if filters.last_day:
        yield Quote.created_at < clock.start_of(_usual(filters.last_day) + timedelta(1))
    if filters.changed_since:
        yield Quote.changed_at >= filters.changed_since
    if filters.before:
        yield Quote.id < filters.before


def _usual(day: date) -> date:
    """The calendar's ends cannot be moved to another time zone."""
    return min(max(day, date(1900, 1, 1)), date(9000, 1, 1))


def inbox(session: Session, filters: Filters, sort: str = "", page: int = 1) -> InboxPage:
    """`sort` is a column's name, with `-` before it for the reverse. Empty values come last."""
    column, descending = _ORDERS.get(sort.removeprefix("-"), _ORDERS["number"])
    order: list[ColumnElement[Any]] = [
        (column.desc() if descending != sort.startswith("-") else column.asc())
    ]
    if sort.removeprefix("-") not in ("", "number"):
        apart = _BY_CURRENCY if "value" in sort else ()
        order = [*apart, order[0].nulls_last(), Quote.id.desc()]
    query = select(Quote.id).where(*_tests(session, filters)).order_by(*order)
    ids = list(session.scalars(query.offset((page - 1) * PAGE_SIZE).limit(PAGE_SIZE + 1)))
    shown = select(Quote).where(Quote.id.in_(ids[:PAGE_SIZE])).options(joinedload(Quote.assignee))
    quotes = sorted(session.scalars(shown), key=lambda quote: ids.index(quote.id))
    return InboxPage([*map(as_of_today, quotes)], len(ids) > PAGE_SIZE)
