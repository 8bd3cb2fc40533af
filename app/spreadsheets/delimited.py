"""CSV, TSV and plain lists, with the separator found from the text."""

import csv
import io
import re
from collections import Counter
from collections.abc import Iterator
from itertools import islice

from app.engine.language.messages import _
from app.spreadsheets.sheet import (
    MAX_CELLS,
    TOO_MANY_CELLS,
    Cell,
    Sheet,
    UnreadableFileError,
    squared,
)
from app.spreadsheets.writing import unguarded

_DECLARED = re.compile(r'"?sep=(.)"?[,;\t ]*(?=\n)', re.IGNORECASE)
_NO_DECIMAL_COMMA = re.compile(r"(?<!\d),|,(?!\d)")
_FORCED_TEXT = re.compile(r'="([^"]*)"')
_SAMPLE_CHARACTERS = 60_000
#: The csv module needs a separator; decoded text never holds this one.
_NONE = "\x01"


def read_delimited(text: str, name: str, separator: str | None = None) -> Sheet:
    if declared := _DECLARED.match(text):
        text, separator = text[declared.end() :], declared[1].strip('"')
    elif separator is None:
        separator = _find_separator(text[:_SAMPLE_CHARACTERS])
    if separator and any(line.count(separator) > MAX_CELLS // 100 for line in _lines(text)):
        raise UnreadableFileError(TOO_MANY_CELLS)
    try:
        rows = squared(_rows(text, separator, strict=True))
    except csv.Error:
        rows = squared(_rows(text, separator, strict=False))
    return Sheet(name, rows, separator)


def _lines(text: str) -> Iterator[str]:
    return (match[0] for match in re.finditer(r".*\n", text))


def _rows(text: str, separator: str, *, strict: bool) -> Iterator[list[Cell]]:
    """Odd quoting is forgiven unless it swallows a line end, and with it the next row."""
    reader = csv.reader(
        _lines(text), delimiter=separator or _NONE, skipinitialspace=True, strict=strict
    )
    line = 1
    try:
        for row in reader:
            if not strict and any("\n" in cell for cell in row):
                raise csv.Error
            yield [cell and _cell(cell) for cell in row]
            line = reader.line_num + 1
    except csv.Error:
        if strict:
            raise
        cause = _("Line {n} has a quotation mark that is not closed, or is far too long.", n=line)
        raise UnreadableFileError(cause) from None


def _cell(text: str) -> str:
    text = text.strip()
    if (plain := unguarded(text)) != text:
        return plain.strip()
    if text.startswith("=") and (forced := _FORCED_TEXT.fullmatch(text)):
        return forced[1]
    return text


def _find_separator(sample: str) -> str:
    """The one that divides the most lines; of equals, the one that is rarer in prose."""
    scores = {separator: _score(sample, separator) for separator in "\t;|,"}
    best = max(scores, key=scores.__getitem__)
    return best if any(scores[best]) else ""


def _score(sample: str, separator: str) -> tuple[int, int]:
    reader = csv.reader(io.StringIO(sample), delimiter=separator, skipinitialspace=True)
    rows = list(islice((row for row in reader if "".join(row).strip()), 200))
    divided = [row for row in rows if len(row) > 1]
    if not rows:
        return 0, sample.count(separator)
    if not divided or (separator in "|," and len(divided) * 2 < len(rows)):
        return 0, 0
    if separator == ",":
        width, count = Counter(map(len, divided)).most_common(1)[0]
        if not _NO_DECIMAL_COMMA.search(sample) and (
            count < len(rows) or not all(row[-1].strip().isdecimal() for row in rows)
        ):
            return 0, 0
        divided = [row for row in divided if len(row) == width]
    return sum(sum(bool(cell.strip()) for cell in row) > 1 for row in divided), len(divided)
