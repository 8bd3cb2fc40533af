"""Goes through a list row by row. Each row that is not empty gives entries, or is left out."""

import re
from collections.abc import Iterator
from dataclasses import replace
from itertools import islice

from app.engine import Catalogue, Finding, Level
from app.engine.codes.judging import MAX_CODE
from app.engine.codes.mention import Mention, seems_cut
from app.engine.codes.scanner import cut_off, scan, scan_lines
from app.engine.configuring.reading import find_specials
from app.engine.language.messages import Message, _
from app.parts_lists import columns
from app.parts_lists.columns import QuantityColumns
from app.parts_lists.headings import quantity_rank
from app.parts_lists.parts_list import HEADING, NO_CODE, Entry, LeftOut, PartsList
from app.parts_lists.quantities import Quantities
from app.spreadsheets.reading import cell_name, error_in, filled, text_of

_SAMPLE = 60
_LETTER = re.compile(
    r"[^\W\d]{2} [^\W\d]+ [^\W\d]|[,:?]$"
    r"|\b(?:hello|hallo|hi|thanks?|danke|regards|gr[uü](?:ß|ss)e?|mfg)\b",
    re.IGNORECASE,
)
_PART_NUMBER = re.compile(r"[A-Za-z]+\d+[/-][^\s@]+|[A-Za-z]+/\d[^\s@]*")


def entries_of(catalogue: Catalogue, parts: PartsList) -> Iterator[Entry | LeftOut]:
    if parts.quantities is None:
        return _in_prose(catalogue, parts)
    return _Table(catalogue, parts, parts.quantities).entries()


def _in_prose(catalogue: Catalogue, parts: PartsList) -> Iterator[Entry | LeftOut]:
    x, rows = parts.code, parts.sheet.rows
    texts = [(y, line) for y, row in enumerate(rows) for line in text_of(row[x]).split("\n")]
    found = scan_lines(catalogue, [line for _y, line in texts])
    by_row: dict[int, list[Mention]] = {}
    for mention in found.mentions:
        by_row.setdefault(texts[mention.line][0], []).append(mention)
    quantities = {texts[line][0] for line, _count in found.lone_counts}
    first = min(by_row, default=-1)
    others = (parts.row_text(y) for y in range(first + 1, len(rows)) if y not in by_row)
    # In a bare list, every line is meant as a code. In a letter, few are.
    letter = any(map(_LETTER.search, others)) or any(m.before or m.after for m in found.mentions)
    letter = letter or not parts.expects_codes
    for y in (y for y, row in enumerate(rows) if filled(row)):
        text = parts.row_text(y)
        if y == parts.header:
            yield LeftOut(y, HEADING)
        elif reason := parts.unseen(y, x):
            yield LeftOut(y, reason, y in by_row)
        elif mentions := by_row.get(y):
            yield from (Entry(y, m.text, m, m.quantity) for m in mentions)
        elif y in quantities:
            yield LeftOut(y, _("It holds the quantity of the code beside it."))
        elif _PART_NUMBER.fullmatch(text) or (re.search(r"\w", text) and y > first and not letter):
            yield Entry(y, text, None, 1)
        else:
            yield LeftOut(y, NO_CODE)


class _Table:
    def __init__(self, catalogue: Catalogue, parts: PartsList, quantities: QuantityColumns) -> None:
        self.catalogue, self.parts, self.sheet = catalogue, parts, parts.sheet
        self.quantities = Quantities(parts, quantities)
        self.assemblies = set(self.quantities.assembly.values())
        likenesses = (columns.likeness(catalogue, row[parts.code]) for row in self.sheet.rows)
        seen = list(islice(filter(None, likenesses), _SAMPLE))
        #: In a column of descriptions, a text without a code is no mistyped one.
        self.describes = seen.count(3) > len(seen) / 2 or not parts.expects_codes
        spellings = {
            spelling
            for model in catalogue.models.values()
            for option in (model.special_field.options if model.special_field else ())
            for spelling in (option.value, *option.spellings)
            if len(spelling) > 3 and spelling[0].isalpha()
        }
        self.specials = re.compile(
            "|".join(map(re.escape, sorted(spellings))) or "$^", re.IGNORECASE
        )

    def entries(self) -> Iterator[Entry | LeftOut]:
        for y in (y for y, row in enumerate(self.sheet.rows) if filled(row)):
            x, mentions = self._codes(y)
            if left_out := self._left_out(y, x, mentions):
                yield left_out
            elif mentions:
                yield from (self._entry(y, x, mention, len(mentions)) for mention in mentions)
            else:
                cell = self.sheet.shown(y, x)
                quantity, findings = self.quantities.of(y, None)
                if error := error_in(cell):
                    message = _("Cell {cell} {problem}", cell=cell_name(y, x), problem=error)
                    findings.append(Finding(Level.ERROR, "code", message))
                yield Entry(y, text_of(cell), None, quantity, tuple(findings))

    def _codes(self, y: int) -> tuple[int, list[Mention]]:
        """From the column of codes, or else from the first other one that has any."""
        own = self.parts.code
        mentions = self._scan(y, own)
        if not any(mention.start.sure for mention in mentions):
            for x in self.parts.elsewhere.get(y, ()):
                if found := self._scan(y, x):
                    return x, found
        return own, mentions

    def _scan(self, y: int, x: int) -> list[Mention]:
        # A line break in a cell is often only there to make it fit.
        text = re.sub(r"(?<=[/-]) ?\n|\n(?=/)", "", text_of(self.sheet.shown(y, x)))
        return scan(self.catalogue, text).mentions

    def _left_out(self, y: int, x: int, mentions: list[Mention]) -> LeftOut | None:
        parts, text = self.parts, text_of(self.sheet.shown(y, x))
        if y == parts.header or (not mentions and self._starts_a_table(y)):
            return LeftOut(y, HEADING)
        if reason := parts.unseen(y, x):
            return LeftOut(y, reason, bool(mentions))
        taken = self.quantities.columns.taken
        if (y, x) in self.sheet.looks.merged and (taken is None or self.sheet.rows[y][taken] == ""):
            return LeftOut(y, _("Its code is merged with the row above, and counts there."))
        if mentions:
            return None
        if y in self.assemblies:
            return LeftOut(y, _("It is an assembly of the rows below."))
        if error_in(text) or _PART_NUMBER.fullmatch(text):
            return None
        if (
            self._is_title(y)
            or self.describes
            or not re.search(r"\w", text)
            or text == parts.headings[x]
        ):
            return LeftOut(y, NO_CODE)
        return None

    def _is_title(self, y: int) -> bool:
        header = self.parts.header
        return header is not None and y < header < len(self.sheet.rows) - 1

    def _starts_a_table(self, y: int) -> bool:
        """Further headings may put the quantities in another column."""
        row = self.sheet.rows[y]
        if columns.known_headings(row) < 2 or self._is_title(y):
            return False
        headings, below = [*map(text_of, row)], [*range(y + 1, min(y + 4, len(self.sheet.rows)))]
        if not any(map(quantity_rank, headings)):
            return False
        if headings != self.parts.headings or not self.parts.choice.quantity:
            self.quantities.columns = columns.quantity_columns(self.sheet, below, headings, -1)
        return True

    def _entry(self, y: int, x: int, mention: Mention, codes: int) -> Entry:
        beside = mention.quantity if mention.states_quantity else None
        quantity, findings = self.quantities.of(y, beside)
        if self._is_title(y) and (mention.before or mention.after or beside):
            quantity = beside or _("The code stands above the headings. Is it to be ordered?")
        elif codes > 1 and not beside and quantity != 1:
            quantity = _("The cell has several codes. Which of them is the quantity for?")
        below = text_of(self.sheet.rows[y + 1][x]) if self.sheet.rows[y + 1 : y + 2] else ""
        rest = text_of(self.sheet.shown(y, x))[-MAX_CODE:].rpartition(mention.text)[2]
        if (rest or below[:1] in ("/", "-")) and not columns.count_codes(self.catalogue, below):
            mention = replace(mention, cut_off=cut_off(self.catalogue, mention, rest, below))
        if mention.cut_off is not None:
            quantity = seems_cut(mention.cut_off)
        findings += self._about_other_cells(y, x, mention)
        return Entry(y, mention.text, mention, quantity, tuple(findings))

    def _about_other_cells(self, y: int, taken: int, mention: Mention) -> Iterator[Finding]:
        def finding(level: Level, message: Message) -> Finding:
            return Finding(level, "code", message)

        if taken != self.parts.code:
            yield finding(Level.NOTE, _("The code is from cell {cell}.", cell=cell_name(y, taken)))
        for x in {self.parts.code, *self.parts.elsewhere.get(y, ())} - {taken}:
            for other in self._scan(y, x)[:3]:
                if other.text.casefold() != mention.text.casefold():
                    message = _(
                        "Cell {cell} has another code, which is not checked: {code}.",
                        cell=cell_name(y, x),
                        code=other.text,
                    )
                    yield finding(Level.NOTE, message)
        field = mention.start.head.model.special_field if mention.start.head else None
        for x, cell in enumerate(self.sheet.rows[y]):
            if field and x != taken and isinstance(cell, str) and self.specials.search(cell):
                config = mention.check(self.catalogue).configuration
                for option in find_specials(field, cell[:MAX_CODE]):
                    if config and option.value not in config.specials:
                        message = _(
                            "Cell {cell} names {design}, which the code does not ask for.",
                            cell=cell_name(y, x),
                            design=Message(option.label),
                        )
                        yield finding(Level.WARNING, message)
