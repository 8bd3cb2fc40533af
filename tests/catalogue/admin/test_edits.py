import shutil

import pytest
from sqlalchemy import select

from app.catalogue import tables
from app.catalogue.admin.consistency import faults
from app.catalogue.admin.editable import EditableCatalogue
from app.catalogue.seed.seeding import seed
from app.catalogue.service import load_catalogue
from app.engine import check_code
from app.history.changes import EditError, plan
from app.history.records import Change
from app.history.saving import store, undo
from app.history.tables import Edit
from app.resources import SEED

TABLE = "Dimensions and ratings"
BORE = ("ST1", TABLE, "bore", "", "25", "1")
WIDE = "ST1/025/4-15/12/150/25"
only_sqlite = pytest.mark.parametrize("backend", ["sqlite"])


def save(database, make):
    with database.writing() as session:
        editable = EditableCatalogue.load(session, lock=True)
        return store(plan(editable, make(editable) if callable(make) else make), "Admin", "Test").id


def take_back(database, edit_id):
    with database.writing() as session:
        undo(EditableCatalogue.load(session, lock=True), session.get(Edit, edit_id), "Admin")


def records(database):
    with database.reading() as session:
        return EditableCatalogue.load(session).records


def check(database, code):
    with database.reading() as session:
        return check_code(load_catalogue(session), code)


def edit(key, value, kind="values", column="value"):
    return Change(kind, key, {}, {column: value})


def test_the_seed_meets_its_own_rules(catalogue):
    assert [str(fault) for fault in faults(catalogue, catalogue.models)] == []


def test_edits_take_effect_and_can_be_undone(database):
    original = records(database)
    edits = [
        save(database, [edit(BORE, "60 – 150,5")]),
        save(database, lambda editable: editable.clone_series("ST1", "25", "40")),
        save(database, lambda editable: editable.clone_model("MTL-2CC", "MTL-3CC")),
    ]
    assert records(database)["values"][BORE]["value"] == "60-150.5"
    for code in (WIDE, "ST1/040/4-15/12/120/25", "MTL60-3CC-SP-20MM/25MM-25/80-50NM-102"):
        assert check(database, code).errors == []
    for edit_id in edits:
        take_back(database, edit_id)
    assert records(database) == original
    with pytest.raises(EditError, match="undone already"):
        take_back(database, edits[0])


@only_sqlite
def test_a_stale_edit_and_an_outdated_undo_are_refused(database):
    seen = records(database)["values"][BORE]
    first = save(database, [Change("values", BORE, seen, {"value": "60-150"})])
    with pytest.raises(EditError, match="value is now “60-150”"):
        save(database, [Change("values", BORE, seen, {"note": "Checked"})])
    save(database, [edit(BORE, "60-155")])
    with pytest.raises(EditError, match="changed meanwhile"):
        take_back(database, first)


@only_sqlite
def test_what_is_retired_is_explained_as_discontinued(database):
    gone = [("series", ("ST1", "25")), ("models", ("SK1",)), ("accessories", ("AV/0015",))]
    save(database, [edit(key, "yes", kind, "retired") for kind, key in gone])
    for code in ("ST1/025/4-15/12/120/25", "SK1/10/W/14/4/2-6", "AV/0015"):
        assert "is discontinued" in str(check(database, code).errors[0].message)


@only_sqlite
@pytest.mark.parametrize(
    ("changes", "reason"),
    [
        ([edit(BORE, "150-60")], "minimum 150 must be below the maximum 60"),
        ([edit(BORE, "60-1,250")], "two ways"),
        ([Change("values", BORE, {}, {"status": "corrected", "note": ""})], "needs a note"),
        ([Change("series", ("ST1", "40"), None, {"document": "rw-st"})], "series 40 has no range"),
        ([edit(("ST1",), "ST1/{series}/{range}", "models", "pattern")], "must name each"),
        (
            [edit(("ST",), "ST/{series}/{special}/{range}{force}", "models", "pattern")],
            "pattern",
        ),
        (
            [
                edit(
                    ("STN",),
                    "ST1/{series}/{range}/{torque}/{bore}/{screw_bore}/{special}",
                    "models",
                    "pattern",
                )
            ],
            "claim the same codes",
        ),
        ([edit(("ST1", TABLE, "speed_max", ""), "kg", "rows", "unit")], "needs a unit of speed"),
        ([edit(("ST1", TABLE, "speed_max", "", "25", "1"), "fast")], "only numbers"),
        ([edit(("ST1", "Ranges", "range", "", "25", "1"), "4-15")], "listed twice"),
        ([edit(BORE, "colour=red", column="condition")], "names no choice"),
        ([edit(("st-sv", "1"), "35", "factors", "high")], "hold for the same duty"),
        ([Change("documents", ("rw-st",), {}, None)], "does not exist"),
        ([Change("factor_tables", ("st-k",), {}, None)], "no factor table"),
        ([edit(("170666",), "ST/15", "accessories", "number")], "read as something else"),
    ],
)
def test_no_edit_can_break_the_catalogue(database, changes, reason):
    with pytest.raises(EditError, match=reason):
        save(database, changes)


def test_a_later_seed_corrects_rows_but_not_an_admins_edit(database, tmp_path):
    save(database, [edit(BORE, "60-150"), edit(("ST1", TABLE, "A1", "", "10", "1"), "184")])
    later = shutil.copytree(SEED, tmp_path / "seed")
    table = later / "rw-st" / "st1.csv"
    text = table.read_text("utf-8").replace("40-110,60-140", "40-111,60-141")
    table.write_text(text + "Z,Z,New distance,mm,,,1,2,3,4\n", "utf-8")
    with database.writing() as session:
        assert seed(session, later)
    with database.writing() as session:
        assert not seed(session, later)
        (conflict,) = session.scalars(select(tables.SeedConflict))
    assert (conflict.ours["value"], conflict.seed["value"]) == ("60-150", "60-141")
    values = records(database)["values"]
    wanted = {
        ("bore", "10"): "40-111",
        ("bore", "25"): "60-150",
        ("A1", "10"): "184",
        ("Z", "60"): "3",
    }
    assert {at: values["ST1", TABLE, at[0], "", at[1], "1"]["value"] for at in wanted} == wanted


def test_a_seed_update_that_clashes_with_an_edit_is_listed_and_the_rest_is_made(database, tmp_path):
    save(database, [edit(("ST1", "Ranges", "range", "", "25", "1"), "3-9")])
    later = shutil.copytree(SEED, tmp_path / "seed")
    table = later / "rw-st" / "ranges.csv"
    table.write_text(table.read_text("utf-8").replace("4-15", "3-9"), "utf-8")
    with database.writing() as session:
        seed(session, later)
        assert {c.key[0] for c in session.scalars(select(tables.SeedConflict))} == {"ST1"}
    assert check(database, "STN/025/3-9/5/120/25").verdict == "valid"
    assert check(database, "ST1/025/4-15/12/120/25").verdict == "valid"
