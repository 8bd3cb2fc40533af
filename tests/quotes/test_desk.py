import io
from datetime import timedelta
from decimal import Decimal
from types import SimpleNamespace

import pytest
from pypdf import PdfReader
from python_calamine import CalamineWorkbook
from sqlalchemy import select, update

from app import clock
from app.catalogue import tables
from app.quotes.pricing import add_up
from app.schema import metadata
from tests.accounts.logins import add_user, bearer, post
from tests.quotes.desk import CONTACT, SK1, ST1, Desk, form_of, named, request_quote, staff_client

only_sqlite = pytest.mark.parametrize("backend", ["sqlite"])


def pdf_text(response):
    pages = PdfReader(io.BytesIO(response.content)).pages
    return " ".join(" ".join(page.extract_text() for page in pages).split())


def lines_of(amounts):
    return [SimpleNamespace(total=one, optional=False, discountable=True) for one in amounts]


def test_net_and_tax_are_each_rounded_once_with_halves_up():
    # 9,995.00 less 12.5 % is 8,745.625; 19 % of 8,745.63 is 1,661.6697.
    totals = add_up(lines_of([500 * 1999]), Decimal("12.5"), Decimal(19))
    assert (totals.discount, totals.net, totals.tax, totals.total) == (
        124937,
        874563,
        166167,
        1040730,
    )


def test_one_total_on_screen_in_the_pdf_and_in_the_exports(site, sales):
    desk = Desk(site, sales, [(ST1, 500)], contact=CONTACT | {"company": "=1+1"})
    remarks = "backlash <0.1°, Ø25 & keyway"
    assert "8,745.63" in desk.act(prices=["19,99"], discount_percent="12,5", remarks=remarks).text
    assert "19.99" not in site.get(desk.private).text
    assert site.get(f"{desk.private}/quote.pdf").status_code == 404
    desk.act("send")
    assert sales.get(f"{desk.path}/order.csv").status_code == 409
    page = desk.answer("accepted").text
    assert "8,745.63" in page
    assert "backlash &lt;0.1°, Ø25 &amp; keyway" in page
    printed = pdf_text(site.get(f"{desk.private}/quote.pdf"))
    assert "8,745.63" in printed
    assert remarks in printed
    assert "8745.63" in sales.get(f"{desk.path}/order.csv").text
    assert "8745.63" in sales.get(f"{desk.path}/order.json").text
    book = CalamineWorkbook.from_filelike(io.BytesIO(sales.get(f"{desk.path}/order.xlsx").content))
    cells = [
        c
        for name in book.sheet_names
        for row in book.get_sheet_by_name(name).to_python()
        for c in row
    ]
    assert 8745.63 in cells
    assert "=1+1" in cells


@only_sqlite
def test_a_typed_price_survives_a_change_of_quantity(site, sales):
    desk = Desk(site, sales)
    desk.act(prices=["100"])
    page = desk.act(quantities=["7"]).text
    assert "Manual price" in page
    assert "700.00" in page


@only_sqlite
def test_a_missing_price_is_on_request_and_needs_a_second_look(site, sales):
    desk = Desk(site, sales, [(ST1, 1), (SK1, 1)])
    assert "Total, incomplete" in desk.act(prices=["100"]).text
    assert desk.act("send").status_code == 422
    desk.act("send", despite_gaps="on")
    page = site.get(desk.private).text
    assert "Total, incomplete" in page
    assert "1 × on request" in page


@only_sqlite
def test_optional_lines_stay_outside_the_total(site, sales):
    desk = Desk(site, sales, [(ST1, 1)])
    form = form_of(desk.act(add=f"{SK1}\n\nav 15"))
    last = [name.partition("-")[2] for name in named(form, "price")][1:]
    page = desk.act("send", ["100", "50"], **{f"optional-{line}": "on" for line in last}).text
    assert 'id="total">100.00' in page
    assert "AV/0015" in page


@only_sqlite
def test_a_typed_price_never_slips_into_another_currency(site, sales):
    desk = Desk(site, sales)
    desk.act(prices=["100"])
    assert desk.act(currency="USD").status_code == 422
    assert desk.act(prices=["90 USD"]).status_code == 422
    assert "220.00\u00a0USD" in desk.act(prices=["110"], currency="USD").text


def test_the_second_of_two_edits_is_a_conflict_and_keeps_its_input(site, sales):
    desk = Desk(site, sales)
    stale = desk.form()
    desk.act(prices=["100"])
    answer = desk.act(prices=["200"], form=stale, note="Call first")
    assert answer.status_code == 409
    assert "manual price: – → 100.00" in answer.text
    kept = form_of(answer)
    assert (kept[named(kept, "price")[0]], kept["note"]) == ("200", "Call first")
    assert "400.00" not in sales.get(desk.path).text
    assert "400.00" in desk.act(form=kept).text


def test_a_change_is_a_new_revision_and_the_old_one_cannot_be_accepted(site, sales):
    desk = Desk(site, sales)
    sent = form_of(desk.act("send", ["100"]))
    first = site.get(f"{desk.private}/quote.pdf").content
    assert desk.act(form=sent, currency="EUR").status_code == 409
    desk.act("revise")
    desk.act(prices=["77"])
    assert "77.00" not in site.get(desk.private).text
    assert desk.answer("accepted").status_code == 409
    desk.act("send")
    assert desk.answer("accepted", "1").status_code == 409
    assert "154.00" in desk.answer("accepted", "2").text
    assert desk.answer("declined", "2").status_code == 409
    assert site.get(f"{desk.private}/quote.pdf?revision=1").content == first


@only_sqlite
def test_a_quote_expires_after_its_last_day(site, sales, monkeypatch):
    desk, now = Desk(site, sales), clock.now()
    desk.act("send", ["100"], valid_until=str(now.date()))
    assert "Awaiting your answer" in site.get(desk.private).text
    monkeypatch.setattr(clock, "now", lambda: now + timedelta(days=1))
    answer = desk.answer("accepted")
    assert answer.status_code == 409
    assert "Expired" in answer.text


def test_an_old_quote_is_untouched_by_a_catalogue_edit_and_a_draft_is_rechecked(site, sales):
    old, draft = Desk(site, sales), Desk(site, sales)
    old.act("send", ["100"])
    before = [site.get(old.private + tail).content for tail in ("/quote.pdf", "")]
    with site.app.state.database.writing() as session:
        session.execute(
            update(tables.bore_limits).where(tables.bore_limits.c.high == 140).values(high=100)
        )
        session.execute(update(tables.models).values(title="Renamed"))
        session.execute(update(tables.Revision).values(number=tables.Revision.number + 1))
    assert request_quote(site).status_code == 422
    assert "above the 100 mm maximum" in draft.act("send", ["100"]).text
    assert site.get(f"{old.private}/quote.pdf").content == before[0]
    assert (
        site.get(old.private).text.partition("<form")[0].encode()
        == before[1].partition(b"<form")[0]
    )


def test_notes_assignment_and_history(site, sales):
    desk = Desk(site, sales)
    other = add_user(site.app.state.database, "sales", "second@example.com", "Second")
    page = desk.act(note="Margin is thin", assignee=str(other.id)).text
    assert "Margin is thin" in page
    assert "<b>Sales</b> assigned it" in page
    assert "Margin is thin" not in site.get(desk.private).text
    assert desk.number in sales.get(f"/quotes?assignee={other.id}").text
    assert desk.number not in sales.get("/quotes?assignee=0").text


def test_the_inbox_searches_and_pages(site, sales, monkeypatch):
    monkeypatch.setattr("app.quotes.following_up.inbox.PAGE_SIZE", 2)
    first = request_quote(site, [(SK1, 1)], contact=CONTACT | {"company": "Öl 100%"}).json()[
        "number"
    ]
    last = [request_quote(site).json()["number"] for _ in range(2)][-1]
    for search in ("öl", "sk1/10", "%25", first, first.lower(), first[2:]):
        page = sales.get(f"/quotes?q={search}").text
        assert (f">{first}<" in page, f">{last}<" in page) == (True, False)
    token = bearer(site.app.state.database, add_user(site.app.state.database, "admin"))
    newest = site.get("/api/v1/quotes", headers=token).json()
    older = site.get(f"/api/v1/quotes?before={newest['before']}", headers=token).json()
    assert [quote["number"] for quote in older["quotes"]] == [first]


@only_sqlite
def test_an_engineer_starts_a_quote_from_the_basket(sales):
    post(sales, "/basket", {"code": SK1})
    form = form_of(sales.get("/quotes/new")) | CONTACT
    first, again = post(sales, "/quotes/new", form), post(sales, "/quotes/new", form)
    assert first.url == again.url
    assert SK1 in first.text
    assert "started it" in first.text


def test_erasing_leaves_no_trace_of_the_customer_and_keeps_the_amounts(site, sales):
    contact = {"name": "Traceable", "email": "Traceable@example.com", "company": "Traceable Ltd"}
    desk = Desk(site, sales, contact=contact, message="From Traceable")
    form = desk.form()
    words = {
        named(form, "reference")[0]: "Traceable 1",
        "note": "Traceable",
        "remarks": "Traceable",
    }
    desk.act("send", ["100"], **words)
    desk.answer("accepted", remark="Traceable")
    admin, email = staff_client(site, "admin"), "traceable@example.com"
    assert (
        "Erased from 1 quote"
        in post(admin, "/admin/customers", {"email": email, "erase": email}).text
    )
    with site.app.state.database.reading() as session:
        stored = [session.execute(select(table)).all() for table in metadata.sorted_tables]
    assert "traceable" not in repr([tuple(row) for rows in stored for row in rows]).lower()
    printed = pdf_text(sales.get(f"{desk.path}/quote.pdf"))
    assert ("Traceable" in printed, "200.00" in printed) == (False, True)
    assert site.get(desk.private).status_code == 404
