import pytest

from tests.import_export.files import Office


@pytest.fixture
def backend():
    """Tests that write parametrize this to run on PostgreSQL too."""
    return "sqlite"


@pytest.fixture
def office(database):
    return Office(database)
