"""A database's whole content, read without the backup's own code; and something to put in it."""

from contextlib import closing
from datetime import timedelta

from sqlalchemy import select, update
from starlette.testclient import TestClient

from app import clock
from app.database import Database
from app.history.records import Change
from app.quotes.tables import Quote
from app.schema import metadata
from app.server import create_app
from tests.accounts.logins import add_user, bearer, log_in, post
from tests.catalogue.admin.test_edits import BORE, save, take_back
from tests.import_export.files import LIST, Office
from tests.quotes.desk import SK1, ST1, SWITCH, Desk


def all_rows(settings):
    with closing(Database(settings)) as database, database.reading() as session:
        return {
            name: [tuple(row) for row in session.execute(select(t).order_by(*t.primary_key))]
            for name, t in metadata.tables.items()
            if name != "last_backup"  # each backup changes it
        }


def widen_bore(database, bores="60-150.5"):
    """After it, `WIDE` is valid."""
    return save(database, [Change("values", BORE, {}, {"value": bores})])


def populate(settings):
    """Synthetic users, prices, catalogue edits, a basket, a list, and a quote in each state."""
    with TestClient(create_app(settings)) as customer:
        database = customer.app.state.database
        bearer(database, add_user(database, "admin"))
        sales = log_in(TestClient(customer.app), add_user(database, "sales").email)
        Office(database).apply(LIST.replace("2030-01-02", "2020-01-02"))
        take_back(database, widen_bore(database, "60-145"))
        widen_bore(database)
        save(database, [Change("translations", ("de", "Wider"), None, {"translation": "Weiter"})])
        message = 'Größe Ø 25, 扭矩 "quoted" \\ 100%\nsecond line'
        lines = [(ST1, 2), (SK1, 10), (SWITCH, 1)]
        Desk(customer, sales, lines, message=message, duty={"power_kw": 450, "speed_rpm": 980})
        Desk(customer, sales, language="de").act(prices=["12.50"])
        _sent, accepted, declined, expired = desks = [Desk(customer, sales) for _ in range(4)]
        for desk in desks:
            desk.act("send", ["100"]).raise_for_status()
        accepted.answer("accepted", remark="Order 1").raise_for_status()
        post(
            customer,
            f"{accepted.private}/messages",
            {"message": "Hello"},
            {"files": ("a.pdf", b"%PDF-1.7\xff")},
        )
        declined.answer("declined").raise_for_status()
        with database.writing() as session:
            yesterday = update(Quote).values(valid_until=clock.today() - timedelta(days=1))
            session.execute(yesterday.where(Quote.number == expired.number))
        customer.get(expired.private).raise_for_status()
        post(customer, "/basket", {"code": SK1}).raise_for_status()
        post(customer, "/check/lists", files={"file": ("list.csv", f"{ST1}\n{SK1}\n".encode())})
