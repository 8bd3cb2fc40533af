"""The inbox finds what a plain filter finds."""

import random
from contextlib import closing
from datetime import datetime

from sqlalchemy import MetaData, Table, insert, select

from app.database import Database
from app.documents.quote import Customer
from app.engine.language.typed_text import folded
from app.quotes.following_up.inbox import NOBODY, Filters, inbox
from app.quotes.items import Wish
from app.quotes.privacy.erasing import Person, erase_customer
from app.quotes.records import EDITABLE, by_number, record
from app.quotes.requests import Enquiry, start_quote
from app.quotes.tables import Quote, State
from tests.accounts.logins import add_user
from tests.quotes.desk import ST1
from tests.quotes.test_races import at_once

PIECES = [
    *("a", "b", "ab", "AB", "0", "00", "1", "0001", "%", "_", "/", "\\", "'", '"', "*", "-", "."),
    *("Größe", "STRASSE", "ß", "İ", "ǅ", "ΟΔΟΣ", "扭矩", "🙂", "e\u0301", "NEAR", "q-2000-0002"),
    *(" ", " ", "\u00a0", "\t"),
]
OPEN = "open"
IDS = range(2, 170)


def some_text(chance, most):
    return "".join(chance.choices(PIECES, k=chance.randint(0, most)))


def start(session, user, name="Buyer", email="buyer@example.com", **more):
    enquiry = Enquiry(Customer(name=name, email=email, **more), None, "")
    return start_quote(session, user, enquiry, [Wish(ST1)], None)


def stored(session):
    return session.execute(select(Quote.__table__).order_by(Quote.id.desc())).mappings().all()


def copies(first, chance):
    return [
        {**first, "id": n, "number": f"Q-2000-{n:04}", "token": str(n),
         "state": chance.choice(list(State)), "assignee_id": chance.choice([None, 1]),
         "search": folded(f"q-2000-{n:04} {some_text(chance, 12)}")}
        for n in IDS
    ]  # fmt: skip


def plainly(quotes, search, state, assignee, before):
    numbers = {quote["number"].casefold() for quote in quotes}
    return [
        quote["id"]
        for quote in quotes
        if all(
            word == quote["number"].casefold() if word in numbers else word in quote["search"]
            for word in folded(search.replace("\0", " ")).split()[:8]
        )
        and (not state or quote["state"] in (EDITABLE if state == OPEN else [state]))
        and assignee in (None, quote["assignee_id"] or NOBODY)
        and (not before or quote["id"] < before)
    ]


def test_a_search_finds_what_a_plain_filter_finds(database, monkeypatch):
    monkeypatch.setattr("app.quotes.following_up.inbox.PAGE_SIZE", 5)
    chance, user = random.Random(500), add_user(database, "sales")
    with database.writing() as session:
        start(session, user)
        session.execute(insert(Quote), rows := copies(stored(session)[0], chance))
        for row in chance.sample(rows, 30):
            quote = by_number(session, row["number"])
            quote.company = some_text(chance, 60)
            record(session, quote, user, "edited")

    def some_word():
        whole = chance.choice(quotes)["search"]
        at = chance.randrange(len(whole))
        part = whole[at : at + chance.choice([1, 2, 3, 4, 5, 8, 200])]
        return chance.choice([part, part, part.upper(), part[::-1], some_text(chance, 2), "\0"])

    with database.reading() as session:
        quotes, sizes = stored(session), set()
        for _ in range(800):
            asked = (
                " ".join(some_word() for _ in range(chance.choice([0, 1, 1, 1, 2, 3, 10]))),
                chance.choice(["", "", OPEN, "sent"]),
                chance.choice([None, None, NOBODY, user.id]),
                chance.choice([None, None, 1, 100, 2**31 - 1, chance.choice(IDS)]),
            )
            page, ids = (
                inbox(session, Filters(*asked[:3], before=asked[3])),
                plainly(quotes, *asked),
            )
            assert [quote.id for quote in page.quotes] == ids[:5], asked
            assert page.has_more == (len(ids) > 5), asked
            sizes.add(len(page.quotes))
    assert sizes == set(range(6))


def test_old_quotes_are_found_though_two_servers_migrate_at_once(empty_settings):
    with closing(Database(empty_settings)) as database, closing(Database(empty_settings)) as other:
        database.migrate("0001")
        with database.engine.begin() as connection:
            quotes = Table("quotes", MetaData(), autoload_with=connection)
            blanks = {str: "", bool: False, datetime: datetime(2026, 1, 1), dict: []}
            row = {c.name: blanks.get(c.type.python_type, 0) for c in quotes.c if not c.nullable}
            connection.execute(
                quotes.insert(), row | {"id": 1, "state": "draft", "search": "alpha works"}
            )
        at_once(database.migrate, other.migrate)
        with database.reading() as session:
            assert [quote.id for quote in inbox(session, Filters("ALPHA")).quotes] == [1]


def test_erasing_clears_what_is_searched(database, seeded_settings, catalogue):
    user = add_user(database, "admin")
    with database.writing() as session:
        start(session, user)
        start(session, user, "Жюль Zyxwv", "zyxwv@example.com", company="扭矩")
    assert erase_customer(database, catalogue, user, Person("zyxwv@example.com")) == 1
    with database.reading() as session:
        assert inbox(session, Filters("zyxwv")).quotes == []
        assert [quote.id for quote in inbox(session, Filters("erased")).quotes] == [2]
    if database.is_sqlite:
        database.close()
        content = b"".join(file.read_bytes() for file in seeded_settings.data_dir.iterdir())
        assert [word for word in ("zyxwv", "жюл", "扭矩") if word.encode() in content] == []
