"""What the catalogue says to each code of a parts list."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, replace

from app.engine import Catalogue, CodeCheck, Finding, Level
from app.engine.codes.equivalents import compare
from app.engine.codes.judging import judge_code
from app.engine.language.messages import Message, _
from app.engine.language.verdicts import worst_first
from app.parts_lists.entries import entries_of
from app.parts_lists.parts_list import Entry, LeftOut, PartsList


@dataclass(frozen=True, slots=True)
class CheckedRow:
    #: As the file counts, from 1.
    row: int
    #: Which code of the row this is, from 1.
    place: int
    typed: str
    check: CodeCheck
    #: None if it is not clear; then a warning asks.
    quantity: int | None
    equivalent: str | None


def account_for(catalogue: Catalogue, parts: PartsList) -> Iterator[CheckedRow | LeftOut]:
    """Every row that is not empty, in the file's order."""
    picks = dict(re.findall(r"(\d+\.\d+)=(\d+)", parts.choice.picks))
    y, place = -1, 0
    for entry in entries_of(catalogue, parts):
        y, place = entry.y, place + 1 if entry.y == y else 1
        if isinstance(entry, LeftOut):
            yield entry
            continue
        if picks and (picked := picks.get(f"{y + 1}.{place}")):
            note = Finding(Level.NOTE, "quantity", _("You picked this quantity."))
            entry = replace(entry, quantity=int(picked), findings=(*entry.findings, note))
        yield _checked(catalogue, entry, place)


def check_rows(catalogue: Catalogue, parts: PartsList) -> Iterator[CheckedRow]:
    return (row for row in account_for(catalogue, parts) if isinstance(row, CheckedRow))


def _checked(catalogue: Catalogue, entry: Entry, place: int) -> CheckedRow:
    mention, findings, quantity = entry.mention, entry.findings, entry.quantity
    check = mention.check(catalogue) if mention else judge_code(catalogue, entry.typed)
    config = None if check.errors else check.configuration
    other = compare(catalogue, config).equivalent if config else None
    if isinstance(quantity, Message):
        findings += (Finding(Level.WARNING, "quantity", quantity),)
    if findings:
        check = replace(check, findings=worst_first((*check.findings, *findings)))
    count = quantity if isinstance(quantity, int) else None
    return CheckedRow(entry.y + 1, place, entry.typed, check, count, other.code if other else None)
