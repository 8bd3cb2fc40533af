"""The product beside a bare FastAPI route, taking turns request by request; and page weight."""

import re
from collections.abc import Iterator
from itertools import islice
from statistics import median
from timeit import repeat

from app.engine.snapshot.model import Model
from app.geometry.mesh import glb
from app.geometry.product import likeness
from benchmarks import calls
from benchmarks.report import ratio, row
from benchmarks.servers import PRODUCT, Call, Server, factory, running

_PACKED = "Accept-Encoding: gzip\r\n"


def beside_bare(
    product: Server, bare: Server, requests: Iterator[Call], count: int
) -> tuple[float, float]:
    """Mean seconds of each, after as many other requests to warm up."""
    for call in islice(requests, count):
        product.time(call)
    ours = theirs = 0.0
    for call in islice(requests, count):
        seconds, body = product.time(call)
        bare.time(Call("/next", body))
        ours += seconds
        theirs += bare.time(Call("/healthz", call.body))[0]
    return ours / count, theirs / count


def main() -> None:
    with running(*factory("servers:bare")) as bare, running(*PRODUCT) as product:
        for work, requests, count, most in (
            ("`POST /api/v1/check`, valid codes", calls.checks(1), 1500, 4),
            ("`POST /api/v1/check`, one in ten invalid", calls.checks(2, 0.1), 1500, 4),
            ("A whole wizard page", calls.wizard_pages(3), 500, 25),
            ("`POST /api/v1/size`, all models", calls.sizings(4), 200, 100),
        ):
            product, bare = Server(product.port, product.pid), Server(bare.port, bare.pid)
            ratio(work, *beside_bare(product, bare, requests, count), most)
        heaviest = max(_weight(product, f"/configure/{name}") for name in calls.seeded().models)
        row(
            "The heaviest first wizard page, with its assets",
            f"{heaviest / 1000:.0f} kB",
            "< 100 kB",
            heaviest < 100_000,
        )
    slowest = max(map(_mesh_seconds, calls.seeded().models.values()))
    row("The slowest model's mesh, cut open", f"{slowest:.3f} s", "< 0.1 s", slowest < 0.1)


def _mesh_seconds(model: Model) -> float:
    product = likeness(model)
    return median(repeat(lambda: glb(product, cut_open=True), number=1, repeat=5))


def _weight(product: Server, path: str) -> int:
    assets = set(re.findall(r'"(/static/[^"]+)"', product.time(Call(path))[1].decode()))
    return sum(len(product.time(Call(each, headers=_PACKED))[1]) for each in (path, *assets))
