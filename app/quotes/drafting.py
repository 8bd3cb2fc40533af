"""An engineer's changes to a draft, read from the desk's form."""

from collections.abc import Iterator, Mapping, Sequence
from decimal import Decimal
from typing import Any

from sqlalchemy.orm import Session

from app.accounts.tables import User
from app.documents.quote import Customer
from app.engine import Catalogue, Level
from app.engine.language.messages import _, sentences
from app.engine.language.typed_text import plain
from app.engine.sizing.inputs import InputError
from app.form_fields import Entries
from app.localisation.reader import Reader, reader_for
from app.money import CURRENCIES, major, read_money
from app.quotes.customers import read_customer
from app.quotes.items import Wish, admit, item_of, read_wishes
from app.quotes.records import EDITABLE, RefusedError, record, voice_of_quote
from app.quotes.requests import new_line
from app.quotes.tables import Change, Quote, QuoteLine, State

_TERMS = ("currency", "valid_until", "lead_time", "remarks", "language", "units")
_RATES = ("discount_percent", "tax_percent")
#: The history says that these changed, but not how, as they may be personal.
_PRIVATE = (*Customer.model_fields, "remarks", "reference")


def form_texts(quote: Quote, voice: Reader) -> dict[str, str]:
    """The form as it stands for the stored quote."""
    texts = {name: _text(getattr(quote, name)) for name in (*_TERMS, *Customer.model_fields)}
    texts |= {name: voice.digits(plain(getattr(quote, name))) for name in _RATES}
    texts |= {"version": str(quote.version), "assignee": _text(quote.assignee_id)}
    for line in quote.lines:
        price = line.manual_price
        typed = None if price is None else voice.digits(f"{major(price, quote.currency):f}")
        columns = {
            name: getattr(line, name) for name in ("code", "quantity", "reference", "lead_time")
        }
        columns |= {"price": typed, "optional": "on" if line.optional else ""}
        texts |= {f"{name}-{line.id}": _text(value) for name, value in columns.items()}
    return texts


def _text(value: object) -> str:
    return "" if value is None else plain(value) if isinstance(value, Decimal) else str(value)


def save_draft(
    session: Session,
    catalogue: Catalogue,
    quote: Quote,
    user: User,
    texts: Mapping[str, str],
    added: Sequence[Wish] = (),
) -> list[str]:
    """Returns the words that were left out of added lines.

    Raises `InputError`, after which the transaction must be rolled back.
    """
    if quote.state not in EDITABLE:
        raise RefusedError(_("This quote is no draft any more, so it cannot be changed."))
    entries = Entries(texts)
    terms = _read_terms(entries, quote)
    if terms["currency"] != quote.currency:
        _refuse_mixed_currencies(entries, quote)
    changes = list(_apply(quote, terms, 0, terms["currency"]))
    for place, line in enumerate(list(quote.lines), 1):
        if f"remove-{line.id}" in texts:
            quote.lines.remove(line)
            changes.append({"what": "removed", "line": place, "old": line.code})
        elif f"quantity-{line.id}" in texts:
            columns = _read_line(entries, catalogue, line, quote.currency)
            changes += _apply(line, columns, place, quote.currency)
    wishes, left_out = _read_new(entries, catalogue, len(quote.lines), added)
    for wish in wishes:
        quote.lines.append(new_line(wish, len(quote.lines)))
        changes.append(
            {"what": "added", "line": len(quote.lines), "new": wish.code, "quantity": wish.quantity}
        )
    entries.check()
    for position, line in enumerate(quote.lines):
        line.position = position
    if changes:
        quote.state = State.DRAFT
        record(session, quote, user, "edited", changes=changes)
    return left_out


def _read_terms(entries: Entries, quote: Quote) -> dict[str, Any]:
    currency = entries.texts.get("currency", "")
    if currency not in CURRENCIES and currency != quote.currency:
        entries.problems["currency"] = _("The currency is not known.")
        currency = quote.currency
    voice = entries.voice(voice_of_quote(quote))
    return {
        **read_customer(entries).model_dump(),
        "language": voice.language,
        "units": voice.units,
        "currency": currency,
        "discount_percent": entries.percent("discount_percent", _("discount")),
        "tax_percent": entries.percent("tax_percent", _("tax rate")),
        "valid_until": entries.day("valid_until", _("validity date"), quote.valid_until),
        "lead_time": entries.line("lead_time", _("lead time")),
        "remarks": entries.text("remarks", _("remarks")),
    }


def _refuse_mixed_currencies(entries: Entries, quote: Quote) -> None:
    stored = form_texts(quote, reader_for())
    for line in quote.lines:
        name = f"price-{line.id}"
        unchanged = entries.texts.get(name, stored[name]).strip().replace(",", ".") == stored[name]
        if stored[name] and unchanged and f"remove-{line.id}" not in entries.texts:
            entries.problems[name] = entries.problems["currency"] = _(
                "A price was typed in {currency}. Clear it, or type it anew.",
                currency=quote.currency,
            )


def _read_line(
    entries: Entries, catalogue: Catalogue, line: QuoteLine, currency: str
) -> dict[str, Any]:
    code = entries.texts.get(f"code-{line.id}", line.code)
    if code != line.code:
        item = item_of(catalogue, code)
        code = item.key
        # Here, words or a quantity beside the code would be lost.
        beside = [
            f.message
            for f in item.check.findings
            if f.field == "quantity" or (f.field == "code" and f.level is Level.WARNING)
        ]
        if problem := item.refusal or (
            beside and sentences(*beside, _("Give only the code here."))
        ):
            entries.problems[f"code-{line.id}"] = problem
    return {
        "code": code,
        "quantity": entries.quantity(f"quantity-{line.id}"),
        "manual_price": entries.read(
            f"price-{line.id}", _("price"), lambda t: read_money(t, currency)
        ),
        "optional": bool(entries.texts.get(f"optional-{line.id}")),
        "reference": entries.line(f"reference-{line.id}", _("reference")),
        "lead_time": entries.line(f"lead_time-{line.id}", _("lead time")),
    }


def _read_new(
    entries: Entries, catalogue: Catalogue, present: int, added: Sequence[Wish]
) -> tuple[list[Wish], list[str]]:
    wishes: list[Wish] = []
    try:
        typed, left_out = read_wishes(catalogue, entries.texts.get("add", ""), "add")
        wishes = [*typed, *added]
        return admit(catalogue, {str(n): wish for n, wish in enumerate(wishes)}, present), left_out
    except InputError as error:
        name, problem = next(iter(error.problems.items()))
        entries.problems["add"] = (
            _("{code}: {problem}", code=wishes[int(name)].code[:60], problem=sentences(problem))
            if name.isdigit()
            else problem
        )
        return [], []


def _apply(
    target: Quote | QuoteLine, columns: Mapping[str, Any], line: int, currency: str
) -> Iterator[Change]:
    """Sets the columns, and says what changed."""
    for name, new in columns.items():
        if (old := getattr(target, name)) == new:
            continue
        setattr(target, name, new)
        change = Change(what=name, line=line, currency=currency)
        if name not in _PRIVATE:
            change["old"], change["new"] = _text(old), _text(new)
        yield change


def assign(session: Session, quote: Quote, user: User, text: str) -> None:
    if text == _text(quote.assignee_id):
        return
    assignee = (
        session.get(User, int(text))
        if text.isascii() and text.isdigit() and len(text) < 9
        else None
    )
    if text and not (assignee and assignee.active):
        raise InputError({"assignee": _("That engineer has no active account.")})
    quote.assignee = assignee
    record(session, quote, user, "assigned", assignee.name if assignee else "")


def add_note(session: Session, quote: Quote, user: User, texts: Mapping[str, str]) -> None:
    entries = Entries(texts)
    if note := entries.text("note", _("note")):
        record(session, quote, user, "note", note)
    entries.check()
