"""The list of quotes, newest first.

It pages by id and counts nothing, so only a search for a rare word reads the whole table.
"""

import re
from dataclasses import dataclass

from sqlalchemy import select
from sqlalchemy.orm import Session, defer, joinedload

from app.quotes.records import EDITABLE
from app.quotes.tables import Quote

PAGE_SIZE = 50
OPEN = "open"
NOBODY = 0
_MOST_WORDS = 8
_NUMBER = re.compile(r"q-\d{4}-\d{4,}")


@dataclass(frozen=True)
class InboxPage:
    quotes: list[Quote]
    #: The `before` of the next page, if there is one.
    older: int | None


def inbox(
    session: Session,
    search: str = "",
    state: str = "",
    assignee: int | None = None,
    before: int | None = None,
) -> InboxPage:
    query = select(Quote).order_by(Quote.id.desc()).limit(PAGE_SIZE + 1)
    for word in search.replace("\0", " ").casefold().split()[:_MOST_WORDS]:
        known = _NUMBER.fullmatch(word) and session.scalar(
            select(Quote.id).where(Quote.number == word.upper())
        )
        query = query.where(
            Quote.id == known if known else Quote.search.contains(word, autoescape=True)
        )
    if state:
        query = query.where(Quote.state.in_(EDITABLE if state == OPEN else [state]))
    if assignee is not None:
        query = query.where(Quote.assignee_id == (None if assignee == NOBODY else assignee))
    if before:
        query = query.where(Quote.id < before)
    unused = (
        defer(column, raiseload=True) for column in (Quote.asked, Quote.search, Quote.message)
    )
    quotes = list(session.scalars(query.options(joinedload(Quote.assignee), *unused)))
    older = quotes[PAGE_SIZE - 1].id if len(quotes) > PAGE_SIZE else None
    return InboxPage(quotes[:PAGE_SIZE], older)
