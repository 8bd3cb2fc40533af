"""Reads what was typed or pasted into a box: a code, several, a mail, or rows of a spreadsheet."""

from contextlib import suppress

from app.engine import Catalogue
from app.parts_lists.finding import read_list
from app.parts_lists.parts_list import Choice, PartsList
from app.spreadsheets.reading import Sheet, UnreadableFileError


def read_typed(catalogue: Catalogue, text: str) -> PartsList:
    """Only tabs or headings make it a table: in a box, `…/120,5` is a bore of 120.5."""
    lines = text.splitlines() or [""]
    if len(lines) > 1:
        with suppress(UnreadableFileError):
            parts = read_list(catalogue, text.encode(errors="replace"), "", Choice())
            headed = sum(map(bool, parts.headings)) > 1
            if parts.quantities and (headed or parts.sheet.separator == "\t"):
                return parts
    sheet = Sheet("", [[line.strip()] for line in lines])
    return PartsList(sheet, Choice(), [""], None, [""], 0, None)
