import re

import pytest
from playwright.sync_api import expect


def test_result_follows_the_typing(page, assert_accessible):
    page.goto("/calculators")
    assert_accessible()
    page.get_by_role("link", name="Elastomer jaw").click()
    page.get_by_role("link", name="printed example").click()
    rating = page.locator("#result-rated_torque_nm")
    expect(rating).to_contain_text("1,445 Nm")
    page.get_by_label("Insert").select_option("B")
    expect(rating).to_contain_text("1,275 Nm")
    temperature = page.get_by_label("Ambient temperature")
    temperature.fill("130")
    expect(rating).to_contain_text("On request")
    expect(page).to_have_url(re.compile("ambient_c=130"))
    assert_accessible()
    temperature.fill("warm")
    expect(temperature).to_have_attribute("aria-invalid", "true")
    expect(temperature).to_be_focused()
    expect(page.get_by_label("Torque", exact=True)).to_have_value("850")
    assert_accessible()


@pytest.mark.parametrize("context_options", [{"java_script_enabled": False}])
def test_without_javascript(page):
    page.goto("/calculators/drive-torque")
    page.get_by_label("Power").fill("450")
    page.get_by_label("Speed").fill("980")
    page.get_by_role("button", name="Calculate").click()
    expect(page.locator("#result-drive_torque_nm")).to_contain_text("4,385.2 Nm")
