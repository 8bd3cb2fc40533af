"""Erasing a customer's personal data. Numbers, products and amounts stay, for the books."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from datetime import timedelta

from sqlalchemy import Select, delete, func, or_, select
from sqlalchemy.orm import Session, selectinload, undefer

from app import clock
from app.accounts.tables import User
from app.customers import editing, finding
from app.customers.tables import Company, Contact
from app.database import Database
from app.documents.quote import Customer, Line, QuoteDocument
from app.engine import Catalogue
from app.engine.codes.splitter import split
from app.engine.configuring.reading import squashed
from app.engine.sizing.duty_inputs import DUTY_INPUTS
from app.form_fields import normal_email
from app.mail import outbox
from app.quotes.links import new_token
from app.quotes.printing import Pdfs, Printed, writing_with_pdfs
from app.quotes.records import UNDECIDED, as_it_stands, document_of, history, record
from app.quotes.tables import Change, Quote, QuoteMessage, Revision, State
from app.seller.details import load_defaults

_NOBODY = Customer(name="(erased)", email="")
#: Stands for a special design in the customer's own words, which keeps the line on request.
_ERASED = "erased"
_DAYS_A_MONTH, _BATCH = 30.44, 50


@dataclass(frozen=True)
class Person:
    """Known by an email address; or a whole stored customer, for those who only phone."""

    email: str = ""
    customer_id: int = 0

    def quotes(self) -> Select[Quote]:
        """Also those that had the address before a correction, or name the same contact."""
        email = normal_email(self.email.replace("\0", "")) or "@"
        contact = select(Contact.id).where(
            Contact.email == email,
            Contact.customer_id == Quote.customer_id,
            Contact.name == Quote.name,
        )
        theirs = or_(
            func.lower(Quote.email) == email,
            Quote.earlier_emails.contains(f" {email} ", autoescape=True),
            Quote.customer_id == self.customer_id,
            contact.exists(),
        )
        query = select(Quote).where(theirs, ~Quote.erased).order_by(Quote.id)
        return query.options(selectinload(Quote.lines))

    def contacts(
        self, session: Session, quotes: Sequence[Quote]
    ) -> list[tuple[Company, list[Contact]]]:
        """Each stored customer with those of its contacts that are this person."""
        email, named = (
            normal_email(self.email),
            {(quote.customer_id, quote.name) for quote in quotes},
        )
        ids = {self.customer_id, *(quote.customer_id for quote in quotes)}
        ids |= {company.id for company in finding.with_email(session, self.email.replace("\0", ""))}
        found = []
        for company in filter(
            None, (finding.company_of(session, key) for key in sorted(filter(None, ids)))
        ):
            own = [
                one
                for one in company.contacts
                if company.id == self.customer_id
                or (company.id, one.name) in named
                or one.email == (email or "@")
            ]
            found += [(company, own)] * bool(own)
        return found


def erase_customer(database: Database, catalogue: Catalogue, user: User, person: Person) -> int:
    """Returns how many quotes it touched. A company stays while it has other contacts."""

    def work(session: Session, pdfs: Pdfs) -> int:
        quotes = session.scalars(person.quotes().with_for_update(of=Quote)).all()
        editing.wait_for_others(session)
        stored = person.contacts(session, quotes)
        _erase(session, pdfs, catalogue, user, quotes)
        for company, contacts in stored:
            if rest := [one for one in company.contacts if one not in contacts]:
                company.contacts, company.notes = rest, ""
                editing.touch(company)
            else:
                session.delete(company)
        return len(quotes)

    return writing_with_pdfs(database, work)


def erase_overdue(database: Database, catalogue: Catalogue) -> None:
    """Quotes and customers that have not changed for the seller's retention period."""
    with database.reading() as session:
        if not (months := load_defaults(session).retention_months):
            return
        limit = clock.now() - timedelta(days=months * _DAYS_A_MONTH)
        closed = or_(Quote.state != State.SENT, Quote.valid_until < clock.today())
    query = select(Quote).where(Quote.changed_at < limit, closed, ~Quote.erased).order_by(Quote.id)

    def batch(session: Session, pdfs: Pdfs) -> bool:
        some = query.limit(_BATCH).options(selectinload(Quote.lines)).with_for_update()
        _erase(session, pdfs, catalogue, None, quotes := session.scalars(some).all())
        return bool(quotes)

    while writing_with_pdfs(database, batch):
        pass
    with database.writing() as session:
        quoted = select(Quote.id).where(Quote.customer_id == Company.id).exists()
        session.execute(delete(Company).where(Company.changed_at < limit, ~quoted))


def revisions_of(session: Session, quotes: Sequence[Quote]) -> Sequence[Revision]:
    query = select(Revision).where(Revision.quote_id.in_([quote.id for quote in quotes]))
    return session.scalars(query.order_by(Revision.id).options(undefer(Revision.document))).all()


def _erase(
    session: Session, pdfs: Pdfs, catalogue: Catalogue, user: User | None, quotes: Sequence[Quote]
) -> None:
    """Every free text and every file goes, as any may name a person."""
    revisions = revisions_of(session, quotes)
    documents = [_erased_document(catalogue, document_of(revision)) for revision in revisions]
    for revision, document, pdf in zip(
        revisions, documents, pdfs.of([*map(Printed, documents)]), strict=True
    ):
        revision.document, revision.pdf = document.model_dump_json(), pdf
        if revision.accepted:
            revision.accepted = _erased_document(
                catalogue, as_it_stands(revision)
            ).model_dump_json()
    for quote in quotes:
        for name, value in _NOBODY:
            setattr(quote, name, value)
        quote.erased, quote.token, quote.request_key = True, new_token(), None
        quote.message = quote.remarks = quote.request_digest = ""
        quote.earlier_emails = quote.lead_time = quote.purchase_order = ""
        quote.customer_id, quote.follow_up_on, quote.unanswered = None, None, False
        quote.duty = _erased_duty(quote.duty)
        quote.asked = [
            line | {"reference": "", "code": _erased_code(catalogue, line["code"])}
            for line in quote.asked
        ]
        if quote.state in UNDECIDED:
            quote.state = State.DECLINED
            quote.decided_on = clock.today()
        for line in quote.lines:
            line.reference = line.lead_time = ""
            line.text = line.text and _ERASED
            line.code, line.duty = _erased_code(catalogue, line.code), _erased_duty(line.duty)
        for event in history(session, quote):
            event.detail = event.detail if event.action == "assigned" else ""
            event.changes = [_erased_change(catalogue, change) for change in event.changes]
        session.execute(delete(QuoteMessage).where(QuoteMessage.quote_id == quote.id))
        outbox.erase(session, quote.number)
        record(session, quote, user, "erased" if user else "retired")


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
        if side in change and change["what"] in ("lead_time", "purchase_order"):
            del erased[side]
        elif side in change and change["what"] in ("added", "removed", "code"):
            erased[side] = _erased_code(catalogue, change[side])
    return erased


def _erased_document(catalogue: Catalogue, document: QuoteDocument) -> QuoteDocument:
    lines = [_erased_line(catalogue, line) for line in document.lines]
    return document.model_copy(
        update={"customer": _NOBODY, "remarks": "", "lead_time": "", "lines": lines}
        | {"customer_number": "", "purchase_order": ""}
    )


def _erased_line(catalogue: Catalogue, line: Line) -> Line:
    """Its notes may quote the design or the machine."""
    if line.verdict == "unchecked":
        line = line.model_copy(update={"title": _ERASED})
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
