import os

import pytest
from hypothesis import HealthCheck, settings

from app import clock
from app.catalogue.service import seed_catalogue

pytest_plugins = [
    "tests.databases",
    "tests.servers",
    "tests.accounts.logins",
    "tests.mail.smtp",
    "tests.quotes.desk",
]

settings.register_profile(
    "seeded",
    derandomize=True,
    deadline=None,
    database=None,
    suppress_health_check=list(HealthCheck),
)
settings.load_profile("seeded")

for name in [name for name in os.environ if name.startswith("TORQUEWISE_")]:
    del os.environ[name]


@pytest.fixture(scope="session")
def catalogue():
    return seed_catalogue()


@pytest.hookimpl(wrapper=True)
def pytest_runtest_makereport():
    """CI installs everything, so a skip there means that something went untested."""
    report = yield
    if report.skipped and os.environ.get("CI") == "true":
        report.outcome = "failed"
        report.longrepr = f"Skipped in CI: {report.longrepr[2]}"
    return report


@pytest.fixture(autouse=True)
def _back_to_utc():
    yield
    clock.use_zone("")
