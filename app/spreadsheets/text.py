"""Text files in whatever encoding and line ends they were saved with."""

import codecs
import re
import unicodedata

from app.engine.language.messages import _, sentences
from app.spreadsheets.sheet import UnreadableFileError

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_CONTROL = re.compile(r"[\x00-\x08]")
#: Western words have no four accented letters in a row; Cyrillic, Greek or Korean ones look so.
_OTHER_SCRIPT = re.compile(r"[¡-ÿ]{4}")
_STRAY_BYTE = re.compile("[\udc80-\udcff]")
_NO_TEXT = _(
    "The file is no spreadsheet, and not text in UTF-8, UTF-16 or Windows-1252. "
    "Save it as XLSX or as CSV UTF-8."
)


def decode(content: bytes) -> str:
    """By the byte-order mark, then UTF-8, then Windows-1252: guessers misread short files.

    Every line of the result ends in a line feed.
    """
    try:
        text, guessed = _decoded(content)
    except UnicodeDecodeError:
        raise UnreadableFileError(_NO_TEXT) from None
    text = unicodedata.normalize("NFC", text.replace("\ufeff", "").rstrip("\x1a"))
    text = re.sub(r"\r\r?\n|\r", "\n", text).rstrip("\n") + "\n"
    if text.startswith("%PDF-"):
        raise UnreadableFileError(_NO_TEXT)
    if odd := _CONTROL.search(text) or (guessed and _OTHER_SCRIPT.search(text)):
        line = text.count("\n", 0, odd.start()) + 1
        where = _("Line {n} has characters that cannot be read.", n=line)
        raise UnreadableFileError(sentences(where, _NO_TEXT))
    return text


def _decoded(content: bytes) -> tuple[str, bool]:
    """The text, and whether it was only taken to be Windows-1252."""
    for mark, encoding in _MARKS:
        if content.startswith(mark):
            return content.decode(encoding), False
    if b"\0" in content[:2]:  # UTF-16 without a mark: Latin letters have one zero byte
        return content.decode("utf-16-le" if content[0] else "utf-16-be"), False
    text = content.decode(errors="surrogateescape")
    strays = len(text) - len(text.encode(errors="ignore").decode())
    if strays > len(content) - len(text):
        return content.decode("cp1252"), True
    # UTF-8, into which an older program may have written a few characters.
    return _STRAY_BYTE.sub(lambda m: bytes([ord(m[0]) & 0xFF]).decode("cp1252"), text), False
