"""Exports, what people and spreadsheet programs do to them, and imports."""

import csv
import io
import re
from datetime import date
from decimal import Decimal

from app import clock
from app.catalogue.loading import load_edition
from app.editables import load_editable
from app.import_export import importing
from app.import_export.contents import read_contents
from app.import_export.export import export
from app.spreadsheets.reading import read_sheets
from app.spreadsheets.writing import Table, write_xlsx

LIST = """sheet,list,currency,valid_from,model,series,quantity,price,field,option,models,factor
price_lists,Test,EUR,2030-01-02
prices,Test,,,SK1,10,1,11.10
prices,Test,,,SK1,10,10,10
prices,Test,,,ST1,25,1,1111.11
prices,Test,,,,618.6740.425,1,2.22
option_rules,Test,,,,,,,version,F,SK2|SK1,1.125
"""


class Office:
    def __init__(self, database):
        self.database, self._known = database, None

    def edition(self):
        with self.database.reading() as session:
            self._known = load_edition(session, self._known)
        return self._known

    def export(self, ending, **what):
        with self.database.reading() as session:
            return export(session, ending, **what)

    def preview(self, content, **choice):
        with self.database.reading() as session:
            return importing.preview(session, self.edition(), *_read(content, choice))

    def apply(self, content, **choice):
        shown = self.preview(content, **choice)
        assert shown.faults == []
        with self.database.writing() as session:
            file = _read(content, choice)
            return importing.apply(session, self.edition(), *file, "Admin", shown.fingerprint)

    def outcome(self, content, **choice):
        """The errors by place, or else each change's key with its new texts."""
        shown = self.preview(content, **choice)
        return {fault.place: str(fault.message) for fault in shown.faults} or {
            c.key: c.after and {name: new for name, _old, new in c.differences}
            for c in shown.changes
        }

    def records(self, editable):
        with self.database.reading() as session:
            return load_editable(editable, session, self.edition()).records


def _read(content, choice):
    content = content.encode() if isinstance(content, str) else content
    return read_contents(content, "file"), importing.Choice(**choice)


def sheets_of(content):
    return {sheet.name: sheet.rows for sheet in read_sheets(content)}


def workbook(sheets):
    return write_xlsx(Table(name, rows[0], rows[1:]) for name, rows in sheets.items())


def retyped(cell):
    """What a spreadsheet program makes of text in a cell that has no format."""
    if not isinstance(cell, str):
        return cell
    if re.fullmatch(r"-?\d+(\.\d+)?", cell):
        return Decimal(f"{Decimal(cell).normalize():f}")
    if match := re.fullmatch(r"(\d\d?)-(\d\d?)", cell):
        low, high = map(int, match.groups())
        if high <= 12:
            return date(clock.today().year, high, low)
        if low <= 12:
            return date((2000 if high < 30 else 1900) + high, low, 1)
    return {"yes": True, "no": False}.get(cell, cell)


def as_german_csv(content):
    """With a byte-order mark, semicolons, a title, an empty row and an empty last column."""

    def shown(cell):
        if isinstance(cell, bool):
            return "WAHR" if cell else "FALSCH"
        if isinstance(cell, Decimal):
            return f"{cell:f}".replace(".", ",")
        return f"{cell:%d.%m.%Y}" if isinstance(cell, date) else cell

    heading, *rows = read_sheets(content)[0].rows
    lines = [["Stand Januar"], [], [name.upper() for name in heading]]
    lines += [[shown(retyped(cell)) for cell in row] for row in rows]
    text = io.StringIO()
    csv.writer(text, delimiter=";").writerows([*line, ""] for line in lines)
    return text.getvalue().encode("utf-8-sig")
