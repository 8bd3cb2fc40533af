"""Ten times the models, and the inbox with 100,000 quotes.

Set `BENCH_POSTGRES` to the URL of an empty database to search the quotes there too.
"""

import os
from collections.abc import Iterator
from itertools import islice
from statistics import mean, median

from app.http.cookies import LOGIN
from benchmarks import calls
from benchmarks.databases import prepared
from benchmarks.report import ratio, row
from benchmarks.servers import PRODUCT, Call, Server, running

_LISTS = (
    *(f"/quotes?sort={name}" for name in ("value", "customer", "expiry", "-follow_up", "changed")),
    *(f"/quotes?state={name}" for name in ("expires_soon", "follow_up")),
    *(
        "/quotes?to=2001-01-01",
        "/quotes?customer=1",
        "/customers?q=nobody",
        "/quotes/new?q=company77x",
    ),
)
_SEARCHES = (
    *("", "state=open", "state=sent&before=50000", "q=company3x", "q=Q-2000-0500", "q=2000-0500"),
    *("q=nowhere", "q=company3x+company4x", "q=buyer&assignee=0", "q=example+works+zq&state=open"),
)


def in_turns(
    large: Server, small: Server, requests: Iterator[Call], count: int
) -> tuple[float, float]:
    """Mean seconds of each, after as many other requests to warm up."""
    large, small = Server(large.port, large.pid), Server(small.port, small.pid)
    times = [(large.time(call)[0], small.time(call)[0]) for call in islice(requests, 2 * count)]
    return mean(pair[0] for pair in times[count:]), mean(pair[1] for pair in times[count:])


def models() -> None:
    with (
        prepared(copies=9) as many,
        running(*PRODUCT, env=many.env) as large,
        running(*PRODUCT) as small,
    ):
        ratio(
            "Check with 230 models, beside 23", *in_turns(large, small, calls.checks(6), 1000), 1.5
        )


def quotes(name: str, url: str) -> None:
    with prepared(quotes=100_000, url=url) as data, running(*PRODUCT, env=data.env) as server:
        cookie = f"Cookie: {LOGIN}={data.login}\r\n"
        slowest = max(
            median(server.time(Call(path, headers=cookie))[0] for _ in range(5))
            for path in (*(f"/quotes?{query}" for query in _SEARCHES), *_LISTS)
        )
    work = (
        f"The slowest inbox or customer search, with 100,000 quotes and 50,000 customers, on {name}"
    )
    row(work, f"{slowest:.2f} s", "≤ 0.2 s", slowest <= 0.2)


def main() -> None:
    models()
    quotes("SQLite", "")
    if url := os.environ.get("BENCH_POSTGRES"):
        quotes("PostgreSQL", url)
