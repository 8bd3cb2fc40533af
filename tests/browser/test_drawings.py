"""The drawing in the wizard."""

from playwright.sync_api import expect


def test_the_drawing_follows_the_choices_and_downloads(page, assert_accessible):
    page.goto("/configure/ST1?series=25&range=4-15&torque=12&screw_bore=25")
    bore = page.locator("#product [data-key=bore] text")
    expect(bore).to_have_text("D Ø?")
    expect(bore).to_have_css("font-weight", "400")
    page.locator("#bore").fill("120")
    expect(bore).to_have_text("D Ø120 F7")
    expect(bore).to_have_css("font-weight", "700")
    expect(page.locator("#product [data-part=length] text")).to_have_css("font-weight", "400")
    assert bore.bounding_box()["width"] >= 10
    expect(page.locator("#step-summary").get_by_role("img")).to_have_count(2)
    assert_accessible()
    with page.expect_download() as download:
        page.get_by_role("link", name="Drawing (DXF)").click()
    assert download.value.suggested_filename == "ST1_025_4-15_12_120_25.dxf"
