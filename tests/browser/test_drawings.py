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
    page.click("#step-summary > summary")
    page.click("#technical-data summary")
    page.hover("#technical-data [data-lights=F]")
    expect(page.locator("#drawing .lit text")).to_have_text("F Ø260")
    expect(page.locator("#step-summary").get_by_role("img")).to_have_count(2)
    assert_accessible()
    with page.expect_download() as download:
        page.get_by_role("link", name="Drawing (DXF)").click()
    assert download.value.suggested_filename == "ST1_025_4-15_12_120_25.dxf"


def test_the_3d_view_loads_when_asked_for_and_follows_the_choices(page, assert_accessible):
    asked = []
    page.on("request", lambda request: asked.append(request.url))
    page.goto("/configure/SK2?series=60")
    assert not [url for url in asked if "three" in url or ".glb" in url]
    with page.expect_response("**/model.glb?series=60"):
        page.click("#section [data-view='3d']")
    canvas = page.locator("#section canvas")
    with page.expect_response("**/model.glb?series=60&cut=true"):
        page.click("#section [data-view=cut]")
    before = canvas.screenshot()
    canvas.press("ArrowLeft")
    assert canvas.screenshot() != before
    first = canvas.element_handle()
    with page.expect_response("**/model.glb?*version=F*"):
        page.check("#version-F")
    assert canvas.evaluate("(now, first) => now === first", first)
    assert_accessible()


def test_without_webgl_the_drawing_stays(page, console_errors):
    page.add_init_script("HTMLCanvasElement.prototype.getContext = () => null")
    page.goto("/check?code=ST1/025/4-15/12/120/25")
    page.get_by_role("button", name="Show in 3D").click()
    expect(page.get_by_text("The 3D view cannot be shown")).to_be_visible()
    expect(page.locator(".drawing").first).to_be_visible()
    console_errors.clear()
