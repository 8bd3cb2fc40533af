"""What price sheets need on top: a chosen list, currency signs, and the catalogue's names."""

import re
from collections.abc import Collection
from decimal import ROUND_HALF_UP, Decimal

from app.engine import Catalogue
from app.engine.codes.quantities import PIECES
from app.engine.language.messages import _, all_of, quoted
from app.engine.language.typed_text import UnreadableError, tidy
from app.history.changes import Editable
from app.history.records import Column, ColumnError, Key, Kind, Record
from app.import_export.parts import Contents, Fault, Part
from app.import_export.price_headings import currencies_in, read_break
from app.import_export.rows import RowReader
from app.money import read_money
from app.parts_lists.columns import digits_of
from app.prices.kinds import LISTS, MODELS_JOINT, MONEY, PRICES, RULES, models_in
from app.prices.options import family_options
from app.spreadsheets.looks import Format
from app.spreadsheets.reading import Cell, cell_name, text_of

_MARK = r"(?:US\$|[€£¥$]|(?i:euro)|[A-Za-z]{3})"
_SIGN = re.compile(rf"^{_MARK} ?(?=[\d.,])|(?<=[\d-])\s?{_MARK}$")
_ON_REQUEST = re.compile(
    r"(?:price |preis )?(?:on request|auf anfrage)|a\. ?a\.|poa|-|–", re.IGNORECASE
)
_PIECES = re.compile(rf"(?:per |pro |je |/ ?)?([\d.,]*) ?(?:{PIECES})?\.?", re.IGNORECASE)


class PriceReader(RowReader):
    def __init__(
        self, editable: Editable, contents: Contents, mark: str, catalogue: Catalogue, chosen: str
    ) -> None:
        super().__init__(editable, contents, mark)
        self.catalogue = catalogue
        #: The lists that the file has rows for, which may be new.
        self._listed: list[str] = []
        self.options = {f.key: family_options(catalogue, f.key) for f in catalogue.families}
        lists = [key[0] for key in editable.records[LISTS.name]]
        self.chosen = self.spelling.name(chosen, lists, ())
        if chosen and self.chosen not in lists:
            self.faults.append(Fault(_("There is no price list {name}.", name=quoted(chosen))))
            self.parts = []
        elif not chosen and any("list" not in part.columns for part in self.parts):
            self.faults.append(
                Fault(_("The file names no price list. Choose one to import it into."))
            )
            self.parts = []

    def digits(self, cell: Cell) -> Cell:
        return (
            re.sub(r"([.,])[-–]+$", r"\g<1>00", _SIGN.sub("", cell).strip())
            if isinstance(cell, str)
            else cell
        )

    def cell(self, part: Part, y: int, column: Column, key: Key) -> Cell:
        cell = part.cell(y, column.name)
        text = text_of(cell)
        if column.name == "list" and self.chosen:
            if text and text.casefold() != self.chosen.casefold():
                raise UnreadableError(
                    _("{text} is not the one that was chosen.", text=quoted(text))
                )
            return self.chosen
        if column.name in ("model", "series") and part.kind is PRICES:
            return self._item(part, y)[column.name == "series"]
        if column.name == "quantity":
            if part.from_quantity or cell == "":
                return part.from_quantity or "1"
            found = read_break(cell)
            return str(found.first or 1) if found and not found.bare else digits_of(cell)
        return self._money(part, y, column.name, key) if column.name in MONEY else cell

    def _item(self, part: Part, y: int) -> tuple[Cell, Cell]:
        """The model and the series, which one cell may name together."""
        model, series = part.cell(y, "model"), part.cell(y, "series")
        if model != "" and series != "":
            return model, series
        cells = (model, series, *(part.sheet.shown(y, x) for x in part.naming))
        texts = [tidy(text_of(cell)) for cell in cells if cell != ""]
        for text in texts:
            if accessory := self.catalogue.accessory(text):
                return "", accessory.key
            if head := self.catalogue.head(text):
                rest = re.sub(r"(?i)^(?:size|gr\.|größe) ?", "", text[head.end :].strip(" /-"))
                if bool(head.series) != bool(rest) and re.fullmatch(r"[\d.,]*", rest):
                    return head.model.name, head.series or rest
        if model == series == "" and texts:
            message = _(
                "{text} is neither a model with its series, such as SK1/10, nor an accessory.",
                text=quoted(texts[0]),
            )
            raise UnreadableError(message)
        return model, series

    def _money(self, part: Part, y: int, name: str, key: Key) -> Cell:
        cell, x = part.cell(y, name), part.columns[name]
        if cell == "" or (name == "price" and _ON_REQUEST.fullmatch(text_of(cell))):
            return ""
        shown = part.sheet.looks.formats.get((y, x), Format())
        signs = (
            *_SIGN.findall(text_of(cell)),
            shown.currency,
            part.currency,
            text_of(part.cell(y, "currency")),
        )
        for sign in filter(None, map(str.strip, signs)):
            self._refuse_other_currency(next(iter(currencies_in(sign)), sign), key)
        cell = self.digits(cell)
        if isinstance(cell, Decimal) and shown.decimals is not None and cell.adjusted() < 15:
            rounded = cell.quantize(Decimal(1).scaleb(-min(shown.decimals, 9)), ROUND_HALF_UP)
            if rounded != cell and (shown.formula or cell != round(cell, 2)):
                note = _(
                    "Cell {cell} is taken as it is shown: {value} is {shown}.",
                    cell=cell_name(y, x),
                    value=text_of(cell),
                    shown=text_of(rounded),
                )
                self.notes.append(note)
                cell = rounded
        if (per := self._per(part, y)) == 1:
            return cell
        note = _("Prices for {n} pieces are divided by {n}.", n=per)
        self.notes += [note] * (note not in self.notes)
        return Decimal(self.spelling.number(cell)) / per

    def _per(self, part: Part, y: int) -> int:
        """How many pieces the row's price is for."""
        counts = {part.per}
        for text in (tidy(text_of(part.cell(y, name))) for name in ("per", "unit")):
            match = _PIECES.fullmatch(text)
            if not (match and re.fullmatch(r"|[1-9]\d{0,5}|[1-9]\d?[.,]000", match[1])):
                raise UnreadableError(
                    _("is per {text}, which is no number of pieces.", text=quoted(text))
                )
            counts.add(int(re.sub(r"\D", "", match[1]) or 1))
        if len(counts - {1}) > 1:
            raise UnreadableError(
                _("is said to be for {counts} pieces.", counts=all_of(sorted(counts - {1})))
            )
        return max(counts)

    def _refuse_other_currency(self, sign: str, key: Key) -> None:
        listed = self.editable.records[LISTS.name].get(key[:1]) or self.wanted.get(
            (LISTS.name, key[:1])
        )
        if currency := (listed or {}).get("currency", "").upper():
            try:
                read_money(f"1 {sign}", currency)
            except UnreadableError:
                message = _(
                    "is in {sign}, but the list is in {currency}.", sign=sign, currency=currency
                )
                raise UnreadableError(message) from None

    def known(self, kind: Kind, column: Column, key: Key) -> Collection[str]:
        offered: Collection[str] = ()
        if column.name == "list":
            offered = self._listed
        elif column.name == "model":
            offered = self.catalogue.models
        elif column.name == "series":
            offered = self._items(key[1])
        elif column.name in ("field", "option"):
            pairs = [name.partition("=") for family in self.options.values() for name in family]
            offered = [p[2] if key[1:] else p[0] for p in pairs if key[1:] in ((), p[:1])]
        return {*super().known(kind, column, key), *offered}

    def key_text(self, kind: Kind, column: Column, cell: Cell, key: Key) -> str:
        if column.name == "models":
            names = {
                self.spelling.name(n, self.catalogue.models, ()) for n in models_in(text_of(cell))
            }
            stored = (text for text in self.known(kind, column, key) if {*models_in(text)} == names)
            ordered = [*(n for n in self.catalogue.models if n in names), *sorted(names)]
            return next(stored, "") or column.canonical(MODELS_JOINT.join(dict.fromkeys(ordered)))
        if column.type == "text":
            # Unlike in the catalogue, no two of these names differ only in their letter case.
            cell = self.spelling.name(cell, self.known(kind, column, key), ())
        return super().key_text(kind, column, cell, key)

    def checked(self, part: Part, y: int, key: Key, record: Record) -> Record | None:
        """A stored price may outlive its item; a new one must name what the catalogue has."""
        stored = self.editable.records[part.kind.name].get(key)
        if part.kind is LISTS:
            self._listed.append(key[0])
        elif part.kind is PRICES:
            if record.get("price") == "":
                return None
            if not stored and key[1] and key[1] not in self.catalogue.models:
                raise ColumnError("model", _("There is no model {name}.", name=quoted(key[1])))
            if not stored and key[2] not in self._items(key[1]):
                if not key[1]:
                    message = _("Name the model: {name} is no accessory.", name=quoted(key[2]))
                    raise ColumnError("model", message)
                message = _("{model} has no series {name}.", model=key[1], name=quoted(key[2]))
                raise ColumnError("series", message)
        elif part.kind is RULES:
            family = stored["family"] if stored else self._family(key)
            if record.get("family", "").casefold() not in ("", family.casefold()):
                raise ColumnError("family", _("These models are of {family}.", family=family))
            return record | {"family": family}
        return record

    def _items(self, model: str) -> Collection[str]:
        found = self.catalogue.models.get(model)
        return found.having["series"] if found else () if model else self.catalogue.accessories

    def _family(self, key: Key) -> str:
        names = models_in(key[3])
        if unknown := [name for name in names if name not in self.catalogue.models]:
            raise ColumnError("models", _("There is no model {name}.", name=quoted(unknown[0])))
        family, *others = {self.catalogue.models[name].family.key for name in names}
        if others:
            raise ColumnError("models", _("A rule is for models of one family."))
        option = self.options[family].get(f"{key[1]}={key[2]}")
        if lacking := [name for name in names if not option or name not in option.models]:
            message = _("The option is not offered for {models}.", models=all_of(lacking))
            raise ColumnError("option", message)
        return family
