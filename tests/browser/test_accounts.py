"""From the set-up link to an ended login, on a phone, against two workers."""

import shutil
from contextlib import closing

import pytest
from playwright.sync_api import expect
from sqlalchemy import delete

from app.accounts.set_up import issue_link
from app.accounts.tables import Login
from app.database import Database
from app.settings import Settings
from tests.accounts.logins import PASSWORD
from tests.servers import running_server


@pytest.fixture
def own_settings(seeded_file, tmp_path):
    shutil.copy(seeded_file, tmp_path)
    return Settings(data_dir=tmp_path)


@pytest.fixture
def server(own_settings):
    with running_server(own_settings, workers=2) as url:
        yield url


@pytest.mark.parametrize("context_options", [{"viewport": {"width": 360, "height": 740}}])
def test_the_first_admin_sets_up_and_returns_to_the_work(
    page, own_settings, assert_accessible, console_errors
):
    def send(button, **fields):
        for name, value in fields.items():
            page.fill(f"#{name}", value)
        page.get_by_role("button", name=button).click()

    def check():
        page.wait_for_load_state()
        assert page.evaluate("document.documentElement.scrollWidth") <= 360
        assert_accessible()

    with closing(Database(own_settings)) as database, database.writing() as session:
        secret = issue_link(session)
    page.goto(f"/setup/{secret}")
    send(
        "Make the admin", name="Admin", email="admin@example.com", password=PASSWORD, again=PASSWORD
    )
    page.get_by_role("link", name="Users").click()
    expect(page.locator("h1")).to_have_text("Users")
    check()
    page.get_by_role("link", name="Account").click()
    send("Make a token", token_name="ERP")
    expect(page.locator("#secret")).to_contain_text("tw_")
    check()

    with closing(Database(own_settings)) as database, database.writing() as session:
        session.execute(delete(Login))
    page.evaluate("void htmx.ajax('POST', '/account/tokens', {target: '#tokens'})")
    expect(page.get_by_role("alert")).to_contain_text("Nothing was saved")
    assert all("401" in error for error in console_errors)
    console_errors.clear()
    check()
    send("Log in", email="admin@example.com", password=PASSWORD)
    expect(page.locator("h1")).to_have_text("Account")
    send("Log out")
    expect(page.get_by_role("status")).to_contain_text("logged out")
