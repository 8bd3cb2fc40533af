"""Making and sending quotes by API, and the webhook."""

from datetime import timedelta

import pytest
from starlette.testclient import TestClient

from app import clock
from app.mail.sender import Sender
from app.mail.tables import Mail
from app.quotes.tables import Quote
from app.server import create_app
from tests.accounts.logins import post
from tests.quotes.desk import CONTACT, SK1, ST1, Desk, rows, staff_client
from tests.quotes.receiver import receiver
from tests.quotes.test_races import at_once
from tests.servers import wait_until

QUOTE = {
    "contact": CONTACT,
    "currency": "EUR",
    "discount_percent": "10",
    "tax_percent": "19",
    "lines": [
        {"code": ST1.lower(), "quantity": 2, "unit_price": "100.00", "discount_percent": "5"},
        {"code": SK1, "unit_price": 7, "optional": True},
        {"text": "Freight", "quantity": 1, "unit_price": "45.00", "discountable": False},
    ],
}


def test_a_quote_is_made_sent_and_listed(site, api):
    made, again = (
        api.post("/api/v1/quotes", json=QUOTE, headers={"Idempotency-Key": "1"}) for _n in range(2)
    )
    assert (made.status_code, again.json()) == (201, made.json())
    assert (
        api.post(
            "/api/v1/quotes", json={"contact": CONTACT}, headers={"Idempotency-Key": "1"}
        ).status_code
        == 409
    )
    path = f"/api/v1/quotes/{made.json()['number']}"
    # 190.00 less 10 % is 171.00; with 45.00 it is 216.00; 19 % of that is 41.04.
    assert api.post(f"{path}/send").json()["sent_total"] == 25704
    assert api.post(f"{path}/send").status_code == 409
    since = f"{clock.now() + timedelta(hours=2):%Y-%m-%dT%H:%M:%S.%f}+02:00"
    assert api.get("/api/v1/quotes", params={"changed_since": since}).json()["quotes"] == []
    post(
        site,
        "/q/" + made.json()["url"].rpartition("/")[2],
        {"answer": "accepted", "revision": "1", "purchase_order": "7"},
    )
    (listed,) = api.get("/api/v1/quotes", params={"changed_since": since, "q": "freight"}).json()[
        "quotes"
    ]
    assert (listed["state"], listed["valid_until"]) == (
        "accepted",
        str(clock.today() + timedelta(30)),
    )
    assert api.get(f"{path}/order.json").json()["purchase_order"] == "7"


@pytest.mark.parametrize("backend", ["sqlite"])
def test_all_faults_are_named_and_nothing_is_stored(site, api):
    lines = [{"code": "ST1/025"}, {"code": SK1, "text": "x"}, {"text": "x", "unit_price": "1.005"}]
    answer = api.post(
        "/api/v1/quotes", json={"contact": {"name": " "}, "currency": "EURO", "lines": lines}
    )
    assert {problem["field"] for problem in answer.json()["detail"]} == {
        *("contact.name", "currency", "lines.0.code", "lines.1.code", "lines.2.unit_price")
    }
    assert rows(site, Quote) == []


def test_a_webhook_is_signed_retried_and_posted_once(seeded_settings, monkeypatch):
    monkeypatch.setattr("app.mail.sender.PAUSES", [timedelta(0)])
    with receiver(500) as (hook, received):
        settings = seeded_settings.model_copy(update=hook)
        with TestClient(create_app(settings)) as site:
            desk = Desk(site, staff_client(site, "sales"))
            desk.act("send", ["10"])
            desk.answer("accepted", purchase_order="PO-1")
            at_once(*[Sender(site.app.state.database, settings, webhooks=True).send_due] * 3)
            wait_until(
                lambda: {mail.state for mail in rows(site, Mail) if mail.is_webhook} == {"sent"}
            )
            assert {mail.attempts for mail in rows(site, Mail) if not mail.is_webhook} == {0}
    assert (len(received), len(dict(received))) == (3, 2)
    events = {event["type"]: event["data"] for _key, event in received}
    assert events["quote.requested"]["number"] == desk.number
    assert [events["quote.accepted"][name] for name in ("purchase_order", "net")] == [
        "PO-1",
        "20.00",
    ]
