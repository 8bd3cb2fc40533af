"""A hundred times the models, and a hundred times the quotes."""

import gc
import os
import tempfile
import time
from collections.abc import AsyncIterator, Iterator
from contextlib import asynccontextmanager, closing
from dataclasses import replace
from itertools import islice
from pathlib import Path
from statistics import mean
from typing import Any

from fastapi import FastAPI
from sqlalchemy import event, insert, select
from sqlalchemy.orm import Session

from app.accounts.logins import start_login
from app.accounts.tables import User
from app.catalogue.admin.editable import clone_pattern
from app.catalogue.compiling.compiler import compile_catalogue
from app.catalogue.rows import Rows
from app.catalogue.seed.files import read_seed
from app.catalogue.service import set_up
from app.database import Database
from app.documents.quote import Customer
from app.http.cookies import LOGIN
from app.quotes import search_index
from app.quotes.inbox import inbox
from app.quotes.items import Wish
from app.quotes.requests import Enquiry, start_quote
from app.quotes.tables import Quote, State
from app.server import create_app
from app.settings import Settings
from benchmarks import calls
from benchmarks.report import ratio, row
from benchmarks.servers import PRODUCT, Call, Server, factory, running


class _Copy:
    """A row that differs from its original in a few columns."""

    def __init__(self, original: object, **columns: object) -> None:
        self.__dict__.update(columns, _original=original)

    def __getattr__(self, name: str) -> object:
        return getattr(self._original, name)


def multiplied(times: int) -> Rows:
    rows = read_seed()
    models: list[Any] = list(rows.models)
    for copy in range(1, times):
        prefix = "X" + chr(65 + copy // 26) + chr(65 + copy % 26)
        for model in rows.models:
            name, family = prefix + model.name, _Copy(model.family, key=prefix + model.family.key)
            pattern = clone_pattern(model.pattern, model.name, name)
            models.append(_Copy(model, name=name, pattern=pattern, family=family))
    return replace(rows, models=models, revision=1)


def with_many_models() -> FastAPI:
    app = create_app()
    usual = app.router.lifespan_context

    @asynccontextmanager
    async def lifespan(app: FastAPI) -> AsyncIterator[None]:
        async with usual(app):
            app.state.catalogue.current = compile_catalogue(multiplied(int(os.environ["TIMES"])))
            gc.freeze()
            yield

    app.router.lifespan_context = lifespan
    return app


def in_turns(
    large: Server, small: Server, requests: Iterator[Call], count: int
) -> tuple[float, float]:
    large, small = Server(large.port, large.pid), Server(small.port, small.pid)
    times = [(large.time(call)[0], small.time(call)[0]) for call in islice(requests, 2 * count)][
        count:
    ]
    return mean(pair[0] for pair in times), mean(pair[1] for pair in times)


def models() -> None:
    command = factory("scale:with_many_models")
    with (
        running(*command, env={"TIMES": "100"}) as large,
        running(*command, env={"TIMES": "1"}) as small,
    ):
        ratio(
            "Check with 2,300 models, beside 23",
            *in_turns(large, small, calls.checks(6, 0.1), 2000),
            1.5,
        )
        ratio(
            "Wizard page with 2,300 models, beside 23",
            *in_turns(large, small, calls.wizard_pages(7), 600),
            1.5,
        )
    seconds = []
    for times in (10, 100):
        rows, started = multiplied(times), time.process_time()
        compile_catalogue(rows)
        seconds.append(time.process_time() - started)
    growth = seconds[1] / seconds[0]
    row(
        "Compiling 2,300 models, beside 230",
        f"{growth:.1f} × ({seconds[1]:.1f} s, {seconds[0]:.1f} s)",
        "linear: about 10 ×",
        growth < 12,
    )


def _with_quotes(folder: str, count: int) -> str:
    """Returns a login's cookie."""
    with closing(Database(Settings(data_dir=Path(folder), database_url=""))) as database:
        set_up(database)
        with database.writing() as session:
            return f"Cookie: {LOGIN}={start_login(session, add_quotes(session, count))}\r\n"


def add_quotes(session: Session, count: int) -> User:
    """One quote, and copies of it under other numbers and companies. Returns their engineer."""
    user = User(
        email="sales@example.com", name="Sales", role="sales", active=True, password_hash=""
    )
    session.add(user)
    session.flush()
    enquiry = Enquiry(Customer(name="Buyer", email="buyer@example.com"), None, "")
    start_quote(session, user, enquiry, [Wish("ST1/025/4-15/12/120/25")], None)
    first, states = dict(session.execute(select(Quote.__table__)).mappings().one()), list(State)
    copies: list[dict[str, Any]] = [
        first | {"id": n, "number": f"Q-2000-{n:04}", "token": str(n), "state": states[n % 6],
                 "search": f"q-2000-{n:04} buyer company{n % 10}x buyer@example.com"}
        for n in range(2, count + 1)
    ]  # fmt: skip
    session.execute(insert(Quote), copies)
    search_index.update(session, ((copy["id"], "", copy["search"]) for copy in copies))
    return user


def _queries(folder: str) -> list[int]:
    """How many the list makes: as it is, and for a frequent, a rare and an absent word."""
    made: list[object] = []
    counts = []
    with closing(Database(Settings(data_dir=Path(folder), database_url=""))) as database:
        event.listen(database.engine, "before_cursor_execute", lambda *call: made.append(call))
        for search in ("", "company3x", "2000-0500", "nowhere"):
            made.clear()
            with database.reading() as session:
                inbox(session, search)
            counts.append(len(made))
    return counts


def _inbox_work() -> dict[str, list[str]]:
    """Queries of the address; `{}` stands for an id to page from."""
    filters = ("", "state=open", "state=sent", "assignee=1", "q=company3x")
    frequent = ("company3x", "buyer", "example.com+7x", "y", "company4&state=open")
    absent = ("nowhere{n}", "company{n}x", "zq", "20000", "company3x+company4x")
    return {
        "paged, filtered, or searched for a frequent word": [
            f"{filters[n % 5]}&before={{}}" for n in range(300)
        ],
        "only those to be answered": ["state=open&before={}"] * 300,
        "searched for one number": [f"q=Q-2000-{n:04}" for n in range(500, 800)],
        "searched for a rare word": [f"q=2000-{n:04}" for n in range(500, 800)],
        "searched for absent words": [f"q={absent[n % 5].format(n=n)}" for n in range(500, 800)],
        "searched for frequent words": [f"q={frequent[n % 5]}" for n in range(300)],
    }


def quotes() -> None:
    with tempfile.TemporaryDirectory() as many, tempfile.TemporaryDirectory() as few:
        large_login, small_login = _with_quotes(many, 100_000), _with_quotes(few, 1000)
        large_queries, small_queries = _queries(many), _queries(few)
        with (
            running(*PRODUCT, env={"TORQUEWISE_DATA_DIR": many}) as large,
            running(*PRODUCT, env={"TORQUEWISE_DATA_DIR": few}) as small,
        ):
            for work, queries in _inbox_work().items():
                large, small = Server(large.port, large.pid), Server(small.port, small.pid)
                times = [
                    (
                        large.time(
                            Call(f"/quotes?{query.format(100_000 - 300 * n)}", headers=large_login)
                        )[0],
                        small.time(Call(f"/quotes?{query.format(1000 - n)}", headers=small_login))[
                            0
                        ],
                    )
                    for n, query in enumerate(queries)
                ][20:]
                ratio(
                    f"Inbox with 100,000 quotes, beside 1,000: {work}",
                    *map(mean, zip(*times, strict=True)),
                    2,
                )
    row(
        "Its queries for the list, and for a frequent, a rare and an absent word",
        " and ".join("/".join(map(str, counts)) for counts in (large_queries, small_queries)),
        "the same",
        large_queries == small_queries,
    )


def main() -> None:
    models()
    quotes()
