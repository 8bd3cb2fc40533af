"""From drive data to an order code, as an engineer goes."""

import re

import pytest
from playwright.sync_api import expect

CONVEYOR = "/size?power_kw=450&speed_rpm=980&machine=bulk-belt-conveyor"


def test_from_duty_to_order_code(page, assert_accessible):
    page.goto("/size")
    page.fill("#power_kw", "450")
    page.fill("#speed_rpm", "980 1/min")
    page.fill("#machine", "belt conv")
    page.locator(".matches").get_by_role("link", name="bulk materials").click()
    expect(page.locator("#machine-about")).to_contain_text("uniform (G)")
    page.fill("#shaft_drive_mm", "100")
    page.fill("#shaft_driven_mm", "90")
    card = page.locator("#candidate-ST2")
    expect(card).to_contain_text("ST2/010/2-10/5.8/100/90")
    expect(page).to_have_url(re.compile("shaft_driven_mm=90"))
    expect(page.locator("#shaft_driven_mm")).to_be_focused()
    card.locator("summary").click()
    expect(card.locator(".checks")).to_contain_text("55 % used")
    assert_accessible()
    card.get_by_role("link", name="Configure").click()
    expect(page.locator("#order-code")).to_have_text("ST2/010/2-10/5.8/100/90")
    expect(page.locator("#duty-status")).to_contain_text("Suits the duty")


def test_an_iec_motor_fills_in_its_figures(page):
    page.goto("/size?torque_nm=5")
    page.select_option("#motor", "250M-55-1500")
    filled = {"power_kw": "55", "speed_rpm": "1500", "shaft_drive_mm": "65", "torque_nm": ""}
    for name, value in filled.items():
        expect(page.locator(f"#{name}")).to_have_value(value)
    page.fill("#speed_rpm", "1475")
    expect(page.locator("#status")).to_contain_text("356.1")
    expect(page.locator("#speed_rpm")).to_have_value("1475")


def test_a_valid_product_that_is_too_weak_is_flagged(page, assert_accessible):
    page.goto("/size?torque_nm=5000&shaft_drive_mm=100&shaft_driven_mm=90&models=ST4")
    page.get_by_role("link", name="Configure ST4").click()
    expect(page.locator("#duty-status")).to_contain_text("Suits the duty")
    page.check("input[name=range][value='1-6']")
    expect(page.locator("#duty-findings")).to_contain_text("Too weak")
    page.fill("#torque", "6")
    expect(page.locator("#order-code")).to_have_text("ST4/010/1-6/6/100/90")
    expect(page.locator("#status .verdict")).to_have_text("Valid")
    expect(page.locator("#duty-status")).to_contain_text("Fails the duty")
    assert_accessible()


@pytest.mark.parametrize("context_options", [{"viewport": {"width": 360, "height": 740}}])
def test_a_mistake_on_a_phone(page, assert_accessible):
    page.goto(CONVEYOR)
    page.click("#working-ST2 summary")
    assert page.evaluate("document.documentElement.scrollWidth") <= 360
    page.fill("#speed_rpm", "0")
    expect(page.locator("#speed_rpm-about")).to_contain_text("above zero")
    expect(page.locator("#power_kw")).to_have_value("450")
    assert_accessible()
