from datetime import timedelta

import pytest
from starlette.testclient import TestClient

from app import clock
from app.server import create_app
from tests.accounts.logins import add_user, log_in


@pytest.fixture(scope="session")
def application():
    """Built once, as that is slow; `site` gives it each test's own database."""
    return create_app()


@pytest.fixture
def site(application, seeded_settings, database):
    application.state.settings, application.state.database = seeded_settings, database
    return application


@pytest.fixture
def visit(site):
    """Call it for a browser of its own, logged in if an email address is given."""

    def new_browser(email=None, **options):
        browser = TestClient(site, follow_redirects=False, **options)
        return log_in(browser, email) if email else browser

    return new_browser


@pytest.fixture
def sales(database):
    return add_user(database, "sales")


@pytest.fixture
def admin(database):
    return add_user(database, "admin")


@pytest.fixture
def wait(monkeypatch):
    def move_the_clock(**span):
        later = clock.now() + timedelta(**span)
        monkeypatch.setattr(clock, "now", lambda: later)

    return move_the_clock
