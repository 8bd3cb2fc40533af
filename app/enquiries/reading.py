"""Reads an enquiry, and keeps for each character whether it was understood."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, replace
from itertools import groupby

from app.engine import Catalogue
from app.engine.codes.scanner import scan_lines, tidy_line
from app.engine.codes.starts import find_starts
from app.engine.language.messages import Message, _, all_of, quoted
from app.engine.sizing.drive_train.motor import AGREEMENT
from app.engine.sizing.duty_inputs import DUTY_INPUTS
from app.engine.sizing.inputs import InputError, Values, read_inputs
from app.enquiries.drive_data import Statement, statements_in
from app.enquiries.machines import MachineNames
from app.form_fields import MAX_LINES
from app.parts_lists.checking import CheckedRow, check_rows
from app.parts_lists.parts_list import PartsList
from app.parts_lists.typed import read_typed

MAX_TEXT = 50_000
READ, DOUBT = "read", "doubt"
#: They describe a product as often as a drive, so they count only beside figures.
_WORDS_ONLY = {"purpose", "machine", "transmission", "axis", "reversing"}


@dataclass(frozen=True, slots=True)
class Enquiry:
    #: Each line in stretches: the text, and `READ`, `DOUBT` or blank.
    marked: list[list[tuple[str, str]]]
    rows: list[CheckedRow]
    #: Only what the text states, in the units that the inputs' names state.
    duty: Values
    #: Why something that looks like drive data was not taken.
    doubts: list[Message]
    #: How it was read, if it is a table.
    table: Message | None

    @property
    def unread(self) -> list[str]:
        """The stretches of text that were not understood."""
        stretches = (text for line in self.marked for text, mark in line if mark != READ)
        return [text.strip(" ,;|:.()-") for text in stretches if re.search(r"\w", text)]


def read_enquiry(catalogue: Catalogue, text: str) -> Enquiry:
    """Raises `InputError` for a text past the limits."""
    if len(text) > MAX_TEXT:
        raise _too_long(
            _("The text has {n} characters; at most {most} are read.", n=len(text), most=MAX_TEXT)
        )
    if (
        sum(1 for line in text.splitlines() for _start in find_starts(catalogue, tidy_line(line)))
        > MAX_LINES
    ):
        raise _too_long(_("The text has more than {most} codes.", most=MAX_LINES))
    parts = replace(read_typed(catalogue, text), expects_codes=False)
    rows = list(check_rows(catalogue, parts))
    lines, marks = _mark_codes(catalogue, parts, rows)
    machines = MachineNames(catalogue.reference)
    found: list[tuple[int, Statement]] = []
    for y, line in enumerate(lines):
        rest = "".join("|" if mark else letter for letter, mark in zip(line, marks[y], strict=True))
        found += [(y, s) for s in (*statements_in(rest), *machines.statements_in(rest))]
    if rows and all(statement.name in _WORDS_ONLY for _y, statement in found):
        found = []
    duty, doubts = _duty([statement for _y, statement in found])
    for y, s in found:
        marks[y][s.start : s.end] = [READ if s.name in duty else DOUBT] * (s.end - s.start)
    marked = [list(_stretches(line, row)) for line, row in zip(lines, marks, strict=True)]
    return Enquiry(
        marked, rows, duty, doubts, parts.reading() if parts.quantities and rows else None
    )


def _too_long(message: Message) -> InputError:
    return InputError({"text": message})


def _mark_codes(
    catalogue: Catalogue, parts: PartsList, rows: list[CheckedRow]
) -> tuple[list[str], list[list[str]]]:
    found = scan_lines(catalogue, [parts.row_text(y) for y in range(len(parts.sheet.rows))])
    marks = [[""] * len(line) for line in found.lines]

    def mark(y: int, start: int, end: int, how: str = READ) -> None:
        marks[y][start:end] = [how] * (end - start)

    checked = {(row.row - 1, row.typed) for row in rows}
    for mention in found.mentions:
        if parts.quantities is None:
            mark(mention.line, mention.start.at, mention.end)
            how = READ if isinstance(mention.quantity, int) else DOUBT
            for count in mention.counts:
                mark(mention.line, count.start, count.end, how)
            for at, words in mention.specials:
                mark(mention.line, at, at + len(words))
        else:
            mark(
                mention.line,
                mention.start.at,
                mention.end,
                READ if (mention.line, mention.text) in checked else DOUBT,
            )
    if parts.quantities is None:
        for y, count in found.lone_counts:
            mark(y, count.start, count.end)
    elif (x := parts.quantities.taken) is not None:
        for row in rows:
            cells = parts.sheet.rows[row.row - 1]
            if cells[x] != "":
                start = len(tidy_line("\t".join(map(str, cells[:x])) + "\t.")) - 1
                end = min(start + len(tidy_line(str(cells[x]))), len(marks[row.row - 1]))
                mark(row.row - 1, min(start, end), end, READ if row.quantity else DOUBT)
    return found.lines, marks


def _duty(statements: list[Statement]) -> tuple[Values, list[Message]]:
    duty: Values = {}
    doubts = []
    for name, spec in DUTY_INPUTS.items():
        texts = list(dict.fromkeys(s.text for s in statements if s.name == name))
        readings = [read_inputs([spec], {name: text}) for text in texts]
        values = [values[name] for values, _problems in readings if values]
        if problems := [problems[name] for _values, problems in readings if problems]:
            doubts.append(problems[0])
        elif not all(_agree(values[0], value) for value in values):
            named = all_of(quoted(text) for text in texts[:4])
            doubts.append(
                _(
                    "{field} is given as {texts}, so it was not taken.",
                    field=spec.label,
                    texts=named,
                )
            )
        elif values:
            duty[name] = values[0]
    return duty, doubts


def _agree(first: float | str, second: float | str) -> bool:
    """`22 kW (30 hp)` is one power."""
    if isinstance(first, str) or isinstance(second, str):
        return first == second
    return abs(first - second) <= AGREEMENT * abs(first)


def _stretches(line: str, marks: list[str]) -> Iterator[tuple[str, str]]:
    for mark, letters in groupby(zip(line, marks, strict=True), key=lambda pair: pair[1]):
        yield "".join(letter for letter, _mark in letters), mark
