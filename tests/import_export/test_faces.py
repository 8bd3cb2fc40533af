"""Imports in the browser and on the command line, and the history of the price forms."""

from datetime import timedelta

import pytest
from sqlalchemy import select, update
from starlette.testclient import TestClient
from typer.testing import CliRunner

from app import clock
from app.cli.main import cli
from app.history.saving import changes_of, undo
from app.history.tables import Edit, Upload
from app.prices.editable import EditablePrices
from app.server import create_app
from tests.accounts.logins import add_user, log_in, post
from tests.import_export.files import LIST
from tests.quotes.desk import form_of
from tests.servers import wait_until

PRICE = "model,series,price\nSK1,10,{}\n"
KEY = ("Test", "SK1", "10", "1")


@pytest.fixture
def admin(database, seeded_settings, office):
    office.apply(LIST)
    with TestClient(create_app(seeded_settings)) as client:
        yield log_in(client, add_user(database, "admin").email)


def upload(admin, text):
    return post(admin, "/admin/transfer", {"list": "Test"}, {"file": ("prices.csv", text)})


def price(office):
    return office.records("prices")["prices"][KEY]["price"]


def test_only_what_was_previewed_is_applied(admin, office, database):
    wrong = upload(admin, PRICE.format("22") + "SK1,15,much\n")
    assert "prices, row 3, column C (price)" in wrong.text
    assert post(admin, wrong.url.path, form_of(wrong)).status_code == 409
    assert price(office) == "11.10"

    shown = upload(admin, PRICE.format("22"))
    office.apply(PRICE.format("33"), price_list="Test")
    again = post(admin, shown.url.path, form_of(shown))
    assert (again.status_code, price(office)) == (409, "33.00")
    assert "The file is imported" in post(admin, shown.url.path, form_of(again)).text
    assert price(office) == "22.00"
    assert post(admin, shown.url.path, form_of(again)).status_code == 404

    with database.writing() as session:
        session.execute(update(Upload).values(created_at=clock.now() - timedelta(hours=25)))
    assert admin.get(wrong.url).status_code == 404
    assert upload(admin, "").status_code == 422
    assert admin.get("/admin/transfer/export?what=list:None").status_code == 404


def test_the_timer_deletes_expired_uploads_without_a_visit(seeded_settings, database, monkeypatch):
    def names():
        with database.reading() as session:
            return set(session.scalars(select(Upload.name)))

    monkeypatch.setattr("app.housekeeping._SWEEP_SECONDS", 0.05)
    with TestClient(create_app(seeded_settings)):
        with database.writing() as session:
            for name, hours in (("old.csv", 25), ("new.csv", 23)):
                at = clock.now() - timedelta(hours=hours)
                session.add(Upload(token=name, name=name, created_at=at, content=b""))
        wait_until(lambda: names() == {"new.csv"})


@pytest.mark.parametrize("backend", ["sqlite", "postgresql"])
def test_every_price_form_is_recorded_and_can_be_undone(admin, office, database):
    original = office.records("prices")
    for path, typed in (
        ("/admin/prices/1/sheet?model=SK1", {"price-0-10": "44"}),
        ("/admin/prices/1/rules/1", {"factor": "2", "model-SK2": ""}),
        ("/admin/prices/1", {"name": "Renamed"}),
        ("/admin/prices/1", {"delete": "1"}),
        ("/admin/prices", {"name": "New", "currency": "JPY"}),
    ):
        assert post(admin, path, form_of(admin.get(path)) | typed).status_code == 200
    with database.reading() as session:
        edits = session.scalars(select(Edit).where(Edit.area == "prices").order_by(Edit.id)).all()
        assert [edit.who for edit in edits] == ["Admin"] * 6
        (change,) = changes_of(session, edits[1])
    assert (change.key, change.differences) == (KEY, [("price", "11.10", "44.00")])
    for edit in reversed(edits[1:]):
        with database.writing() as session:
            undo(EditablePrices.load(session, lock=True), session.get(Edit, edit.id), "Admin")
    assert office.records("prices") == original


def test_the_commands(office, tmp_path):
    def run(*arguments):
        env = {"TORQUEWISE_DATA_DIR": str(tmp_path)}
        return CliRunner().invoke(cli, ["catalogue", *map(str, arguments)], env=env)

    office.apply(LIST)
    file = tmp_path / "list.csv"
    assert run("export", file, "--list", "Test").exit_code == 0
    file.write_bytes(file.read_bytes().replace(b"11.10", b"55"))
    assert "changed prices Test / SK1 / 10 / 1: price 11.10 -> 55.00" in run("import", file).output
    assert price(office) == "11.10"
    assert (run("import", file, "--apply").exit_code, price(office)) == (0, "55.00")
    file.write_bytes(file.read_bytes().replace(b"55", b"66").replace(b"2.22", b"-1"))
    assert (run("import", file, "--apply").exit_code, price(office)) == (1, "55.00")
    assert run("import", tmp_path / "absent.csv").exit_code == 2
    assert run("export", tmp_path / "list.pdf").exit_code == 2
