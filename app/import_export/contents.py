"""Finding out which kind of record each sheet of a file holds, and in which columns."""

import re
from dataclasses import dataclass, field

from app.editables import EDITABLES
from app.engine.language.messages import Message, _, all_of, quoted
from app.history.records import Kind
from app.import_export.export import GUIDE, SHEET
from app.prices.kinds import PRICES, RULES
from app.spreadsheets.header import folded
from app.spreadsheets.reading import (
    Cell,
    Header,
    Sheet,
    UnreadableFileError,
    column_name,
    filled,
    find_header,
    read_sheets,
    text_of,
)

_KINDS = {
    folded(name): kind for editable in EDITABLES.values() for name, kind in editable.kinds.items()
}
_NAMES = {kind: [c.name for c in (*kind.keys, *kind.columns)] for kind in _KINDS.values()}
_HEADINGS = {SHEET, *(name for names in _NAMES.values() for name in names)}
#: As people head a price sheet.
_TYPED = {
    "model": re.compile(r"type|modell|typ"),
    "series": re.compile(r"size|item|serie|baugröße|größe"),
    "quantity": re.compile(r"(from|min|minimum|ab)? ?(quantity|qty|menge)|break|pieces"),
    "price": re.compile(
        r"(?:unit|list|net|stück|listen)? ?(?:price|preis)(?: each)?(?: in)? ?"
        r"(?P<currency>[a-z]{3}|[€£¥$])?"
    ),
}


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
        words = self.sheet, self.row and f"row {self.row}", self.column and f"column {self.column}"
        return ", ".join(word for word in words if word)


@dataclass
class Part:
    """The rows of one kind on one sheet."""

    kind: Kind
    sheet: Sheet
    columns: dict[str, int]
    #: Indexes in `Sheet.rows`.
    rows: list[int] = field(default_factory=list)
    #: As the heading of the prices names it.
    currency: str = ""

    def cell(self, y: int, name: str) -> Cell:
        return self.sheet.rows[y][self.columns[name]] if name in self.columns else ""

    def fault(self, y: int, name: str, message: Message) -> Fault:
        column = f"{column_name(self.columns[name])} ({name})" if name in self.columns else name
        return Fault(message, self.sheet.name, y + 1, column)


@dataclass
class Contents:
    name: str
    parts: list[Part] = field(default_factory=list)
    faults: list[Fault] = field(default_factory=list)
    #: What was left aside.
    notes: list[Message] = field(default_factory=list)

    @property
    def editable(self) -> str:
        return _area_of(self.parts[0].kind)


def read_contents(content: bytes, name: str) -> Contents:
    """Raises `UnreadableFileError` if nothing in the file can be imported."""
    contents = Contents(name)
    sheets = [sheet for sheet in read_sheets(content, name) if sheet.rows]
    named = any(folded(sheet.name) in _KINDS for sheet in sheets if not sheet.separator)
    for sheet in sheets:
        header, kind = find_header(sheet, _HEADINGS), _KINDS.get(folded(sheet.name))
        if header and SHEET in header.columns:
            _add_joined(contents, sheet, header)
            continue
        if header and not named and not sheet.hidden:
            kind = _kind_by_headings(header) or kind
        if header and kind:
            _add(contents, sheet, header, kind)
        elif kind:
            message = _("The headings are missing: {names}.", names=all_of(_NAMES[kind]))
            contents.faults.append(Fault(message, sheet.name))
        elif folded(sheet.name) != folded(GUIDE):
            contents.notes.append(_("The sheet {name} is left aside.", name=quoted(sheet.name)))
    if not contents.parts:
        raise UnreadableFileError(
            _(
                "The file has no headings that can be imported. Start from an export, or head a "
                "price sheet with model, series, quantity and price."
            )
        )
    if len({_area_of(part.kind) for part in contents.parts}) > 1:
        raise UnreadableFileError(
            _("The file has both catalogue and price sheets. Import them as two files.")
        )
    return contents


def _area_of(kind: Kind) -> str:
    return next(name for name, editable in EDITABLES.items() if kind.name in editable.kinds)


def _typed_headings(header: Header) -> tuple[dict[str, int], str]:
    """The columns under the names of an export, and the currency that a heading names."""
    columns, currency = dict(header.columns), ""
    for name, pattern in _TYPED.items():
        words = {
            x: " ".join(re.findall(r"[^\W_]+|[€£¥$]", h.lower())) for x, h in header.others.items()
        }
        found = {x: match for x, text in words.items() if (match := pattern.fullmatch(text))}
        if found and len(found) + (name in columns) > 1:
            if name in ("price", "quantity"):
                raise UnreadableFileError(
                    _("More than one column could be the {name}. Keep one.", name=name)
                )
        elif found:
            columns[name], match = found.popitem()
            currency = match.groupdict().get("currency") or currency
    return columns, currency.upper()


def _kind_by_headings(header: Header) -> Kind | None:
    if "price" in _typed_headings(header)[0]:
        return PRICES
    found = header.columns.keys()
    kinds = [k for k, names in _NAMES.items() if {c.name for c in k.keys} < found <= {*names}]
    return kinds[0] if len(kinds) == 1 else None


def _add(contents: Contents, sheet: Sheet, header: Header, kind: Kind) -> None:
    columns, currency = _typed_headings(header) if kind is PRICES else (header.columns, "")
    used = [*_NAMES[kind], *["currency"] * (kind is PRICES)]
    part = Part(kind, sheet, {n: x for n, x in columns.items() if n in used}, currency=currency)
    part.rows = [y for y in _below(sheet, header) if filled(part.cell(y, n) for n in part.columns)]
    _keep(contents, header, part)
    _note_columns(contents, sheet, header, {*part.columns.values()})


def _add_joined(contents: Contents, sheet: Sheet, header: Header) -> None:
    parts: dict[Kind, Part] = {}
    whole = Part(PRICES, sheet, header.columns)
    for y in _below(sheet, header):
        name = text_of(whole.cell(y, SHEET))
        if not (kind := _KINDS.get(folded(name))):
            message = _("{text} is not the name of a sheet, such as values.", text=quoted(name))
            contents.faults.append(whole.fault(y, SHEET, message))
            continue
        if kind not in parts:
            own = {n: x for n, x in header.columns.items() if n in _NAMES[kind]}
            parts[kind] = Part(kind, sheet, own)
        parts[kind].rows.append(y)
        for other, x in header.columns.items():
            if sheet.rows[y][x] != "" and other != SHEET and other not in parts[kind].columns:
                message = _("Rows of {kind} do not use this column.", kind=kind.name)
                contents.faults.append(whole.fault(y, other, message))
    for part in parts.values():
        _keep(contents, header, part)
    _note_columns(contents, sheet, header, {*header.columns.values()})


def _below(sheet: Sheet, header: Header) -> list[int]:
    """Without empty rows, and without the heading where it is repeated."""
    rows, heading = sheet.rows, sheet.rows[header.row]
    return [y for y in range(header.row + 1, len(rows)) if filled(rows[y]) and rows[y] != heading]


def _keep(contents: Contents, header: Header, part: Part) -> None:
    optional = ("list", "quantity") if part.kind in (PRICES, RULES) else ()
    for column in part.kind.keys:
        if column.name not in (*part.columns, *optional):
            message = _("The column is missing; it tells the {kind} apart.", kind=part.kind.title)
            contents.faults.append(part.fault(header.row, column.name, message))
            part.rows = []
    contents.parts.append(part)


def _note_columns(contents: Contents, sheet: Sheet, header: Header, used: set[int]) -> None:
    for x, heading in enumerate(sheet.rows[header.row]):
        if x not in used and filled(row[x] for row in sheet.rows[header.row + 1 :]):
            if heading == "" and sheet.separator == "," and x > max(used, default=x):
                y = next(y for y in _below(sheet, header) if sheet.rows[y][x] != "")
                message = _(
                    "The row has more cells than headings. Put a number with a comma in quotes."
                )
                contents.faults.append(Fault(message, sheet.name, y + 1, column_name(x)))
                continue
            note = _(
                "Column {column} of {sheet} is left aside.",
                sheet=quoted(sheet.name),
                column=f"{column_name(x)} {quoted(text_of(heading))}"
                if heading
                else column_name(x),
            )
            contents.notes.append(note)
