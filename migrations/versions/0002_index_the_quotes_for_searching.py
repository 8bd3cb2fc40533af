"""Index the quotes for searching"""

import zlib
from collections import defaultdict

import sqlalchemy as sa
from alembic import op

revision = "0002"
down_revision = "0001"

# The index's format at this revision, which later changes to the application must not reach.
BLOCK = 8192


def upgrade() -> None:
    grams = op.create_table(
        "quote_grams",
        sa.Column("gram", sa.Text(), nullable=False),
        sa.Column("block", sa.Integer(), autoincrement=False, nullable=False),
        sa.Column("bits", sa.LargeBinary(), nullable=False),
        sa.PrimaryKeyConstraint("gram", "block", name=op.f("pk_quote_grams")),
        sqlite_with_rowid=False,
    )
    connection = op.get_bind()
    last = connection.scalar(sa.text("SELECT max(id) FROM quotes")) or 0
    query = sa.text("SELECT id, search FROM quotes WHERE id BETWEEN :low AND :high")
    for block, low in enumerate(range(0, last + 1, BLOCK)):
        bitmaps = defaultdict[str, bytearray](lambda: bytearray(BLOCK // 8))
        for id_, text in connection.execute(query, {"low": low, "high": low + BLOCK - 1}).all():
            byte, bit = divmod(id_ - low, 8)
            for gram in _grams_of(text):
                bitmaps[gram][byte] |= 1 << bit
        rows = [
            {"gram": gram, "block": block, "bits": zlib.compress(bits, 1, -10)}
            for gram, bits in bitmaps.items()
        ]
        if rows:
            connection.execute(grams.insert(), rows)


def _grams_of(text: str) -> set[str]:
    grams: set[str] = set()
    for word in text.split():
        grams.update(word[at : at + size] for at in range(len(word)) for size in (1, 2, 3))
        fives = (word[at : at + 5].encode() for at in range(len(word) - 4))
        grams.update(f"{zlib.crc32(five) % 4096:04}" for five in fives)
    return grams
