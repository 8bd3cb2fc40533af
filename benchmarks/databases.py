"""Databases to measure on: with an admin, with many models, or with many quotes."""

import tempfile
from collections.abc import Iterator
from contextlib import closing, contextmanager
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from sqlalchemy import insert, select
from sqlalchemy.orm import Session

from app.accounts.logins import start_login
from app.accounts.tables import User
from app.catalogue.admin.editable import EditableCatalogue
from app.catalogue.kinds import KINDS
from app.catalogue.service import set_up
from app.customers.tables import Company, Contact
from app.database import Database
from app.documents.quote import Customer
from app.history.changes import differences
from app.history.storage import Storage
from app.quotes.items import Wish
from app.quotes.requests import Enquiry, start_quote
from app.quotes.tables import Quote, State
from app.settings import Settings


@dataclass(frozen=True)
class Prepared:
    #: For a command that is to use it.
    env: dict[str, str]
    #: The secret of the admin's login cookie.
    login: str


@contextmanager
def prepared(*, copies: int = 0, quotes: int = 0, url: str = "") -> Iterator[Prepared]:
    """With `copies` clones of every model. `url` is an empty database to use instead of SQLite."""
    with tempfile.TemporaryDirectory() as folder:
        with closing(Database(Settings(data_dir=Path(folder), database_url=url))) as database:
            set_up(database)
            with database.writing() as session:
                admin = User(
                    email="a@example.com", name="Admin", role="admin", active=True, password_hash=""
                )
                session.add(admin)
                session.flush()
                login = start_login(session, admin)
                _add_clones(session, copies)
                if quotes:
                    _add_quotes(session, admin, quotes)
        yield Prepared({"TORQUEWISE_DATA_DIR": folder, "TORQUEWISE_DATABASE_URL": url}, login)


def _add_clones(session: Session, copies: int) -> None:
    """Stored without the checks of an edit, which would take minutes."""
    editable = EditableCatalogue.load(session)
    records = editable.edition.records_of(editable.edition.models)
    for prefix in (f"X{chr(ord('A') + copy)}" for copy in range(copies)):
        for name in editable.edition.models:
            for change in editable.clone_model(name, prefix + name):
                records[change.kind][change.key] = change.after or {}
    Storage(session, KINDS).write(differences(KINDS, editable.records, records), records)


def _add_quotes(session: Session, user: User, count: int) -> None:
    """One quote of three lines, and copies of it under other numbers and companies."""
    customer = Customer(name="Buyer", email="buyer@example.com", company="Example Works")
    codes = ("ST1/025/4-15/12/120/25", "SK1/10/W/14/4/2-6", "618.6740.425")
    start_quote(session, user, Enquiry(customer, None, ""), [*map(Wish, codes)], None)
    first, states = dict(session.execute(select(Quote.__table__)).mappings().one()), list(State)
    copies: list[dict[str, Any]] = [
        first | {"id": n, "number": f"Q-2000-{n:04}", "token": str(n), "state": states[n % 6],
                 "value": n * 7919 % 100_000, "company": f"Company {n * 7919 % 1000}",
                 "search": f"q-2000-{n:04} company{n % 10}x {first['search']}"}
        for n in range(2, count + 1)
    ]  # fmt: skip
    session.execute(insert(Quote), copies)
    company = dict(session.execute(select(Company.__table__)).mappings().one())
    people = range(2, count // 2)
    session.execute(
        insert(Company),
        [company | {"id": n, "search": f"company{n}x {company['search']}"} for n in people],
    )
    contact = {"position": 0, "name": "Buyer", "email": "", "phone": ""}
    session.execute(insert(Contact), [contact | {"customer_id": n} for n in people])
