"""Logins, passwords, API tokens and the limits on guessing."""

import re
from concurrent.futures import ThreadPoolExecutor

from sqlalchemy import select

from app.accounts.attempts import count_attempt
from app.accounts.tables import ApiToken, Attempts, Login
from app.accounts.tokens import find_token
from app.settings import Settings
from app.web.accounts import login
from tests.accounts.logins import PASSWORD, add_user, is_logged_in, log_in, post

NEW = "bellows spring détente"


def guess(browser, email, password="wrong"):
    return post(browser, "/login", {"email": email, "password": password})


def test_a_login_is_replaced_at_each_login_and_ends_at_logout(visit, database, sales):
    browser = visit(" Sales@Example.com ")
    first = visit(cookies=dict(browser.cookies))
    assert is_logged_in(first)
    second = visit(cookies=dict(log_in(browser, sales.email).cookies))
    assert [is_logged_in(first), is_logged_in(second)] == [False, True]
    with database.reading() as session:
        assert session.scalars(select(Login.digest)).one() not in str(dict(browser.cookies))
    post(browser, "/logout")
    assert not is_logged_in(second)


def test_a_login_ends_after_8_idle_hours_or_7_days(visit, sales, wait):
    busy, idle = visit(sales.email), visit(sales.email)
    for hours in range(7, 7 * 24, 7):
        wait(hours=7)
        assert is_logged_in(busy)
        if hours == 14:
            assert not is_logged_in(idle)
    wait(hours=7)
    assert not is_logged_in(busy)


def test_a_new_password_ends_the_other_logins(visit, sales):
    here, elsewhere = visit(sales.email), visit(sales.email)
    copied = visit(cookies=dict(here.cookies))
    refused = post(here, "/account/password", {"current": "", "password": "short", "again": ""})
    assert re.findall(r'id="(\w+)-problem"', refused.text) == ["current", "password", "again"]
    post(here, "/account/password", {"current": PASSWORD, "password": NEW, "again": NEW})
    assert [is_logged_in(browser) for browser in (here, elsewhere, copied)] == [True, False, False]
    assert guess(visit(), sales.email, PASSWORD).status_code == 422
    log_in(visit(), sales.email, NEW.replace("é", "e\u0301"))


def test_a_token_is_shown_once_and_only_its_owner_revokes_it(visit, database, sales, admin):
    def works():
        with database.reading() as session:
            assert secret not in session.scalars(select(ApiToken.digest)).all()
            return find_token(session, secret) is not None

    browser = visit(sales.email)
    page = post(browser, "/account/tokens", {"token_name": "ERP"}).text
    secret, revoke = re.search(r"tw_[\w-]+", page)[0], re.search(r"/account/\S+revoke", page)[0]
    assert secret not in browser.get("/account").text
    assert post(browser, "/account/tokens", {"token_name": "ERP"}).status_code == 422
    post(visit(admin.email), revoke)
    assert works()
    post(browser, revoke)
    assert not works()


def test_guessing_is_limited_alike_for_known_and_unknown(visit, sales, wait, monkeypatch):
    monkeypatch.setattr(login, "GUESSES_BY_STRANGERS", 1)

    def answers(email):
        tries = (guess(visit(client=(f"192.0.2.{n}", 1)), email) for n in range(2))
        return [(t.status_code, re.search("Error</b> (.*)</p>", t.text)[1]) for t in tries]

    assert (
        answers(sales.email)
        == answers("nobody@example.com")
        == [
            (422, "The email address or the password is wrong."),
            (429, "Too many attempts. Try again in 15 min."),
        ]
    )
    assert 800 < int(guess(visit(), sales.email, PASSWORD).headers["retry-after"]) <= 900
    wait(minutes=15)
    visit(sales.email)


def test_an_address_is_limited_by_its_wrong_passwords_only(visit, site, sales, admin, monkeypatch):
    monkeypatch.setattr(login, "GUESSES_BY_ADDRESS", 2)
    tries = [PASSWORD, PASSWORD, "wrong", PASSWORD, "wrong"]
    assert [guess(visit(), sales.email, t).status_code for t in tries] == [303, 303, 422, 303, 422]
    assert guess(visit(), admin.email, PASSWORD).status_code == 429
    visit(admin.email, client=("192.0.2.1", 1))
    site.state.settings = Settings(rate_limits="off")
    visit(admin.email)


def test_attempts_at_once_are_all_counted_and_old_ones_go(database, wait):
    def count(key):
        with database.writing() as session:
            return count_attempt(session, "test", key, 60)[0]

    with ThreadPoolExecutor(4) as pool:
        assert sorted(pool.map(count, "a" * 12)) == list(range(1, 13))
    wait(seconds=60)
    count("b")
    with database.reading() as session:
        assert session.scalars(select(Attempts.number)).all() == [1]


def test_a_strangers_guesses_lock_nobody_out(visit, sales, monkeypatch):
    monkeypatch.setattr(login, "GUESSES_BY_ACCOUNT", 2)
    monkeypatch.setattr(login, "GUESSES_BY_STRANGERS", 3)
    own = visit(sales.email, client=("192.0.2.1", 1))
    stranger = visit(client=("192.0.2.1", 1))
    assert [guess(stranger, sales.email).status_code for _ in range(3)] == [422, 422, 429]
    log_in(own, sales.email)
    visit(sales.email, client=("192.0.2.2", 1))
    tries = [guess(visit(client=(f"198.51.100.{n}", 1)), sales.email) for n in range(4)]
    assert [answer.status_code for answer in tries] == [422, 422, 422, 429]
    visit(sales.email, client=("192.0.2.2", 1))


def test_refused_new_passwords_are_no_guesses(visit, sales):
    browser, short = visit(sales.email), {"current": PASSWORD, "password": "x", "again": "x"}
    assert {post(browser, "/account/password", short).status_code for _ in range(12)} == {422}
    visit(sales.email)


def test_an_address_has_one_normal_form(visit, database):
    add_user(database, "sales", "chef@müller.de")
    assert "chef@müller.de" in visit("Chef@xn--mller-kva.de").get("/account").text
