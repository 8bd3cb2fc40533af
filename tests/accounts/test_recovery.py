"""The password reset by mail, and the second factor."""

import re
from datetime import UTC

import pyotp
import pytest

from app import clock
from app.mail.sender import Sender
from tests.accounts.logins import PASSWORD, is_logged_in, log_in, post
from tests.operations.rows import all_rows
from tests.operations.test_backup import command

NEW = {"password": "bellows spring detent", "again": "bellows spring detent"}


@pytest.fixture
def mailed_link(site, database, seeded_settings, smtp, visit):
    site.state.settings = settings = smtp.configure(seeded_settings)

    def ask(email):
        post(visit(), "/forgot", {"email": email})
        Sender(database, settings).send_due()
        return re.search(r"/reset/\S+", smtp.messages[-1].get_content())[0]

    return ask


def test_a_reset_link_works_once_and_ends_the_logins(
    visit, sales, mailed_link, seeded_settings, wait
):
    old, late, link = visit(sales.email), mailed_link(sales.email), mailed_link(sales.email)
    assert link[7:] not in str(all_rows(seeded_settings))
    assert post(browser := visit(), link, NEW).status_code == 303
    assert [is_logged_in(browser), is_logged_in(old)] == [True, False]
    assert [visit().get(path).status_code for path in (link, late)] == [404, 404]
    link = mailed_link(sales.email)
    wait(minutes=61)
    assert post(visit(), link, NEW).status_code == 404


def test_a_waiting_link_is_hidden_from_staff_and_tells_no_account(visit, sales, admin, mailed_link):
    answers = [
        post(visit(), "/forgot", {"email": email}) for email in (admin.email, "no@example.com")
    ]
    assert answers[0].text == answers[1].text
    page = visit(sales.email).get("/outbox/1").text
    assert ("admin@example.com" in page, "/reset/" in page) == (True, False)


def test_the_second_factor(visit, sales, wait, mailed_link, seeded_settings):
    browser = visit(sales.email)
    key = re.search(r'name="secret" value="(\w+)"', browser.get("/account/second-factor").text)[1]

    def code():
        return pyotp.TOTP(key).at(clock.now().replace(tzinfo=UTC))

    def second_step(code):
        halfway = visit(sales.email)
        assert not is_logged_in(halfway)
        post(halfway, "/login/code", {"code": code})
        return is_logged_in(halfway)

    form = {"secret": key, "current": PASSWORD}
    assert post(browser, "/account/second-factor", form | {"code": "12345"}).status_code == 422
    page = post(browser, "/account/second-factor", form | {"code": code()}).text
    recovery = re.findall(r"<code>([a-z2-7-]{19})</code>", page)
    assert (len(recovery), is_logged_in(browser)) == (10, True)
    wait(minutes=1)
    tries = (code(), code(), "", recovery[0].upper(), recovery[0])
    assert [*map(second_step, tries)] == [True, False, False, True, False]
    post(thief := visit(), mailed_link(sales.email), NEW)
    assert not is_logged_in(thief)
    assert command(seeded_settings, "user", "reset-second-factor", sales.email).exit_code == 0
    assert is_logged_in(log_in(visit(), sales.email, NEW["password"]))
