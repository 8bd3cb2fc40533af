"""Finds the parts list in a file or a paste: its sheet, and whether it is a table or prose."""

import re
from collections import Counter
from dataclasses import replace
from itertools import islice

from app.engine import Catalogue
from app.engine.codes.judging import judge_code
from app.engine.codes.scanner import scan
from app.engine.language.messages import Message, _, one_of, quoted
from app.parts_lists import columns
from app.parts_lists.columns import QuantityColumns, count_codes
from app.parts_lists.headings import CODE, is_heading
from app.parts_lists.levels import level_column
from app.parts_lists.parts_list import NO_COLUMN, Choice, PartsList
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

_SAMPLE = 60
#: How a bore or a torque may end, but a whole column of quantities hardly does.
_DECIMALS = re.compile(r"0\d*|[27]?5|\d\d5")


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
        key=lambda pair: (bool(pair[1]), not pair[0].hidden, max(pair[1].values(), default=0)),
    )
    parts = _as_table(catalogue, sheet, scores, choice)
    if not (choice.code or choice.quantity) and _is_prose(catalogue, parts):
        lines = read_delimited(decode(content), sheet.name, "") if sheet.separator else sheet
        parts = _as_prose(lines, choice)
    if parts.filled_rows() > MAX_ROWS:
        raise UnreadableFileError(TOO_MANY_ROWS)
    _refuse_too_many_codes(catalogue, parts)
    remarks = [doubt, *_unchecked_sheets(catalogue, sheets, sheet), *parts.remarks]
    if sheet.hidden:
        remarks.append(_("The sheet {name} is hidden.", name=quoted(sheet.name)))
    return replace(parts, sheet_names=names, remarks=tuple(filter(None, remarks)))


def _as_table(
    catalogue: Catalogue, sheet: Sheet, scores: Counter[int], choice: Choice
) -> PartsList:
    code = columns.code_column(sheet, scores)
    header = columns.header_row(catalogue, sheet, code)
    width = len(sheet.rows[0])
    headings = (
        [""] * width if header is None else [text_of(sheet.shown(header, x)) for x in range(width)]
    )
    if choice.code:
        code = _column(choice.code, headings)
    used = (y for y, row in enumerate(sheet.rows) if y != header and row[code] != "")
    if not (sample := list(islice(used, 50 * _SAMPLE))):
        raise UnreadableFileError(_("Column {column} holds no codes.", column=column_name(code)))
    elsewhere = {
        y: found
        for y, row in enumerate(sheet.rows)
        if (found := [x for x, c in enumerate(row) if x != code and count_codes(catalogue, c)])
    }
    if not choice.quantity:
        below = [y for y in sample if header is None or y > header] or sample
        coded = (y for y in below if re.search(r"\d", text_of(sheet.rows[y][code])))
        others = {x for found in elsewhere.values() for x in found}
        quantities = columns.quantity_columns(
            sheet, [*islice(coded, _SAMPLE)], headings, code, others
        )
    elif choice.quantity == NO_COLUMN:
        quantities = QuantityColumns()
    elif (quantities := QuantityColumns(_column(choice.quantity, headings))).taken == code:
        raise UnreadableFileError(_("Codes and quantities cannot be in the same column."))
    levels = level_column(sheet, headings, code, quantities.taken)
    parts = PartsList(sheet, choice, [], header, headings, code, quantities, levels, elsewhere)
    return replace(parts, remarks=tuple(_other_columns(parts)))


def _other_columns(parts: PartsList) -> list[Message]:
    others = Counter(x for found in parts.elsewhere.values() for x in found)
    return [
        _(
            "Column {column} has codes too ({n}). They are checked only where column "
            "{taken} has none.",
            column=column_name(x),
            n=n,
            taken=column_name(parts.code),
        )
        for x, n in sorted(others.items())
    ]


def _is_prose(catalogue: Catalogue, parts: PartsList) -> bool:
    """A mail has commas too, but no headings, and its codes stand in no one column."""
    sheet = parts.sheet
    if not any(filled((*row[: parts.code], *row[parts.code + 1 :])) for row in sheet.rows):
        return True
    headed = parts.header is not None and columns.known_headings(sheet.rows[parts.header]) > 1
    if headed or sheet.separator not in (",", ";"):
        return False
    coded = list(
        islice((row for row in sheet.rows if count_codes(catalogue, row[parts.code])), _SAMPLE)
    )
    divided = sum(sum(cell != "" for cell in row) > 1 for row in coded)
    if parts.elsewhere or divided * 2 < len(coded):
        return True
    no_numbers = parts.quantities is not None and parts.quantities.taken is None
    numbered = any(
        text_of(cell)[:1].isdigit() for row in coded for cell in row if cell != row[parts.code]
    )
    return bool(coded) and no_numbers and not numbered


def _as_prose(sheet: Sheet, choice: Choice) -> PartsList:
    y, row = next((y, row) for y, row in enumerate(sheet.rows) if filled(row))
    x = next(x for x, cell in enumerate(row) if cell != "")
    first = text_of(row[x])
    headed = CODE.search(first) and re.fullmatch(r"[^\W\d]+(?:[ ._-]{1,2}[^\W\d]+)?\.?", first)
    headings = [text_of(cell) if headed else "" for cell in row]
    return PartsList(sheet, choice, [], y if headed else None, headings, x, None)


def _refuse_too_many_codes(catalogue: Catalogue, parts: PartsList) -> None:
    """A cell may hold any number of codes. Only long ones are searched, to refuse quickly."""
    cells = (cell for row in parts.sheet.rows for cell in row)
    left = MAX_ROWS
    for cell in (cell for cell in cells if isinstance(cell, str) and len(cell) > 60):
        if (left := left - count_codes(catalogue, cell)) < 0:
            message = _("The file has more than {most} codes. Split it.", most=MAX_ROWS)
            raise UnreadableFileError(message)


def _unchecked_sheets(catalogue: Catalogue, sheets: list[Sheet], taken: Sheet) -> list[Message]:
    counts = {
        sheet.name: sum(count_codes(catalogue, cell) for row in sheet.rows for cell in row)
        for sheet in sheets
        if sheet is not taken
    }
    return [
        _("The sheet {name} has codes too, which are not checked ({n}).", name=quoted(name), n=n)
        for name, n in counts.items()
        if n
    ]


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
    lines = [line for line in top if scan(catalogue, line.partition(",")[0]).mentions]
    headed = any(sum(map(is_heading, line.split(","))) > 1 for line in top[:5])
    if headed or not lines or any(re.search(r"(?<!\d),|,(?!\d)", line) for line in lines):
        return sheet, None
    whole = sum(not judge_code(catalogue, line).errors for line in lines)
    cut = sum(not judge_code(catalogue, line.partition(",")[0]).errors for line in lines)
    decimal, doubt = whole > cut, None
    if whole == cut:
        decimal = all(_DECIMALS.fullmatch(line.rpartition(",")[2]) for line in lines)
        doubt = (
            _("Commas were read as decimal commas. Put a semicolon before a quantity.")
            if decimal
            else _("Commas were read as separators. Write decimals in these codes with a point.")
        )
    return (read_delimited(text, sheet.name, "") if decimal else sheet), doubt
