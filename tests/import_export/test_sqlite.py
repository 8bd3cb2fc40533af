"""What SQLite makes hard: writing beside an import, and altering a table."""

import shutil
import sqlite3
from concurrent.futures import ThreadPoolExecutor
from contextlib import closing

import httpx
from alembic.script import ScriptDirectory
from sqlalchemy import func, inspect, select

from app.quotes.tables import Quote
from app.resources import MIGRATIONS
from app.schema import metadata
from tests.accounts.logins import add_user, log_in, post
from tests.import_export.files import LIST
from tests.quotes.desk import form_of, request_quote
from tests.servers import running_server, wait_until

REBUILD = """
from alembic import op
import sqlalchemy as sa

revision, down_revision = "rebuild", {head!r}

def upgrade():
    for table in ("models", "price_lists"):
        with op.batch_alter_table(table, recreate="always") as batch:
            batch.add_column(sa.Column("added", sa.Text()))
"""


def test_quote_requests_during_an_import_are_all_kept(office, database, seeded_settings):
    def is_locked():
        with closing(sqlite3.connect(seeded_settings.sqlite_file, timeout=0)) as connection:
            try:
                connection.execute("BEGIN IMMEDIATE")
            except sqlite3.OperationalError:
                return True
        return False

    file = {"file": ("st9.csv", office.export("csv", model="ST1").replace(b"ST1", b"ST9"))}
    with running_server(seeded_settings, env={"TORQUEWISE_RATE_LIMITS": "off"}) as url:
        options = {"base_url": url, "trust_env": False, "follow_redirects": True, "timeout": 60}
        customer = httpx.Client(**options)
        admin = log_in(httpx.Client(**options), add_user(database, "admin").email)
        shown = post(admin, "/admin/transfer", files=file).raise_for_status()
        with ThreadPoolExecutor(11) as pool:
            applying = pool.submit(post, admin, shown.url.path, form_of(shown))
            wait_until(is_locked)
            answers = list(pool.map(request_quote, [customer] * 10))
        assert "The file is imported" in applying.result().text
        assert len({answer.json()["number"] for answer in answers}) == 10
        assert request_quote(customer, [("ST9/025/4-15/12/120/25", 1)]).is_success
    with database.reading() as session:
        assert session.scalar(select(func.count()).select_from(Quote)) == 11


def test_rebuilding_a_table_keeps_every_child_row(office, database, tmp_path, monkeypatch):
    def counts():
        with database.reading() as session:
            tables = metadata.tables.items()
            return {n: session.scalar(select(func.count()).select_from(t)) for n, t in tables}

    office.apply(LIST)
    before = counts()
    assert (before["prices"], before["option_rules"]) == (4, 1)
    folder = shutil.copytree(MIGRATIONS, tmp_path / "migrations")
    head = ScriptDirectory(folder).get_current_head()
    (folder / "versions" / "rebuild.py").write_text(REBUILD.format(head=head))
    monkeypatch.setattr("app.database.MIGRATIONS", folder)
    database.migrate()
    assert "added" in [column["name"] for column in inspect(database.engine).get_columns("models")]
    assert counts() == before
    with database.engine.connect() as connection:
        assert connection.exec_driver_sql("PRAGMA foreign_key_check").all() == []
        assert connection.exec_driver_sql("PRAGMA foreign_keys").scalar() == 1
