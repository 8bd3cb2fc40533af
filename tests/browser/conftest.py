"""Real Chromium, from the system, against a real server."""

import shutil

import pytest
from axe_playwright_python.sync_playwright import Axe
from playwright.sync_api import expect, sync_playwright

QUIET = ["--disable-background-networking", "--disable-component-update", "--disable-sync"]
SOFTWARE_WEBGL = "--enable-unsafe-swiftshader"

expect.set_options(timeout=15_000)


# Playwright's event loop would get in the way of asyncio.run in tests that come later.
@pytest.fixture(scope="module")
def browser():
    # The headless shell is the same engine, and takes far less time for a new page.
    if not (chromium := shutil.which("chromium-headless-shell") or shutil.which("chromium")):
        pytest.skip("Chromium is not installed")
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=chromium, args=[*QUIET, SOFTWARE_WEBGL])


@pytest.fixture
def context_options():
    """Parametrize this for another window size, or for no JavaScript."""
    return {}


@pytest.fixture
def console_errors():
    """A test that provokes errors asks for this list, and clears it."""
    return []


@pytest.fixture
def page(browser, server, context_options, console_errors):
    options = {"base_url": server, "viewport": {"width": 1280, "height": 900}} | context_options
    with browser.new_context(**options) as context:
        page = context.new_page()
        page.on("console", lambda m: console_errors.append(m.text) if m.type == "error" else None)
        page.on("pageerror", lambda error: console_errors.append(str(error)))
        yield page
    assert console_errors == []


@pytest.fixture
def assert_accessible(page):
    """Call it to have axe check the page as it stands, in light and in dark."""

    def check():
        # Preloading fetches style sheets anew and inlines them, which our policy forbids.
        options = {"resultTypes": ["violations"], "preload": 0}
        for scheme, rules in (("dark", {"runOnly": ["color-contrast"]}), ("light", {})):
            page.emulate_media(color_scheme=scheme)
            results = Axe().run(page, options=options | rules)
            assert results.violations_count == 0, f"{scheme}: {results.generate_report()}"

    return check
