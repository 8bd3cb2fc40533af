"""The pages around the wizard."""

import pytest
from playwright.sync_api import expect

PAGES = [
    "/",
    "/catalogue",
    "/catalogue/ST1",
    "/check",
    "/check?code=SK1/10/F/14/4/2-6",
    "/check?code=STEMFLEX-TFH-25-75-11.5-2525-50",
    "/check?code=618.6740.425",
    "/configure/ST1?series=10&range=4-15&torque=12&bore=180&screw_bore=25&accessory=none",
]
NARROW_PAGES = [
    *PAGES,
    "/catalogue/STEMFLEX-FH1",
    "/check?code=" + "W" * 300,
    "/configure/SK1",
    "/configure/ST?series=30&range=2&force=12",
    "/configure/MTL-2CC?series=60&version=SP&bore1=20&bore2=25&range=25-80&torque=50",
    "/configure/STEMFLEX-FH1?series=25&shore=60&flange=14&length=93&bore=60",
    "/configure/ST1?series=25&range=4-15&torque=12&bore=120&screw_bore=25&accessory=618.6740.425",
    "/configure/ST2?series=25&special=" + "W" * 100,
]


@pytest.mark.parametrize("address", PAGES)
def test_page_is_accessible(page, assert_accessible, address):
    page.goto(address)
    assert_accessible()


def test_nothing_scrolls_sideways_on_a_phone(page):
    page.set_viewport_size({"width": 360, "height": 740})
    too_wide = []
    for address in NARROW_PAGES:
        page.goto(address)
        if page.evaluate("document.documentElement.scrollWidth") > 360:
            too_wide.append(address)
    assert too_wide == []


def test_a_checked_code_opens_in_the_wizard(page):
    page.goto("/check")
    page.keyboard.type("st1/25/4-15/16/120/25")
    expect(page.locator("#status")).to_contain_text("Invalid")
    page.get_by_role("link", name="Open in the wizard").click()
    expect(page.locator("#torque")).to_have_attribute("aria-invalid", "true")
    page.fill("#torque", "12")
    expect(page.locator("#order-code")).to_have_text("ST1/025/4-15/12/120/25")


def test_the_api_page_needs_no_internet(page, server):
    elsewhere = []
    page.route(
        lambda url: not url.startswith(server),
        lambda route: (elsewhere.append(route.request.url), route.abort()),
    )
    page.goto("/docs")
    expect(page.get_by_text("/api/v1/options")).to_be_visible()
    assert elsewhere == []
