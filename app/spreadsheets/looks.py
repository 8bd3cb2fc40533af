"""What a workbook shows beyond its values: hidden, struck-through, merged and formatted cells."""

import re
from dataclasses import dataclass, field
from typing import NamedTuple

#: Stands in a cell whose formula was saved without its result.
UNSAVED = "#FORMULA!"
_CURRENCY = re.compile(r'\[\$([^\]-]+)|"\s*([A-Z]{3}|[€£¥$])\s*"|([€£¥$])(?!-)|\b([A-Z]{3})\b')


class Format(NamedTuple):
    """How a number is shown."""

    #: A sign or a code, or blank.
    currency: str = ""
    #: None if the format does not round.
    decimals: int | None = None
    formula: bool = False


@dataclass(slots=True)
class Looks:
    """Rows and columns count from 0. A text file has none of this."""

    hidden_rows: set[int] = field(default_factory=set)
    hidden_columns: set[int] = field(default_factory=set)
    #: By row, with one bit for each column.
    struck: dict[int, int] = field(default_factory=dict)
    #: For each cell below the first of a merged range, the row of that first cell.
    merged: dict[tuple[int, int], int] = field(default_factory=dict)
    #: Of numbers, and only if the reader was asked for them.
    formats: dict[tuple[int, int], Format] = field(default_factory=dict)

    def is_struck(self, row: int, column: int) -> bool:
        return bool(self.struck.get(row, 0) >> column & 1)


@dataclass(slots=True)
class RawLooks:
    """What a look into the file finds for one sheet, in forms that JSON can carry."""

    #: Spans, each from its first index to before its last.
    hidden_rows: list[tuple[int, int]] = field(default_factory=list)
    hidden_columns: list[tuple[int, int]] = field(default_factory=list)
    struck: dict[int, int] = field(default_factory=dict)
    #: The first row, the row after the last, and the first column.
    merged: list[tuple[int, int, int]] = field(default_factory=list)
    formats: list[tuple[int, int, Format]] = field(default_factory=list)
    #: By row and column, the texts of errors, which the reader of values takes for empty.
    errors: dict[int, dict[int, str]] = field(default_factory=dict)

    def strike(self, row: int, column: int) -> None:
        self.struck[row] = self.struck.get(row, 0) | 1 << column

    def add_error(self, row: int, column: int, text: str) -> None:
        self.errors.setdefault(row, {})[column] = text


def read_format(code: str) -> Format:
    """From a number format as Excel writes it.

    >>> read_format("[$$-409]#,##0.00")[:2], read_format("[$-409]0")[:2], read_format("General")[:2]
    (('$', 2), ('', 0), ('', None))
    """
    positive = re.sub(r"\[(?!\$)[^\]]*\]|_.|\*.", "", code.partition(";")[0]).replace("\\", "")
    sign = _CURRENCY.search(positive)
    digits = re.sub(r'"[^"]*"|\[[^\]]*\]', "", positive)
    places = None if re.search(r"[%/Ee]", digits) else re.search(r"0(?:\.([0#]+))?(?![,0])", digits)
    return Format(
        sign[sign.lastindex or 0].strip() if sign else "",
        len(places[1] or "") if places else None,
    )
