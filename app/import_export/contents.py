"""Finding out which kind of record each sheet of a file holds, and in which columns."""

from app.editables import EDITABLES
from app.engine.language.messages import _, all_of, quoted
from app.history.records import Kind
from app.import_export.appearance import heed_looks, refuse_garbled
from app.import_export.export import GUIDE, SHEET
from app.import_export.parts import Contents, Fault, Part, editable_of
from app.import_export.price_sheets import PriceSheet, find_price_headings
from app.prices.kinds import PRICES, RULES
from app.spreadsheets.header import folded
from app.spreadsheets.reading import (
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


def read_contents(content: bytes, name: str) -> Contents:
    """Raises `UnreadableFileError` if nothing in the file can be imported."""
    contents = Contents(name)
    sheets = [sheet for sheet in read_sheets(content, name, formats=True) if sheet.rows]
    named = any(folded(sheet.name) in _KINDS for sheet in sheets if not sheet.separator)
    for sheet in sheets:
        refuse_garbled(sheet)
        count = len(contents.parts)
        _read_sheet(contents, sheet, by_headings=not named and not sheet.hidden)
        if parts := contents.parts[count:]:
            exported = parts[0].kind is not PRICES or "list" in parts[0].columns
            heed_looks(contents, parts, exported=exported)
    if not contents.parts:
        raise UnreadableFileError(
            _(
                "The file has no headings that can be imported. Start from an export, or head a "
                "price sheet with model, series, quantity and price. If its text looks garbled, "
                "it was opened in the wrong encoding: choose UTF-8."
            )
        )
    if len({editable_of(part.kind) for part in contents.parts}) > 1:
        raise UnreadableFileError(
            _("The file has both catalogue and price sheets. Import them as two files.")
        )
    return contents


def _read_sheet(contents: Contents, sheet: Sheet, *, by_headings: bool) -> None:
    """Where no sheet is named after a kind of record, the headings tell the kind."""
    header, kind = find_header(sheet, _HEADINGS), _KINDS.get(folded(sheet.name))
    if header and SHEET in header.columns:
        _add_joined(contents, sheet, header)
        return
    if header and by_headings:
        kind = _kind_by_headings(header) or kind
    may_price = kind is PRICES or (by_headings and not (header and _kind_by_headings(header)))
    if may_price and (row := find_price_headings(sheet)) is not None:
        used = PriceSheet(contents, sheet, row).add()
        _note_columns(contents, sheet, Header(row, {}, {}), used)
    elif header and kind:
        _add(contents, sheet, header, kind)
    elif kind:
        message = _("The headings are missing: {names}.", names=all_of(_NAMES[kind]))
        contents.faults.append(Fault(message, sheet.name))
    elif folded(sheet.name) != folded(GUIDE):
        contents.notes.append(_("The sheet {name} is left aside.", name=quoted(sheet.name)))


def _kind_by_headings(header: Header) -> Kind | None:
    found = header.columns.keys()
    kinds = [k for k, names in _NAMES.items() if {c.name for c in k.keys} < found <= {*names}]
    return kinds[0] if len(kinds) == 1 else None


def _add(contents: Contents, sheet: Sheet, header: Header, kind: Kind) -> None:
    part = Part(kind, sheet, {n: x for n, x in header.columns.items() if n in _NAMES[kind]})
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
            named = f"{column_name(x)} {quoted(text_of(heading))}" if heading else column_name(x)
            note = _(
                "Column {column} of {sheet} is left aside.",
                sheet=quoted(sheet.name),
                column=named,
            )
            contents.notes.append(note)
