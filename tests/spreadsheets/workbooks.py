"""Small workbooks, made in memory."""

import io
import zipfile
from datetime import date

from xlsxwriter import Workbook

_NAMESPACES = " ".join(
    f'xmlns:{name}="urn:oasis:names:tc:opendocument:xmlns:{name}:1.0"'
    for name in ("office", "table", "text")
)


def xlsx(**sheets):
    """Each sheet is its cells by their names."""
    content = io.BytesIO()
    with Workbook(content, {"in_memory": True}) as book:
        day = book.add_format({"num_format": "d-mmm"})
        for name, cells in sheets.items():
            sheet = book.add_worksheet(name)
            for place, cell in cells.items():
                sheet.write(place, cell, day if isinstance(cell, date) else None)
    return content.getvalue()


def zipped(members):
    content = io.BytesIO()
    with zipfile.ZipFile(content, "w", zipfile.ZIP_DEFLATED, compresslevel=1) as archive:
        for name, member in members.items():
            archive.writestr(name, member)
    return content.getvalue()


def ods(*rows):
    """Each row is how often it is repeated, and its cells' attributes."""
    table = "".join(
        f'<table:table-row table:number-rows-repeated="{repeats}">'
        + "".join(f"<table:table-cell {cell}/>" for cell in cells)
        + "</table:table-row>"
        for repeats, cells in rows
    )
    return zipped(
        {
            "mimetype": "application/vnd.oasis.opendocument.spreadsheet",
            "META-INF/manifest.xml": "<manifest/>",
            "content.xml": f"<office:document-content {_NAMESPACES}><office:body>"
            f'<office:spreadsheet><table:table table:name="Parts">{table}</table:table>'
            "</office:spreadsheet></office:body></office:document-content>",
        }
    )
