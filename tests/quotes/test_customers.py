"""Stored customers: made, picked, suggested, merged, exported and erased."""

import gzip
from base64 import b64encode
from io import BytesIO
from zipfile import ZipFile

from app.backup.saving import back_up
from app.customers.tables import Company, Contact
from app.quotes.tables import Quote
from tests.accounts.logins import post
from tests.quotes.desk import CONTACT, SK1, Desk, form_of, rows, staff_client


def change(sales, key=1, **fields):
    return post(sales, f"/customers/{key}", form_of(sales.get(f"/customers/{key}")) | fields)


def started(site, sales, **fields):
    number = post(sales, "/quotes/new", fields).raise_for_status().url.path.rpartition("/")[2]
    return Desk(site, sales, answer={"number": number, "url": rows(site, Quote)[-1].token})


def test_a_phone_customer_is_picked_again_with_the_standing_terms(site, sales):
    started(site, sales, name="Caller", company="Mühle AG", phone="+49 (30) 1234-56")
    change(sales, number="K-7", discount_percent="7,5", currency="CHF").raise_for_status()
    for typed in ("MÜHLE", "k-7", "030 123456"):
        assert 'name="contact" value="1"' in sales.get("/quotes/new", params={"q": typed}).text
    desk = started(site, sales, contact="1")
    assert [desk.form()[n] for n in ("company", "currency", "discount_percent")] == [
        "Mühle AG",
        "CHF",
        "7.5",
    ]
    desk.act(
        "send", add=SK1, free_text="Freight", free_price="5", despite_gaps="on"
    ).raise_for_status()
    desk.act("accepted", purchase_order="4711")
    assert sales.get(f"{desk.path}/order.json").json()["customer_number"] == "K-7"
    assert sales.get("/customers/1").text.count('href="/quotes/Q-') == 2
    assert "/outbox/" not in sales.get(desk.path).text
    copy = started(site, sales, contact="1", copy=desk.number)
    assert {SK1, "Freight", "5.00"} < set(copy.form().values())


def test_a_public_request_is_only_suggested_as_a_match(site, sales):
    started(site, sales, **CONTACT, address="Secret Lane 1")
    change(sales, discount_percent="12")
    before = form_of(sales.get("/customers/1"))
    desk = Desk(site, sales, contact=CONTACT | {"name": "Stranger", "address": "Elsewhere"})
    assert 'value="link:1"' in sales.get(desk.path).text
    assert desk.form()["discount_percent"] == "0"
    assert form_of(sales.get("/customers/1")) | {"csrf_token": ""} == before | {"csrf_token": ""}
    desk.act("link:1").raise_for_status()
    assert desk.form()["discount_percent"] == "12"
    assert "Secret Lane" not in desk.act("send", ["10"]).text + site.get(desk.private).text


def test_merging_and_editing_at_once_lose_nothing(site, sales):
    started(site, sales, name="One", company="Works", email="one@example.com")
    started(site, sales, name="Two", company="Works Ltd", address="2 Example Road")
    stale = form_of(sales.get("/customers/1"))
    merged = form_of(change(sales, action="merge:2"))
    assert (merged["address"], "Company: Works Ltd" in merged["notes"]) == ("2 Example Road", True)
    assert [(c.customer_id, c.name) for c in rows(site, Contact)] == [(1, "One"), (1, "Two")]
    assert {quote.customer_id for quote in rows(site, Quote)} == {1}
    late = post(sales, "/customers/1", stale | {"country": "Austria"})
    assert (late.status_code, form_of(late)["country"]) == (409, "Austria")


def test_export_and_erasing_cover_all_that_is_held(site, sales, tmp_path):
    admin, content = staff_client(site, "admin"), b"%PDF-1.7 zyxwv"
    desk = started(site, sales, name="Zyxwv", company="Zyxwv Works", phone="55512399")
    change(sales, number="zyxwv-1", notes="Ask zyxwv")
    desk.act("send", free_text="Fitting at zyxwv", free_price="10").raise_for_status()
    post(
        site,
        f"{desk.private}/messages",
        {"message": "I am zyxwv"},
        {"files": ("zyxwv.pdf", content)},
    )
    desk.answer("accepted", purchase_order="zyxwv/1").raise_for_status()
    desk.act("unattach:0")
    archive = ZipFile(
        BytesIO(post(admin, "/admin/customers", {"customer": "1", "export": "1"}).content)
    )
    assert archive.read(f"{desk.number}/1-zyxwv.pdf") == content
    data = archive.read("data.json").decode()
    assert all(text in data for text in ("Ask zyxwv", "I am zyxwv", "zyxwv/1", "55512399"))
    post(admin, "/admin/customers", {"customer": "1", "erase": "1"}).raise_for_status()
    back_up(site.app.state.database, file := tmp_path / "backup.gz")
    everything = gzip.decompress(file.read_bytes())
    assert [text for text in (b"yxwv", b"55512399", b64encode(content)) if text in everything] == []
    assert rows(site, Company) == []
    assert sales.get(f"{desk.path}/order.json").json()["totals"]["net"] == "10.00"


def test_erasing_one_contact_keeps_the_company_and_its_others(site, sales):
    started(site, sales, **CONTACT)
    change(sales, **{"name-new": "Other", "email-new": "other@example.com"})
    post(
        staff_client(site, "admin"),
        "/admin/customers",
        dict.fromkeys(("email", "erase"), CONTACT["email"]),
    )
    assert [contact.name for contact in rows(site, Contact)] == ["Other"]
    assert "buyer" not in rows(site, Company)[0].search
