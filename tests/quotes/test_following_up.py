"""The inbox's views, the daily mail, the reminder, the overview and the time zone."""

import re
from datetime import datetime, timedelta

import pytest

from app import clock
from app.mail.tables import Mail
from app.quotes.following_up.overview import Sum, overviews
from app.quotes.following_up.reminders import remind
from app.quotes.tables import Quote
from tests.accounts.logins import post
from tests.quotes.desk import SK1, ST1, Desk, rows, staff_client
from tests.quotes.test_races import at_once
from tests.seller.test_seller import FORM


def listed(sales, query):
    return [
        int(n)
        for n in re.findall(r'href="/quotes/Q-\d+-(\d+)"', sales.get(f"/quotes?{query}").text)
    ]


def in_days(days):
    return str(clock.today() + timedelta(days))


def test_the_inbox_sorts_and_filters(site, sales):
    Desk(site, sales).act("send", ["30"], valid_until=in_days(8), follow_up_on=in_days(0))
    Desk(site, sales).act("send", ["10"], valid_until=in_days(7), follow_up_on=in_days(1))
    Desk(site, sales)
    for query, expected in {
        "sort=value": [1, 2, 3],
        "sort=-value": [2, 1, 3],
        "sort=expiry": [2, 1, 3],
        "state=expires_soon": [2],
        "state=follow_up": [1],
        f"customer={rows(site, Quote)[0].customer_id}": [1],
        f"from={in_days(0)}&to=9999-12-31": [3, 2, 1],
        f"to={in_days(-1)}": [],
    }.items():
        assert listed(sales, query) == expected, query


def test_each_reminder_is_written_once(site, sales, monkeypatch):
    post(
        staff_client(site, "admin"), "/admin/seller", FORM | {"remind_days": "3"}
    ).raise_for_status()
    desk = Desk(site, sales)
    desk.act("send", ["10"], valid_until=in_days(5))
    later = clock.now().replace(hour=12) + timedelta(days=2)
    monkeypatch.setattr(clock, "now", lambda: later)
    at_once(*[lambda: remind(site.app.state.database, site.app.state.settings)] * 3)
    mails = [m for m in rows(site, Mail) if m.created_at == later]
    assert sorted(mail.to for mail in mails) == ["buyer@example.com", "sales@example.com"]
    assert "Expires soon:" in mails[0].body
    assert desk.number in mails[0].body


@pytest.mark.parametrize("backend", ["sqlite"])
def test_the_last_day_ends_in_the_sellers_zone(site, sales, monkeypatch):
    admin = staff_client(site, "admin")
    assert post(admin, "/admin/seller", FORM | {"time_zone": "Mars"}).status_code == 422
    post(admin, "/admin/seller", FORM | {"time_zone": "america/los angeles"}).raise_for_status()
    desk = Desk(site, sales)
    assert re.search(r"\d P[SD]T", desk.act("send", ["10"], valid_until="2090-01-10").text)
    for minute, words in ((-1, "Awaiting your answer"), (0, "Expired")):
        moment = datetime(2090, 1, 11, 8) + timedelta(minutes=minute)
        monkeypatch.setattr(clock, "now", lambda moment=moment: moment)
        assert words in site.get(desk.private).text


def test_the_overview_keeps_currencies_apart(site, sales):
    won, lost, waiting = (Desk(site, sales, [(ST1, 1), (SK1, 1)]) for _n in range(3))
    won.act("send", ["100", "50"], discount_percent="10")
    lost.act("send", ["7", "1"])
    waiting.act("send", ["5", "5"], currency="USD")
    won.answer("accepted")
    lost.answer("declined", reason="price")
    with site.app.state.database.reading() as session:
        euros, dollars = overviews(session).values()
    month = euros.months[clock.today().replace(day=1)]
    assert (month.won, month.lost, euros.reasons["price"]) == (
        Sum(1, 13500),
        Sum(1, 800),
        Sum(1, 800),
    )
    assert (euros.models["ST1"].won, euros.open["sent"], dollars.open["sent"]) == (
        Sum(1, 9000),
        Sum(),
        Sum(1, 1000),
    )
    assert "135.00" in sales.get("/quotes/overview").text
