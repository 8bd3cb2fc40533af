"""XLSX, XLS and ODS files."""

import io
import json
import math
import re
import subprocess
import sys
import zipfile
from collections.abc import Iterable, Iterator
from datetime import date
from decimal import Decimal
from itertools import islice
from typing import Any

from app.engine.language.messages import _
from app.spreadsheets import unpacking
from app.spreadsheets.looks import Format, Looks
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
_GUARDED_NUMBER = re.compile(r"'[-+][\d.,]")
_DAMAGED = _("The file is damaged, or is no XLSX, XLS or ODS workbook.")
_PROTECTED = _("The workbook has a password. Save a copy without one.")
_TOO_LARGE = _("Unpacked, the file is larger than {n} MB.", n=MAX_UNPACKED_BYTES // 1_000_000)


def read_workbook(content: bytes, *, formats: bool) -> list[Sheet]:
    if content.startswith(ZIP) and _unpacked_size(content) > MAX_UNPACKED_BYTES:
        raise UnreadableFileError(_TOO_LARGE)
    command = [
        sys.executable,
        "-P",
        "-m",
        unpacking.__name__,
        str(MAX_CELLS),
        *["formats"] * formats,
    ]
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
        causes = {unpacking.DAMAGED: _DAMAGED, unpacking.PROTECTED: _PROTECTED}
        raise UnreadableFileError(causes.get(child.returncode, TOO_MANY_CELLS))
    return sheets


def _unpacked_size(content: bytes) -> int:
    try:
        return sum(member.file_size for member in zipfile.ZipFile(io.BytesIO(content)).infolist())
    except (zipfile.BadZipFile, ValueError, NotImplementedError):
        raise UnreadableFileError(_DAMAGED) from None


def _sheets(output: Iterable[bytes]) -> list[Sheet]:
    lines = (json.loads(line) for line in _within_size(output))
    sheets = []
    for name, hidden, height, *looks in lines:
        rows = squared([*map(_cell, row)] for row in islice(lines, height))
        sheets.append(Sheet(name, rows, hidden=hidden, looks=_looks(rows, *looks)))
    return sheets


def _looks(
    rows: list[list[Cell]],
    hidden_rows: list[list[int]],
    hidden_columns: list[list[int]],
    merged: list[list[int]],
    struck: dict[str, int],
    formats: list[list[Any]],
) -> Looks:
    """Spans may reach to the end of the sheet, so they are cut to the cells that are used."""
    height, width = len(rows), len(rows[0]) if rows else 0
    covered = (
        ((y, x), top)
        for top, end, x in merged
        if x < width
        for y in range(top + 1, min(end, height))
    )
    return Looks(
        _indexes(hidden_rows, height),
        _indexes(hidden_columns, width),
        {int(y): columns for y, columns in struck.items()},
        dict(islice(covered, MAX_CELLS)),
        {(y, x): Format(*shown) for y, x, shown in formats},
    )


def _indexes(spans: list[list[int]], count: int) -> set[int]:
    return set(
        islice((n for first, end in spans for n in range(first, min(end, count))), MAX_CELLS)
    )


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
        text = value.replace("\r\n", "\n").strip()
        # LibreOffice keeps the apostrophe that guards a CSV file's -30 from being calculated.
        return text[1:] if text.startswith("'") and _GUARDED_NUMBER.match(text) else text
    if isinstance(value, list):
        return date.fromordinal(value[0])
    if isinstance(value, bool):
        return value
    # Spreadsheets show 15 digits, which hides the noise of binary fractions.
    return Decimal(f"{value:.15g}") if math.isfinite(value) else str(value)
