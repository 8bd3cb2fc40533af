"""A parts list: a sheet, with the way in which it is read."""

from collections.abc import Mapping
from dataclasses import dataclass, field

from app.engine.codes.mention import Mention
from app.engine.language.messages import Message, _, one_of, quoted, sentences
from app.engine.language.verdicts import Finding
from app.parts_lists.columns import QuantityColumns
from app.spreadsheets.reading import Sheet, column_name, filled, text_of

NO_COLUMN = "none"


@dataclass(frozen=True, slots=True)
class Choice:
    """The user's word on how to read a list. Blank is “find it”."""

    sheet: str = ""
    #: Columns, by letter or heading.
    code: str = ""
    quantity: str = ""
    #: "point" or "comma".
    decimal: str = ""
    #: "read" takes hidden and struck-through rows too.
    hidden: str = ""
    #: "as_written" does not multiply an indented list's levels.
    levels: str = ""
    #: Picked quantities, as `4.1=2 5.1=10`: the row, the code's place in it, and how many.
    picks: str = ""


@dataclass(frozen=True, slots=True)
class Entry:
    """One code of a list."""

    #: The index in `Sheet.rows`.
    y: int
    typed: str
    #: None if the scanner finds no code, though one belongs there.
    mention: Mention | None
    #: A question, if it is not clear.
    quantity: int | Message
    findings: tuple[Finding, ...] = ()


@dataclass(frozen=True, slots=True)
class LeftOut:
    """A row that is not empty, and gives no entry."""

    y: int
    reason: Message
    #: It holds a code, so leaving it out changes the order.
    has_code: bool = False


HEADING, NO_CODE = _("It holds the headings."), _("It holds no code.")


@dataclass(frozen=True, slots=True)
class PartsList:
    sheet: Sheet
    choice: Choice
    sheet_names: list[str]
    #: The index of the row with the headings.
    header: int | None
    #: One a column, blank where it has none.
    headings: list[str]
    code: int
    #: None for running text, which is read line by line.
    quantities: QuantityColumns | None
    #: The column whose positions or levels say which row belongs to which assembly.
    levels: int | None = None
    #: By row, the other columns in which a code stands.
    elsewhere: Mapping[int, list[int]] = field(default_factory=dict)
    #: On readings that could have been others, and on what is not checked.
    remarks: tuple[Message, ...] = ()
    #: Whether it was handed in as a list, so that a line with no code may be a mistyped one.
    expects_codes: bool = True

    def filled_rows(self) -> int:
        return sum(map(filled, self.sheet.rows)) - (self.header is not None)

    def row_text(self, y: int) -> str:
        return " | ".join(text_of(cell) for cell in self.sheet.rows[y] if cell != "")

    def unseen(self, y: int, x: int) -> Message | None:
        """Why someone who looks at the sheet would not count this cell."""
        if self.choice.hidden:
            return None
        if y in self.sheet.looks.hidden_rows:
            return _("It is hidden or filtered out.")
        looks = self.sheet.looks
        return (
            _("It is struck through.") if looks.is_struck(looks.merged.get((y, x), y), x) else None
        )

    def reading(self) -> Message:
        """How it was read."""
        several = len(self.sheet_names) > 1
        return sentences(
            _("Only the sheet {name} is checked.", name=quoted(self.sheet.name))
            if several
            else None,
            *self._columns(),
            *self.remarks,
        )

    def _columns(self) -> list[Message | None]:
        if not (quantities := self.quantities):
            return [_("It was read as running text, with the quantity beside each code.")]
        taken, rivals = quantities.taken, one_of(map(column_name, quantities.rivals))
        return [
            None if self.header is None else _("Row {n} is the heading.", n=self.header + 1),
            _("Codes are in column {column}.", column=column_name(self.code)),
            _("There is no quantity column, so each counts once.")
            if taken is None
            else _("Quantities are in column {column}.", column=column_name(taken)),
            _("They could also be in column {columns}.", columns=rivals) if rivals.items else None,
            None
            if self.levels is None or self.choice.levels
            else _(
                "Column {column} shows assemblies, so a part's quantity is multiplied by theirs.",
                column=column_name(self.levels),
            ),
        ]
