"""An admin corrects a bore limit, adds a series and clones a model, with two workers serving."""

import shutil

import httpx
import pytest
from playwright.sync_api import expect

from app.database import Database
from app.settings import Settings
from tests.accounts.logins import PASSWORD, add_user
from tests.servers import running_server, wait_until


@pytest.fixture
def settings(seeded_file, tmp_path):
    shutil.copy(seeded_file, tmp_path)
    settings = Settings(data_dir=tmp_path)
    database = Database(settings)
    add_user(database, "admin")
    database.close()
    return settings


@pytest.fixture
def server(settings):
    with running_server(settings) as url:
        yield url


@pytest.fixture
def second_worker(settings):
    """On a port of its own, so that it is certain which worker answers."""
    with running_server(settings) as url, httpx.Client(base_url=url, trust_env=False) as client:
        yield client


def test_editing_the_catalogue(page, second_worker, assert_accessible):
    def follows(code):
        page.goto(f"/check?code={code}")
        expect(page.locator(".verdict").first).to_have_text("Valid")
        check = {"url": "/api/v1/check", "json": {"code": code}}
        wait_until(lambda: second_worker.post(**check).json()["verdict"] == "valid")

    def save(reason):
        page.get_by_label("Reason").fill(reason)
        page.keyboard.press("Enter")
        expect(page.get_by_text("Saved.", exact=True)).to_be_visible()

    page.goto("/admin/catalogue")
    page.locator("#email").fill("admin@example.com")
    page.locator("#password").fill(PASSWORD)
    page.keyboard.press("Enter")
    page.locator(".card", has_text="ST1").click()
    small, bore = (page.get_by_label(f"Bore F7, series {n}", exact=True) for n in (10, 25))
    small.fill("1")
    page.keyboard.press("Escape")
    expect(small).to_have_value("40-110")
    for key in ("ArrowRight", "Enter", "ArrowUp"):
        page.keyboard.press(key)
    page.keyboard.type("60-150")
    expect(bore).to_have_value("60-150")
    expect(page.get_by_text("1 cell changed")).to_be_visible()
    page.keyboard.press("Control+Enter")
    expect(page.get_by_text("60 to 150 mm")).to_be_visible()
    assert_accessible()
    save("Confirmed by the maker")
    follows("ST1/025/4-15/12/150/25")

    page.goto("/admin/catalogue/models/ST1")
    page.get_by_role("link", name="Add a series").click()
    page.get_by_label("Number of the new series").fill("250")
    page.get_by_label("range, new series").fill("100-200 | 150-250 | 200-400")
    page.get_by_role("button", name="Review the changes").click()
    expect(page.get_by_text("3 variants appear")).to_be_visible()
    save("New size")
    follows("ST1/250/200-400/300/200/25")

    page.goto("/admin/catalogue/models/ST1")
    page.get_by_role("link", name="Clone ST1").click()
    page.get_by_label("Name").fill("ST9")
    page.keyboard.press("Enter")
    page.get_by_role("button", name="Save").click()
    expect(page.get_by_text("Saved.", exact=True)).to_be_visible()
    follows("ST9/250/200-400/300/200/25")
    assert "200–400" in second_worker.get("/configure/ST9?series=250").text.replace("-", "–")
    assert "/configure/ST9?series=250" in second_worker.get("/size?torque_nm=200000").text

    page.set_viewport_size({"width": 360, "height": 740})
    for path in ("history", "catalogue/lint", "catalogue/records/fields/edit?k=ST9&k=bore"):
        page.goto(f"/admin/{path}")
        assert_accessible()
        assert page.evaluate("document.documentElement.scrollWidth") <= 360
