"""The list of quotes, newest first. It pages by id and counts nothing, so size does not slow it."""

from dataclasses import dataclass

from sqlalchemy import select
from sqlalchemy.orm import Session, defer, joinedload

from app.quotes.records import EDITABLE
from app.quotes.tables import Quote

PAGE_SIZE = 50
OPEN = "open"
NOBODY = 0
_MOST_WORDS = 8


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
        query = query.where(Quote.search.contains(word, autoescape=True))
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
