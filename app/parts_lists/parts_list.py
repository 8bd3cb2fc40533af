"""A file or a paste, read as a list of codes."""

import re
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import pairwise

from app.engine import Catalogue, check_code
from app.engine.language.messages import Message, _, one_of, quoted, sentences
from app.parts_lists import columns
from app.spreadsheets.delimited import read_delimited
from app.spreadsheets.reading import (
    MAX_ROWS,
    Sheet,
    UnreadableFileError,
    column_name,
    filled,
    read_sheets,
    text_of,
)
from app.spreadsheets.sheet import TOO_MANY_ROWS
from app.spreadsheets.text import decode

NO_COLUMN = "none"
#: How a bore or a torque may end, but a whole column of quantities hardly does.
_DECIMALS = re.compile(r"0\d*|[27]?5|\d\d5")


@dataclass(frozen=True, slots=True)
class Choice:
    """The user's word: a sheet's name, and columns by letter or heading. Blank is “find it”."""

    sheet: str = ""
    code: str = ""
    quantity: str = ""


@dataclass(frozen=True, slots=True)
class PartsList:
    sheet: Sheet
    sheet_names: list[str]
    #: The index of the first row below the headings; 0 if there are none.
    start: int
    #: One a column, blank where it has none.
    headings: list[str]
    code: int
    quantity: int | None
    #: On a reading that could have been another.
    doubt: Message | None = None

    def coded_rows(self) -> Iterator[int]:
        """Dashes are no code, and neither is a heading that is repeated further down."""
        for y in range(self.start, len(self.sheet.rows)):
            text = text_of(self.sheet.rows[y][self.code])
            if text != self.headings[self.code] and re.search(r"\w", text):
                yield y

    def filled_rows(self) -> int:
        return sum(map(filled, self.sheet.rows[self.start :]))

    def reading(self) -> Message:
        """How it was read, with all that was left out."""
        uncoded = self.filled_rows() - sum(1 for _y in self.coded_rows())
        several = len(self.sheet_names) > 1
        return sentences(
            _("Only the sheet {name} is checked.", name=quoted(self.sheet.name))
            if several
            else None,
            _("Row {n} is the heading.", n=self.start) if self.start else None,
            _("Codes are in column {column}.", column=column_name(self.code)),
            _("There is no quantity column, so each counts once.")
            if self.quantity is None
            else _("Quantities are in column {column}.", column=column_name(self.quantity)),
            _("Rows without a code: {n}.", n=uncoded) if uncoded else None,
            self.doubt,
        )


def read_list(catalogue: Catalogue, content: bytes, name: str, choice: Choice) -> PartsList:
    return find_list_in(catalogue, read_sheets(content, name), content, choice)


def find_list_in(
    catalogue: Catalogue, sheets: list[Sheet], content: bytes, choice: Choice
) -> PartsList:
    sheets = [sheet for sheet in sheets if sheet.rows]
    names, doubt = [sheet.name for sheet in sheets], None
    if sheets[0].separator == ",":
        sheets[0], doubt = _settle_commas(catalogue, sheets[0], decode(content))
    if not (wanted := [s for s in sheets if choice.sheet.casefold() in ("", s.name.casefold())]):
        raise UnreadableFileError(_("The sheet must be {names}.", names=one_of(map(quoted, names))))
    sheet, scores = max(
        ((sheet, columns.code_scores(catalogue, sheet)) for sheet in wanted),
        key=lambda pair: (not pair[0].hidden, max(pair[1].values(), default=0)),
    )
    code = columns.code_column(sheet, scores)
    header = columns.header_row(catalogue, sheet, code)
    start = 0 if header is None else header + 1
    headings = [text_of(cell) if start else "" for cell in sheet.rows[start - 1]]
    if choice.code:
        code = _column(choice.code, headings)
    if not choice.quantity:
        quantity = columns.quantity_column(sheet.rows[start:], headings, code)
    else:
        quantity = None if choice.quantity == NO_COLUMN else _column(choice.quantity, headings)
    if quantity == code:
        raise UnreadableFileError(_("Codes and quantities cannot be in the same column."))
    parts = PartsList(sheet, names, start, headings, code, quantity, doubt)
    if parts.filled_rows() > MAX_ROWS:
        raise UnreadableFileError(TOO_MANY_ROWS)
    if next(parts.coded_rows(), None) is None:
        raise UnreadableFileError(_("Column {column} holds no codes.", column=column_name(code)))
    return parts


def _column(named: str, headings: list[str]) -> int:
    letters = [column_name(x) for x in range(len(headings))]
    for names in (letters, [heading.upper() for heading in headings]):
        if named.upper() in names:
            return names.index(named.upper())
    raise UnreadableFileError(
        _("There is no column {name}; the last is {last}.", name=quoted(named), last=letters[-1])
    )


def _settle_commas(catalogue: Catalogue, sheet: Sheet, text: str) -> tuple[Sheet, Message | None]:
    """`…/120,5` is a bore of 120.5, or five of bore 120. The catalogue may allow only one."""
    top = [line.strip() for line in text[:10_000].split("\n")[:50] if "," in line]
    lines = [line for line in top if columns.likeness(catalogue, line.partition(",")[0])]
    headed = any(sum(map(columns.is_heading, line.split(","))) > 1 for line in top[:5])
    if headed or not lines or any(re.search(r"(?<!\d),|,(?!\d)", line) for line in lines):
        return sheet, None
    whole = sum(not check_code(catalogue, line).errors for line in lines)
    cut = sum(not check_code(catalogue, line.partition(",")[0]).errors for line in lines)
    decimal, doubt = whole > cut, None
    if whole == cut:
        decimal = all(_DECIMALS.fullmatch(line.rpartition(",")[2]) for line in lines)
        doubt = (
            _("Commas were read as decimal commas. Put a semicolon before a quantity.")
            if decimal
            else _("Commas were read as separators. Write decimals in these codes with a point.")
        )
    return (read_delimited(text, sheet.name, "") if decimal else sheet), doubt


def several_codes(catalogue: Catalogue, text: str) -> list[str]:
    """The lines of a list that was pasted where one code belongs; none if it is no list.

    A browser puts spaces for the line ends, so then it is cut where codes start.
    """
    lines = [line for line in text.splitlines() if line.strip()]
    if len(lines) == 1:
        starts = [
            word.start()
            for word in re.finditer(r"[^\s,;]+", text[:8000])
            if catalogue.head(text[word.start() :])
            or (len(word[0]) > 5 and catalogue.accessory(word[0]))
        ]
        lines = [text[a:b].strip(" \t,;") for a, b in pairwise([0, *starts[1:], len(text)])]
    return lines if sum(bool(columns.likeness(catalogue, line)) for line in lines[:20]) > 1 else []
