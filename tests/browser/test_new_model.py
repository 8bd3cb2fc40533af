"""The manual's walk-through: a jaw coupling and a limiter, from their tables to a priced quote."""

import re
from pathlib import Path
from textwrap import dedent

import pytest
from playwright.sync_api import expect

from app.database import Database
from tests.accounts.logins import PASSWORD
from tests.browser.test_admin import server, settings  # noqa: F401
from tests.import_export.files import LIST, Office

MANUAL = (Path(__file__).parents[2] / "docs" / "adding-a-model.md").read_text("utf-8")
JAWS, LIMITERS = map(dedent, re.findall(r"```text\n(.*?) *```", MANUAL, re.DOTALL))
MODELS = [
    ("Vantor", "JAWFLEX", "JAWFLEX 30 98 Sh-A 2.5 - Ø24 1.0 - Ø20", JAWS, "30", ""),
    ("Halden", "HL", "HL 60 Ø25 45Nm", LIMITERS, "60", " 20-60"),
]
PASTE = """(input, text) => {
  const clipboardData = new DataTransfer();
  clipboardData.setData("text", text);
  input.dispatchEvent(new ClipboardEvent("paste", { clipboardData, cancelable: true }));
}"""


@pytest.fixture
def admin(page, settings):  # noqa: F811
    Office(database := Database(settings)).apply(LIST.replace("2030-01-02", "2020-01-02"))
    database.close()
    page.goto("/admin/catalogue")
    page.locator("#email").fill("admin@example.com")
    page.locator("#password").fill(PASSWORD)
    page.keyboard.press("Enter")
    expect(page.get_by_role("heading", name="Edit the catalogue")).to_be_visible()
    return page


def test_two_models_from_their_tables_to_a_priced_quote(admin, assert_accessible):
    page = admin
    for maker, model, code, table, series, added in MODELS:
        page.goto("/admin/catalogue")
        page.get_by_role("link", name="Add a model from its table").click()
        for name, text in {"maker": maker, "model": model, "code": "X", "table": table}.items():
            page.locator(f"#{name}").fill(text)
        page.get_by_role("button", name="Read the table").click()
        expect(page.locator("#outcome")).to_contain_text("none of the table's sizes")
        page.locator("#code").fill(code)
        expect(page.locator("#outcome")).to_contain_text(f"{model} {{series}}")
        assert_accessible()
        page.get_by_role("button", name="Save as a draft").click()
        page.get_by_role("link", name="Try the wizard").click()
        expect(page.get_by_text("not published yet")).to_be_visible()
        page.go_back()
        page.get_by_role("button", name="Publish").click()
        expect(page.get_by_text("Published", exact=True)).to_be_visible()
        assert_accessible()

        page.goto(f"/admin/prices/1/sheet?model={model}")
        page.locator("#break-0").fill("1")
        page.locator(f"#price-0-{series}").fill("50.25")
        page.get_by_role("button", name="Save the prices").click()
        expect(page.get_by_text("Saved.", exact=True)).to_be_visible()
        page.goto(f"/size?torque_nm=30&shaft_drive_mm=20&models={model}")
        expect(page.get_by_text(f"size {series}").first).to_be_visible()
        page.goto(f"/check?code={code}{added}")
        datasheet = page.get_by_role("link", name="Datasheet").get_attribute("href")
        assert page.request.get(datasheet).body().startswith(b"%PDF")
        page.get_by_role("button", name="Add to the basket").click()
        page.wait_for_url("**/basket*")

    page.get_by_role("button", name="Request a quote").click()
    page.locator("#name").fill("Buyer")
    page.locator("#email").fill("buyer@example.com")
    page.keyboard.press("Enter")
    page.wait_for_url("**/q/*")
    page.goto("/quotes")
    page.get_by_role("link", name=re.compile(r"Q-\d+")).click()
    expect(page.get_by_text("100.50").first).to_be_visible()


def test_a_block_is_pasted_into_the_grid_and_the_review_bar_covers_no_row(admin):
    admin.goto("/admin/catalogue/models/ST1")
    first, second = (admin.get_by_label(f"Bore F7, series {n}", exact=True) for n in (10, 25))
    first.evaluate(PASTE, "1\t2\t3\t4\t5")
    expect(admin.get_by_text("Nothing was pasted")).to_be_visible()
    first.evaluate(PASTE, "40-111\t60-141\r\n")
    expect(second).to_have_value("60-141")
    expect(admin.get_by_text("2 cells changed")).to_be_visible()
    frame, dock = (admin.locator(name).bounding_box() for name in (".grid-frame", ".dock"))
    assert frame["y"] + frame["height"] <= dock["y"]
