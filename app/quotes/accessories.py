"""Keeps a product's accessory lines in step with it, in a basket or a quote."""

from collections.abc import Callable, Sequence
from math import ceil
from typing import TypeVar

from app.engine import Catalogue
from app.engine.codes.quantities import MAX_QUANTITY
from app.quotes.items import items_of
from app.quotes.tables import Wanted

Line = TypeVar("Line", bound=Wanted)


def followers_of(catalogue: Catalogue, lines: Sequence[Line]) -> dict[Line, list[Line]]:
    """For each line, the accessory lines that belong to it."""
    followers: dict[Line, list[Line]] = {line: [] for line in lines}
    leader = None
    for line, item in zip(lines, items_of(catalogue, lines, with_duty=False), strict=True):
        if item.follows and leader:
            followers[leader].append(line)
        elif not item.check.accessory:
            leader = line
    return followers


def scaled(quantity: int, old: int, new: int) -> int:
    """An accessory's quantity, when its product's goes from `old` to `new`.

    >>> scaled(2, 1, 5), scaled(1, 5, 10), scaled(1, 5, 3)
    (10, 2, 1)
    """
    return min(ceil(quantity * new / old), MAX_QUANTITY)


def replace_followers(
    lines: list[Line],
    product: Line,
    old: Sequence[Line],
    keys: Sequence[str],
    new: Callable[[str], Line],
) -> tuple[list[Line], list[Line]]:
    """Leaves the product with these accessories. Returns the lines that went and came."""
    gone = [line for line in old if line.code not in keys and line in lines]
    for line in gone:
        lines.remove(line)
    come = [new(key) for key in keys if all(line.code != key for line in old)]
    at = lines.index(product) + 1
    lines[at:at] = come
    return gone, come


def renumber(lines: Sequence[Wanted]) -> None:
    for position, line in enumerate(lines):
        line.position = position
