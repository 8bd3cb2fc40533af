"""A list from its upload to the basket."""

import re
from datetime import timedelta
from decimal import Decimal
from types import SimpleNamespace

import pytest
from sqlalchemy import func, select
from starlette.testclient import TestClient

from app import clock
from app.parts_lists import jobs, running
from app.parts_lists.tables import ListFile, ListRow
from app.server import create_app
from app.spreadsheets.reading import read_sheets
from app.web.codes import parts_lists
from tests.accounts.logins import post
from tests.servers import wait_until
from tests.spreadsheets.workbooks import xlsx

VALID, INVALID = "ST1/025/4-15/12/120/25", "SK1/10/F/14/4/2-6"


@pytest.fixture
def visitor(client):
    client.cookies.clear()
    yield client
    client.cookies.clear()


def paste(client, text):
    return post(client, "/check/lists", {"codes": text})


def upload(client, content, name="parts.csv"):
    return post(client, "/check/lists", files={"file": (name, content)})


def quantities(basket):
    return re.findall(r'name="quantity-\d+"[^>]*value="(\d+)"', basket.text)


def later(monkeypatch, **span):
    moment = clock.now() + timedelta(**span)
    monkeypatch.setattr(clock, "now", lambda: moment)


@pytest.mark.parametrize(("kind", "three"), [("xlsx", Decimal(3)), ("csv", "3")])
def test_the_download_keeps_the_users_columns(visitor, kind, three):
    cells = {"A1": "Pos", "B1": "Code", "C1": "Qty", "A2": "025", "B2": VALID.lower(), "C2": 3}
    page = upload(visitor, xlsx(Parts=cells | {"A3": "+A1", "B3": INVALID, "A4": "Sum"}), "p.xlsx")
    rows = read_sheets(visitor.get(f"{page.url.path}/result.{kind}").content)[0].rows
    assert rows[0][:5] == ["Pos", "Code", "Qty", "Verdict", "Canonical code"]
    assert rows[1][:5] == ["025", VALID.lower(), three, "valid", VALID]
    assert (rows[2][0], rows[2][3], rows[2][6]) == ("+A1", "invalid", "SK1/10/F/14/4/2-5")
    assert (rows[1][8], rows[3][:4]) == (three, ["Sum", "", "", "left out"])


def test_good_rows_go_to_the_basket_with_the_corrected_column(visitor):
    page = paste(visitor, f"{VALID};1\n{INVALID};2\n618.6740.425;3")
    assert "no quantity column" in page.text
    page = post(visitor, page.url.path, {"code": "A", "quantity": "B"})
    assert quantities(post(visitor, f"{page.url.path}/basket")) == ["1", "3"]


def test_a_doubtful_quantity_stays_out_of_the_basket_until_it_is_picked(visitor):
    page = paste(visitor, f"Code;Qty\n{VALID};2,000\n{VALID};4")
    assert "Add 1 good row" in page.text
    assert "no whole number" in post(visitor, page.url.path, {"pick-2.1": "some"}).text
    page = post(visitor, page.url.path, {"pick-2.1": "2"})
    assert quantities(post(visitor, f"{page.url.path}/basket")) == ["2", "4"]


def test_a_long_list_is_checked_by_another_process_and_paged(seeded_settings):
    with TestClient(create_app(seeded_settings)) as client:
        page = paste(client, f"{VALID}\n" * 600 + INVALID)
        here = page.url.path
        assert "<progress" in page.text
        assert '<noscript><meta http-equiv="refresh"' in page.text
        wait_until(lambda: "<progress" not in client.get(here).text)
        last = client.get(f"{here}?page=99").text
        assert ("Page 7 of 7" in last, "a basket holds 500 lines" in last) == (True, True)
        assert client.get(f"{here}?show=invalid").text.count('<th scope="row">') == 1
        assert len(quantities(post(client, f"{here}/basket", {"part": "2"}))) == 100
        assert "Nothing was added" in post(client, f"{here}/basket", {"part": "1"}).text


def test_a_list_whose_process_died_says_so(visitor, monkeypatch):
    monkeypatch.setattr(
        running, "worker", SimpleNamespace(__name__="this", note=running.worker.note)
    )
    here = paste(visitor, f"{VALID}\n" * 300).url.path
    wait_until(lambda: "interrupted" in visitor.get(here).text)


def test_a_list_whose_server_died_says_so_and_frees_its_place(visitor, monkeypatch):
    monkeypatch.setattr(running, "start", lambda *_job: None)
    monkeypatch.setattr(running, "MAX_RUNNING", 1)
    here = paste(visitor, f"{VALID}\n" * 300).url.path
    assert paste(visitor, f"{VALID}\n" * 300).status_code == 503
    assert paste(visitor, VALID).status_code == 200
    later(monkeypatch, minutes=1)
    assert "interrupted" in visitor.get(here).text
    assert "<progress" in post(visitor, here).text


def test_a_list_is_deleted_after_a_day_or_on_request(visitor, monkeypatch):
    first, second = (paste(visitor, VALID).url.path for _list in range(2))
    post(visitor, first, {"action": "delete"})
    assert [visitor.get(here).status_code for here in (first, second)] == [404, 200]
    later(monkeypatch, days=1, minutes=5)
    assert visitor.get(second).status_code == 404
    running.forget_old_lists(database := visitor.app.state.database)
    with database.reading() as session:
        assert jobs.old_lists(session) == []
        assert [session.scalar(select(func.count(t.list_id))) for t in (ListRow, ListFile)] == [
            0,
            0,
        ]


def test_refusals(visitor, monkeypatch):
    assert "Either paste" in paste(visitor, " ").text
    assert "no spreadsheet" in upload(visitor, b"\x89PNG\0").text
    for size in (10_000_001, 11_000_000):
        answer = upload(visitor, b"x" * size)
        assert (answer.status_code, "10 MB" in answer.text) == (413, True)
    assert post(visitor, "/basket", {"code": "x" * 1_000_001}).status_code == 413
    monkeypatch.setattr(parts_lists, "_LISTS_AN_HOUR", 0)
    assert paste(visitor, VALID).status_code == 429


@pytest.mark.parametrize("gap", ["\r\n", " "])
def test_several_codes_in_the_single_box_are_offered_as_a_list(visitor, gap):
    page = visitor.get("/check", params={"code": gap.join([VALID, INVALID, "618.6740.425"])})
    assert "Check these 3 codes as a list" in page.text


def test_the_result_is_in_the_senders_units(visitor):
    visitor.cookies.set("torquewise_units", "us")
    assert "5.51" in paste(visitor, "ST1/025/4-15/12/220/25").text  # 140 mm
