"""Finds the columns of a price sheet as a supplier lays it out."""

import re
from collections import defaultdict
from itertools import islice

from app.engine.language.messages import Message, _, all_of, quoted
from app.import_export.parts import Contents, Fault, Part
from app.import_export.price_headings import currencies_in, pieces_per_price, read_break, role_of
from app.prices.kinds import PRICES
from app.spreadsheets.reading import Sheet, UnreadableFileError, column_name, filled, text_of
from app.spreadsheets.sheet import MAX_HEAD_ROWS

_NAMING = ("model", "series", "size", "part")
#: Cells that leave a price as it is.
_NEUTRAL = re.compile(r"|-|0(?:[.,]0*)? ?%?|no|nein|standard", re.IGNORECASE)


def find_price_headings(sheet: Sheet) -> int | None:
    """Of the first rows, the one with most headings, among them a price and what it is for."""
    scores: dict[int, tuple[int, int]] = {}
    for y in islice((y for y, row in enumerate(sheet.rows) if filled(row)), MAX_HEAD_ROWS):
        roles = [role_of(sheet.shown(y, x)) for x in range(min(len(sheet.rows[y]), 200))]
        naming = {*roles} & {*_NAMING}
        worded = [
            x
            for x, role in enumerate(roles)
            if role in ("price", "gross") and not text_of(sheet.shown(y, x))[:1].isdigit()
        ]
        # A row of figures with `Typ` in its description is no row of headings.
        if naming and {*roles} & {"price", "gross"} and (worded or not scores):
            scores[y] = len(naming), sum(map(bool, roles))
    return max(scores, key=scores.__getitem__, default=None)


class PriceSheet:
    """Adds one `Part` to the contents for each column of prices."""

    def __init__(self, contents: Contents, sheet: Sheet, header: int) -> None:
        self.contents, self.sheet, self.header = contents, sheet, header
        self.headings = [sheet.shown(header, x) for x in range(len(sheet.rows[0]))]
        self.rows = [
            y
            for y in range(header + 1, len(sheet.rows))
            if filled(sheet.rows[y]) and sheet.rows[y] != sheet.rows[header]
        ]
        self.roles: dict[str, list[int]] = defaultdict(list)
        for x, heading in enumerate(self.headings):
            self.roles[role_of(heading)].append(x)
        self.titles = [self._row_text(y) for y in range(header) if filled(sheet.rows[y])]

    def add(self) -> set[int]:
        """Returns the columns that are used."""
        prices, columns = self._price_columns(), self._key_columns()
        naming = [] if {"model", "series"} <= {*columns} else self.roles["part"]
        rows = [y for y in self.rows if not self._is_remark(y, [*prices], columns)]
        for x in self._changing_prices(prices, rows):
            message = _(
                "The column {heading} changes what a price means, which a price list cannot hold. "
                "Work it into the net prices for one piece, or delete the column.",
                heading=quoted(text_of(self.headings[x])),
            )
            self.contents.faults.append(
                Fault(message, self.sheet.name, self.header + 1, column_name(x))
            )
        for x, first in prices.items():
            part = Part(PRICES, self.sheet, columns | {"price": x}, rows, naming=naming)
            part.from_quantity, part.per = first, self._per(x)
            part.currency = self._currency(x)
            self.contents.parts.append(part)
        return {*prices, *columns.values(), *naming[:1]}

    def _row_text(self, y: int) -> str:
        return " ".join(text_of(cell) for cell in self.sheet.rows[y] if cell != "")

    def _one(self, role: str) -> list[int]:
        """A hidden column counts only if there is no other."""
        found = [x for x in self.roles[role] if x not in self.sheet.looks.hidden_columns]
        if len(found := found or self.roles[role]) > 1:
            raise UnreadableFileError(
                _(
                    "More than one column could be the {name}: {columns}. Keep one.",
                    name=role,
                    columns=all_of(quoted(text_of(self.headings[x])) for x in found),
                )
            )
        return found

    def _price_columns(self) -> dict[int, str]:
        """Each with the quantity that its heading names, if it names one."""
        found = self.roles["price"]
        breaks = {x: b for x in found if (b := read_break(self.headings[x]))}
        # `Price 2027`, `Preis 2` and `Price 100 pcs` are no breaks, though `1` and `10` are.
        bare = [x for x in breaks if breaks[x].bare]
        worded = [x for x in bare if re.search("pri|preis", text_of(self.headings[x]), re.I)]
        counted = [x for x in worded if re.search(r"\d ?[a-z]", text_of(self.headings[x]), re.I)]
        if len(found) == 1 and counted and breaks[counted[0]].first != 1:
            self.roles["change"] += counted
        for x in worded if len(counted) < 2 else ():
            del breaks[x]
        if not breaks:
            return dict.fromkeys(self._one("price") or self.roles["gross"][:1], "")
        firsts, last = {}, 0
        for x in (x for x in found if x in breaks or x < min(breaks)):
            first, end = (breaks[x].first, breaks[x].last) if x in breaks else (1, None)
            firsts[x], last = str(first or last + 1), end or last
        if len({*firsts.values()}) < len(firsts) or len(firsts) < len(found):
            self._one("price")
        return firsts

    def _key_columns(self) -> dict[str, int]:
        roles = self.roles
        if roles["series"] and roles["size"] and not roles["model"]:
            roles["model"], roles["series"] = roles["series"], []
        roles["series"] += roles["size"]
        items = [x for x in roles["part"] if text_of(self.headings[x]).casefold() == "item"]
        if roles["model"] and not roles["series"] and not self._counts_rows(items):
            roles["series"] = items
        names = ("list", "model", "series", "quantity", "currency", "per", "unit")
        return {name: x for name in names for x in self._one(name)}

    def _counts_rows(self, columns: list[int]) -> bool:
        cells = [text_of(self.sheet.rows[y][x]) for x in columns for y in self.rows[:2]]
        return cells in (["1"], ["1", "2"])

    def _is_remark(self, y: int, prices: list[int], columns: dict[str, int]) -> bool:
        """A group's heading or a footnote: one cell of words, with no price beside it."""
        cells = {x: text_of(cell) for x, cell in enumerate(self.sheet.rows[y]) if cell != ""}
        named = {*prices, *columns.values(), *self.roles["part"]}
        if cells.keys() & named:
            ((x, text), *others) = cells.items()
            words = re.search(r"[^\W\d]{4}.* |^\D+$", text) and x not in prices
            if others or not (words or (x == columns.get("model") and "series" in columns)):
                return False
        self.titles.append(self._row_text(y))
        note = _(
            "Row {n} has no price, and is left aside: {text}.",
            n=y + 1,
            text=quoted(self.titles[-1]),
        )
        self.contents.notes.append(note)
        return True

    def _changing_prices(self, prices: dict[int, str], rows: list[int]) -> list[int]:
        def has(x: int, neutral: str = "") -> bool:
            texts = (text_of(self.sheet.rows[y][x]) for y in rows)
            return any(text != neutral and not _NEUTRAL.fullmatch(text) for text in texts)

        # A gross price beside the net one changes nothing, but `VAT included: yes` does.
        gross = [
            x
            for x in self.roles["gross"]
            if x in prices or any(text_of(self.sheet.rows[y][x]).isalpha() for y in rows)
        ]
        counts = self.roles["pack"] + self.roles["quantity"] * any(prices.values())
        return [x for x in (*self.roles["change"], *gross) if has(x)] + [
            x for x in counts if has(x, "1")
        ]

    def _per(self, x: int) -> int:
        titles = (t for t in self.titles if re.search(r"pri[cx]|preis|[€$£]", t, re.IGNORECASE))
        return max(map(pieces_per_price, (text_of(self.headings[x]), *titles)))

    def _currency(self, x: int) -> str:
        """That of the heading, else that of the titles."""
        if named := currencies_in(text_of(self.headings[x])):
            return named[0]
        titles = {c: t for t in (self.sheet.name, *self.titles) for c in currencies_in(t)}
        codes = [sign for sign in titles if sign.isalpha()] or list(titles)
        if self.roles["currency"]:
            return ""
        note: Message | None = None
        if len(codes) > 1:
            note = _(
                "The titles name {currencies}. Make sure that the prices are in the list's.",
                currencies=all_of(codes),
            )
        elif codes:
            note = _(
                "By {title}, the prices are in {currency}.",
                title=quoted(titles[codes[0]]),
                currency=codes[0],
            )
        if note and note not in self.contents.notes:
            self.contents.notes.append(note)
        return codes[0] if len(codes) == 1 else ""
