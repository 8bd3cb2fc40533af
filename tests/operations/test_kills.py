"""SIGKILL in the middle of work."""

import signal
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from contextlib import suppress
from itertools import count

import httpx
from starlette.testclient import TestClient

from app.server import create_app
from tests.accounts.logins import add_user
from tests.import_export.files import Office
from tests.operations.processes import serving
from tests.operations.rows import all_rows
from tests.quotes.desk import SK1, ST1, request_quote
from tests.servers import environment, wait_until

LINES = [(ST1, 2), (SK1, 3)]
#: The command, held just before it commits what it has written. A commit before that would show.
HELD_IMPORT = """
import sys
from sqlalchemy import Engine, event
from app.cli.main import main

written = set()

@event.listens_for(Engine, "connect")
def spill_to_the_file(connection, _record):
    if type(connection).__module__ == "sqlite3":
        connection.execute("PRAGMA cache_size=1")

@event.listens_for(Engine, "after_cursor_execute")
def note(connection, _cursor, statement, *_rest):
    if statement.startswith(("INSERT INTO edits", "UPDATE catalogue_revision")):
        written.add(statement.split()[0])

@event.listens_for(Engine, "commit")
def hold(connection):
    if len(written) == 2:
        print("held", file=sys.stderr, flush=True)
        sys.stdin.read()

main()
"""


def test_every_acknowledged_request_is_there(seeded_settings, tmp_path):
    settings = seeded_settings.model_copy(
        update={"rate_limits": "off", "public_url": "http://quotes.example"}
    )
    keys, acknowledged, unanswered = count(), {}, set()

    def keep_requesting(browser):
        with suppress(httpx.TransportError):
            while True:
                unanswered.add(key := f"key-{next(keys)}")
                acknowledged[key] = request_quote(browser, LINES, key).raise_for_status().json()
                unanswered.remove(key)

    with ThreadPoolExecutor(6) as pool, serving(tmp_path, settings) as [server]:
        customers = [pool.submit(keep_requesting, server.browser()) for _ in range(6)]
        wait_until(lambda: len(acknowledged) >= 20)
        server.process.send_signal(signal.SIGKILL)
    assert [customer.result() for customer in customers] == [None] * 6

    with TestClient(create_app(settings)) as site:
        for answer in acknowledged.values():
            assert answer["number"] in site.get(answer["url"]).text
        for key in unanswered:  # stored or not, a repeat leaves one
            request_quote(site, LINES, key).raise_for_status()
    rows, requests = all_rows(settings), len(acknowledged) + len(unanswered)
    assert (len(rows["quotes"]), len(rows["quote_lines"])) == (requests, 2 * requests)
    assert len(rows["mails"]) == requests


def test_no_import_is_half_applied(seeded_settings, database, catalogue, tmp_path):
    file = tmp_path / "st9.csv"
    file.write_bytes(Office(database).export("csv", model="ST1").replace(b"ST1", b"ST9"))
    before, arguments = all_rows(seeded_settings), ["catalogue", "import", file, "--apply"]
    with subprocess.Popen(
        [sys.executable, "-c", HELD_IMPORT, *arguments],
        env=environment(seeded_settings),
        stdin=subprocess.PIPE,
        stdout=subprocess.DEVNULL,
        stderr=subprocess.PIPE,
    ) as importing:
        said = importing.stderr.readline()
        importing.send_signal(signal.SIGKILL)
    assert said == b"held\n"
    assert all_rows(seeded_settings) == before
    add_user(database, "sales")  # no lock is left behind
