"""A script that turns the workbook on standard input into lines of JSON.

Calamine allocates the whole rectangle that a sheet spans, up to gigabytes, and aborts when it
cannot. So it runs in a process of its own, with little memory to lose.
"""

import io
import json
import sys
from contextlib import suppress
from datetime import date, datetime, time

MAX_MEMORY = 350_000_000
DAMAGED, PROTECTED, TOO_LARGE = 3, 4, 5


def _encoded(cell: object) -> object:
    """A date is a list, to tell it from text. A time of day is text."""
    if isinstance(cell, datetime) and cell.time() != time():
        return str(cell)
    return [cell.toordinal()] if isinstance(cell, date) else str(cell)


def _unpack(cells_left: int) -> int:
    from python_calamine import CalamineWorkbook, PasswordError, SheetTypeEnum, SheetVisibleEnum

    encode = json.JSONEncoder(default=_encoded).encode
    try:
        book = CalamineWorkbook.from_filelike(io.BytesIO(sys.stdin.buffer.read()))
        for about in book.sheets_metadata:
            if about.typ != SheetTypeEnum.WorkSheet:
                continue
            sheet = book.get_sheet_by_name(about.name)
            bottom, right = sheet.end or (-1, -1)
            if (cells_left := cells_left - (bottom + 1) * (right + 1)) < 0:
                return TOO_LARGE
            print(encode([about.name, about.visible != SheetVisibleEnum.Visible, bottom + 1]))
            # This gives the empty rows above the first cell, but not the columns left of it.
            for row in sheet.iter_rows() if sheet.end else ():
                print(encode([""] * (right + 1 - len(row)) + row))
    except PasswordError:
        return PROTECTED
    except MemoryError:
        return TOO_LARGE
    except BaseException as error:  # A panic in Rust is no `Exception`.
        return TOO_LARGE if "limit exceeded" in str(error) else DAMAGED
    return 0


if __name__ == "__main__":
    with suppress(ImportError, ValueError, OSError):  # Not every system has these limits.
        import resource

        resource.setrlimit(resource.RLIMIT_CORE, (0, 0))
        resource.setrlimit(resource.RLIMIT_CPU, (30, 30))
        resource.setrlimit(resource.RLIMIT_DATA, (MAX_MEMORY, MAX_MEMORY))
    sys.exit(_unpack(int(sys.argv[1])))
