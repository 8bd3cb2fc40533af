from datetime import datetime

import pytest
from sqlalchemy import delete

from app import clock
from app.mail.outbox import mails_about
from app.quotes.tables import Quote
from tests.quotes.desk import CONTACT, SK1, ST1, request_quote


def test_a_repeat_gives_the_same_answer_and_one_mail(site):
    first, second = (request_quote(site, key="order-1") for _ in range(2))
    assert (first.status_code, second.status_code) == (201, 201)
    assert first.json() == second.json()
    assert first.json()["number"] == f"Q-{clock.today().year}-0001"
    with site.app.state.database.reading() as session:
        assert len(mails_about(session, first.json()["number"])) == 1
    assert request_quote(site, [(SK1, 1)], key="order-1").status_code == 409


def test_a_number_is_never_reused_and_starts_anew_each_year(site, monkeypatch):
    request_quote(site)
    with site.app.state.database.writing() as session:
        session.execute(delete(Quote))
    assert request_quote(site).json()["number"].endswith("-0002")
    monkeypatch.setattr(clock, "now", lambda: datetime(2040, 1, 1))
    assert request_quote(site).json()["number"] == "Q-2040-0001"


def test_the_link_comes_from_the_settings_and_not_the_host_header(site):
    site.headers["Host"] = "elsewhere.example"
    assert request_quote(site).json()["url"].startswith("http://127.0.0.1:8000/q/")
    assert site.get("/q/" + "a" * 32).status_code == 404


@pytest.mark.parametrize("backend", ["sqlite"])
@pytest.mark.parametrize(
    ("body", "field"),
    [
        ({"lines": [{"code": ST1}, {"code": "ST1/025/4-15/16/120/25"}]}, "lines.1.code"),
        ({"lines": [{"code": ST1, "quantity": 100_001}]}, "lines.0.quantity"),
        ({"lines": [{"code": ST1, "reference": "x" * 101}]}, "lines.0.reference"),
        ({"lines": [{"code": ST1, "duty": {"torque_nm": -1}}]}, "lines.0.duty.torque_nm"),
        ({"lines": [{"code": ST1}] * 501}, "lines"),
        ({"lines": []}, "lines"),
        ({"contact": CONTACT | {"email": "a@example.com\r\nBcc: b@example.com"}}, "contact.email"),
        ({"contact": CONTACT | {"name": " \0"}}, "contact.name"),
        ({"mesage": "typo"}, "mesage"),
    ],
)
def test_a_wrong_request_names_its_field(site, body, field):
    whole = {"contact": CONTACT, "lines": [{"code": ST1}]} | body
    answer = site.post("/api/v1/quote-requests", json=whole)
    assert answer.status_code == 422
    assert [problem["field"] for problem in answer.json()["detail"]] == [field]


def test_the_limits_themselves_are_allowed(site):
    assert request_quote(site, [(ST1, 100_000)] * 500, message="x\0" * 2500).status_code == 201


def test_a_duty_stands_in_for_lines_and_reads_back_one_way(site):
    url = request_quote(site, [], duty={"power_kw": 1.125, "speed_rpm": 980}).json()["url"]
    assert "1.125 kW" in site.get(url).text


@pytest.mark.parametrize("backend", ["sqlite"])
def test_requests_are_rate_limited(site):
    statuses = [request_quote(site).status_code for _ in range(31)]
    assert statuses == [201] * 30 + [429]
