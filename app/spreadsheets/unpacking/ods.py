"""The looks of an OpenDocument spreadsheet."""

from zipfile import ZipFile

from app.spreadsheets.looks import UNSAVED, Format, RawLooks
from app.spreadsheets.unpacking.xlsx import stream

_HIDDEN = ("collapse", "filter")


class Book:
    def __init__(self, archive: ZipFile, with_formats: bool) -> None:
        self.with_formats = with_formats
        self.sheets: dict[str, RawLooks] = {}
        #: By the name of a style.
        self.struck: set[str] = set()
        self.formats: dict[str, Format] = {}
        self.data_styles: dict[str, str] = {}
        self.style = ""
        self.sheet = RawLooks()
        #: The style of each run of columns, with the column after its last.
        self.column_styles: list[tuple[int, str]] = []
        self.row = self.column = 0
        self.rows = 1
        self.cell: dict[str, str] = {}
        self.text = ""
        for path in ("styles.xml", "content.xml"):
            if path in archive.namelist():
                stream(archive, path, self)

    def looks(self, sheet: str) -> RawLooks:
        return self.sheets.get(sheet, RawLooks())

    def start(self, tag: str, attributes: dict[str, str]) -> None:
        name = tag.rpartition("}")[2]
        # An error's own type comes after the type that older programs read, and replaces it.
        given = {key.rpartition("}")[2]: value for key, value in attributes.items()}
        if name in ("table-cell", "covered-table-cell"):
            self.cell, self.text = given, ""
        elif name == "table-row":
            self.column, self.rows = 0, int(given.get("number-rows-repeated", "1"))
            if given.get("visibility") in _HIDDEN:
                self.sheet.hidden_rows.append((self.row, self.row + self.rows))
        elif name == "table-column":
            first = self.column_styles[-1][0] if self.column_styles else 0
            end = first + int(given.get("number-columns-repeated", "1"))
            self.column_styles.append((end, given.get("default-cell-style-name", "")))
            if given.get("visibility") in _HIDDEN:
                self.sheet.hidden_columns.append((first, end))
        elif name == "table":
            self.sheet = self.sheets[given.get("name", "")] = RawLooks()
            self.row, self.column_styles = 0, []
        elif name == "span" and given.get("style-name") in self.struck:
            self.sheet.strike(self.row, self.column)
        else:
            self._read_style(name, given)

    def _read_style(self, name: str, given: dict[str, str]) -> None:
        if name in ("style", "number-style", "currency-style"):
            self.style = given.get("name", "")
            inherited = self.data_styles.get(given.get("parent-style-name", ""), "")
            self.data_styles[self.style] = given.get("data-style-name", inherited)
        elif name == "text-properties" and given.get("text-line-through-style", "none") != "none":
            self.struck.add(self.style)
        elif name == "number" and "decimal-places" in given:
            shown = self.formats.get(self.style, Format())
            self.formats[self.style] = shown._replace(decimals=int(given["decimal-places"]))
        elif name == "currency-symbol":
            self.text = ""

    def data(self, text: str) -> None:
        self.text = (self.text + text[:40])[:40]

    def end(self, tag: str) -> None:
        name = tag.rpartition("}")[2]
        if name == "table-row":
            self.row += self.rows
        elif name == "currency-symbol":
            shown = self.formats.get(self.style, Format())
            self.formats[self.style] = shown._replace(currency=self.text.strip())
        elif name in ("table-cell", "covered-table-cell"):
            columns = int(self.cell.get("number-columns-repeated", "1"))
            if (spanned := int(self.cell.get("number-rows-spanned", "1"))) > 1:
                self.sheet.merged.append((self.row, self.row + spanned, self.column))
            if "value-type" in self.cell or "formula" in self.cell:
                self._end_cell(columns)
            self.column += columns

    def _end_cell(self, columns: int) -> None:
        cell = self.cell
        usual = next((style for end, style in self.column_styles if self.column < end), "")
        style, kind = cell.get("style-name", usual), cell.get("value-type")
        error = self.text.strip() if kind == "error" else UNSAVED if kind is None else ""
        shown = self.formats.get(self.data_styles.get(style, ""), Format())
        shown = Format(
            shown.currency or cell.get("currency", ""), shown.decimals, "formula" in cell
        )
        formatted = self.with_formats and "value" in cell
        if not (error or formatted or style in self.struck):
            return
        for row in range(self.row, self.row + self.rows):
            for column in range(self.column, self.column + columns):
                if error:
                    self.sheet.add_error(row, column, error)
                if style in self.struck:
                    self.sheet.strike(row, column)
                if formatted:
                    self.sheet.formats.append((row, column, shown))
