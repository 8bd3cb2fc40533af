"""What price sheets need on top: a chosen list, currency signs, and the catalogue's names."""

import re
from collections.abc import Collection

from app.engine import Catalogue
from app.engine.language.messages import _, all_of, quoted
from app.engine.language.typed_text import UnreadableError
from app.history.changes import Editable
from app.history.records import Column, ColumnError, Key, Kind, Record
from app.import_export.contents import Contents, Fault, Part
from app.import_export.rows import RowReader
from app.money import read_money
from app.prices.kinds import LISTS, MODELS_JOINT, MONEY, PRICES, RULES, models_in
from app.prices.options import family_options
from app.spreadsheets.reading import Cell, text_of

_SIGN = re.compile(r"^(?:[€£¥$]|[A-Za-z]{3}) ?(?=[\d.,])|(?<=\d)\s?(?:[€£¥$]|[A-Za-z]{3})$")
_ON_REQUEST = ("on request", "auf anfrage")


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
        return _SIGN.sub("", cell).strip() if isinstance(cell, str) else cell

    def cell(self, part: Part, y: int, column: Column, key: Key) -> Cell:
        cell = part.cell(y, column.name)
        text = text_of(cell)
        if column.name == "list" and self.chosen:
            if text and text.casefold() != self.chosen.casefold():
                raise UnreadableError(
                    _("{text} is not the one that was chosen.", text=quoted(text))
                )
            return self.chosen
        if column.name == "quantity":
            return text.removesuffix("+") or "1" if isinstance(cell, str) else cell
        if column.name in MONEY:
            signs = *_SIGN.findall(text), part.currency, text_of(part.cell(y, "currency"))
            for sign in filter(None, map(str.strip, signs)):
                self._refuse_other_currency(sign, key)
            return (
                ""
                if column.name == "price" and text.casefold() in _ON_REQUEST
                else self.digits(cell)
            )
        return cell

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
