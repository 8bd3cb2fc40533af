"""The customer's answer, and what staff can do about it."""

from datetime import timedelta

from app import clock
from app.quotes.tables import Revision
from tests.quotes.desk import SK1, ST1, Desk


def sent(site, sales):
    desk = Desk(site, sales, [(ST1, 1), (SK1, 2), (SK1, 3)])
    desk.act(
        "send",
        ["100", "10", "1"],
        discount_percent="10",
        **{"optional-2": "on", "optional-3": "on"},
    )
    return desk


def test_ticked_lines_and_the_order_number_are_frozen_beside_what_was_sent(site, sales):
    desk = sent(site, sales)
    pdf = site.get(f"{desk.private}/quote.pdf").content
    assert '"total">108.00' in desk.answer("total", **{"take-2": "on"}).text
    order = {"take-2": "on", "purchase_order": "PO-77/a"}
    assert [desk.answer("accepted", **order).status_code for _click in range(2)] == [200, 200]
    assert desk.answer("accepted", purchase_order="Another").status_code == 409
    exported = sales.get(f"{desk.path}/order.json").json()
    assert [[x["position"] for x in exported[n]] for n in ("lines", "optional_lines")] == [
        [1, 2],
        [3],
    ]
    assert (exported["purchase_order"], exported["totals"]["total"]) == ("PO-77/a", "108.00")
    assert "PO-77/a" in sales.get(f"{desk.path}/order.csv").text
    assert desk.number in sales.get("/quotes?q=po-77").text
    assert site.get(f"{desk.private}/quote.pdf").content == pdf
    with site.app.state.database.reading() as session:
        assert '"total":9000' in session.get(Revision, 1).document


def test_an_acceptance_is_undone_and_a_late_one_recorded(site, sales, monkeypatch):
    desk = sent(site, sales)
    desk.answer("accepted", purchase_order="Wrong")
    desk.act("undo").raise_for_status()
    assert sales.get(f"{desk.path}/order.json").status_code == 409
    later = clock.today() + timedelta(days=40)
    monkeypatch.setattr(clock, "today", lambda: later)
    assert desk.answer("accepted").status_code == 409
    page = desk.act("accepted", purchase_order="Late", **{"take-3": "on"}).text
    assert all(
        text in page for text in ("undid the acceptance", "recorded a late", "number: Wrong")
    )
    assert sales.get(f"{desk.path}/order.json").json()["totals"]["net"] == "92.70"


def test_a_decline_takes_a_reason_from_the_list(site, sales):
    desk = sent(site, sales)
    assert desk.answer("declined", reason="mood").status_code == 422
    desk.answer("declined", reason="lead_time")
    assert "Reason: the lead time" in sales.get(desk.path).text
