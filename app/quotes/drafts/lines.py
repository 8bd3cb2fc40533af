"""A draft's lines: changed, removed, moved and added."""

from collections.abc import Sequence
from typing import Any
from urllib.parse import parse_qsl

from sqlalchemy.orm import Session

from app import clock
from app.engine import Catalogue, Level
from app.engine.language.messages import Message, _, sentences
from app.engine.sizing.duty_inputs import DUTY_INPUTS
from app.engine.sizing.inputs import InputError
from app.form_fields import MAX_LINES, Entries, one_line
from app.money import format_money, read_money
from app.prices.book import PriceBook
from app.quotes.accessories import followers_of, renumber, replace_followers, scaled
from app.quotes.drafts.texts import set_columns
from app.quotes.items import Wish, admit, item_of, items_of, read_wishes
from app.quotes.pricing import priced_as
from app.quotes.requests import new_line
from app.quotes.tables import Change, Quote, QuoteLine

MAX_FREE_TEXT = 500


class LineEditor:
    """Collects `changes` for the history. What is wrong goes into the entries' problems."""

    def __init__(
        self, session: Session, catalogue: Catalogue, quote: Quote, entries: Entries, language: str
    ) -> None:
        self.language = language
        self.session, self.catalogue, self.quote, self.entries = session, catalogue, quote, entries
        self.changes: list[Change] = []
        self._places = {line: place for place, line in enumerate(quote.lines, 1)}
        self._followers = followers_of(catalogue, quote.lines)

    def edit_shown(self) -> None:
        texts = self.entries.texts
        going = [line for line in self._places if f"remove-{line.id}" in texts]
        for line in dict.fromkeys(
            one for first in going for one in (first, *self._followers[first])
        ):
            self.quote.lines.remove(line)
            self._note_removed(line)
        wanted = {
            line: self._read(line) for line in self.quote.lines if f"quantity-{line.id}" in texts
        }
        for line, columns in wanted.items():
            for follower in (one for one in self._followers[line] if one in wanted):
                _follow(line, columns, follower, wanted[follower])
        for line, columns in wanted.items():
            self._ask_if_replaced(line, columns)
            self.changes += set_columns(line, columns, self._places[line], self.quote.currency)
        for line in wanted:
            if (keys := texts.get(f"accessories-{line.id}")) is not None:
                self._take_accessories(line, keys.split("|"))

    def _read(self, line: QuoteLine) -> dict[str, Any]:
        entries, key = self.entries, line.id
        columns: dict[str, Any] = {
            "quantity": entries.quantity(f"quantity-{key}"),
            "manual_price": self._price(f"price-{key}"),
            "optional": bool(entries.texts.get(f"optional-{key}")),
            "reference": entries.line(f"reference-{key}", _("reference")),
            "lead_time": entries.line(f"lead_time-{key}", _("lead time")),
        }
        if f"discount-{key}" in entries.texts:
            columns["discount_percent"] = entries.percent(f"discount-{key}", _("discount"))
            columns["discountable"] = not entries.texts.get(f"fixed-{key}")
        if (duty := entries.texts.get(f"duty-{key}")) is not None:
            columns["duty"] = {
                n: one_line(t[:500], 500) for n, t in parse_qsl(duty) if n in DUTY_INPUTS
            }
        if line.text:
            return {"text": self._text(f"text-{key}") or line.text} | columns
        return {"code": self._code(line)} | columns

    def _price(self, name: str) -> int | None:
        return self.entries.read(
            name, _("price"), lambda text: read_money(text, self.quote.currency)
        )

    def _text(self, name: str) -> str:
        return (
            self.entries.require(name, _("text"), lambda text: one_line(text, MAX_FREE_TEXT)) or ""
        )

    def _code(self, line: QuoteLine) -> str:
        if (code := self.entries.texts.get(f"code-{line.id}", line.code)) == line.code:
            return code
        item = item_of(self.catalogue, code)
        # Here, words or a quantity beside the code would be lost.
        beside = [
            f.message
            for f in item.check.findings
            if f.field == "quantity" or (f.field == "code" and f.level is Level.WARNING)
        ]
        if problem := item.refusal or (
            beside and sentences(*beside, _("Give only the code here."))
        ):
            self.entries.problems[f"code-{line.id}"] = problem
            return line.code
        return item.key

    def _ask_if_replaced(self, line: QuoteLine, columns: dict[str, Any]) -> None:
        """A typed price and the accessories were chosen for the old product."""
        code, texts = columns.get("code", line.code), self.entries.texts
        if code == line.code or texts.get(f"confirm-{line.id}") == texts[f"code-{line.id}"]:
            return
        doubts = [self._price_doubt(line, columns)]
        if f"accessories-{line.id}" not in texts:
            for follower in (one for one in self._followers[line] if one in self.quote.lines):
                item = items_of(self.catalogue, [new_line(Wish(code)), follower])[1]
                if not item.follows or any(f.level is Level.WARNING for f in item.findings):
                    doubts.append(
                        _(
                            "Line {n} does not fit the new product. Remove it, or confirm.",
                            n=self._places[follower],
                        )
                    )
        if any(doubts):
            self.entries.problems[f"confirm-{line.id}"] = sentences(*doubts)

    def _price_doubt(self, line: QuoteLine, columns: dict[str, Any]) -> Message | None:
        if line.manual_price is None or columns["manual_price"] != line.manual_price:
            return None
        book = PriceBook.load(self.session, self.quote.currency, clock.today())
        old, new = (item_of(self.catalogue, code) for code in (line.code, columns["code"]))
        was, now = (book.unit_price(item.check, columns["quantity"]) for item in (old, new))
        if (priced_as(old), was) == (priced_as(new), now):
            return None
        listed = (
            _("on request")
            if now is None
            else format_money(now, self.quote.currency, self.language)
        )
        return _(
            "The price of {typed} was typed for {code}. The new product's list price is {listed}. "
            "Clear or change the price, or confirm it.",
            typed=format_money(line.manual_price, self.quote.currency, self.language),
            code=line.code,
            listed=listed,
        )

    def _take_accessories(self, line: QuoteLine, keys: Sequence[str]) -> None:
        gone, come = replace_followers(
            self.quote.lines,
            line,
            self._followers[line],
            [key for key in dict.fromkeys(keys) if key in self.catalogue.accessories],
            lambda key: new_line(Wish(key, line.quantity)),
        )
        for one in gone:
            self._note_removed(one)
        for one in come:
            one.optional = line.optional
            self._note_added(one)

    def move(self, key: str, *, down: bool) -> None:
        """A product moves with its accessories. An accessory moves alone."""
        lines = self.quote.lines
        if not (line := next((one for one in lines if str(one.id) == key), None)):
            return
        followers = followers_of(self.catalogue, lines)
        following = {one for group in followers.values() for one in group}
        groups = (
            [[one] for one in lines]
            if line in following
            else [[one, *followers[one]] for one in lines if one not in following]
        )
        place = next(n for n, group in enumerate(groups) if group[0] is line)
        if 0 <= (other := place + (1 if down else -1)) < len(groups):
            old = lines.index(line) + 1
            groups[place], groups[other] = groups[other], groups[place]
            order = [one for group in groups for one in group]
            lines.sort(key=order.index)
            self.changes.append(Change(what="moved", line=old, new=str(lines.index(line) + 1)))

    def add(self, taken: Sequence[Wish]) -> list[str]:
        """Typed codes, a basket's lines and a free line. Returns the words that were left out."""
        wishes: list[Wish] = []
        left_out: list[str] = []
        problems = self.entries.problems
        try:
            typed, left_out = read_wishes(self.catalogue, self.entries.texts.get("add", ""), "add")
            wishes = [*typed, *taken]
            numbered = {str(n): wish for n, wish in enumerate(wishes)}
            new = [*map(new_line, admit(self.catalogue, numbered, len(self.quote.lines)))]
        except InputError as error:
            name, problem = next(iter(error.problems.items()))
            if name.isdigit():
                problem = _(
                    "{code}: {problem}",
                    code=wishes[int(name)].code[:60],
                    problem=sentences(problem),
                )
            problems["add"], new = problem, []
        for line in (*new, *self._free_line()):
            self.quote.lines.append(line)
            self._note_added(line)
        if len(self.quote.lines) > MAX_LINES:
            problems["add"] = _("A quote has at most {most} lines.", most=MAX_LINES)
        renumber(self.quote.lines)
        return left_out

    def _free_line(self) -> list[QuoteLine]:
        entries = self.entries
        if not any(entries.texts.get(name, "").strip() for name in ("free_text", "free_price")):
            return []
        has_quantity = entries.texts.get("free_quantity", "").strip()
        line = new_line(Wish("", entries.quantity("free_quantity") if has_quantity else 1))
        line.text, line.manual_price = self._text("free_text"), self._price("free_price")
        line.discountable = not entries.texts.get("free_fixed")
        return [line]

    def _note_added(self, line: QuoteLine) -> None:
        place = self.quote.lines.index(line) + 1
        self.changes.append(Change(what="added", line=place, new=line.code, quantity=line.quantity))

    def _note_removed(self, line: QuoteLine) -> None:
        self.changes.append(Change(what="removed", line=self._places[line], old=line.code))


def _follow(
    product: QuoteLine, new: dict[str, Any], accessory: QuoteLine, own: dict[str, Any]
) -> None:
    """What was typed for the accessory itself stands."""
    if own["quantity"] == accessory.quantity:
        own["quantity"] = scaled(accessory.quantity, product.quantity, new["quantity"])
    if new["optional"] != product.optional and own["optional"] == accessory.optional:
        own["optional"] = new["optional"]
