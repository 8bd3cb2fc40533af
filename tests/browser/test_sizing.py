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
    page.click("#others > summary")
    card.locator("summary").click()
    expect(card.locator(".checks")).to_contain_text("55 % used")
    assert_accessible()
    card.get_by_role("link", name="Configure").click()
    expect(page.locator("#order-code")).to_have_text("ST2/010/2-10/5.8/100/90")
    expect(page.locator("#duty-status")).to_contain_text("Suits the duty")


def test_an_iec_motor_gives_its_figures(page):
    page.goto("/size")
    page.fill("#motor", "250M-55-1500")
    expect(page.locator("#motor-about")).to_contain_text("65 mm")
    page.fill("#speed_rpm", "1475")
    expect(page.locator("#status")).to_contain_text("356.1")


@pytest.mark.parametrize("context_options", [{}, {"java_script_enabled": False}])
def test_questions_are_answered_in_place(page):
    page.goto("/size?power_kw=4&speed_rpm=1450&purpose=limiter")
    expect(page.locator(".leads .ladder")).to_contain_text("can trip too early")
    page.locator("#question-start").get_by_role("button", name="Inverter").click()
    expect(page.locator("#start")).to_have_value("inverter")
    expect(page.locator("#status")).to_contain_text("peak 39.52")
    page.fill("#answer-peak_factor", "200 %")
    page.press("#answer-peak_factor", "Enter")
    expect(page.locator("#status")).to_contain_text("peak 52.69")
    expect(page.locator("#peak_factor")).to_have_value("200 %")


def test_only_the_inputs_that_apply_and_a_comparison(page, assert_accessible):
    page.goto("/size?torque_nm=100&speed_rpm=1450&inertia_drive_kgm2=0.1&inertia_load_kgm2=1")
    page.check("#arrangement-shaft_to_shaft")
    expect(page.locator("#pulley_diameter_mm")).to_have_count(0)
    page.click("#others > summary")
    for model in ("SK2", "MTL-2CC"):
        page.check(f"#compare-{model}")
        expect(page).to_have_url(re.compile(f"compare={model}"))
    expect(page.locator("#comparison thead")).to_contain_text("Nexen")
    expect(page.locator(".leads .frequencies")).to_contain_text("The resonance is at")
    assert_accessible()


def test_a_valid_product_that_is_too_weak_is_flagged(page, assert_accessible):
    page.goto("/size?torque_nm=5000&shaft_drive_mm=100&shaft_driven_mm=90&models=ST4")
    page.get_by_role("link", name="Configure ST4").click()
    expect(page.locator("#duty-status")).to_contain_text("Suits the duty")
    page.click("#step-range > summary")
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
    page.click(".leads summary")
    assert page.evaluate("document.documentElement.scrollWidth") <= 360
    page.fill("#speed_rpm", "0")
    expect(page.locator("#speed_rpm-about")).to_contain_text("above zero")
    expect(page.locator("#power_kw")).to_have_value("450")
    assert_accessible()
