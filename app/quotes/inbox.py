"""The list of quotes, newest first.

It pages by id and counts nothing, and a search reads the quotes that the index names.
"""

import re
from collections.abc import Sequence
from dataclasses import dataclass
from typing import TypeAlias

from sqlalchemy import ColumnElement, FromClause, Select, false, func, select, union_all
from sqlalchemy.orm import Session, defer, joinedload

from app.quotes import search_index
from app.quotes.records import EDITABLE
from app.quotes.tables import Quote

PAGE_SIZE = 50
OPEN = "open"
NOBODY = 0
_MOST_WORDS = 8
#: Enough to fill a page when the filters let a tenth of them through.
_MOST_CANDIDATES = 500
_NUMBER = re.compile(r"q-\d{4}-\d{4,}")
_Tests: TypeAlias = list[ColumnElement[bool]]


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
    tests: _Tests = []
    words = []
    for word in search.replace("\0", " ").casefold().split()[:_MOST_WORDS]:
        known = _NUMBER.fullmatch(word) and session.scalar(
            select(Quote.id).where(Quote.number == word.upper())
        )
        if known:
            tests.append(Quote.id == known)
        else:
            tests.append(Quote.search.contains(word, autoescape=True))
            words.append(word)
    states = EDITABLE if state == OPEN else [state] if state else []
    if assignee is not None:
        tests.append(Quote.assignee_id == (None if assignee == NOBODY else assignee))
    if words:
        ids = search_index.candidates(session, words, before, _MOST_CANDIDATES + 1)
        tests = _among(ids, [*tests, Quote.state.in_(states)] if states else tests)
    else:
        tests = _in_states(states, [*tests, Quote.id < before] if before else tests)
    query = select(Quote).where(*tests).order_by(Quote.id.desc()).limit(PAGE_SIZE + 1)
    unused = (
        defer(column, raiseload=True) for column in (Quote.asked, Quote.search, Quote.message)
    )
    quotes = list(session.scalars(query.options(joinedload(Quote.assignee), *unused)))
    older = quotes[PAGE_SIZE - 1].id if len(quotes) > PAGE_SIZE else None
    return InboxPage(quotes[:PAGE_SIZE], older)


def _newest(tests: _Tests) -> Select[int]:
    return select(Quote.id).where(*tests).order_by(Quote.id.desc()).limit(PAGE_SIZE + 1)


def _newest_of(*parts: FromClause) -> ColumnElement[bool]:
    """The limit tells PostgreSQL that the ids are few, so that it looks each one up."""
    ids = union_all(*map(select, parts)).subquery().c.id
    return Quote.id.in_(select(ids).order_by(ids.desc()).limit(PAGE_SIZE + 1))


def _in_states(states: Sequence[str], tests: _Tests) -> _Tests:
    """A page of each state, as the database would sort all quotes of several to find the newest."""
    if len(states) < 2:
        return [*tests, *(Quote.state == state for state in states)]
    pages = (_newest([*tests, Quote.state == state]).subquery() for state in states)
    return [_newest_of(*pages)]


def _among(ids: list[int], tests: _Tests) -> _Tests:
    """Where the candidates were cut off, older quotes are read only to fill what the page lacks."""
    # PostgreSQL may walk down the ids for a long list, so it is told where to start and stop.
    listed = [Quote.id.in_(ids), Quote.id.between(ids[-1], ids[0])] if ids else [false()]
    if len(ids) <= _MOST_CANDIDATES:
        return [*listed, *tests]
    named = _newest([*listed, *tests]).cte("named")
    lacking = select(PAGE_SIZE + 1 - func.count()).select_from(named).scalar_subquery()
    older = _newest([Quote.id < ids[-1], *tests]).limit(lacking).subquery("older")
    return [_newest_of(named, older)]
