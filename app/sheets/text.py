"""Text files in whatever encoding and line ends they were saved with."""

import codecs
import re

MAX_BYTES = 10_000_000
MAX_LINES = 100_000
_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF8, "utf-8-sig"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_WORKBOOKS = (b"PK\x03\x04", b"\xd0\xcf\x11\xe0")


class UnreadableFileError(ValueError):
    """The text names the cause."""


def decode(content: bytes) -> str:
    """By the byte-order mark, then UTF-8, then Windows-1252: guessers misread short files."""
    if len(content) > MAX_BYTES:
        raise UnreadableFileError(f"it is larger than {MAX_BYTES // 1_000_000} MB")
    if content.startswith(_WORKBOOKS):
        raise UnreadableFileError("it is a workbook or archive; save it as text, one code a line")
    for encoding in _encodings(content):
        try:
            text = content.decode(encoding)
        except UnicodeDecodeError:
            continue
        if "\0" not in text:
            return text
    raise UnreadableFileError("it is not text in UTF-8, UTF-16 or Windows-1252")


def _encodings(content: bytes) -> list[str]:
    for mark, encoding in _MARKS:
        if content.startswith(mark):
            return [encoding]
    if b"\0" in content[:2]:  # UTF-16 without a mark: Latin letters have one zero byte
        return ["utf-16-le" if content[0] else "utf-16-be"]
    return ["utf-8", "cp1252"]


def read_lines(content: bytes) -> list[str]:
    """The lines that hold anything but separators."""
    lines = [line for line in re.split(r"[\r\n]+", decode(content)) if re.search(r"\w", line)]
    if len(lines) > MAX_LINES:
        raise UnreadableFileError(f"it has more than {MAX_LINES:,} lines")
    return lines
