"""Finds stored customers: by what staff type, or by an email address."""

import re

from sqlalchemy import ColumnElement, Select, func, or_, select
from sqlalchemy.orm import Session, selectinload

from app.customers.tables import Company, Contact
from app.engine.language.typed_text import folded
from app.form_fields import normal_email, row_id

_MOST_WORDS = 8


def _companies(*tests: ColumnElement[bool]) -> Select[Company]:
    return select(Company).where(*tests).options(selectinload(Company.contacts))


def company_of(session: Session, key: int | str | None, *, lock: bool = False) -> Company | None:
    query = _companies(Company.id == row_id(key))
    return session.scalar(query.with_for_update() if lock else query)


def contact_of(session: Session, key: str) -> tuple[Company, Contact] | None:
    contact = session.get(Contact, row_id(key))
    company = contact and company_of(session, contact.customer_id)
    return (company, contact) if company and contact else None


def search_words(typed: str) -> list[str]:
    words = typed.replace("\0", " ").split()[:_MOST_WORDS]
    return [folded(normal_email(word) if "@" in word else word) for word in words]


def search(session: Session, typed: str, most: int) -> list[Company]:
    """Each word must be part of a name, number, email or phone number. The newest come first."""
    if re.fullmatch(r"[\d\s+()/-]*\d[\d\s+()/-]*", typed) and " " in typed.strip():
        typed = re.sub(r"\D", "", typed).lstrip("0")
    tests = [Company.search.contains(word, autoescape=True) for word in search_words(typed)]
    return list(session.scalars(_companies(*tests).order_by(Company.id.desc()).limit(most)))


def with_email(session: Session, email: str) -> list[Company]:
    having = select(Contact.customer_id).where(Contact.email == (normal_email(email) or "@"))
    return list(session.scalars(_companies(Company.id.in_(having)).order_by(Company.id)))


def likely(session: Session, email: str, name: str) -> list[Company]:
    """Those with this address, or else with this company name."""
    if (found := with_email(session, email)) or not name:
        return found
    same = or_(Company.name == name, func.lower(Company.name) == name.lower())
    return list(session.scalars(_companies(same).order_by(Company.id).limit(5)))
