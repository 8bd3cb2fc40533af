"""The one reader of uploads: CSV, TSV, TXT, XLSX, XLS and ODS, told apart by their content."""

import re
from pathlib import PurePath

from app.engine.language.messages import _
from app.spreadsheets.dates import ranges_from_date
from app.spreadsheets.delimited import read_delimited
from app.spreadsheets.header import Header, find_header
from app.spreadsheets.numbers import decimal_mark
from app.spreadsheets.sheet import (
    MAX_BYTES,
    MAX_ROWS,
    TOO_MANY_BYTES,
    Cell,
    Sheet,
    UnreadableFileError,
    cell_name,
    column_name,
    error_in,
    filled,
    text_of,
)
from app.spreadsheets.text import decode
from app.spreadsheets.workbook import COMPOUND_FILE, ZIP, read_workbook

__all__ = [
    "MAX_BYTES",
    "MAX_ROWS",
    "Cell",
    "Header",
    "Sheet",
    "UnreadableFileError",
    "cell_name",
    "column_name",
    "decimal_mark",
    "error_in",
    "filled",
    "find_header",
    "ranges_from_date",
    "read_sheets",
    "text_of",
]

_MARKUP = re.compile(r"\s*(<(\?xml|!doctype|html|table)|\{\\rtf)", re.IGNORECASE)


def read_sheets(content: bytes, name: str = "", *, formats: bool = False) -> list[Sheet]:
    """At least one sheet has rows. A text file is one sheet, named as the file less its ending.

    `formats` also reads how numbers are shown. This blocks, so call it from a `def` route.
    """
    if len(content) > MAX_BYTES:
        raise UnreadableFileError(TOO_MANY_BYTES)
    if content.startswith((ZIP, COMPOUND_FILE)):
        sheets = read_workbook(content, formats=formats)
    elif _MARKUP.match(text := decode(content)):
        raise UnreadableFileError(
            _("The file is HTML, XML or RTF. Open it in a spreadsheet program and save it as XLSX.")
        )
    else:
        sheets = [read_delimited(text, PurePath(name).stem)]
    if not any(sheet.rows for sheet in sheets):
        raise UnreadableFileError(_("The file is empty."))
    return sheets
