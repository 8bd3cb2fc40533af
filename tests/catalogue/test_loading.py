"""Reading the catalogue while others edit it, and compiling only what is needed."""

from random import Random

import pytest
from sqlalchemy import update
from sqlalchemy.exc import OperationalError

from app.api.answers import CheckAnswer
from app.catalogue import loading, tables
from app.catalogue.live import LiveCatalogue
from app.catalogue.service import check_codes
from app.engine import check_code
from app.engine.configuring.judge import configure
from app.history.storage import Storage
from tests.catalogue.admin.test_edits import WIDE, edit, only_sqlite, save
from tests.engine.products import mixed_texts
from tests.operations.rows import widen_bore


@pytest.mark.parametrize("backend", ["postgresql"])  # a reader of SQLite sees one moment anyway
@pytest.mark.parametrize("fault", [None, KeyError], ids=["fits", "does not fit"])
def test_an_edit_during_loading_starts_it_again(database, monkeypatch, fault):
    edits = []

    def edited_meanwhile(*arguments):
        storage = Storage(*arguments)
        if not edits:
            edits.append("begun")
            widen_bore(database)
            if fault:
                raise fault
        return storage

    monkeypatch.setattr(loading, "Storage", edited_meanwhile)
    with database.reading() as session:
        catalogue = loading.load_edition(session).catalogue
        assert catalogue.revision == loading.current_revision(session)
    assert check_code(catalogue, WIDE).verdict == "valid"


@only_sqlite
@pytest.mark.parametrize("fault", [KeyError(), OperationalError("", None, OSError())], ids=repr)
def test_a_fault_with_no_edit_is_raised(database, monkeypatch, fault):
    def failing(*_arguments):
        raise fault

    monkeypatch.setattr(loading, "Storage", failing)
    with database.reading() as session, pytest.raises(type(fault)):
        loading.load_edition(session)


def test_only_a_changed_model_is_compiled_again(database):
    live = LiveCatalogue(database)
    before = {name: model.variants for name, model in live.current.models.items()}
    widen_bore(database)
    models = live.refresh().catalogue.models
    assert [name for name in models if models[name].variants is not before[name]] == ["ST1"]
    assert models["ST1"] in models["STN"].siblings
    assert check_code(live.current, WIDE).verdict == "valid"


@only_sqlite
def test_a_changed_document_reaches_every_model_that_cites_it(database):
    live = LiveCatalogue(database)
    assert live.current.models["ST4"].tables
    save(database, [edit(("rw-st",), "Second printing", "documents", "title")])
    assert live.refresh().catalogue.models["ST4"].tables[0].document == "Second printing"


@only_sqlite
def test_a_catalogue_that_was_broken_in_sql_does_not_replace_the_one_in_use(database):
    live = LiveCatalogue(database)
    with database.writing() as session:
        session.execute(tables.bore_limits.delete())
        session.execute(update(tables.Revision).values(number=99))
    with pytest.raises(loading.CatalogueError, match="has no limit"):
        live.refresh()
    assert check_code(live.current, "ST1/025/4-15/12/120/25").verdict == "valid"


@only_sqlite
@pytest.mark.parametrize("stored", [True, False], ids=["database", "seed files"])
def test_a_few_families_answer_as_the_whole_catalogue(
    seeded_settings, catalogue, monkeypatch, stored
):
    folder = seeded_settings.data_dir
    monkeypatch.setenv("TORQUEWISE_DATA_DIR", str(folder if stored else folder / "none"))
    random = Random(1)
    codes = [configure(m, mixed_texts(m, random)).code or m.name for m in catalogue.models.values()]
    codes += ["Nexen SK1/10/W/14/4/2-6", "KS2/60", "AV/0015", "ST/30/2/12 SK1/10/W/14/4/2-6", ""]
    for code in codes:
        assert CheckAnswer.of(*check_codes([code])) == CheckAnswer.of(check_code(catalogue, code))
