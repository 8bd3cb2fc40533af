"""The catalogue is read one model at a time, while others may edit it."""

import pytest
from sqlalchemy.exc import OperationalError

from app.catalogue import rows, service
from app.engine import check_code
from tests.operations.rows import widen_bore


@pytest.mark.parametrize("backend", ["postgresql"])  # a reader of SQLite sees one moment anyway
@pytest.mark.parametrize("fault", [None, KeyError], ids=["fits", "does not fit"])
def test_an_edit_during_loading_starts_it_again(database, monkeypatch, fault):
    edits = []

    def edited_after_the_first(session):
        for model in rows.each_model(session):
            yield model
            if not edits:
                edits.append(widen_bore(database))
                if fault:
                    raise fault

    monkeypatch.setattr(service, "each_model", edited_after_the_first)
    with database.reading() as session:
        catalogue = service.load_catalogue(session)
        assert catalogue.revision == rows.current_revision(session)
    assert check_code(catalogue, "ST1/025/4-15/12/150/25").verdict == "valid"


@pytest.mark.parametrize("backend", ["sqlite"])
@pytest.mark.parametrize("fault", [KeyError(), OperationalError("", None, OSError())], ids=repr)
def test_a_fault_with_no_edit_is_raised(database, monkeypatch, fault):
    def failing(_session):
        raise fault

    monkeypatch.setattr(service, "each_model", failing)
    with database.reading() as session, pytest.raises(type(fault)):
        service.load_catalogue(session)
