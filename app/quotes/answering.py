"""Accepting or declining a quote, by the customer or by staff, and undoing an acceptance."""

from collections.abc import Collection
from dataclasses import dataclass
from typing import Self

from sqlalchemy.orm import Session

from app import clock
from app.accounts.tables import User
from app.documents.quote import QuoteDocument
from app.engine.language.messages import _
from app.engine.sizing.inputs import InputError
from app.form_fields import Entries, row_id
from app.quotes import letters
from app.quotes.pricing import MOST_TOTAL, add_up, note_value
from app.quotes.records import (
    DECLINE_REASONS,
    EDITABLE,
    RefusedError,
    as_it_stands,
    document_of,
    is_due,
    record,
    require,
    revision_of,
)
from app.quotes.tables import Change, Quote, State
from app.settings import Settings


@dataclass(frozen=True)
class Answer:
    remark: str = ""
    purchase_order: str = ""
    #: The positions of the optional lines that are taken.
    taken: frozenset[int] = frozenset()
    reason: str = ""

    @classmethod
    def read(cls, entries: Entries) -> Self:
        if (reason := entries.texts.get("reason", "")) and reason not in DECLINE_REASONS:
            entries.problems["reason"] = _("Choose a reason from the list.")
        return cls(
            entries.text("remark", _("remark")),
            entries.line("purchase_order", _("order number")),
            frozenset(row_id(name[5:]) for name in entries.texts if name.startswith("take-")),
            reason,
        )


def with_taken(document: QuoteDocument, taken: Collection[int]) -> QuoteDocument:
    """With these optional lines in its totals."""
    lines = [
        line.model_copy(update={"optional": line.optional and line.position not in taken})
        for line in document.lines
    ]
    totals = add_up(lines, document.discount_percent, document.tax_percent)
    return document.model_copy(update={"lines": lines, "totals": totals})


def answer(
    session: Session,
    settings: Settings,
    quote: Quote,
    state: State,
    revision: int,
    given: Answer,
    user: User | None = None,
) -> None:
    """To the revision that was seen. Staff may record an answer that came elsewhere, or late."""
    if revision != quote.revision:
        raise RefusedError(_("The quote was revised meanwhile. Please read the new revision."))
    if quote.state == state:
        _refuse_another_order(session, quote, given)
        return  # a second click
    is_late = quote.state != State.SENT or is_due(quote)
    if not user:
        require(quote, State.SENT)
        if is_late:
            raise RefusedError(_("The quote has expired. Please ask for a new revision."))
    if state is State.ACCEPTED:
        require(quote, State.SENT, State.EXPIRED, State.DECLINED)
        changes = _accept(session, quote, given)
    else:
        require(quote, State.SENT, State.EXPIRED, *EDITABLE)
        quote.decline_reason = given.reason
        changes = [Change(what="reason", new=given.reason)] * bool(given.reason)
    quote.state, quote.decided_on = state, clock.today()
    action = "accepted_late" if is_late and state is State.ACCEPTED else state
    record(session, quote, user, action, given.remark, changes)
    letters.announce(session, settings, quote, state)
    if not user:
        letters.answered(session, settings, quote, given.remark)


def _ordered(sent: QuoteDocument, given: Answer) -> QuoteDocument:
    return with_taken(sent, given.taken).model_copy(update={"purchase_order": given.purchase_order})


def _refuse_another_order(session: Session, quote: Quote, given: Answer) -> None:
    sent = revision_of(session, quote) if quote.state == State.ACCEPTED else None
    if sent and _ordered(document_of(sent), given) != as_it_stands(sent):
        raise RefusedError(
            _(
                "The quote is already accepted, with other lines or another order number. "
                "Write to us to change that."
            )
        )


def _accept(session: Session, quote: Quote, given: Answer) -> list[Change]:
    if not (revision := revision_of(session, quote)):
        raise RefusedError(_("No such revision has been sent."))
    sent = document_of(revision)
    ordered = _ordered(sent, given)
    if ordered.totals.total > MOST_TOTAL:
        raise InputError({"answer": _("The total is too large to be stored.")})
    revision.accepted_on, revision.accepted = clock.today(), ordered.model_dump_json()
    quote.purchase_order, quote.decline_reason = given.purchase_order, ""
    _note_value(quote, ordered)
    taken = [line.position for line in sent.lines if line.optional and line.position in given.taken]
    number = [Change(what="purchase_order", new=given.purchase_order)] * bool(given.purchase_order)
    return [*number, *(Change(what="taken", line=position) for position in taken)]


def _note_value(quote: Quote, document: QuoteDocument) -> None:
    """A document of the first release names no models, so there the migration's split stays."""
    by_model = quote.value_by_model
    note_value(quote, document.lines, document.totals)
    if any(line.details and not line.model for line in document.lines):
        quote.value_by_model = by_model


def undo_acceptance(session: Session, settings: Settings, quote: Quote, user: User) -> None:
    """The quote awaits an answer again, unless its last day has passed."""
    require(quote, State.ACCEPTED)
    if revision := revision_of(session, quote):
        revision.accepted_on = revision.accepted = None
        sent = document_of(revision)
        quote.valid_until = sent.valid_until
        _note_value(quote, sent)
    quote.state, quote.decided_on, quote.purchase_order = State.SENT, None, ""
    record(session, quote, user, "acceptance_undone")
    letters.announce(session, settings, quote, "acceptance_undone")
