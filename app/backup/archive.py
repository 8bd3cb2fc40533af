"""A backup's file: gzip, whose checksum shows damage, around one JSON value a line.

First comes a `Heading`. Then each table has a `Section`, and after it an array for each row.
"""

import gzip
import json
import os
import tempfile
import zlib
from collections.abc import Iterable, Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import IO, Any, TypedDict

FORMAT, VERSION = "torquewise-backup", 1
NEWER = "It is from a newer release of Torquewise ({release}). Upgrade Torquewise to restore it."
_LONGEST_HEADING = 10_000


class Heading(TypedDict):
    format: str
    version: int
    #: The Alembic revision.
    schema: str
    release: str
    made_at: str


class Section(TypedDict):
    table: str
    columns: list[str]
    rows: int
    #: The highest id ever given out, which a deleted row may have had.
    last_id: int


class BackupError(Exception):
    """The text says what is wrong, and what to do."""


def write(file: Path, lines: Iterable[object]) -> None:
    """The file appears whole or not at all, and only its owner can read it."""
    if file.exists() and not _is_backup(file):
        raise BackupError("It exists and is not a backup, so it is not overwritten.")
    handle, draft = tempfile.mkstemp(".part", f".{file.name}.", file.parent)
    try:
        with open(handle, "wb") as stream:
            with gzip.GzipFile("", "wb", 6, stream) as packed:
                for line in lines:
                    packed.write(json.dumps(line, separators=(",", ":")).encode() + b"\n")
            stream.flush()
            os.fsync(handle)
        os.replace(draft, file)
    finally:
        Path(draft).unlink(missing_ok=True)
    with suppress(OSError):  # not every system can sync a folder
        folder = os.open(file.parent, os.O_RDONLY)
        try:
            os.fsync(folder)
        finally:
            os.close(folder)


@contextmanager
def reading(stream: IO[bytes]) -> Iterator[tuple[Heading, Iterator[Any]]]:
    """The heading, and the other lines. The checksum is tested as the last of them is read."""
    with gzip.GzipFile(fileobj=stream, mode="rb") as packed:
        if not (heading := _heading(packed)):
            raise BackupError("It is not a Torquewise backup, or it is damaged.")
        if heading["version"] != VERSION:
            raise BackupError(NEWER.format(release=heading["release"]))
        yield heading, _lines(packed)


def damaged() -> BackupError:
    return BackupError("It is damaged or incomplete.")


def _lines(packed: gzip.GzipFile) -> Iterator[Any]:
    try:
        yield from map(json.loads, packed)
    except (gzip.BadGzipFile, EOFError, zlib.error, ValueError) as error:
        raise damaged() from error


def _heading(packed: gzip.GzipFile) -> Heading | None:
    with suppress(gzip.BadGzipFile, EOFError, zlib.error, ValueError, TypeError, KeyError):
        heading: Heading = json.loads(packed.readline(_LONGEST_HEADING))
        if heading["format"] == FORMAT and all(name in heading for name in Heading.__annotations__):
            return heading
    return None


def _is_backup(file: Path) -> bool:
    """An empty file counts, as `mktemp` makes one."""
    if not file.is_file():
        return False
    with gzip.GzipFile(file) as packed:
        return not file.stat().st_size or _heading(packed) is not None
