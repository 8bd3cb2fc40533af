"""What an import makes of hidden and struck-through cells, and of garbled text."""

import codecs
import re

from app.engine.language.messages import Listing, _, all_of, quoted
from app.import_export.parts import Contents, Fault, Part
from app.spreadsheets.reading import Sheet, UnreadableFileError, cell_name, column_name

_CODE_PAGES = ("cp1252", "cp1250", "cp1251", "cp1253", "cp437", "cp850", "mac_roman")
#: The mark that starts our CSV files, and common signs, as UTF-8 looks in other encodings.
_GARBLED = re.compile(
    "|".join(
        re.escape(garbled)
        for page in _CODE_PAGES
        for signs in (codecs.BOM_UTF8, *(sign.encode() for sign in "äöüß°Ø²×–"))
        if "\ufffd" not in (garbled := signs.decode(page, "replace"))
    )
)
_MOST_NAMED = 20


def refuse_garbled(sheet: Sheet) -> None:
    for y, row in enumerate(sheet.rows):
        for x, cell in enumerate(row):
            if isinstance(cell, str) and not cell.isascii() and _GARBLED.search(cell):
                raise UnreadableFileError(
                    _(
                        "Cell {cell} reads {text}: a CSV file was opened in the wrong encoding. "
                        "Open the original again, and choose UTF-8.",
                        cell=cell_name(y, x),
                        text=quoted(cell),
                    )
                )


def heed_looks(contents: Contents, parts: list[Part], *, exported: bool) -> None:
    """For the parts of one sheet.

    A row that is missing from an export removes its record, and a filter is only a way to edit
    it. So there, hidden rows are read. In a supplier's sheet they are left out.
    """
    sheet, looks = parts[0].sheet, parts[0].sheet.looks
    hidden = {y for part in parts for y in part.rows if y in looks.hidden_rows}
    struck = set()
    for part in parts:
        for y in (y for y in part.rows if y in looks.struck):
            if any(looks.is_struck(y, x) for x in (*part.columns.values(), *part.naming)):
                struck.add(y)
    name = quoted(sheet.name)
    columns = {x for part in parts for x in part.columns.values()} & looks.hidden_columns
    if columns:
        letters = all_of(map(column_name, sorted(columns)))
        contents.notes.append(
            _("Hidden columns of {sheet} are read: {columns}.", sheet=name, columns=letters)
        )
    if exported:
        if hidden:
            contents.notes.append(
                _("Hidden rows of {sheet} are read: {rows}.", sheet=name, rows=_numbers(hidden))
            )
        message = _("The row is struck through. Delete it, or take the line off.")
        contents.faults += [Fault(message, sheet.name, y + 1) for y in sorted(struck)]
        return
    if hidden:
        contents.notes.append(
            _("Hidden rows of {sheet} are left out: {rows}.", sheet=name, rows=_numbers(hidden))
        )
    if struck:
        contents.notes.append(
            _(
                "Struck-through rows of {sheet} are left out: {rows}.",
                sheet=name,
                rows=_numbers(struck),
            )
        )
    for part in parts:
        part.rows = [y for y in part.rows if y not in hidden and y not in struck]


def _numbers(rows: set[int]) -> Listing:
    more = [_("{n} more", n=len(rows) - _MOST_NAMED)] * (len(rows) > _MOST_NAMED)
    return all_of([*(str(y + 1) for y in sorted(rows)[:_MOST_NAMED]), *more])
