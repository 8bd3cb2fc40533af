"""Text files in whatever encoding and line ends they were saved with."""

import codecs
import re
import unicodedata

from app.engine.messages import _
from app.sheets.sheet import UnreadableFileError

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF8, "utf-8-sig"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_BINARY = re.compile(r"[\x00-\x08]|\A%PDF-")


def decode(content: bytes) -> str:
    """By the byte-order mark, then UTF-8, then Windows-1252: guessers misread short files.

    Every line of the result ends in a line feed.
    """
    for encoding in _encodings(content):
        try:
            text = content.decode(encoding)
        except UnicodeDecodeError:
            continue
        if not _BINARY.search(text):
            text = unicodedata.normalize("NFC", text.replace("\ufeff", "").rstrip("\x1a"))
            return re.sub(r"\r\r?\n|\r", "\n", text).rstrip("\n") + "\n"
    raise UnreadableFileError(
        _(
            "The file is no spreadsheet, and not text in UTF-8, UTF-16 or Windows-1252. "
            "Save it as XLSX or as CSV UTF-8."
        )
    )


def _encodings(content: bytes) -> list[str]:
    for mark, encoding in _MARKS:
        if content.startswith(mark):
            return [encoding]
    if b"\0" in content[:2]:  # UTF-16 without a mark: Latin letters have one zero byte
        return ["utf-16-le" if content[0] else "utf-16-be"]
    return ["utf-8", "cp1252"]
