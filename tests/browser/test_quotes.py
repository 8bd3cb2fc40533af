import json
import re
import shutil

import pytest
from playwright.sync_api import expect

from app.database import Database
from app.settings import Settings
from tests.accounts.logins import PASSWORD, add_user
from tests.quotes.receiver import receiver
from tests.servers import running_server, wait_until


@pytest.fixture
def hook():
    with receiver() as running:
        yield running


@pytest.fixture
def server(seeded_file, tmp_path, smtp, hook):
    shutil.copy(seeded_file, tmp_path)
    settings = smtp.configure(Settings(data_dir=tmp_path, **hook[0]))
    database = Database(settings)
    add_user(database, "sales")
    database.close()
    with running_server(settings) as url:
        yield url


def test_from_two_configured_products_to_the_exported_order(page, smtp, hook, assert_accessible):
    def look():
        assert_accessible()
        page.set_viewport_size({"width": 360, "height": 800})
        assert page.evaluate("document.documentElement.scrollWidth") == 360
        page.set_viewport_size({"width": 1280, "height": 900})

    def press(name):
        page.get_by_role("button", name=name).first.click()

    page.goto("/configure/ST1?series=25&range=4-15&torque=12&screw_bore=25")
    page.fill("#bore", "120")
    page.click("#step-accessories > summary")
    page.get_by_label("Mechanical switch").first.check()
    press("Add to the basket")
    page.goto("/size?torque_nm=20&shaft_drive_mm=19&shaft_driven_mm=1 1/8in&models=SK2")
    page.locator("#candidate-SK2").get_by_role("link", name="Configure").click()
    page.click("#step-accessories > summary")
    page.get_by_label("Proximity switch").check()
    press("Add to the basket")
    expect(page.locator(".quote-lines > li")).to_have_count(5)
    page.get_by_label("Quantity of line 1").fill("2")
    page.get_by_label("Your reference of line 1").fill("Conveyor B")
    look()
    press("Request a quote")
    page.fill("#name", "Buyer")
    page.fill("#email", "buyer@example.com")
    page.fill("#company", "Example Works")
    page.fill("#message", "backlash <0.1°, Ø25 & keyway")
    page.set_input_files("#files", {"name": "plate.pdf", "mimeType": "", "buffer": b"%PDF-1.7"})
    look()
    page.get_by_role("button", name="Send the request").dblclick()
    expect(page.locator("h1")).to_contain_text("-0001")
    look()

    page.goto("/quotes")
    page.get_by_label("Email").fill("sales@example.com")
    page.get_by_label("Password").fill(PASSWORD)
    press("Log in")
    expect(page.locator(".inbox tbody tr")).to_have_count(1)
    look()
    page.locator(".inbox td a").click()
    for place, price in enumerate(["1.000,00", "50", "80", "300", "20"], 1):
        page.get_by_label(f"Unit price of line {place}").fill(price)
    page.locator("#discount_percent").fill("10")
    page.get_by_label("Tax rate").fill("19")
    page.fill("#free_text", "Freight")
    page.fill("#free_price", "100")
    press("Save and recalculate")
    page.locator(".line-foot summary").last.click()
    page.get_by_label("Optional").last.check()
    press("Save and recalculate")
    expect(page.locator("#conversation")).to_contain_text("plate.pdf")
    # The accessories follow their limiter: 2,580.00 less 10 % is 2,322.00, and 19 % is 441.18.
    expect(page.locator("#total")).to_have_text("2,763.18\u00a0EUR")
    look()
    desk, login = page.url, page.context.cookies()
    press("Send to the customer")

    wait_until(lambda: len(smtp.messages) == 2)
    mail = smtp.messages[1]
    assert mail["To"] == "buyer@example.com"
    assert next(mail.iter_attachments()).get_content().startswith(b"%PDF")
    page.context.clear_cookies()
    page.goto(re.search(r"http\S+", mail.get_body().get_content())[0])
    look()
    page.get_by_label("Order this optional line too").check()
    expect(page.locator("#total")).to_have_text("2,882.18\u00a0EUR")
    page.fill("#purchase_order", "PO-1")
    press("Accept the quote")
    expect(page.locator(".page-head .verdict")).to_have_text("Accepted")

    page.context.add_cookies(login)
    page.goto(desk)
    look()
    with page.expect_download() as download:
        page.get_by_role("link", name="Export as JSON").click()
    order = download.value.path().read_text("utf-8")
    assert "SK2/30/87/W/19/28.575/30/20-40" in order
    assert len(json.loads(order)["lines"]) == 6
    wait_until(
        lambda: [event["type"] for _id, event in hook[1]] == ["quote.requested", "quote.accepted"]
    )
    for path in ("/customers", "/customers/1", "/quotes/overview", "/quotes/new"):
        page.goto(path)
        look()
    page.keyboard.type("works")
    page.locator(".match").click()
    expect(page.locator("h1")).to_contain_text("0002 Example Works")
