"""The looks of an XLSX workbook.

The XML is streamed here, because openpyxl shows hidden rows and merged cells only once it holds
every cell in memory, which a file within our limits can exhaust.
"""

import posixpath
import re
from xml.etree.ElementTree import Element, XMLParser, fromstring
from zipfile import ZipFile

from app.spreadsheets.looks import UNSAVED, Format, RawLooks, read_format

#: The number formats that a file need not spell out, as far as they round.
_BUILT_IN = dict.fromkeys((1, 3, 5, 6, 37, 38, 41, 42), "0") | dict.fromkeys(
    (2, 4, 7, 8, 39, 40, 43, 44), "0.00"
)
_REFERENCE = re.compile(r"\$?([A-Z]{1,3})\$?(\d+)")
_YES = ("1", "true")


def stream(archive: ZipFile, path: str, target: object) -> None:
    """Calls the target's `start`, `data` and `end` for each part of the XML."""
    parser = XMLParser(target=target)
    with archive.open(path) as member:
        while chunk := member.read(1 << 16):
            parser.feed(chunk)
    parser.close()


def _place(reference: str) -> tuple[int, int]:
    match = _REFERENCE.match(reference.upper())
    if not match:
        raise ValueError(reference)
    column = 0
    for letter in match[1]:
        column = column * 26 + ord(letter) - 64
    return int(match[2]) - 1, column - 1


def _is_struck(font: Element) -> bool:
    strike = font.find("{*}strike")
    return strike is not None and strike.get("val", "1") in _YES


class Book:
    def __init__(self, archive: ZipFile) -> None:
        self.archive = archive
        self.members = {name.lower(): name for name in archive.namelist()}
        links = self._part("xl/_rels/workbook.xml.rels")
        paths = {link.get("Id"): link.get("Target", "") for link in links}
        self.paths = {
            sheet.get("name"): posixpath.normpath(posixpath.join("/xl", paths[value]))[1:]
            for sheet in self._part("xl/workbook.xml").iterfind("{*}sheets/{*}sheet")
            for name, value in sheet.attrib.items()
            if name.endswith("}id") and value in paths
        }
        styles = self._part("xl/styles.xml")
        fonts = [_is_struck(font) for font in styles.iterfind("{*}fonts/{*}font")]
        codes = _BUILT_IN | {
            int(code.get("numFmtId", "0")): code.get("formatCode", "")
            for code in styles.iterfind("{*}numFmts/{*}numFmt")
        }
        #: By the number that a cell gives as its style.
        self.struck: set[str] = set()
        self.formats: dict[str, Format] = {}
        for number, style in enumerate(styles.iterfind("{*}cellXfs/{*}xf")):
            if any(fonts[int(style.get("fontId", "0")) :][:1]):
                self.struck.add(str(number))
            if code := codes.get(int(style.get("numFmtId", "0"))):
                self.formats[str(number)] = read_format(code)
        self.struck_texts = _StruckTexts()
        if texts := self.members.get("xl/sharedstrings.xml"):
            stream(archive, texts, self.struck_texts)

    def _part(self, path: str) -> Element:
        name = self.members.get(path)
        return fromstring(self.archive.read(name)) if name else Element("none")

    def looks(self, sheet: str, with_formats: bool) -> RawLooks:
        reader = _Sheet(self, with_formats)
        if path := self.members.get(self.paths.get(sheet, "").lower()):
            stream(self.archive, path, reader)
        return reader.looks


class _StruckTexts:
    """The shared texts that are struck through in part, as when a figure was corrected."""

    def __init__(self) -> None:
        self.numbers: set[str] = set()
        self.count = 0

    def start(self, tag: str, attributes: dict[str, str]) -> None:
        if tag.endswith("}si"):
            self.count += 1
        elif tag.endswith("}strike") and attributes.get("val", "1") in _YES:
            self.numbers.add(str(self.count - 1))


class _Sheet:
    def __init__(self, book: Book, with_formats: bool) -> None:
        self.book, self.with_formats, self.looks = book, with_formats, RawLooks()
        self.row = self.column = -1
        self.cell: dict[str, str] = {}
        self.formula = self.in_value = False
        self.value: str | None = None

    def start(self, tag: str, attributes: dict[str, str]) -> None:
        name = tag.rpartition("}")[2]
        if name == "c":
            self.cell, self.formula, self.value = attributes, False, None
            self.column = _place(attributes["r"])[1] if "r" in attributes else self.column + 1
        elif name in ("v", "is"):
            self.value, self.in_value = "", True
        elif name == "f":
            self.formula = True
        elif name == "row":
            self.row, self.column = int(attributes.get("r", self.row + 2)) - 1, -1
            if attributes.get("hidden") in _YES or attributes.get("ht") == "0":
                self.looks.hidden_rows.append((self.row, self.row + 1))
        elif name == "col" and (attributes.get("hidden") in _YES or attributes.get("width") == "0"):
            self.looks.hidden_columns.append((int(attributes["min"]) - 1, int(attributes["max"])))
        elif name == "strike" and self.in_value and attributes.get("val", "1") in _YES:
            self.looks.strike(self.row, self.column)
        elif name == "mergeCell":
            corners = attributes["ref"].split(":")
            (top, left), (bottom, _right) = _place(corners[0]), _place(corners[-1])
            self.looks.merged.append((top, bottom + 1, left))

    def data(self, text: str) -> None:
        if self.in_value and self.value is not None:
            self.value += text[:40]

    def end(self, tag: str) -> None:
        if tag.endswith(("}v", "}is")):
            self.in_value = False
        elif tag.endswith("}c"):
            self._end_cell(self.cell.get("t", "n"), self.cell.get("s", "0"))

    def _end_cell(self, kind: str, style: str) -> None:
        looks, book, value = self.looks, self.book, self.value
        if kind == "e":
            looks.add_error(self.row, self.column, value or "#N/A")
        elif self.formula and (value is None or (not value and kind != "str")):
            looks.add_error(self.row, self.column, UNSAVED)
        if not value:
            return
        if style in book.struck or (kind == "s" and value in book.struck_texts.numbers):
            looks.strike(self.row, self.column)
        if self.with_formats and kind == "n" and (shown := book.formats.get(style)):
            looks.formats.append((self.row, self.column, shown._replace(formula=self.formula)))
