"""The inbox finds what a plain filter finds, and its index holds the quotes' text and no more."""

import random
from concurrent.futures import ThreadPoolExecutor
from contextlib import closing

import pytest
from sqlalchemy import event, insert, select, text

from app.database import Database
from app.documents.quote import Customer
from app.quotes import search_index
from app.quotes.erasing import erase_customer
from app.quotes.inbox import NOBODY, OPEN, inbox
from app.quotes.items import Wish
from app.quotes.records import EDITABLE, by_number, record
from app.quotes.requests import Enquiry, start_quote
from app.quotes.search_index import BLOCK, grams_of
from app.quotes.tables import Gram, Quote, State
from benchmarks.scale import add_quotes
from tests.accounts.logins import add_user
from tests.quotes.desk import ST1
from tests.quotes.test_races import at_once

PIECES = [
    *("a", "b", "ab", "AB", "0", "00", "1", "0001", "%", "_", "/", "\\", "'", '"', "*", "-", "."),
    *("Größe", "STRASSE", "ß", "İ", "ǅ", "ΟΔΟΣ", "扭矩", "🙂", "e\u0301", "NEAR", "q-2000-0002"),
    *(" ", " ", "\u00a0", "\t"),
]
#: Around the ends of blocks, with an empty block between.
IDS = [*range(2, 60), *range(BLOCK - 40, BLOCK + 40), *range(3 * BLOCK - 1, 3 * BLOCK + 30)]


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
         "search": f"q-2000-{n:04} {some_text(chance, 12)}".casefold()}
        for n in IDS
    ]  # fmt: skip


def assert_index_is_exact(session):
    wanted = {}
    for quote in stored(session):
        for gram in grams_of(quote["search"]):
            key = gram, quote["id"] // BLOCK
            wanted[key] = wanted.get(key, 0) | 1 << quote["id"] % BLOCK
    rows = session.execute(select(Gram.gram, Gram.block, Gram.bits))
    assert {(gram, block): search_index._unpacked(bits) for gram, block, bits in rows} == wanted


def plainly(quotes, search, state, assignee, before):
    numbers = {quote["number"].casefold() for quote in quotes}
    return [
        quote["id"]
        for quote in quotes
        if all(
            word == quote["number"].casefold() if word in numbers else word in quote["search"]
            for word in search.replace("\0", " ").casefold().split()[:8]
        )
        and (not state or quote["state"] in (EDITABLE if state == OPEN else [state]))
        and assignee in (None, quote["assignee_id"] or NOBODY)
        and (not before or quote["id"] < before)
    ]


@pytest.mark.parametrize("most_candidates", [7, 500])
def test_a_search_finds_what_a_plain_filter_finds(database, monkeypatch, most_candidates):
    monkeypatch.setattr("app.quotes.inbox.PAGE_SIZE", 5)
    monkeypatch.setattr("app.quotes.inbox._MOST_CANDIDATES", most_candidates)
    chance, user = random.Random(most_candidates), add_user(database, "sales")
    with database.writing() as session:
        start(session, user)
        session.execute(insert(Quote), rows := copies(stored(session)[0], chance))
        search_index.update(session, [(row["id"], "", row["search"]) for row in rows])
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
        assert_index_is_exact(session)
        quotes, sizes = stored(session), set()
        for _ in range(800):
            asked = (
                " ".join(some_word() for _ in range(chance.choice([0, 1, 1, 1, 2, 3, 10]))),
                chance.choice(["", "", OPEN, "sent"]),
                chance.choice([None, None, NOBODY, user.id]),
                chance.choice([None, None, 1, BLOCK, 2**31 - 1, chance.choice(IDS)]),
            )
            page, ids = inbox(session, *asked), plainly(quotes, *asked)
            assert [quote.id for quote in page.quotes] == ids[:5], asked
            assert page.older == (ids[4] if len(ids) > 5 else None), asked
            sizes.add(len(page.quotes))
    assert sizes == set(range(6))


def test_the_migration_indexes_old_quotes_once_though_two_servers_start(empty_settings):
    with closing(Database(empty_settings)) as database, closing(Database(empty_settings)) as other:
        database.migrate("0001")
        user = add_user(database, "sales")
        with database.writing() as session, pytest.MonkeyPatch.context() as release:
            release.setattr(search_index, "update", lambda *_: None)
            start(session, user)
            session.execute(insert(Quote), copies(stored(session)[0], random.Random(1)))
        at_once(database.migrate, other.migrate)
        with database.reading() as session:
            assert_index_is_exact(session)


def test_simultaneous_edits_of_different_quotes_are_all_indexed(database):
    user = add_user(database, "sales")
    with database.writing() as session:
        numbers = [start(session, user).number for _ in range(4)]

    def rename(number):
        for name in ("Alpha Works", "Beta Works", "Gamma"):
            with database.writing() as session:
                quote = by_number(session, number, lock=True)
                quote.company = name
                record(session, quote, user, "edited")

    with ThreadPoolExecutor(len(numbers)) as pool:
        list(pool.map(rename, numbers))
    with database.reading() as session:
        assert_index_is_exact(session)


def test_erasing_clears_the_index(database, seeded_settings):
    user = add_user(database, "admin")
    with database.writing() as session:
        start(session, user)
        start(session, user, "Жюль Zyxwv", "zyxwv@example.com", company="扭矩")
    with database.writing() as session:
        assert erase_customer(session, user, "zyxwv@example.com") == 1
    with database.reading() as session:
        assert_index_is_exact(session)
        assert not set("жюльzv扭矩") & set("".join(session.scalars(select(Gram.gram))))
        assert [quote.id for quote in inbox(session, "erased").quotes] == [2]
    if database.is_sqlite:
        database.close()
        content = b"".join(file.read_bytes() for file in seeded_settings.data_dir.iterdir())
        assert [word for word in ("zyxwv", "жюл", "扭矩") if word.encode() in content] == []


@pytest.mark.parametrize("backend", ["postgresql"])
def test_postgresql_reads_few_of_many_quotes(database):
    with database.writing() as session:
        add_quotes(session, 10_000)
        session.execute(text("ANALYZE"))
    calls = []
    with database.reading() as session:
        connection = session.connection()
        event.listen(connection, "before_cursor_execute", lambda *call: calls.append(call[2:4]))
        for search in ("2000-0500", "nowhere", "zq", "20000", "company3x", "3x 4x", ""):
            inbox(session, search, OPEN)
        for statement, values in list(calls):
            [plan] = connection.exec_driver_sql(
                f"EXPLAIN (ANALYZE, FORMAT JSON) {statement}", values
            ).scalar()
            assert rows_read(plan["Plan"]) < 1500, statement


def rows_read(node):
    own = node["Actual Rows"] + node.get("Rows Removed by Filter", 0)
    own *= node["Actual Loops"] * ("Relation Name" in node)
    return own + sum(map(rows_read, node.get("Plans", ())))
