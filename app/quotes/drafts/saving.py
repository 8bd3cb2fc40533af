"""Saving the desk's form: a draft's terms and lines, and what only staff see."""

from collections.abc import Mapping, Sequence
from typing import Any

from sqlalchemy.orm import Session

from app.accounts.tables import User
from app.customers.editing import read_customer
from app.engine import Catalogue
from app.engine.language.messages import _
from app.engine.sizing.inputs import InputError
from app.form_fields import Entries, row_id
from app.localisation.reader import reader_for
from app.quotes.drafts.lines import LineEditor
from app.quotes.drafts.texts import as_text, form_texts, set_columns
from app.quotes.items import Wish
from app.quotes.records import EDITABLE, RefusedError, record, voice_of_quote
from app.quotes.tables import Quote, State


def save_draft(
    session: Session,
    catalogue: Catalogue,
    quote: Quote,
    user: User,
    texts: Mapping[str, str],
    added: Sequence[Wish] = (),
    language: str = "en",
) -> list[str]:
    """Returns the words that were left out of added lines. `language` is the engineer's.

    Raises `InputError`, after which the transaction must be rolled back.
    """
    if quote.state not in EDITABLE:
        raise RefusedError(_("This quote is no draft any more, so it cannot be changed."))
    entries = Entries(texts)
    terms = _read_terms(entries, quote)
    if terms["currency"] != quote.currency:
        _refuse_mixed_currencies(entries, quote)
    changes = list(set_columns(quote, terms, 0, terms["currency"]))
    with session.no_autoflush:
        editor = LineEditor(session, catalogue, quote, entries, language)
        editor.edit_shown()
        action, _colon, key = texts.get("action", "").partition(":")
        if action in ("up", "down"):
            editor.move(key, down=action == "down")
        left_out = editor.add(added)
    entries.check()
    if changes := changes + editor.changes:
        quote.state = State.DRAFT
        record(session, quote, user, "edited", changes=changes)
    return left_out


def _read_terms(entries: Entries, quote: Quote) -> dict[str, Any]:
    voice = entries.voice(voice_of_quote(quote))
    return {
        **read_customer(entries, needs_email=False).model_dump(),
        "language": voice.language,
        "units": voice.units,
        "currency": entries.currency(quote.currency),
        "discount_percent": entries.percent("discount_percent", _("discount")),
        "tax_percent": entries.percent("tax_percent", _("tax rate")),
        "valid_until": entries.day("valid_until", _("validity date"), quote.valid_until),
        "lead_time": entries.line("lead_time", _("lead time")),
        "remarks": entries.text("remarks", _("remarks")),
        "with_datasheets": bool(entries.texts.get("with_datasheets")),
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


def assign(session: Session, quote: Quote, user: User, text: str) -> None:
    if text == as_text(quote.assignee_id):
        return
    assignee = session.get(User, row_id(text))
    if text and not (assignee and assignee.active):
        raise InputError({"assignee": _("That engineer has no active account.")})
    quote.assignee = assignee
    record(session, quote, user, "assigned", assignee.name if assignee else "")


def plan_follow_up(session: Session, quote: Quote, user: User, texts: Mapping[str, str]) -> None:
    entries = Entries(texts)
    day = entries.day("follow_up_on", _("follow-up date"), quote.follow_up_on)
    entries.check()
    if changes := list(set_columns(quote, {"follow_up_on": day}, 0, quote.currency)):
        record(session, quote, user, "edited", changes=changes)


def add_note(session: Session, quote: Quote, user: User, texts: Mapping[str, str]) -> None:
    entries = Entries(texts)
    if note := entries.text("note", _("note")):
        record(session, quote, user, "note", note)
    entries.check()
