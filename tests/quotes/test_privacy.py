"""Private links, erasing, the personal export and the retention period."""

import gzip
import io
import json
import re
from datetime import timedelta
from zipfile import ZipFile

from pypdf import PdfReader

from app import clock
from app.backup.saving import back_up
from app.quotes.privacy.erasing import erase_overdue
from tests.accounts.logins import post
from tests.operations.rows import all_rows
from tests.quotes.desk import CONTACT, SK1, Desk, named, request_quote, staff_client
from tests.seller.test_seller import FORM


def link_of(desk):
    return "/q/" + desk.sales.get(desk.path).text.partition("/q/")[2].partition('"')[0]


def test_correcting_the_address_ends_the_link_and_the_mails_to_it(site, sales, seeded_settings):
    desk = Desk(site, sales, answer=request_quote(site, key="PO-1").json())
    desk.act("send", ["100"], email="right@example.com").raise_for_status()
    assert [site.get(desk.private + end).status_code for end in ("", "/quote.pdf")] == [404, 404]
    assert desk.answer("accepted").status_code == 404
    assert request_quote(site, key="PO-1").status_code == 409
    mails = str(all_rows(seeded_settings)["mails"])
    assert (CONTACT["email"] in mails, (second := link_of(desk)) in mails) == (False, True)
    desk.act("relink")
    assert [site.get(path).status_code for path in (second, link_of(desk))] == [404, 200]
    assert second not in str(all_rows(seeded_settings)["mails"])


def test_erasing_leaves_nothing_in_a_whole_backup(site, sales, tmp_path):
    line = {
        "code": f"{SK1}/Zq engraved+VA",
        "reference": "Zq1",
        "duty": {"torque_nm": 2, "machine": "Zq2", "load": "uniform"},
    }
    contact = {"name": "Zq3", "email": "zq4@example.com", "company": "Zq5", "phone": "Zq6"}
    body = {"contact": contact, "lines": [line, {"code": f"{SK1}/VA"}], "message": "Zq7"}
    desk = Desk(site, sales, answer=site.post("/api/v1/quote-requests", json=body).json())
    first = {
        named(desk.form(), name)[0]: text
        for name, text in (("lead_time", "Zq8"), ("code", f"{SK1}/for Zq9"))
    }
    texts = {"lead_time": "Zq10", "remarks": "Zq11", "note": "Zq12", "email": "zq13@example.com"}
    desk.act("send", ["100", "5"], despite_gaps="on", **first, **texts).raise_for_status()
    admin, email = staff_client(site, "admin"), {"email": "ZQ4@example.com"}

    export = ZipFile(
        io.BytesIO(post(admin, "/admin/customers", email | {"export": email["email"]}).content)
    )
    held = json.dumps(json.loads(export.read("data.json"))).lower()
    assert [n for n in range(1, 14) if f"zq{n}" not in held] == []
    assert f"{desk.number}.pdf" in export.namelist()

    assert (
        "Erased from 1 quote"
        in post(admin, "/admin/customers", email | {"erase": email["email"]}).text
    )
    back_up(site.app.state.database, file := tmp_path / "backup.gz")
    rows = [json.loads(row) for row in gzip.decompress(file.read_bytes()).splitlines()]
    cells = [str(cell) for row in rows for cell in row if not str(cell).startswith("JVBER")]
    assert [cell for cell in cells if re.search(r"(?<![\w-])zq(\d\d?)?\b(?!-)", cell.lower())] == []
    text = (
        PdfReader(io.BytesIO(sales.get(f"{desk.path}/quote.pdf").content)).pages[0].extract_text()
    )
    assert ("Zq" in text, f"{SK1}/erased" in text, f"{SK1}/VA" in text) == (False, True, True)


def test_the_retention_period(site, sales, catalogue, monkeypatch):
    old, database = Desk(site, sales), site.app.state.database
    post(staff_client(site, "admin"), "/admin/seller", FORM | {"retention_months": "6"})
    start = clock.now()
    for days, status in ((170, 200), (190, 404)):
        monkeypatch.setattr(clock, "now", lambda days=days: start + timedelta(days=days))
        erase_overdue(database, catalogue)
        assert site.get(old.private).status_code == status


def test_each_customer_has_keys_of_their_own(site, sales):
    other = CONTACT | {"email": "info@xn--mller-kva.de"}
    answers = [
        request_quote(site, key="PO-1001", contact=c).json() for c in (CONTACT, other, other)
    ]
    assert [answer["number"][-1] for answer in answers] == ["1", "2", "2"]
    assert "info@müller.de" in sales.get(f"/quotes/{answers[1]['number']}").text
    assert answers[1]["number"] in sales.get("/quotes?q=INFO@MÜLLER.de").text
