"""Lists of codes, in Chromium."""

import pytest
from playwright.sync_api import expect

VALID, INVALID = "ST1/025/4-15/12/120/25", "SK1/10/F/14/4/2-6"


@pytest.mark.parametrize("context_options", [{"permissions": ["clipboard-write"]}])
def test_a_paste_of_several_lines_ends_in_the_basket(page, assert_accessible):
    page.goto("/check")
    page.evaluate("text => navigator.clipboard.writeText(text)", f"{VALID}\t4\n{INVALID}\t1\n")
    page.locator("#code").press("ControlOrMeta+v")
    expect(page.get_by_role("link", name="SK1/10/F/14/4/2-5")).to_be_visible()
    expect(page.get_by_role("button", name="Quantities in column B", pressed=True)).to_be_visible()
    assert_accessible()
    page.get_by_role("button", name="Add 1 good row to the basket").click()
    expect(page.locator("[name^=quantity-]")).to_have_value("4")


@pytest.mark.parametrize("context_options", [{}, {"java_script_enabled": False}])
def test_a_long_upload_shows_progress_and_then_its_result(page):
    page.goto("/check")
    file = {"name": "parts.txt", "mimeType": "text/plain", "buffer": f"{VALID}\n".encode() * 300}
    page.get_by_label("Or upload a parts list").set_input_files(file)
    page.get_by_role("button", name="Check the list").click()
    expect(page.get_by_role("progressbar")).to_be_visible()
    expect(page.get_by_text("Page 1 of 3")).to_be_visible(timeout=60_000)


def test_the_home_pages_box_leads_to_sizing(page, assert_accessible):
    page.goto("/")
    page.get_by_label("Paste a code").fill(f"2x {VALID} for 18,5 kW, 1450 U/min, painted red")
    page.get_by_role("button", name="Read it").click()
    expect(page.locator("mark")).to_have_text(["2x", VALID, "18,5 kW", "1450 U/min"])
    assert_accessible()
    page.get_by_role("link", name="Size a product").click()
    expect(page.locator("#power_kw")).to_have_value("18.5")
