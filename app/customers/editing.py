"""Making, changing and merging stored customers."""

import re
from collections.abc import Mapping

from sqlalchemy import select
from sqlalchemy.orm import Session

from app import clock
from app.customers.tables import Company, Contact
from app.database import take_turn
from app.documents.quote import Customer
from app.engine.language.messages import _
from app.engine.language.typed_text import folded, plain
from app.engine.sizing.inputs import InputError
from app.form_fields import Entries, normal_email, one_line, read_email
from app.localisation.reader import Reader, reader_for
from app.seller.details import load_defaults

MAX_NAME, MAX_ADDRESS, MAX_CONTACTS = 200, 400, 200
_LOCK = 0x4355_5354
_TEXTS = ("name", "number", "address", "country", "language", "units", "currency", "notes")
_RATES = ("tax_percent", "discount_percent")
_CONTACT = ("name", "email", "phone")


def read_customer(entries: Entries, *, needs_email: bool) -> Customer:
    """The details that a quote is addressed to."""
    email = entries.require if needs_email else entries.read
    return Customer(
        name=entries.require("name", _("name"), lambda text: one_line(text, MAX_NAME)) or "",
        email=email("email", _("email"), read_email) or "",
        company=entries.line("company", _("company"), MAX_NAME),
        address=entries.text("address", _("address"), MAX_ADDRESS),
        country=entries.line("country", _("country")),
        phone=entries.line("phone", _("phone")),
    )


def details_of(company: Company, contact: Contact) -> Customer:
    person = {name: getattr(contact, name) for name in _CONTACT}
    return Customer(
        company=company.name, address=company.address, country=company.country, **person
    )


def wait_for_others(session: Session) -> None:
    """Customers change one transaction at a time, so that numbers stay unique."""
    take_turn(session.connection(), _LOCK)


def touch(company: Company) -> None:
    """Every change ends here."""
    company.version, company.changed_at = company.version + 1, clock.now()
    words = [company.name, company.number, company.country]
    for position, contact in enumerate(company.contacts):
        contact.position = position
        words += [contact.name, contact.email, contact.phone, re.sub(r"\D", "", contact.phone)]
    company.search = folded(" ".join(filter(None, words)))


def store(session: Session, details: Customer, voice: Reader) -> Company:
    defaults = load_defaults(session)
    company = Company(
        name=details.company,
        number="",
        address=details.address,
        country=details.country,
        language=voice.language,
        units=voice.units,
        currency=defaults.currency,
        tax_percent=defaults.tax_percent,
        discount_percent=0,
        notes="",
        version=0,
        contacts=[],
    )
    add_contact(company, details)
    session.add(company)
    session.flush()
    return company


def add_contact(company: Company, person: Customer | Contact) -> None:
    """Unless the customer has this one already."""
    email = normal_email(person.email)
    for known in company.contacts:
        if known.email == email if email and known.email else known.name == person.name:
            known.email, known.phone = known.email or email, known.phone or person.phone
            break
    else:
        company.contacts.append(Contact(name=person.name, email=email, phone=person.phone))
    touch(company)


def form_texts(company: Company, voice: Reader) -> dict[str, str]:
    texts = {name: getattr(company, name) for name in _TEXTS}
    texts |= {name: voice.digits(plain(getattr(company, name))) for name in _RATES}
    texts |= {f"{n}-{c.id}": getattr(c, n) for c in company.contacts for n in _CONTACT}
    return texts | {"version": str(company.version)}


def save(session: Session, company: Company, texts: Mapping[str, str]) -> None:
    """Raises `InputError`, after which the transaction must be rolled back."""
    entries = Entries(texts)
    number, voice = entries.line("number", _("customer number")), entries.voice(reader_for())
    taken = select(Company.id).where(Company.number == number, Company.id != company.id)
    if number and session.scalar(taken.limit(1)):
        entries.problems["number"] = _("Another customer has this number. Merge the two instead.")
    company.name, company.number = entries.line("name", _("company"), MAX_NAME), number
    company.address = entries.text("address", _("address"), MAX_ADDRESS)
    company.country = entries.line("country", _("country"))
    company.language, company.units = voice.language, voice.units
    company.currency = entries.currency(company.currency)
    company.tax_percent = entries.percent("tax_percent", _("tax rate"))
    company.discount_percent = entries.percent("discount_percent", _("discount"))
    company.notes = entries.text("notes", _("note"), max(5000, len(company.notes)))
    if any(texts.get(f"{name}-new", "").strip() for name in _CONTACT):
        company.contacts.append(Contact())
    for contact in list(company.contacts):
        key = contact.id or "new"
        if f"remove-{key}" in texts:
            company.contacts.remove(contact)
        elif f"name-{key}" in texts or not contact.id:
            name = entries.require(f"name-{key}", _("name"), lambda text: one_line(text, MAX_NAME))
            contact.name, contact.phone = name or "", entries.line(f"phone-{key}", _("phone"))
            contact.email = entries.email(f"email-{key}", _("email")).lower()
    if not 1 <= len(company.contacts) <= MAX_CONTACTS:
        entries.problems["name-new"] = _("A customer has 1 to {most} contacts.", most=MAX_CONTACTS)
    entries.check()
    touch(company)


def absorb(company: Company, other: Company, voice: Reader) -> None:
    """The other's contacts move over. Its values fill gaps; those that differ go into the notes."""
    if company.id == other.id:
        raise InputError({"merge": _("A customer cannot be merged with itself.")})
    labels = {
        "name": _("company"),
        "number": _("customer number"),
        "address": _("address"),
        "country": _("country"),
        "currency": _("currency"),
        "tax_percent": _("tax rate"),
        "discount_percent": _("discount"),
    }
    ours, theirs = form_texts(company, voice), form_texts(other, voice)
    differing = []
    for name, label in labels.items():
        if not ours[name]:
            setattr(company, name, getattr(other, name))
        elif theirs[name] and theirs[name] != ours[name]:
            differing.append(f"{voice.sentence(label)}: {theirs[name]}")
    heading = [voice.say(_("The merged customer had:"))] * bool(differing)
    company.notes = "\n".join(filter(None, [company.notes, other.notes, *heading, *differing]))
    for contact in other.contacts:
        add_contact(company, contact)
