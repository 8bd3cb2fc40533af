"""Fifty users at once on two workers and SQLite, each acting again as soon as it has its answer."""

import asyncio
import json
import random
import time
from collections import defaultdict
from collections.abc import Iterator
from pathlib import Path
from statistics import quantiles
from urllib.parse import urlencode

import httpx

from benchmarks import calls
from benchmarks.report import row
from benchmarks.servers import PRODUCT, Call, running

USERS, ACTIONS = 50, 20
MIX = {"wizard page": 70, "sizing page": 20, "datasheet PDF": 5, "quote request": 5}


def _quote_requests() -> Iterator[Call]:
    for config in calls.products(11):
        body = {
            "contact": {"name": "Buyer", "email": "buyer@example.com"},
            "lines": [{"code": config.code}],
        }
        yield Call("/api/v1/quote-requests", json.dumps(body).encode())


async def _run(port: int) -> tuple[dict[str, list[float]], int]:
    sources = {
        "wizard page": calls.wizard_pages(8),
        "sizing page": (Call(f"/size?{urlencode(duty)}") for duty in calls.duties(9)),
        "datasheet PDF": (
            Call(f"/api/v1/datasheet.pdf?{urlencode({'code': c.code})}") for c in calls.products(10)
        ),
        "quote request": _quote_requests(),
    }
    chance, times, errors = random.Random(12), defaultdict[str, list[float]](list), []

    async def user(client: httpx.AsyncClient, actions: list[tuple[str, Call]]) -> None:
        for kind, call in actions:
            started = time.perf_counter()
            method, headers = "POST" if call.body else "GET", {"Content-Type": "application/json"}
            try:
                (
                    await client.request(method, call.path, content=call.body, headers=headers)
                ).raise_for_status()
            except httpx.HTTPError as error:
                errors.append(error)
            times[kind].append(time.perf_counter() - started)
        await client.aclose()

    def plan() -> list[tuple[str, Call]]:
        return [
            (kind, next(sources[kind]))
            for kind in chance.choices(list(MIX), list(MIX.values()), k=ACTIONS)
        ]

    options = {"base_url": f"http://127.0.0.1:{port}", "trust_env": False, "timeout": 120}
    await asyncio.gather(*[user(httpx.AsyncClient(**options), plan()) for _user in range(USERS)])
    return times, len(errors)


def _peak_megabytes(pid: int) -> float:
    """Of the largest worker, from Linux's /proc."""
    workers = Path(f"/proc/{pid}/task/{pid}/children").read_text().split()
    statuses = (Path(f"/proc/{worker}/status").read_text() for worker in workers)
    return max(int(status.partition("VmHWM:")[2].split()[0]) for status in statuses) * 1024 / 1e6


def main() -> None:
    with running(*PRODUCT, "--workers=2") as server:
        time.sleep(5)  # the second worker may still be starting
        times, errors = asyncio.run(_run(server.port))
        peak = _peak_megabytes(server.pid)
    for kind, share in MIX.items():
        marks = quantiles(times[kind], n=100, method="inclusive")
        row(
            f"{USERS} users: {kind} ({share} %)",
            f"p50 {marks[49] * 1e3:,.0f} ms, p99 {marks[98] * 1e3:,.0f} ms",
        )
    row(f"{USERS} users: errors", f"{errors} of {USERS * ACTIONS:,}", "none", not errors)
    row("A worker's peak memory under that load", f"{peak:.0f} MB", "< 250 MB", peak < 250)
