"""The first admin, and what admins and the commands do to users."""

import re
from concurrent.futures import ThreadPoolExecutor

import pytest
import uvicorn
from typer.testing import CliRunner

from app.accounts import set_up, users
from app.accounts.refusal import RefusedError
from app.accounts.tokens import tokens_of
from app.cli.main import cli
from tests.accounts.logins import PASSWORD, add_user, bearer, is_logged_in, log_in, post
from tests.databases import free_port
from tests.servers import environment

NEW = {"password": "bellows spring detent", "again": "bellows spring detent"}


def edit(browser, user, **changes):
    form = {"name": user.name, "email": user.email, "role": user.role, "version": "1"}
    return post(browser, f"/admin/users/{user.id}", form | changes)


@pytest.fixture
def run(seeded_settings):
    def run_command(*arguments, stdin=None):
        # Naming a variable here also has it restored afterwards.
        env = environment(seeded_settings) | {"TORQUEWISE_PUBLIC_URL": ""}
        return CliRunner().invoke(cli, arguments, input=stdin, env=env)

    return run_command


def test_serve_prints_a_link_that_makes_one_admin(visit, run, database, monkeypatch):
    monkeypatch.setattr(uvicorn, "run", lambda *_app, **_options: None)
    port = str(free_port())
    printed = run("serve", "--port", port).stdout
    link = re.search(rf"http://127.0.0.1:{port}(/setup/\S+)", printed)[1]

    def use(number):
        form = {"name": "Admin", "email": f"admin{number}@example.com"} | NEW
        return post(browsers[number], link, form).status_code

    browsers = [visit(), visit()]
    assert visit().get(link + "x").status_code == 404
    assert post(visit(), link, {"name": "Admin"}).status_code == 422
    with ThreadPoolExecutor(2) as pool:
        assert sorted(pool.map(use, range(2))) == [303, 404]
    assert sorted(browser.get("/admin").status_code for browser in browsers) == [200, 303]
    assert "/setup/" not in run("serve", "--port", port).stdout


def test_the_link_dies_with_time_a_restart_or_an_admin(database, wait):
    with database.writing() as session:
        first, second = set_up.issue_link(session), set_up.issue_link(session)
        assert [set_up.is_open(session, first), set_up.is_open(session, second)] == [False, True]
        wait(hours=24)
        assert not set_up.is_open(session, second)
        third = set_up.issue_link(session)
    add_user(database, "admin")
    with database.reading() as session:
        assert not set_up.is_open(session, third)


def test_an_admin_adds_a_user_once(visit, admin):
    browser, form = visit(admin.email), {"name": "Desk", "role": "sales"} | NEW
    assert post(browser, "/admin/users", form | {"email": "Desk@example.com"}).status_code == 303
    again = post(browser, "/admin/users", form | {"email": "desk@example.com"})
    assert "already a user" in again.text
    wrong = post(browser, "/admin/users", {"name": "x" * 101, "email": "desk", "role": "root"})
    assert {*re.findall(r'id="(\w+)-problem"', wrong.text)} >= {"name", "email", "role"}
    assert log_in(visit(), "desk@example.com", NEW["password"]).get("/admin").status_code == 403


def test_a_stale_edit_shows_the_conflict_and_keeps_the_input(visit, admin, sales):
    browser = visit(admin.email)
    assert edit(browser, sales, name="First tab").status_code == 303
    stale = edit(browser, sales, name="Second tab")
    assert stale.status_code == 409
    assert "<h1>First tab</h1>" in stale.text
    assert 'value="Second tab"' in stale.text
    version = re.search(r'name="version" value="(\d+)"', stale.text)[1]
    assert edit(browser, sales, name="Second tab", version=version).status_code == 303


def test_deactivation_ends_logins_and_tokens_for_good(visit, database, admin, sales):
    browser, theirs = visit(admin.email), visit(sales.email)
    bearer(database, sales)
    edit(browser, sales, active="no")
    assert post(visit(), "/login", {"email": sales.email, "password": PASSWORD}).status_code == 422
    assert edit(browser, sales, active="yes", version="2").status_code == 303
    assert not is_logged_in(theirs)
    with database.reading() as session:
        assert tokens_of(session, sales) == []
    theirs = visit(sales.email)
    post(browser, f"/admin/users/{sales.id}/password", NEW)
    assert not is_logged_in(theirs)
    log_in(theirs, sales.email, NEW["password"])


def test_the_last_admin_stays(visit, database, admin):
    browser = visit(admin.email)
    assert "last admin" in edit(browser, admin, role="sales").text
    assert "last admin" in edit(browser, admin, active="no").text

    def demote(user):
        try:
            with database.writing() as session:
                users.edit_user(session, user.id, "1", users.Profile(user.email, "A", "sales"))
        except RefusedError:
            return False
        return True

    both = [admin, add_user(database, "admin", "second@example.com")]
    with ThreadPoolExecutor(2) as pool:
        assert sorted(pool.map(demote, both)) == [False, True]


def test_the_commands_add_reset_and_list(visit, run):
    add = ("user", "add", "admin@example.com", "--role", "admin", "--password-stdin")
    assert "12 to 200" in run(*add, stdin="short\n").stderr
    assert "--password-stdin" in run(*add[:-1]).stderr
    assert run(*add, stdin=PASSWORD + "\r\n").exit_code == 0
    browser = visit("admin@example.com")
    assert run("user", "list").stdout.split() == ["admin@example.com", "admin", "active", "admin"]
    assert run("user", "reset", "nobody@example.com").exit_code == 2
    run("user", "reset", "admin@example.com", "--password-stdin", stdin=NEW["password"])
    assert not is_logged_in(browser)
    log_in(browser, "admin@example.com", NEW["password"])
