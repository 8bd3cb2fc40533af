"""Forged forms, tokens, ended logins and faults, on a few routes made for the purpose."""

import sqlite3
from urllib.parse import parse_qs, urlsplit

import pytest
from fastapi import Request
from starlette.testclient import TestClient

from app import database as databases
from app.database import Database
from app.http.access import CurrentUser, public, staff
from app.http.rate_limits import client_address
from app.server import create_app
from app.settings import Settings
from tests.accounts.logins import PASSWORD, bearer, csrf_token, is_logged_in, post


@pytest.fixture
def backend():
    return "sqlite"


@pytest.fixture(scope="module")
def application():
    app = create_app(Settings(trusted_proxies="10.0.0.0/8"))

    @app.get("/api/v1/staff")
    @staff
    def who(user: CurrentUser):
        return user.email

    @app.get("/address")
    @public
    def address(request: Request):
        return client_address(request)

    app.get("/api/v1/unmarked")(lambda: "secret")
    app.get("/fault")(public(lambda: 1 / 0))
    return app


def query_of(url):
    return {name: values[0] for name, values in parse_qs(urlsplit(url).query).items()}


@pytest.mark.parametrize(
    ("headers", "status"),
    [
        ({"Sec-Fetch-Site": "same-origin"}, 303),
        ({"Sec-Fetch-Site": "same-site"}, 403),
        ({"Sec-Fetch-Site": "cross-site"}, 403),
        ({"Origin": "http://testserver"}, 303),
        ({"Origin": "http://testserver.example.com"}, 403),
    ],
)
def test_a_form_must_come_from_this_site(visit, headers, status):
    assert post(visit(), "/logout", headers=headers).status_code == status


def test_a_token_is_good_only_in_its_own_browser(visit):
    browser = visit()
    for token in ("", "ü" * 64, csrf_token(visit())):
        assert post(browser, "/logout", {"csrf_token": token}).status_code == 403
    assert post(browser, "/logout", files={"file": b"text"}).status_code == 303


def test_the_api_takes_tokens_and_pages_take_cookies(visit, database, sales, admin):
    as_sales, as_admin = bearer(database, sales), bearer(database, admin)
    refused = visit(admin.email).get("/api/v1/staff")
    assert (refused.status_code, refused.headers["www-authenticate"]) == (401, "Bearer")
    assert visit().get("/api/v1/staff", headers=as_sales).json() == sales.email
    assert visit().get("/api/v1/unmarked", headers=as_sales).status_code == 403
    assert visit().get("/api/v1/unmarked", headers=as_admin).status_code == 200
    assert not is_logged_in(visit(headers=as_admin))


def test_the_role_in_the_cookie_grants_nothing(visit, sales):
    cookie = visit(sales.email).cookies["torquewise_login"].replace("sales.", "admin.")
    assert not is_logged_in(visit(cookies={"torquewise_login": cookie}))


def test_logging_in_returns_to_the_page_but_never_leaves_the_site(visit, sales):
    browser, wanted = visit(), "/account?done=a+b"
    assert query_of(browser.get(wanted).headers["location"]) == {"next": wanted}
    for target in (
        wanted,
        "//example.com",
        "/\\example.com",
        "/\t/example.com",
        "https://a.example",
    ):
        form = {"email": sales.email, "password": PASSWORD, "next": target}
        location = post(browser, "/login", form).headers["location"]
        assert location == (wanted if target == wanted else "/quotes")


@pytest.mark.parametrize(
    ("came_from", "back"),
    [("/account?done=revoked", "/account?done=revoked"), ("/account/password", "/account")],
)
def test_a_form_sent_after_the_login_ended_saves_nothing(visit, sales, wait, came_from, back):
    browser = visit(sales.email)
    wait(hours=9)
    headers = {"Referer": f"http://testserver{came_from}"}
    url = post(browser, "/account/tokens", {"token_name": "X"}, headers=headers).headers["location"]
    assert query_of(url)["next"] == back
    assert "torquewise_login" not in browser.cookies
    assert "Revoke" not in visit(sales.email).get("/account").text


def test_cookies_are_secure_on_https(visit, site, sales):
    site.state.settings = Settings(public_url="https://quotes.example.com")
    browser = visit(sales.email, base_url="https://quotes.example.com")
    assert set(browser.cookies) == {f"__Host-torquewise_{n}" for n in ("login", "csrf", "browser")}
    for cookie in browser.cookies.jar:
        assert cookie.secure
        assert cookie.has_nonstandard_attr("HttpOnly")
        assert cookie.get_nonstandard_attr("SameSite") == "lax"


@pytest.mark.parametrize(
    ("peer", "counted"),
    [("10.1.1.1", "192.0.2.7"), ("192.0.2.1", "192.0.2.1"), ("2001:db8::5", "2001:db8::/64")],
)
def test_only_a_trusted_proxy_names_the_client(site, peer, counted):
    headers = {"X-Forwarded-For": "198.51.100.1, 192.0.2.7"}
    assert TestClient(site, client=(peer, 1)).get("/address", headers=headers).json() == counted


def test_a_fault_has_the_security_headers(visit):
    answer = visit(raise_server_exceptions=False).get("/fault")
    assert answer.status_code == 500
    assert "default-src 'self'" in answer.headers["content-security-policy"]


def test_a_locked_database_is_a_503(visit, site, seeded_settings, sales, monkeypatch):
    monkeypatch.setattr(databases, "_BUSY_SECONDS", 0)
    site.state.database = Database(seeded_settings)
    other = sqlite3.connect(seeded_settings.sqlite_file)
    other.execute("BEGIN IMMEDIATE")
    answer = post(visit(), "/login", {"email": sales.email, "password": PASSWORD})
    other.close()
    site.state.database.close()
    assert (answer.status_code, answer.headers["retry-after"]) == (503, "10")
    assert "The database is busy" in answer.text


def test_a_database_that_is_down_is_a_503(visit, site, cluster):
    site.state.database = Database(Settings(database_url=cluster.url("gone")))
    answer = visit().get("/api/v1/staff", headers={"Authorization": "Bearer tw_x"})
    assert answer.status_code == 503
    assert "cannot be reached" in answer.json()["detail"][0]["msg"]
