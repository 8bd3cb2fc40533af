"""XLSX, XLS and ODS files."""

import io
import json
import math
import subprocess
import sys
import zipfile
from collections.abc import Iterable, Iterator
from datetime import date
from decimal import Decimal
from itertools import islice

from app.engine.language.messages import _
from app.spreadsheets import unpack
from app.spreadsheets.sheet import (
    MAX_CELLS,
    MAX_UNPACKED_BYTES,
    TOO_MANY_CELLS,
    Cell,
    Sheet,
    UnreadableFileError,
    squared,
)

ZIP, COMPOUND_FILE = b"PK\x03\x04", b"\xd0\xcf\x11\xe0"
_DAMAGED = _("The file is damaged, or is no XLSX, XLS or ODS workbook.")
_PROTECTED = _("The workbook has a password. Save a copy without one.")
_TOO_LARGE = _("Unpacked, the file is larger than {n} MB.", n=MAX_UNPACKED_BYTES // 1_000_000)


def read_workbook(content: bytes) -> list[Sheet]:
    if content.startswith(ZIP) and _unpacked_size(content) > MAX_UNPACKED_BYTES:
        raise UnreadableFileError(_TOO_LARGE)
    command = [sys.executable, "-P", unpack.__file__, str(MAX_CELLS)]
    pipe = subprocess.PIPE
    with subprocess.Popen(command, stdin=pipe, stdout=pipe, stderr=subprocess.DEVNULL) as child:
        assert child.stdin
        assert child.stdout
        with child.stdin:
            child.stdin.write(content)
        try:
            sheets = _sheets(child.stdout)
        except BaseException:
            child.kill()
            raise
    if child.returncode:
        causes = {unpack.DAMAGED: _DAMAGED, unpack.PROTECTED: _PROTECTED}
        raise UnreadableFileError(causes.get(child.returncode, TOO_MANY_CELLS))
    return sheets


def _unpacked_size(content: bytes) -> int:
    try:
        return sum(member.file_size for member in zipfile.ZipFile(io.BytesIO(content)).infolist())
    except (zipfile.BadZipFile, ValueError, NotImplementedError):
        raise UnreadableFileError(_DAMAGED) from None


def _sheets(output: Iterable[bytes]) -> list[Sheet]:
    lines = (json.loads(line) for line in _within_size(output))
    return [
        Sheet(name, squared([*map(_cell, row)] for row in islice(lines, height)), hidden=hidden)
        for name, hidden, height in lines
    ]


def _within_size(output: Iterable[bytes]) -> Iterator[bytes]:
    """A workbook stores a repeated text once, so its size says little about the cells'."""
    size = 0
    for line in output:
        if (size := size + len(line)) > MAX_UNPACKED_BYTES // 3:
            raise UnreadableFileError(TOO_MANY_CELLS)
        if line.endswith(b"\n"):
            yield line


def _cell(value: str | float | list[int]) -> Cell:
    if isinstance(value, str):
        return value.replace("\r\n", "\n").strip()
    if isinstance(value, list):
        return date.fromordinal(value[0])
    if isinstance(value, bool):
        return value
    # Spreadsheets show 15 digits, which hides the noise of binary fractions.
    return Decimal(f"{value:.15g}") if math.isfinite(value) else str(value)
