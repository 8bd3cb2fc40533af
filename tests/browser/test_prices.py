"""An admin enters prices, and looks into the outbox."""

import shutil

import pytest
from playwright.sync_api import expect

from app.database import Database
from app.mail.outbox import queue
from app.settings import Settings
from tests.accounts.logins import PASSWORD, add_user
from tests.servers import running_server

PASTE = """(input, text) => {
  const clipboardData = new DataTransfer();
  clipboardData.setData("text", text);
  input.dispatchEvent(new ClipboardEvent("paste", { clipboardData, bubbles: true }));
}"""


@pytest.fixture
def server(seeded_file, tmp_path):
    shutil.copy(seeded_file, tmp_path)
    settings = Settings(data_dir=tmp_path)
    database = Database(settings)
    add_user(database, "admin")
    with database.writing() as session:
        queue(session, topic="Q-1", to="buyer@example.com", subject="Your quote", body="Hello")
    database.close()
    with running_server(settings) as url:
        yield url


@pytest.mark.parametrize("context_options", [{"viewport": {"width": 360, "height": 740}}])
def test_entering_a_price_list(page, assert_accessible):
    def check():
        assert_accessible()
        assert page.evaluate("document.documentElement.scrollWidth") <= 360

    page.goto("/admin/prices")
    page.locator("#email").fill("admin@example.com")
    page.locator("#password").fill(PASSWORD)
    page.keyboard.press("Enter")
    page.get_by_label("Currency").select_option("EUR")
    page.get_by_label("Name").fill("Standard")
    page.get_by_role("button", name="Add the list").click()
    page.get_by_role("button", name="Add this rule").click()
    page.get_by_role("link", name="Stainless steel").click()
    expect(page.get_by_label("Or a factor")).to_have_value("3")
    check()
    page.get_by_role("link", name="Standard").click()
    check()

    page.get_by_role("link", name="ST1 no prices").click()
    page.get_by_label("Price of 10, column 1").fill("12,50")
    page.keyboard.press("Enter")
    page.keyboard.type("20")
    page.get_by_label("Column 2: from quantity").evaluate(PASTE, "10\r\n11\r\n18,5\r\n")
    page.get_by_role("button", name="Save the prices").click()
    expect(page.get_by_label("Price of 10, column 1")).to_have_value("12.50")
    expect(page.get_by_label("Price of 25, column 1")).to_have_value("20.00")
    expect(page.get_by_label("Price of 25, column 2")).to_have_value("18.50")
    check()

    page.goto("/outbox")
    expect(page.get_by_text("Not sent: no mail server")).to_be_visible()
    check()
