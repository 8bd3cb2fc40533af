"""Hiding a maker, conditions in words, and the lint's physics."""

import pytest

from app.catalogue.admin.lint import lint
from app.web.admin.pages import model_link, record_link
from tests.accounts.logins import post
from tests.catalogue.admin.test_edits import TABLE, check, edit, records, save
from tests.quotes.desk import SK1, ST1, staff_client
from tests.web.admin.test_catalogue_pages import text, verdict

only_sqlite = pytest.mark.parametrize("backend", ["sqlite"])


@pytest.fixture
def admin(site):
    return staff_client(site, "admin")


@pytest.mark.parametrize(
    ("kind", "key", "other"), [("makers", "R+W", "invalid"), ("families", "rw-st", "valid")]
)
def test_one_switch_hides_and_shows(site, admin, database, kind, key, other):
    before = records(database)
    assert "Hidden" in text(post(admin, record_link(kind, "hide", (key,))))
    assert (verdict(site, ST1), verdict(site, SK1)) == ("invalid", other)
    assert "not offered here at present" in str(check(database, ST1).errors[0].message)
    for page in ("/", "/configure", "/catalogue", "/size?torque_nm=9000"):
        assert "/ST1" not in site.get(page).raise_for_status().text
    post(admin, record_link(kind, "show", (key,)))
    assert (verdict(site, ST1), records(database)) == ("valid", before)


@only_sqlite
def test_conditions_read_as_words(admin):
    for page in (model_link("SK2"), record_link("rows", key=("SK2",))):
        shown = text(admin.get(page))
        assert "versions W, D and G" in shown
        assert "version=W" not in shown


@only_sqlite
def test_a_retired_series_is_only_called_discontinued(database):
    save(database, [edit(("SK2", "80"), "yes", "series", "retired")])
    (finding,) = check(database, "SK2/80/115/W/34/20/50/30-90").findings
    assert "discontinued" in str(finding.message)


@only_sqlite
def test_the_lint_knows_physics_machines_and_motors(admin, database):
    stored = records(database)
    hoist = next(key for key, machine in stored["machines"].items() if "Hoist" in machine["name"])
    changes = [
        edit(("ST1", TABLE, "weight", "", "10", "1"), "900"),
        edit(("ST1", TABLE, "inertia", "", "25", "1"), "9000"),
        edit(hoist, "no", "machines", "holds_load"),
        edit(next(iter(stored["motors"])), "90", "motors", "shaft_mm"),
    ]
    save(database, changes)
    remarks = lint(admin.app.state.catalogue.refresh().catalogue, ["ST1"])
    said = " ".join(str(remark.message) for remark in remarks if remark.level == "warning")
    for words in (
        "solid steel would",
        "all mass on the rim",
        "not marked as holding",
        "stress its",
    ):
        assert words in said
