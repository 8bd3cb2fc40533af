"""Turns the workbook on standard input into lines of JSON: for each sheet a heading, then rows.

Calamine allocates the whole rectangle that a sheet spans, up to gigabytes, and aborts when it
cannot. So it runs in a process of its own, with little memory to lose.
"""

import io
import json
import sys
from collections.abc import Callable
from contextlib import suppress
from datetime import date, datetime, time
from itertools import chain, repeat
from zipfile import ZipFile, is_zipfile

from app.spreadsheets.looks import RawLooks
from app.spreadsheets.unpacking import DAMAGED, PROTECTED, TOO_LARGE, ods, xlsx

MAX_MEMORY = 350_000_000


def _encoded(cell: object) -> object:
    """A date is a list, to tell it from text. A time of day is text."""
    if isinstance(cell, datetime) and cell.time() != time():
        return str(cell)
    return [cell.toordinal()] if isinstance(cell, date) else str(cell)


def _looks_reader(content: bytes, formats: bool) -> Callable[[str], RawLooks]:
    if not (content.startswith(b"PK") and is_zipfile(io.BytesIO(content))):
        from app.spreadsheets.unpacking import xls

        old = xls.Book(content)
        return lambda sheet: old.looks(sheet, formats)
    archive = ZipFile(io.BytesIO(content))
    if "content.xml" in archive.namelist():
        return ods.Book(archive, formats).looks
    book = xlsx.Book(archive)
    return lambda sheet: book.looks(sheet, formats)


def _unpack(content: bytes, cells_left: int, formats: bool) -> int:
    from python_calamine import CalamineWorkbook, SheetTypeEnum, SheetVisibleEnum

    encode = json.JSONEncoder(default=_encoded).encode
    book = CalamineWorkbook.from_filelike(io.BytesIO(content))
    looks_of = None
    for about in book.sheets_metadata:
        if about.typ != SheetTypeEnum.WorkSheet:
            continue
        sheet = book.get_sheet_by_name(about.name)
        bottom, right = sheet.end or (-1, -1)
        if (bottom + 1) * (right + 1) > cells_left:
            return TOO_LARGE
        looks_of = looks_of or _looks_reader(content, formats)
        looks = looks_of(about.name)
        height = max((bottom, *looks.errors)) + 1
        width = max((right, *map(max, looks.errors.values()))) + 1
        if (cells_left := cells_left - height * width) < 0:
            return TOO_LARGE
        spans = looks.hidden_rows, looks.hidden_columns, looks.merged
        hidden = about.visible != SheetVisibleEnum.Visible
        print(encode([about.name, hidden, height, *spans, looks.struck, looks.formats]))
        # This gives the empty rows above the first cell, but not the columns left of it.
        rows = chain(sheet.iter_rows() if sheet.end else (), repeat([]))
        for y, values in zip(range(height), rows, strict=False):
            row = [""] * (right + 1 - len(values)) + values + [""] * (width - right - 1)
            for x, error in looks.errors.get(y, {}).items():
                row[x] = error
            print(encode(row))
    return 0


def _main() -> int:
    from python_calamine import PasswordError

    try:
        return _unpack(sys.stdin.buffer.read(), int(sys.argv[1]), "formats" in sys.argv)
    except PasswordError:
        return PROTECTED
    except MemoryError:
        return TOO_LARGE
    except BaseException as error:  # A panic in Rust is no `Exception`.
        return TOO_LARGE if "limit exceeded" in str(error) else DAMAGED


if __name__ == "__main__":
    with suppress(ImportError, ValueError, OSError):  # Not every system has these limits.
        import resource

        resource.setrlimit(resource.RLIMIT_CORE, (0, 0))
        resource.setrlimit(resource.RLIMIT_CPU, (60, 60))
        resource.setrlimit(resource.RLIMIT_DATA, (MAX_MEMORY, MAX_MEMORY))
    sys.exit(_main())
