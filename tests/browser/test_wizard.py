"""The wizard, as a sales engineer uses it."""

import re

import pytest
from playwright.sync_api import expect

ST1 = "/configure/ST1?series=25&range=4-15&torque=12&bore=120&screw_bore=25"
ST1_CODE = "ST1/025/4-15/12/120/25"
WIZARD = re.compile("/configure/")
WALKS = [
    ("ST1", "series=25 range=4-15 torque=12 bore=120 screw_bore=25", ST1_CODE, True),
    ("SK1", "torque=4,5 bore=14 series=10 version=W range=2-6", "SK1/10/W/14/4.5/2-6", True),
    (
        "MTL-2CC",
        'series=60 version=SP range=25-80 torque=50 bore1=20 bore2=3/4"',
        "MTL60-2CC-SP-20MM/0.75IN-25/80-50NM-102",
        True,
    ),
    (
        "STEMFLEX-FH1",
        "series=25 shore=60 flange=14 length=93 bore=60",
        "STEMFLEX-FH1-25-60-14-93-60",
        False,
    ),
]


def unfold(page, selector):
    """Opens the step that holds this."""
    step = page.locator(".step", has=page.locator(selector))
    if step.get_attribute("open") is None:
        step.locator("> summary").click()


def answer(page, name, value):
    unfold(page, f"#field-{name}")
    if page.locator(f"input.typed[name={name}]").count():
        page.fill(f"#{name}", value)
    else:
        page.check(f"input[name={name}][value='{value}']")
    settled(page, name)


def settled(page, name):
    expect(page.locator(f".segments a[href='#field-{name}']")).not_to_have_class("open")


def tab_to(page, selector):
    for _ in range(80):
        page.keyboard.press("Tab")
        if page.evaluate("selector => document.activeElement.matches(selector)", selector):
            return
    pytest.fail(f"The Tab key does not reach {selector}.")


@pytest.mark.parametrize(("model", "answers", "code", "switch"), WALKS, ids=[w[0] for w in WALKS])
def test_walk_to_the_order_code(page, assert_accessible, model, answers, code, switch):
    page.goto("/configure")
    page.click(f"a[href='/configure/{model}']")
    page.wait_for_load_state()
    for pair in answers.split():
        answer(page, *pair.split("="))
    if switch:
        unfold(page, "#accessories-body")
        box = page.get_by_role("checkbox", name=re.compile(r"^[\w -]+ switch")).first
        box.check()
        lines = page.locator("#step-summary .lines:not(.differences)")
        expect(lines).to_contain_text(box.get_attribute("value"))
    unfold(page, "#summary-body")
    expect(page.locator("#order-code")).to_have_text(code)
    expect(page.locator("#status .verdict")).to_have_text("Valid")
    assert_accessible()


def test_copy_buttons(page):
    page.context.grant_permissions(["clipboard-read", "clipboard-write"])
    page.goto(ST1)
    for copies, (label, text) in enumerate([("Copy code", ST1_CODE), ("Copy link", page.url)], 1):
        page.get_by_role("button", name=label).click()
        expect(page.locator("#step-summary [data-copy]").nth(copies - 1)).to_have_text("Copied")
        assert page.evaluate("navigator.clipboard.readText()") == text


def test_back_forward_and_reload_show_the_page_of_their_address(page):
    page.goto("/configure/ST1")
    answer(page, "series", "25")
    answer(page, "bore", "120")
    expect(page).to_have_url("/configure/ST1?series=25&bore=120")
    for move, bore in [(page.go_back, ""), (page.go_forward, "120"), (page.reload, "120")]:
        move()
        expect(page.locator("#bore")).to_have_value(bore)
        expect(page.locator("#series-25")).to_be_checked()
        expect(page.locator(".brand")).to_be_visible()
        page.wait_for_load_state()


def test_back_from_another_page_shows_the_latest_choices(page):
    page.goto("/configure/ST1")
    answer(page, "series", "25")
    unfold(page, "#model-body")
    page.get_by_role("link", name="Data table").click()
    page.wait_for_url("/catalogue/ST1")
    page.go_back()
    expect(page.locator("#series-25")).to_be_checked()


def test_a_conflict_keeps_the_input_and_offers_a_way_out(page):
    page.goto("/configure/ST1?series=60&bore=180")
    answer(page, "series", "10")
    expect(page.locator("#bore-findings")).to_contain_text("40 to 110 mm")
    expect(page.locator("#bore")).to_have_value("180")
    page.locator(".ways-out a").first.click()
    expect(page.locator("#status")).to_contain_text("Incomplete")


def test_a_slow_answer_never_overwrites_newer_typing(page):
    page.goto("/configure/ST1?series=25")
    unfold(page, "#bore")
    held = []
    page.route(re.compile("bore=12(&|$)"), lambda route: held.append(route))
    with page.expect_request(re.compile("bore=12(&|$)")):
        page.locator("#bore").press_sequentially("12")
    page.keyboard.type("0")
    page.keyboard.press("ArrowLeft")
    held[0].continue_()
    expect(page).to_have_url(re.compile("bore=120"))
    expect(page.locator(".segments a[href='#field-bore'] b")).to_have_text("120")
    expect(page.locator("#bore")).to_have_value("120")
    expect(page.locator("#bore")).to_be_focused()
    assert page.locator("#bore").evaluate("field => field.selectionStart") == 2
    expect(page.locator("#trouble")).to_be_hidden()


def test_quick_typing_through_several_fields_loses_nothing(page):
    page.goto("/configure/ST1?series=25&range=4-15")
    page.focus("#torque")
    for text in ("12", "120", "25"):
        page.keyboard.type(text)
        page.keyboard.press("Tab")
        if text == "12":
            tab_to(page, "#step-bore summary")
            page.keyboard.press("Enter")
            tab_to(page, "#bore")
    expect(page.locator("#order-code")).to_have_text(ST1_CODE)


@pytest.mark.parametrize(
    ("status", "words"), [(422, "could not read"), (500, "had a fault"), (0, "cannot be reached")]
)
def test_a_failed_update_says_so_and_can_be_retried(page, console_errors, status, words):
    page.goto(ST1)
    page.route(WIZARD, lambda r: r.fulfill(status=status, body="No.") if status else r.abort())
    unfold(page, "#bore")
    page.fill("#bore", "130")
    expect(page.get_by_role("alert").get_by_text(words)).to_be_visible()
    expect(page.locator(".whole-code")).to_be_hidden()
    page.unroute(WIZARD)
    page.get_by_role("button", name="Try again").click()
    expect(page.locator("#order-code")).to_have_text("ST1/025/4-15/12/130/25")
    expect(page.locator("#trouble")).to_be_hidden()
    console_errors.clear()


def test_keyboard_only(page):
    page.goto("/configure/ST1")
    for name, value in [("series", "25"), ("range", "4-15")]:
        tab_to(page, f"[name={name}]")
        page.keyboard.press("ArrowDown")
        settled(page, name)
        expect(page.locator(f"#{name}-{value}")).to_be_focused()
        page.keyboard.press("Enter") if name == "series" else tab_to(page, "#torque")
        expect(page.locator("#step-range")).to_have_attribute("open", "")
    page.keyboard.type("12\n")
    expect(page.locator("#step-bore summary")).to_be_focused()
    page.keyboard.press("Tab")
    page.keyboard.type("120\n25\n")
    expect(page.locator("#step-accessories summary")).to_be_focused()
    tab_to(page, "#step-accessories .next")
    page.keyboard.press("Enter")
    expect(page.locator("#order-code")).to_have_text(ST1_CODE)
    expect(page.locator("#order-code")).to_be_visible()


def test_a_pick_folds_its_step_and_typing_never_does(page):
    page.goto("/configure/ST1?bore=120&screw_bore=25")
    page.check("#series-25")
    expect(page.locator(".step[open]")).to_have_id("step-range")
    expect(page.locator("#step-series .choice")).to_have_text("25")
    page.check("#range-4-15")
    page.fill("#torque", "12")
    expect(page.locator("#status .verdict")).to_have_text("Valid")
    expect(page.locator(".step[open]")).to_have_id("step-range")
    page.click(".segments a[href='#field-series']")
    expect(page.locator(".step[open]")).to_have_id("step-series")
    expect(page.locator("#why-series-10")).to_be_hidden()
    page.hover("#series-10")
    expect(page.locator("#why-series-10")).to_be_visible()


@pytest.mark.parametrize("context_options", [{"viewport": {"width": 1440, "height": 900}}])
def test_no_page_is_taller_than_a_screen_and_a_half(page):
    for address in ("/", "/configure", "/configure/SK2", "/configure/SK1?series=10", ST1):
        page.goto(address)
        assert page.evaluate("document.documentElement.scrollHeight") <= 1350, address


@pytest.mark.parametrize("context_options", [{"viewport": {"width": 375, "height": 667}}])
def test_a_phone_shows_the_first_choice_and_keeps_the_verdict(page):
    page.goto("/configure/SK2")
    assert page.locator("[name=series]").first.bounding_box()["y"] < 667 / 2
    page.mouse.wheel(0, 400)
    expect(page.locator("#status")).to_be_in_viewport()


@pytest.mark.parametrize("context_options", [{"java_script_enabled": False}])
def test_without_javascript(page):
    page.goto("/configure/ST1")
    page.check("#series-25")
    page.get_by_role("button", name="Next").click()
    page.check("#range-4-15")
    page.fill("#torque", "12")
    page.keyboard.press("Enter")
    page.fill("#bore", "120")
    page.fill("#screw_bore", "25")
    for step in ("bore", "accessories"):
        page.click(f"#step-{step} .next")
    expect(page.locator("#order-code")).to_have_text(ST1_CODE)
    expect(page.locator("#order-code")).to_be_visible()
    expect(page.get_by_role("button", name="Copy code")).to_be_hidden()


def test_an_opened_fold_lists_its_options_and_keeps_them_current(page, assert_accessible):
    page.goto(address := "/configure/SK1?series=10&version=W&torque=4")
    page.click("#range-others summary")
    row = page.locator("#range-others .option", has=page.locator("[value='10-30']"))
    expect(row).to_contain_text("so 4 Nm would change to 10 Nm")
    assert page.url.endswith(address)
    assert_accessible()
    page.fill("#torque", "5")
    expect(row).to_contain_text("so 5 Nm would change to 10 Nm")
    row.click()
    expect(page.locator("#range-findings .error")).to_be_visible()
    assert "unfold" not in page.url


@pytest.mark.parametrize("context_options", [{"java_script_enabled": False}])
def test_a_fold_is_listed_without_javascript(page):
    page.goto("/configure/SK1?series=10&version=W")
    page.click("#range-others summary")
    page.click("#range-others a")
    page.check("#range-others [value='10-30']")
    page.click("#step-range button")
    expect(page.locator("#range-findings .error")).to_be_visible()
