"""An index of substrings, in a plain table that needs no extension of either database.

A gram is one to three neighbouring characters of a word, or a short hash of five; the latter tell
apart numbers and codes that have the same pieces in another order. For each gram and block of ids,
a row has a bit for each quote that holds the gram. A quote that holds a word holds all its grams,
so the index may name too many quotes, but never too few.

Stored rows depend on `BLOCK`, `grams_of` and the packing: changing one takes a migration.
"""

import zlib
from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping, Sequence
from itertools import islice
from math import ceil

from sqlalchemy import delete, insert, select
from sqlalchemy.orm import Session

from app.database import take_turn
from app.quotes.tables import Gram

BLOCK = 8192
_HASHES = 4096
#: More would seldom rule out another quote.
_MOST_ASKED = 96
#: Below the 999 parameters that the oldest SQLite takes.
_BATCH = 900
_RAW_DEFLATE = -10
_WRITERS_LOCK = 0x7451_4752


def grams_of(text: str) -> set[str]:
    """
    >>> sorted(grams_of("öl 100"))
    ['0', '00', '1', '10', '100', 'l', 'ö', 'öl']
    """
    words = text.split()
    return {g for word in words for g in (*_slices(word, 1), *_slices(word, 2), *_long_grams(word))}


def candidates(session: Session, words: Sequence[str], before: int | None, most: int) -> list[int]:
    """The newest ids below `before` whose quotes may hold all the words. It makes one query."""
    grams = list(dict.fromkeys(g for word in words for g in _long_grams(word) or [word]))
    grams = grams[:: ceil(len(grams) / _MOST_ASKED)]
    query = select(Gram.block, Gram.bits).where(Gram.gram.in_(grams))
    if before:
        query = query.where(Gram.block <= before // BLOCK)
    blocks = defaultdict[int, list[bytes]](list)
    for block, bits in session.connection().execute(query).all():
        blocks[block].append(bits)
    ids = (
        id_
        for block in sorted(blocks, reverse=True)
        if len(blocks[block]) == len(grams)
        for id_ in _in_all(blocks[block], block * BLOCK, before)
    )
    return list(islice(ids, most))


def update(session: Session, texts: Iterable[tuple[int, str, str]]) -> None:
    """Given each quote's id with its former and its new text. Nothing stays of the former."""
    flips = defaultdict[int, dict[str, list[int]]](lambda: defaultdict(lambda: [0, 0]))
    for id_, former, new in texts:
        block, place = divmod(id_, BLOCK)
        grams, bit = grams_of(new), 1 << place
        for gram in grams:
            flips[block][gram][0] |= bit
        for gram in grams_of(former) - grams:
            flips[block][gram][1] |= bit
    take_turn(session.connection(), _WRITERS_LOCK)  # as quotes share rows
    for block, by_gram in flips.items():
        items = iter(by_gram.items())
        while batch := dict(islice(items, _BATCH)):
            _store(session, block, batch)


def _store(session: Session, block: int, flips: Mapping[str, Sequence[int]]) -> None:
    """`flips` has, for each gram, the bits to set and those to clear."""
    connection = session.connection()
    query = select(Gram.gram, Gram.bits).where(Gram.block == block, Gram.gram.in_(flips))
    stored = {gram: _unpacked(bits) for gram, bits in connection.execute(query).all()}
    wanted = {gram: (stored.get(gram, 0) | on) & ~off for gram, (on, off) in flips.items()}
    changed = {gram: bits for gram, bits in wanted.items() if bits != stored.get(gram, 0)}
    connection.execute(delete(Gram).where(Gram.block == block, Gram.gram.in_(changed)))
    if rows := [{"gram": g, "block": block, "bits": _packed(b)} for g, b in changed.items() if b]:
        connection.execute(insert(Gram), rows)


def _in_all(rows: list[bytes], first: int, before: int | None) -> Iterator[int]:
    """The ids whose bit is set in every row, the highest first."""
    common = (1 << min(before - first if before else BLOCK, BLOCK)) - 1
    for bits in sorted(rows, key=len):  # a rare gram packs small, and may spare us the others
        if not (common := common & _unpacked(bits)):
            return
    digits, at = f"{common:b}", -1
    while (at := digits.find("1", at + 1)) >= 0:
        yield first + len(digits) - 1 - at


def _long_grams(word: str) -> list[str]:
    """A hash has four digits, so it is never taken for characters of a word."""
    hashes = (zlib.crc32(five.encode()) % _HASHES for five in _slices(word, 5))
    return [*_slices(word, 3), *(f"{number:04}" for number in hashes)]


def _slices(word: str, size: int) -> list[str]:
    return [word[at : at + size] for at in range(len(word) - size + 1)]


def _packed(bits: int) -> bytes:
    return zlib.compress(bits.to_bytes(BLOCK // 8, "little"), 1, _RAW_DEFLATE)


def _unpacked(packed: bytes) -> int:
    return int.from_bytes(zlib.decompress(packed, _RAW_DEFLATE), "little")
