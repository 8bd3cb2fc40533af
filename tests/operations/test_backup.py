"""Backups, and restoring them on either database."""

import gzip
import io
import shutil
from contextlib import closing

import pytest
from sqlalchemy import delete, event, inspect, text
from starlette.testclient import TestClient
from typer.testing import CliRunner

from app.backup import cells
from app.backup.archive import BackupError
from app.backup.restoring import restore
from app.backup.saving import back_up
from app.catalogue.live import LiveCatalogue
from app.cli.main import cli
from app.database import Database, DatabaseSetUpError, known_revisions, schema_of
from app.quotes.following_up.inbox import Filters, inbox
from app.quotes.tables import Basket
from app.resources import MIGRATIONS
from app.server import create_app
from app.settings import Settings
from tests.accounts.logins import add_user, bearer
from tests.operations.rows import all_rows
from tests.quotes.desk import request_quote
from tests.servers import environment

LATER = """
from alembic import op

revision, down_revision = "later", {head!r}

def upgrade():
    op.execute("CREATE TABLE greetings (name TEXT)")
    op.execute("INSERT INTO greetings SELECT name FROM users")
"""


def command(settings, *arguments, **options):
    return CliRunner().invoke(cli, list(map(str, arguments)), env=environment(settings), **options)


def reworded(content, old, new):
    plain = gzip.decompress(content)
    assert old in plain
    return gzip.compress(plain.replace(old, new, 1), 1)


def test_there_and_back_all_rows_are_equal(populated, backup_file, empty_settings, tmp_path):
    original, home = all_rows(populated), Settings(data_dir=tmp_path / "home")
    assert command(empty_settings, "restore", backup_file).exit_code == 0
    assert all_rows(empty_settings) == original
    assert command(empty_settings, "backup", again := tmp_path / "again.gz").exit_code == 0
    assert again.stat().st_mode & 0o777 == 0o600
    assert command(home, "restore", "-", input=again.read_bytes()).exit_code == 0
    assert all_rows(home) == original
    with TestClient(create_app(empty_settings)) as site:
        assert request_quote(site).json()["number"].endswith("-0007")
        with site.app.state.database.writing() as session:
            assert [quote.id for quote in inbox(session, Filters("works sk1/10")).quotes] == [1]
            assert len(inbox(session, Filters("works")).quotes) == 7
            session.execute(delete(Basket))
    assert all_rows(empty_settings)["basket_lines"] == []  # the references work again


def test_a_backup_is_one_moment_and_holds_up_no_writer(seeded_settings, database, tmp_path):
    before, other = all_rows(seeded_settings), Database(seeded_settings)

    @event.listens_for(database.engine, "before_cursor_execute")
    def write_meanwhile(_connection, _cursor, statement, *_rest):
        if "count(*)" in statement and "FROM baskets" in statement:
            with other.writing() as session:
                session.execute(text("UPDATE models SET title = 'Changed'"))
            add_user(other, "sales")

    back_up(database, file := tmp_path / "backup.gz")
    other.close()
    assert all_rows(seeded_settings)["users"]
    assert command(copy := Settings(data_dir=tmp_path / "copy"), "restore", file).exit_code == 0
    assert all_rows(copy) == before


def test_replacing_a_database_under_a_running_worker(seeded_settings, database, tmp_path):
    bearer(database, admin := add_user(database, "admin"))
    with database.writing() as session:
        session.execute(text("DELETE FROM api_tokens"))
        session.execute(text("CREATE TABLE not_ours (id INTEGER)"))
    back_up(database, file := tmp_path / "backup.gz")
    with database.writing() as session:  # another catalogue under the same number
        session.execute(text("UPDATE models SET title = 'Changed'"))
    worker = LiveCatalogue(database)
    assert worker.current.models["ST1"].title == "Changed"

    refused = command(seeded_settings, "restore", file)
    assert (refused.exit_code, "--replace" in refused.stderr) == (2, True)
    assert command(seeded_settings, "restore", file, "--replace").exit_code == 0
    worker.refresh()
    assert worker.current.models["ST1"].title != "Changed"
    bearer(database, admin)
    with database.reading() as session:  # the deleted token's id is not given out again
        assert session.scalar(text("SELECT id FROM api_tokens")) == 2
    assert inspect(database.engine).has_table("not_ours")


def test_a_bad_backup_changes_nothing(seeded_settings, database, backup_file, backend):
    good, before = backup_file.read_bytes(), all_rows(seeded_settings)
    cases = [
        (b"", "not a Torquewise backup"),
        (gzip.compress(b"[1]\n"), "not a Torquewise backup"),
        (reworded(good, b'"version":1', b'"version":2'), "newer release"),
        (reworded(good, b'"schema":"', b'"schema":"9'), "newer release"),
        (good[: len(good) // 2], "damaged"),
        (good[:-8] + bytes(4) + good[-4:], "damaged"),  # only the checksum tells
        (gzip.compress(gzip.decompress(good).partition(b'{"table":"advice"')[0], 1), "damaged"),
        (reworded(good, b'"columns":["id"', b'"columns":["no"'), "does not have the columns"),
    ]
    if backend == "postgresql":
        cases[4:] = [cases[5], (reworded(good, b"Example Works", rb"\u0000"), "refuses")]
    for content, reason in cases:
        with pytest.raises(BackupError, match=reason):
            restore(database, io.BytesIO(content), replace=True)
    assert all_rows(seeded_settings) == before


def test_an_older_backup_is_migrated_and_brings_a_newer_database_back(
    empty_settings, backup_file, populated, tmp_path, monkeypatch
):
    folder = shutil.copytree(MIGRATIONS, tmp_path / "migrations")
    (folder / "versions" / "later.py").write_text(LATER.format(head=max(known_revisions())))
    with closing(Database(empty_settings)) as database:
        with monkeypatch.context() as next_release:
            next_release.setattr("app.database.MIGRATIONS", folder)
            assert command(empty_settings, "restore", backup_file).exit_code == 0
        with database.engine.connect() as connection:
            assert schema_of(connection) == "later"
            assert set(connection.scalars(text("SELECT * FROM greetings"))) == {"Admin", "Sales"}
        with pytest.raises(DatabaseSetUpError, match="newer release"):
            back_up(database, tmp_path / "backup.gz")
        assert "newer release" in command(empty_settings, "migrate").stderr
        assert command(empty_settings, "restore", backup_file, "--replace").exit_code == 0
        assert not inspect(database.engine).has_table("greetings")
    assert all_rows(empty_settings)["quotes"] == all_rows(populated)["quotes"]


def test_a_failed_backup_keeps_the_last_one(populated, backup_file, tmp_path, monkeypatch):
    def disk_full(_columns):
        raise OSError(28, "No space left on device")

    file = shutil.copy(backup_file, tmp_path)
    monkeypatch.setattr(cells, "encoder", disk_full)
    assert "was not written: No space left" in command(populated, "backup", file).stderr
    assert [kept.read_bytes() for kept in tmp_path.iterdir()] == [backup_file.read_bytes()]


def test_wrong_calls(populated, tmp_path):
    nothing = Settings(data_dir=tmp_path / "none")
    for settings, arguments, reason in [
        (populated, ("backup", populated.sqlite_file), "is not a backup"),
        (populated, ("backup", tmp_path), "is not a backup"),
        (populated, ("backup", tmp_path / "no" / "folder"), "No such file"),
        (nothing, ("backup", tmp_path / "backup.gz"), "no Torquewise database"),
        (nothing, ("restore", tmp_path / "missing.gz"), "No such file"),
    ]:
        result = command(settings, *arguments)
        assert (result.exit_code, reason in result.stderr) == (2, True), result.output
    assert list(tmp_path.iterdir()) == []


def test_migrate_sets_an_empty_database_up(tmp_path):
    assert "up to date" in command(settings := Settings(data_dir=tmp_path), "migrate").stdout
    assert all_rows(settings)["models"]
