"""Each release's populated database, upgraded to the newest schema."""

import gzip
import json
from base64 import b64decode
from contextlib import closing
from datetime import datetime

import pytest
from starlette.testclient import TestClient

from app import clock
from app.backup.restoring import restore
from app.backup.saving import back_up
from app.catalogue import tables
from app.catalogue.kinds import KINDS
from app.catalogue.seed.files import seed_digest
from app.database import Database
from app.server import create_app
from tests.accounts.logins import log_in
from tests.catalogue.admin.test_edits import WIDE
from tests.quotes.desk import SK1, request_quote
from tests.releases.record import BACKUP, kept

#: A later release's seed data may change these.
SEEDED = {table.name for kind in KINDS.values() for table in kind.tables} | {
    row.__tablename__ for row in (tables.Revision, tables.AppliedSeed, tables.SeedConflict)
}
#: An index, which the inbox's search no longer needs.
DROPPED = {"quote_grams"}
STATES = ["requested", "draft", "sent", "accepted", "declined", "expired"]


def content(file):
    """When it was made, and each table's rows."""
    heading, *lines = map(json.loads, gzip.decompress(file.read_bytes()).splitlines())
    rows = {}
    for line in lines:
        if isinstance(line, dict):
            table, columns = rows.setdefault(line["table"], []), line["columns"]
        else:
            table.append(dict(zip(columns, line, strict=True)))
    return datetime.fromisoformat(heading["made_at"]).replace(tzinfo=None), rows


def test_a_release_is_kept():
    assert kept(BACKUP)


@pytest.mark.parametrize("file", kept(BACKUP), ids=lambda file: file.parent.name)
def test_an_upgrade_keeps_everything(file, empty_settings, tmp_path, monkeypatch):
    made_at, old = content(file)
    monkeypatch.setattr(clock, "now", lambda: made_at)  # or quotes and baskets would expire
    with closing(Database(empty_settings)) as database, file.open("rb") as stream:
        restore(database, stream)
        back_up(database, tmp_path / BACKUP)
    _now, new = content(tmp_path / BACKUP)
    same_seed = old["applied_seed"][0]["digest"] == seed_digest()
    for name, rows in old.items():
        if rows and name not in DROPPED and (same_seed or name not in SEEDED):
            # Columns and rows may be added. A migration that renames some says so here.
            now = {tuple(row[column] for column in rows[0]) for row in new[name]}
            assert [row for row in rows if tuple(row.values()) not in now] == [], name

    assert [quote["state"] for quote in old["quotes"]] == STATES
    pdfs = {revision["quote_id"]: b64decode(revision["pdf"]) for revision in old["quote_revisions"]}
    with TestClient(create_app(empty_settings)) as customer:
        admin = log_in(TestClient(customer.app), "admin@example.com")
        for quote in old["quotes"]:
            desk, private = f"/quotes/{quote['number']}", f"/q/{quote['token']}"
            assert quote["company"] in admin.get(desk).raise_for_status().text
            for word in (quote["company"], quote["number"][2:], quote["email"][:2]):
                assert f'href="{desk}"' in admin.get("/quotes", params={"q": word}).text
            assert quote["number"] in customer.get(private).raise_for_status().text
            if quote["id"] in pdfs:
                assert customer.get(f"{private}/quote.pdf").content == pdfs[quote["id"]]
            if quote["state"] == "accepted":
                admin.get(f"{desk}/order.json").raise_for_status()
        assert admin.get("/customers/1").text.count('href="/quotes/Q-') == len(STATES)
        assert '<th scope="row">ST1</th>' in admin.get("/quotes/overview").text
        customer.cookies["basket"] = old["baskets"][0]["token"]
        assert SK1 in customer.get("/basket").text
        assert SK1 in customer.get(f"/check/lists/{old['code_lists'][0]['token']}").text
        assert customer.post("/api/v1/check", json={"code": WIDE}).json()["verdict"] == "valid"
        assert request_quote(customer).json()["number"].endswith("-0007")
