"""The looks of an XLS workbook. The format does not tell which values are formulas' results."""

import sys

import xlrd

from app.spreadsheets.looks import RawLooks, read_format


class Book:
    def __init__(self, content: bytes) -> None:
        self.book = xlrd.open_workbook(
            file_contents=content,
            formatting_info=True,
            on_demand=True,
            ragged_rows=True,
            logfile=sys.stderr,
        )

    def looks(self, name: str, with_formats: bool) -> RawLooks:
        book, sheet = self.book, self.book.sheet_by_name(name)
        looks = RawLooks(
            hidden_rows=[(y, y + 1) for y, row in sheet.rowinfo_map.items() if row.hidden],
            hidden_columns=[(x, x + 1) for x, column in sheet.colinfo_map.items() if column.hidden],
            merged=[(top, bottom, left) for top, bottom, left, _right in sheet.merged_cells],
        )
        for y, row in enumerate(sheet.get_rows()):
            for x, cell in enumerate(row):
                if cell.ctype in (xlrd.XL_CELL_EMPTY, xlrd.XL_CELL_BLANK):
                    continue
                style = book.xf_list[cell.xf_index]
                runs = sheet.rich_text_runlist_map.get((y, x), ())
                fonts = (style.font_index, *(font for _at, font in runs))
                if any(book.font_list[font].struck_out for font in fonts):
                    looks.strike(y, x)
                if cell.ctype == xlrd.XL_CELL_ERROR:
                    looks.add_error(y, x, xlrd.error_text_from_code.get(cell.value, "#N/A"))
                elif with_formats and cell.ctype == xlrd.XL_CELL_NUMBER:
                    shown = read_format(book.format_map[style.format_key].format_str or "")
                    looks.formats.append((y, x, shown))
        return looks
