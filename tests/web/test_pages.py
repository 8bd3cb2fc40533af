"""The catalogue's pages, the code check, and what all pages share."""

import re
from urllib.parse import quote

import pytest
from starlette.testclient import TestClient

from app.http.state import current_catalogue
from tests.engine.products import MODELS
from tests.web.pages import assert_anchors_hold, read, verdict_on

MARKUP = "\"'><marquee>{{7*7}}%s{0}"


def test_the_catalogue_lists_every_model(client):
    links = [card["href"] for card in read(client, "/catalogue").of_class("card")]
    assert links == [f"/catalogue/{name}" for name in MODELS]


@pytest.mark.parametrize("name", MODELS)
def test_a_model_page_shows_every_value_and_marks_corrections(client, catalogue, name):
    page = read(client, f"/catalogue/{name}")
    assert_anchors_hold(page)
    tables = catalogue.models[name].tables
    cells = [c for t in tables for row in t.rows if row.key not in t.keys for c in row.cells]
    assert len(page.of_class("value")) == len(cells)
    corrected = [cell for cell in cells if cell.source.status == "corrected"]
    assert sum("†" in value.text for value in page.of_class("value")) == len(corrected)
    text = page.text
    assert all(cell.source.note in text for cell in corrected)


def test_every_accessory_number_can_be_checked(client, catalogue):
    fitted = {fit.accessory.number for model in catalogue.models.values() for fit in model.fits}
    for number in filter(None, fitted):
        page = read(client, "/check", {"code": number})
        assert verdict_on(page) != "invalid", number
        assert "What it fits" in page.text


@pytest.mark.parametrize(
    "address",
    [
        "/check?code={}",
        "/check?code=ST1/25/4-15/12/120/25/{}",
        "/check?code=ST1/25/4-15/{}/120/25",
        "/configure/ST1?series={0}&range={0}&bore={0}&special={0}&accessory={0}&{0}=1",
        "/configure/{}",
        "/catalogue/{}",
    ],
)
def test_user_text_stays_text(client, address):
    response = client.get(address.format(quote(MARKUP, safe="")))
    assert response.status_code in (200, 404)
    assert "<marquee" not in response.text.lower()
    assert "&lt;marquee" in response.text.lower()
    assert "default-src 'self'" in response.headers["content-security-policy"]


@pytest.mark.parametrize(
    "code", ["%00", "%ff%ed%a0%80", "ST1", "ST1////", "MTL", "9" * 5000], ids=range(6)
)
def test_text_that_is_no_code_is_invalid(client, code):
    assert verdict_on(read(client, f"/check?code={code}")) == "invalid"


@pytest.mark.parametrize("address", ["/nothing", "/configure/ST9", "/static/nothing.css"])
def test_a_missing_page_is_a_whole_page(client, address):
    assert read(client, address, status=404).all("h1")[0].text == "There is no such page"


def test_a_fault_is_told_without_its_details(client, monkeypatch):
    def broken():
        raise RuntimeError("internals")

    monkeypatch.setitem(client.app.dependency_overrides, current_catalogue, broken)
    lenient = TestClient(client.app, raise_server_exceptions=False)
    for address in ("/catalogue", "/api/v1/models"):
        response = lenient.get(address)
        assert response.status_code == 500
        assert "Something went wrong" in response.text
        assert "internals" not in response.text


def test_htmx_gets_the_whole_page_too(client):
    address = "/configure/ST1?series=25"
    live = client.get(f"{address}&bore=", headers={"HX-Request": "true", "HX-Current-URL": "/"})
    token = re.compile('name="csrf_token" value="[0-9a-f]+"')  # masked anew for each page
    assert token.sub("", live.text) == token.sub("", client.get(address).text)
    assert live.headers["HX-Push-Url"] == address
