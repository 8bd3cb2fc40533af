"""What a file holds for an import: its rows by kind of record, its faults, and notes on it."""

from dataclasses import dataclass, field

from app.editables import EDITABLES
from app.engine.language.messages import ENGLISH, Message, Voice, _
from app.history.records import Kind
from app.spreadsheets.reading import Cell, Sheet, column_name


@dataclass(frozen=True)
class Fault:
    message: Message
    #: All blank if it is about the file as a whole.
    sheet: str = ""
    #: As the spreadsheet counts.
    row: int = 0
    column: str = ""

    @property
    def place(self) -> str:
        return self.place_in(ENGLISH)

    def place_in(self, voice: Voice) -> str:
        row = self.row and _("row {row}", row=str(self.row))
        column = self.column and _("column {column}", column=self.column)
        return ", ".join(voice.say(words) for words in (self.sheet, row, column) if words)


@dataclass(eq=False)
class Part:
    """The rows of one kind on one sheet."""

    kind: Kind
    sheet: Sheet
    columns: dict[str, int]
    #: Indexes in `Sheet.rows`.
    rows: list[int] = field(default_factory=list)
    #: As the heading of the prices names it.
    currency: str = ""
    #: Of a column of prices: the quantity from which they hold, and how many pieces each is for.
    from_quantity: str = ""
    per: int = 1
    #: Columns whose cell may name both the model and the series, as `SK1/10` does.
    naming: list[int] = field(default_factory=list)

    def cell(self, y: int, name: str) -> Cell:
        return self.sheet.shown(y, self.columns[name]) if name in self.columns else ""

    def fault(self, y: int, name: str, message: Message) -> Fault:
        column = f"{column_name(self.columns[name])} ({name})" if name in self.columns else name
        return Fault(message, self.sheet.name, y + 1, column)


@dataclass
class Contents:
    name: str
    parts: list[Part] = field(default_factory=list)
    faults: list[Fault] = field(default_factory=list)
    #: What was left aside, or was not read as it stands.
    notes: list[Message] = field(default_factory=list)

    @property
    def editable(self) -> str:
        return editable_of(self.parts[0].kind)


def editable_of(kind: Kind) -> str:
    return next(name for name, editable in EDITABLES.items() if kind.name in editable.kinds)
