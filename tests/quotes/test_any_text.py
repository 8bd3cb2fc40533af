"""Random requests are seldom valid. These are, but for their texts, so they get to the order."""

import pytest
from hypothesis import example, given, settings
from hypothesis import strategies as st

from tests.accounts.logins import add_user, bearer
from tests.quotes.desk import CONTACT, ST1, Desk

TEXTS = st.text(max_size=40)


@pytest.fixture
def seeded_settings(seeded_settings):
    return seeded_settings.model_copy(update={"rate_limits": "off"})


def test_any_text_is_refused_or_reaches_the_order(site, sales):
    database, exported = site.app.state.database, []
    token = bearer(database, add_user(database, "admin"))

    @settings(max_examples=10)
    @given(name=TEXTS, company=TEXTS, reference=TEXTS, message=TEXTS)
    @example("=1+1", "#panic() \\ \"'", "@SUM(A1)\t;", "%_\r\nBcc: other@example.com")
    @example("İß\u202e", "😀\uffff", "\u2028", "a\0b")
    def order(name, company, reference, message):
        contact = CONTACT | {"name": name, "company": company}
        lines = [{"code": ST1, "reference": reference}]
        body = {"contact": contact, "message": message, "lines": lines}
        answer = site.post("/api/v1/quote-requests", json=body)
        assert answer.status_code in (201, 422)
        if answer.status_code == 201:
            desk = Desk(site, sales, answer=answer.json())
            desk.act("send", prices=["1"])
            desk.answer("accepted")
            for kind in ("json", "csv", "xlsx"):
                path = f"/api/v1/quotes/{desk.number}/order.{kind}"
                assert site.get(path, headers=token).status_code == 200
            assert site.get("/api/v1/quotes", params={"q": company}, headers=token).is_success
            exported.append(desk.number)

    order()
    assert len(exported) >= 5
