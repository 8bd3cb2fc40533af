"""Other programs' databases, restores under traffic, locks, poolers, settings and the doctor."""

import shutil
import subprocess
from concurrent.futures import ThreadPoolExecutor
from contextlib import closing
from datetime import timedelta
from threading import Event, get_ident

import pytest
from sqlalchemy import create_engine, event, inspect, text
from starlette.testclient import TestClient

from app import clock
from app import database as databases
from app.backup.restoring import restore
from app.backup.saving import back_up
from app.database import Database
from app.mail.sender import Sender
from app.quotes import printing
from app.server import create_app
from app.settings import Settings
from app.spreadsheets.reading import read_sheets
from app.spreadsheets.writing import Table, write_csv
from tests.accounts.logins import post
from tests.databases import free_port
from tests.operations.rows import widen_bore
from tests.operations.test_backup import command
from tests.operations.test_outages import filled_request
from tests.quotes.desk import SK1, Desk, form_of, request_quote
from tests.servers import run_command, wait_until
from tests.spreadsheets.workbooks import xlsx

on_postgresql = pytest.mark.parametrize("backend", ["postgresql"])
on_sqlite = pytest.mark.parametrize("backend", ["sqlite"])


def execute(url, *statements):
    engine = create_engine(url, isolation_level="AUTOCOMMIT")
    with engine.connect() as connection:
        for statement in statements:
            connection.execute(text(statement))
    engine.dispose()


@pytest.mark.parametrize("revision", ["ab12", "0003"])
def test_another_programs_database_is_left_alone(empty_settings, backup_file, revision):
    with closing(Database(empty_settings)) as database:
        tables = (
            f"CREATE TABLE {n} (version_num TEXT)" for n in ("alembic_version", "invoices", "users")
        )
        execute(database.engine.url, *tables, f"INSERT INTO alembic_version VALUES ('{revision}')")
        for arguments in (("restore", backup_file, "--replace"), ("migrate",)):
            assert "another program" in command(empty_settings, *arguments).stderr
        assert len(inspect(database.engine).get_table_names()) == 3


def test_going_back_from_a_newer_release_keeps_foreign_tables(
    seeded_settings, database, backup_file
):
    execute(
        database.engine.url,
        "CREATE TABLE invoices (id INTEGER)",
        "UPDATE alembic_version SET version_num = '9999'",
    )
    assert command(seeded_settings, "restore", backup_file, "--replace").exit_code == 0
    assert inspect(database.engine).has_table("invoices")


def test_a_restore_under_traffic_repeats_no_number_and_no_mail(seeded_settings, smtp, tmp_path):
    settings, done = seeded_settings.model_copy(update={"rate_limits": "off"}), Event()
    with TestClient(create_app(settings)) as site, ThreadPoolExecutor(4) as pool:
        database = site.app.state.database
        numbers = [request_quote(site).json()["number"]]
        back_up(database, file := tmp_path / "backup.gz")
        Sender(database, smtp.configure(settings)).send_due()

        def ask():
            while not done.wait(0.05):
                numbers.append(request_quote(site).raise_for_status().json()["number"])

        traffic = [pool.submit(ask) for _ in range(4)]
        try:
            wait_until(lambda: len(numbers) > 4)
            with closing(Database(settings)) as other, file.open("rb") as stream:
                restore(other, stream, replace=True)
        finally:
            done.set()
        assert [job.exception() for job in traffic] == [None] * 4
        numbers.append(request_quote(site).json()["number"])
        assert len(set(numbers)) == len(numbers)
        Sender(database, smtp.configure(settings)).send_due()
    assert sum(numbers[0] in message["Subject"] for message in smtp.messages) == 1


@on_sqlite
def test_a_writer_needs_no_second_connection_and_makes_no_pdf(site, sales, database, monkeypatch):
    desk, pool, make = Desk(site, sales), site.app.state.database.engine.pool, printing.quote_pdf
    widen_bore(database)
    with site.app.state.database.writing() as session:
        session.connection()
        taken = []
        event.listen(pool, "checkout", lambda *_given: taken.append(get_ident()))
        site.app.state.catalogue.latest(session)
        assert get_ident() not in taken

    def make_while_another_writes(*given):
        with database.writing() as session:
            session.connection()
        return make(*given)

    monkeypatch.setattr(printing, "quote_pdf", make_while_another_writes)
    assert desk.act("send", ["100"]).status_code == 200


@on_postgresql
def test_a_lock_and_a_read_only_database_give_503_and_reading_goes_on(
    site, sales, database, monkeypatch
):
    monkeypatch.setattr(databases, "LOCK_SECONDS", 1)
    desk, form = Desk(site, sales), filled_request(site)
    desk.act("send", ["100"], valid_until=str(clock.today()))
    with database.writing() as session:
        session.execute(text("LOCK TABLE quote_counters"))
        assert site.post("/request", data=form).status_code == 503
    execute(
        database.engine.url,
        f"ALTER DATABASE {database.engine.url.database} SET default_transaction_read_only = on",
    )
    site.app.state.database.engine.dispose()
    refused = site.post("/request", data=form)
    assert (refused.status_code, form_of(refused)["name"]) == (503, "Buyer")
    later = clock.now() + timedelta(minutes=10)
    monkeypatch.setattr(clock, "now", lambda: later)
    monkeypatch.setattr(clock, "today", lambda: later.date() + timedelta(days=2))
    assert "state-expired" in sales.get("/quotes").raise_for_status().text
    assert "past its date" in site.get(desk.private).text


@on_postgresql
@pytest.mark.skipif(
    not shutil.which("pgbouncer", path="/usr/sbin"), reason="PgBouncer is not installed"
)
def test_behind_pgbouncer_in_transaction_mode(seeded_settings, database, cluster):
    port, name = free_port(), database.engine.url.database
    (file := cluster.folder / f"{port}.ini").write_text(
        f"[databases]\n{name} = host=127.0.0.1 port={cluster.port} user=test\n[pgbouncer]\n"
        f"listen_addr = 127.0.0.1\nlisten_port = {port}\nunix_socket_dir =\nauth_type = any\n"
        "pool_mode = transaction\ndefault_pool_size = 2\n"
    )
    url = f"postgresql://test@127.0.0.1:{port}/{name}"
    settings = seeded_settings.model_copy(update={"database_url": url, "rate_limits": "off"})
    with subprocess.Popen(["/usr/sbin/pgbouncer", "-q", file], user=cluster.user) as pooler:
        try:
            wait_until(lambda: command(settings, "migrate").exit_code == 0)
            with TestClient(create_app(settings)) as site, ThreadPoolExecutor(8) as pool:
                assert {*pool.map(lambda _n: request_quote(site).status_code, range(40))} == {201}
        finally:
            pooler.terminate()


@pytest.mark.parametrize("encoding", ["SQL_ASCII", "LATIN1"])
def test_a_database_that_is_not_utf_8(cluster, tmp_path, encoding):
    name = encoding.lower()
    execute(
        cluster.url("postgres"), f"CREATE DATABASE {name} ENCODING '{encoding}' TEMPLATE template0"
    )
    assert (
        "needs UTF-8"
        in command(Settings(data_dir=tmp_path, database_url=cluster.url(name)), "migrate").stderr
    )


def test_a_backup_to_a_full_disk_ends_in_one_sentence(populated, tmp_path):
    resource = pytest.importorskip("resource")

    def limit():
        resource.setrlimit(resource.RLIMIT_FSIZE, (40_000, 40_000))

    result = run_command(populated, "backup", tmp_path / "backup.gz", preexec_fn=limit)
    assert (result.returncode, result.stderr.count("\n")) == (2, 1), result.stderr


@pytest.mark.parametrize(
    ("name", "value"),
    [
        ("TRUSTED_PROXIES", "proxy.example.com"),
        ("SMTP_CA_FILE", "/none.pem"),
        ("MAIL_FROM", "nobody"),
        ("PUBLIC_URL", "https://example.com/shop"),
    ],
)
def test_a_bad_setting_stops_the_start(tmp_path, monkeypatch, name, value):
    monkeypatch.setenv("TORQUEWISE_PUBLIC_URL", "http://127.0.0.1:8000")
    settings = Settings(data_dir=tmp_path).model_copy(update={name.lower(): value})
    started, examined = (
        command(settings, "serve", f"--port={free_port()}"),
        command(settings, "doctor"),
    )
    assert (started.exit_code, f"TORQUEWISE_{name}" in started.stderr) == (2, True)
    assert (examined.exit_code, f"TORQUEWISE_{name}" in examined.stdout) == (1, True)


def test_head_and_a_last_slash(client):
    answer = client.head("/healthz")
    assert (answer.status_code, answer.content) == (200, b"")
    moved = client.get("/quotes/?q=a", follow_redirects=False, headers={"Host": "other.example"})
    assert (moved.headers["location"], client.get("/nothing/").status_code) == ("/quotes?q=a", 404)


def test_no_formula_where_a_program_splits_at_semicolons():
    cells = ["ACME;=1+1;", 'a\t"@x', "b;'=1"]
    content = write_csv(Table("T", "abc", [cells]))
    assert b"ACME;'=1+1;" in content
    assert read_sheets(content)[0].rows[1] == cells


def test_a_stray_cell_in_the_last_column_costs_no_verdict(client):
    page = post(
        client, "/check/lists", files={"file": ("a.xlsx", xlsx(S={"A1": SK1, "XFD1": "x"}))}
    )
    wait_until(lambda: "<progress" not in client.get(page.url.path).text)
    assert read_sheets(client.get(f"{page.url.path}/result.xlsx").content)[0].rows[1][:3] == [
        SK1,
        "x",
        "valid",
    ]
