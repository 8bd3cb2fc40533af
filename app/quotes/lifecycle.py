"""From draft to sent, back to a draft, or on to expired."""

from sqlalchemy import ColumnElement, select
from sqlalchemy.orm import Session, selectinload

from app import clock
from app.accounts.tables import User
from app.engine import Catalogue
from app.engine.language.messages import _
from app.engine.sizing.inputs import InputError
from app.quotes import letters, linking
from app.quotes.documents import make_document, with_datasheets
from app.quotes.pricing import MOST_TOTAL, note_value, price_lines
from app.quotes.printing import Pdfs
from app.quotes.records import EDITABLE, record, require
from app.quotes.tables import Quote, Revision, State
from app.settings import Settings


def send(
    session: Session,
    settings: Settings,
    catalogue: Catalogue,
    quote: Quote,
    user: User,
    pdfs: Pdfs,
    *,
    despite_gaps: bool = False,
) -> None:
    """Freeze the draft as the next revision, and mail it. Every line is checked again."""
    require(quote, *EDITABLE)
    lines = price_lines(session, catalogue, quote)
    problems = {f"code-{p.line.id}": p.item.refusal for p in lines if p.item.refusal}
    linking.store_if_new(session, quote)
    document = make_document(session, quote, lines, user.name, draft=False)
    if all(priced.line.optional for priced in lines):
        problems["add"] = _("A quote needs at least one line that is not optional.")
    elif not despite_gaps and (
        not document.totals.complete or any(p.item.fails_duty for p in lines)
    ):
        problems["despite_gaps"] = _(
            "A line has no price or fails its duty. Mend it, or tick this box to send it as it is."
        )
    if quote.valid_until and quote.valid_until < clock.today():
        problems["valid_until"] = _("The validity date is in the past.")
    if document.totals.total > MOST_TOTAL:
        problems["add"] = _("The total is too large to be stored.")
    if problems:
        raise InputError(problems)
    (pdf,) = pdfs.of([with_datasheets(settings, catalogue, quote, lines, document)])
    quote.state, quote.revision, quote.valid_until = (
        State.SENT,
        document.revision,
        document.valid_until,
    )
    quote.sent_total = document.totals.total if document.totals.complete else None
    quote.assignee_id = quote.assignee_id or user.id
    quote.unanswered = False
    note_value(quote, document.lines, document.totals)
    frozen = document.model_dump_json()
    session.add(
        Revision(
            quote_id=quote.id, number=quote.revision, sent_at=clock.now(), document=frozen, pdf=pdf
        )
    )
    record(session, quote, user, "sent", changes=[{"what": "revision", "new": str(quote.revision)}])
    letters.sent(session, settings, quote, document, pdf, reply_to=user.email)


def revise(session: Session, quote: Quote, user: User) -> None:
    """Back to a draft. What was sent stays on file, but can no longer be accepted."""
    require(quote, State.SENT, State.DECLINED, State.EXPIRED)
    quote.state, quote.sent_total = State.DRAFT, None
    quote.decided_on, quote.decline_reason = None, ""
    if quote.valid_until and quote.valid_until < clock.today():
        quote.valid_until = None
    following = str(quote.revision + 1)
    record(session, quote, user, "revised", changes=[{"what": "revision", "new": following}])


def _due() -> ColumnElement[bool]:
    return (Quote.state == State.SENT) & (Quote.valid_until < clock.today())


def any_due(session: Session) -> bool:
    due = select(Quote.id).where(_due())
    return session.scalar(due.limit(1)) is not None


def expire_due(session: Session) -> None:
    due = select(Quote).where(_due())
    for quote in session.scalars(
        due.options(selectinload(Quote.lines)).order_by(Quote.id).with_for_update()
    ).all():
        quote.state = State.EXPIRED
        record(session, quote, None, State.EXPIRED)
