"""Setting up, on SQLite and on PostgreSQL."""

import dataclasses
from collections.abc import Mapping
from concurrent.futures import ThreadPoolExecutor
from contextlib import closing

import pytest
from alembic.autogenerate import compare_metadata
from alembic.runtime.migration import MigrationContext
from alembic.script import ScriptDirectory
from sqlalchemy import event, select, text, update
from starlette.testclient import TestClient

from app import housekeeping
from app.catalogue import tables
from app.catalogue.service import load_catalogue, set_up
from app.database import Database, DatabaseSetUpError, alembic_config, known_revisions
from app.engine.snapshot.model import Model
from app.engine.snapshot.pattern import Pattern
from app.http.logs import REQUEST_ID
from app.schema import metadata
from app.server import create_app
from tests.servers import run_command, wait_until


def contents(database):
    with database.reading() as session:
        return {
            name: session.execute(select(table).order_by(*table.primary_key)).all()
            for name, table in metadata.tables.items()
        }


def assert_same(left, right, path, seen):
    """Snapshots compare by identity and hold cycles, so they are walked side by side."""
    if (id(left), id(right)) in seen:
        return
    seen[id(left), id(right)] = left, right
    if dataclasses.is_dataclass(left):
        names = [f.name for f in dataclasses.fields(left) if not callable(getattr(left, f.name))]
        for name in names + ["tables", "variants"] * isinstance(left, Model):
            assert_same(getattr(left, name), getattr(right, name), f"{path}.{name}", seen)
    elif isinstance(left, Pattern):
        assert left.text == right.text, path
    elif isinstance(left, Mapping):
        assert_same(list(left.items()), list(right.items()), path, seen)
    elif isinstance(left, list | tuple):
        for ours, theirs in zip(left, right, strict=True):
            assert_same(ours, theirs, path, seen)
    else:
        assert left == right, path


def test_migrations_match_the_models(database):
    with database.engine.connect() as connection:
        assert compare_metadata(MigrationContext.configure(connection), metadata) == []


def test_file_names_give_the_revisions_in_order():
    scripts = ScriptDirectory.from_config(alembic_config()).walk_revisions()
    assert [script.revision for script in scripts] == sorted(known_revisions(), reverse=True)


def test_seeding_twice_changes_nothing(database):
    before = contents(database)
    set_up(database)
    assert contents(database) == before


def test_the_database_gives_the_snapshot_of_the_seed_files(database, catalogue):
    with database.reading() as session:
        stored = load_catalogue(session)
    assert_same(stored.models, catalogue.models, "models", {})
    assert_same(stored.accessories, catalogue.accessories, "accessories", {})


def test_two_processes_set_up_one_empty_database(empty_settings, catalogue):
    if not empty_settings.database_url:
        empty_settings.sqlite_file.touch()
    with ThreadPoolExecutor() as pool:
        runs = [pool.submit(run_command, empty_settings, "check", "ST/30/2/12") for _ in range(2)]
    assert [(run.result().returncode, run.result().stderr) for run in runs] == [(0, "")] * 2
    with closing(Database(empty_settings)) as database, database.reading() as session:
        assert len(session.scalars(select(tables.models.c.id)).all()) == len(catalogue.models)


def test_a_newer_schema_is_refused(database):
    with database.writing() as session:
        session.execute(text("UPDATE alembic_version SET version_num = '9999'"))
    with pytest.raises(DatabaseSetUpError, match="newer release"):
        set_up(database)


def test_a_worker_follows_a_new_revision(seeded_settings, database, monkeypatch):
    monkeypatch.setattr(housekeeping, "_FOLLOW_SECONDS", 0.05)
    with TestClient(create_app(seeded_settings)) as client:
        with database.writing() as session:
            session.execute(update(tables.models).values(title="Renamed"))
            session.execute(update(tables.Revision).values(number=tables.Revision.number + 1))
        wait_until(lambda: client.get("/api/v1/models").json()[0]["title"] == "Renamed")


def test_catalogue_pages_make_no_query(seeded_settings):
    app, queries = create_app(seeded_settings), []

    def note(*call):
        if REQUEST_ID.get():  # the worker's own timers query too
            queries.append(call[2])

    with TestClient(app) as client:
        event.listen(app.state.database.engine, "before_cursor_execute", note)
        for address in ("/", "/catalogue", "/catalogue/ST1", "/configure/SK2?series=60"):
            assert client.get(address).is_success
        assert client.get("/check?code=ST/30/2/12").is_success
        assert queries == []
        assert client.get("/healthz").is_success
        assert queries
