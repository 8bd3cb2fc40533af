"""The sales desk's list of quotes: newest first, searched, filtered and in pages."""

import re
from dataclasses import dataclass

from sqlalchemy import ColumnElement, select
from sqlalchemy.orm import Session, joinedload

from app.engine.language.typed_text import folded
from app.form_fields import normal_email
from app.quotes.records import EDITABLE, as_of_today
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
    tests: list[ColumnElement[bool]] = []
    for typed in search.replace("\0", " ").split()[:_MOST_WORDS]:
        word = folded(normal_email(typed) if "@" in typed else typed)
        known = _NUMBER.fullmatch(word) and session.scalar(
            select(Quote.id).where(Quote.number == word.upper())
        )
        if known:
            tests.append(Quote.id == known)
        else:
            tests.append(Quote.search.contains(word, autoescape=True))
    if state:
        tests.append(Quote.state.in_(EDITABLE if state == OPEN else [state]))
    if assignee is not None:
        tests.append(Quote.assignee_id == (None if assignee == NOBODY else assignee))
    if before:
        tests.append(Quote.id < before)
    query = select(Quote).where(*tests).order_by(Quote.id.desc()).limit(PAGE_SIZE + 1)
    quotes = list(session.scalars(query.options(joinedload(Quote.assignee))))
    older = quotes[PAGE_SIZE - 1].id if len(quotes) > PAGE_SIZE else None
    return InboxPage([*map(as_of_today, quotes[:PAGE_SIZE])], older)
