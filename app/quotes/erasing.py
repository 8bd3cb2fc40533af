"""Erasing a customer's personal data. Numbers, products and amounts stay, for the books."""

from collections.abc import Mapping, Sequence
from datetime import timedelta
from functools import partial

from sqlalchemy import Select, func, or_, select
from sqlalchemy.orm import Session, selectinload, undefer

from app import clock
from app.accounts.tables import User
from app.database import Database
from app.documents.quote import Customer, Line, QuoteDocument
from app.engine import Catalogue
from app.engine.codes.splitter import split
from app.engine.configuring.reading import squashed
from app.engine.sizing.duty_inputs import DUTY_INPUTS
from app.form_fields import normal_email
from app.mail import outbox
from app.quotes.links import new_token
from app.quotes.printing import Pdfs, writing_with_pdfs
from app.quotes.records import UNDECIDED, document_of, history, record
from app.quotes.tables import Change, Quote, Revision, State
from app.seller.details import load_defaults

_NOBODY = Customer(name="(erased)", email="")
#: Stands for a special design in the customer's own words, which keeps the line on request.
_ERASED = "erased"
_DAYS_A_MONTH, _BATCH = 30.44, 50


def of_person(email: str) -> Select[Quote]:
    """The quotes that have this address, or had it before a correction."""
    email = normal_email(email.replace("\0", "")) or "@"
    now, earlier = (
        func.lower(Quote.email) == email,
        Quote.earlier_emails.contains(f" {email} ", autoescape=True),
    )
    return (
        select(Quote)
        .where(or_(now, earlier), ~Quote.erased)
        .order_by(Quote.id)
        .options(selectinload(Quote.lines))
    )


def erase_customer(database: Database, catalogue: Catalogue, user: User, email: str) -> int:
    """Returns how many quotes it touched."""
    return writing_with_pdfs(database, partial(_erase, catalogue, user, of_person(email)))


def erase_overdue(database: Database, catalogue: Catalogue) -> None:
    """Quotes that have not changed for the seller's retention period, and cannot be accepted."""
    with database.reading() as session:
        if not (months := load_defaults(session).retention_months):
            return
        old = Quote.changed_at < clock.now() - timedelta(days=months * _DAYS_A_MONTH)
        closed = or_(Quote.state != State.SENT, Quote.valid_until < clock.today())
    query = select(Quote).where(old, closed, ~Quote.erased).order_by(Quote.id).limit(_BATCH)
    while writing_with_pdfs(
        database, partial(_erase, catalogue, None, query.options(selectinload(Quote.lines)))
    ):
        pass


def revisions_of(session: Session, quotes: Sequence[Quote]) -> Sequence[Revision]:
    query = select(Revision).where(Revision.quote_id.in_([quote.id for quote in quotes]))
    return session.scalars(query.order_by(Revision.id).options(undefer(Revision.document))).all()


def _erase(
    catalogue: Catalogue, user: User | None, query: Select[Quote], session: Session, pdfs: Pdfs
) -> int:
    """Every free text goes, as any may name a person."""
    quotes = session.scalars(query.with_for_update()).all()
    revisions = revisions_of(session, quotes)
    documents = [_erased_document(catalogue, document_of(revision)) for revision in revisions]
    for revision, document, pdf in zip(revisions, documents, pdfs.of(documents), strict=True):
        revision.document, revision.pdf = document.model_dump_json(), pdf
    for quote in quotes:
        for name, value in _NOBODY:
            setattr(quote, name, value)
        quote.erased, quote.token, quote.request_key = True, new_token(), None
        quote.message = quote.remarks = quote.request_digest = ""
        quote.earlier_emails = quote.lead_time = ""
        quote.duty = _erased_duty(quote.duty)
        quote.asked = [
            line | {"reference": "", "code": _erased_code(catalogue, line["code"])}
            for line in quote.asked
        ]
        if quote.state in UNDECIDED:
            quote.state = State.DECLINED
        for line in quote.lines:
            line.reference = line.lead_time = ""
            line.code, line.duty = _erased_code(catalogue, line.code), _erased_duty(line.duty)
        for event in history(session, quote):
            event.detail = event.detail if event.action == "assigned" else ""
            event.changes = [_erased_change(catalogue, change) for change in event.changes]
        outbox.erase(session, quote.number)
        record(session, quote, user, "erased" if user else "retired")
    return len(quotes)


def _own_words(catalogue: Catalogue, code: str) -> str:
    """The code's special design, unless it only names designs of the catalogue."""
    head = catalogue.head(code)
    if not (head and (field := head.model.special_field) and field.free_text):
        return ""
    words = split(head.model, code[head.end :])[0].get(field.name, "")
    known = {squashed(s) for option in field.options for s in (option.value, *option.spellings)}
    return "" if all(squashed(wish) in known for wish in words.split("+")) else words


def _erased_code(catalogue: Catalogue, code: str) -> str:
    if not (_own_words(catalogue, code) and (head := catalogue.head(code))):
        return code
    # The words may hold anything but a slash, so they are all that follows the last one.
    return f"{code[: max(code.rfind('/'), head.end)]}/{_ERASED}"


def _erased_duty(duty: Mapping[str, str]) -> dict[str, str]:
    return {n: text for n, text in duty.items() if n in DUTY_INPUTS and not DUTY_INPUTS[n].text}


def _erased_change(catalogue: Catalogue, change: Change) -> Change:
    erased = change.copy()
    for side in ("old", "new"):
        if side in change and change["what"] == "lead_time":
            del erased[side]
        elif side in change and change["what"] in ("added", "removed", "code"):
            erased[side] = _erased_code(catalogue, change[side])
    return erased


def _erased_document(catalogue: Catalogue, document: QuoteDocument) -> QuoteDocument:
    lines = [_erased_line(catalogue, line) for line in document.lines]
    return document.model_copy(
        update={"customer": _NOBODY, "remarks": "", "lead_time": "", "lines": lines}
    )


def _erased_line(catalogue: Catalogue, line: Line) -> Line:
    """Its notes may quote the design or the machine."""
    code, details = _erased_code(catalogue, line.code), line.details
    if code != line.code:
        wishes = line.code.rpartition("/")[2].split("+")
        details = [
            (label, _ERASED if all(w in value for w in wishes) else value)
            for label, value in details
        ]
    return line.model_copy(
        update={"code": code, "details": details, "notes": [], "reference": "", "lead_time": ""}
    )
