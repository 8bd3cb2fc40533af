import re

import pytest
from playwright.sync_api import expect

ST1 = "/configure/ST1?series=25&range=4-15&torque=12&bore=120&screw_bore=25"


def test_switching_never_reinterprets_a_value(page, assert_accessible):
    page.goto(ST1)
    bore, code = page.locator("#bore"), page.locator("#order-code")
    page.get_by_role("link", name="US units").click()
    expect(bore).to_have_value("120 mm")
    page.click("#step-bore > summary")
    bore.fill("4.75")
    expect(code).to_have_text("ST1/025/4-15/12/120.65/25")
    expect(page).to_have_url(re.compile(r"bore=4.75\+in"))
    expect(bore).to_have_value("4.75")
    page.get_by_role("link", name="Deutsch").click()
    page.set_viewport_size({"width": 360, "height": 800})
    assert page.evaluate("document.documentElement.scrollWidth") == 360
    assert_accessible()
    page.locator("a[href$='units=metric']").click()
    expect(bore).to_have_value("4.75 in")
    expect(code).to_have_text("ST1/025/4-15/12/120.65/25")


@pytest.mark.parametrize(
    ("url", "name", "shown", "bare", "typed"),
    [
        (ST1, "bore", "120 mm", "4.75", '4 1/2"'),
        ("/size?power_kw=450&speed_rpm=980", "power_kw", "450 kW", "600", "500PS"),
        ("/calculators/drive-torque?power_kw=4&speed_rpm=980", "power_kw", "4 kW", "5", "900 W"),
    ],
)
def test_a_value_shows_with_one_unit(page, url, name, shown, bare, typed):
    page.goto(url)
    page.get_by_role("link", name="US units").click()
    if url == ST1:
        page.click("#step-bore > summary")
    field, unit = page.locator(f"#{name}"), page.locator(f"#{name} + span")
    expect(field).to_have_value(shown)
    expect(unit).to_be_hidden()
    for text, visible in ((bare, True), (typed, False), ("", True)):
        before = page.url
        field.fill(text)
        expect(page).not_to_have_url(before)
        expect(unit).to_be_visible(visible=visible)


@pytest.mark.parametrize("context_options", [{"java_script_enabled": False}])
def test_without_javascript(page):
    page.goto("/calculators/drive-torque")
    page.get_by_role("link", name="US units").click()
    page.get_by_label("Power").fill("100")
    page.get_by_label("Speed").fill("1000")
    page.get_by_role("button", name="Calculate").click()
    expect(page).to_have_url(re.compile(r"\?power_kw=100\+hp&speed_rpm=1000#answer$"))
    expect(page.locator("#result-drive_torque_nm")).to_contain_text("6,303 in-lb")
