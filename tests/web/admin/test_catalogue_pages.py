"""The admin's forms, as a browser without JavaScript sends them."""

import html
import json
import re
import shutil

import pytest
from starlette.testclient import TestClient

from app.catalogue.admin.grid import Grid, Slot
from app.catalogue.admin.lint import lint
from app.catalogue.kinds import KINDS
from app.catalogue.seed.seeding import seed
from app.history.records import Change
from app.resources import SEED
from app.server import create_app
from app.settings import Settings
from app.web.admin.catalogue.forms import Form
from app.web.admin.pages import model_link, record_link, stored_records
from tests.catalogue.admin.test_edits import BORE, TABLE, WIDE, edit, save
from tests.quotes.desk import SK1, ST1, Desk, form_of, staff_client
from tests.servers import run_command

GRID = model_link("ST1")
BORE_CELL = Slot(BORE[:4], "25", "", []).name
RANGE_CELL = Slot(("ST1", "Ranges", "range", ""), "25", "", []).name


@pytest.fixture
def admin(seeded_file, tmp_path):
    shutil.copy(seeded_file, tmp_path)
    with TestClient(create_app(Settings(data_dir=tmp_path))) as site:
        yield staff_client(site, "admin")


def records(admin):
    return stored_records(admin.app.state.catalogue)


def send(admin, page, action="review", **typed):
    return admin.post(str(page.url), data=form_of(page) | typed | {"action": action})


def confirm(admin, page, **typed):
    answer = send(admin, page, "save", **typed)
    assert "Saved." in text(answer), text(answer)[:1500]
    return answer


def text(page):
    return " ".join(html.unescape(re.sub(r"<[^>]+>", " ", page.text)).split())


def verdict(admin, code):
    return admin.post("/api/v1/check", json={"code": code}).json()["verdict"]


def test_every_kind_has_its_list_and_forms(admin):
    added = Change("translations", ("de", "Wider"), None, {"translation": "Weiter"})
    save(admin.app.state.database, [added])
    stored = records(admin)
    for name, kind in KINDS.items():
        key = next(iter(stored[name]))
        verbs = [
            ("", ()),
            ("edit", key),
            ("clone", key),
            ("add", ()),
            ("add", kind.parent_key(key)),
        ]
        for verb, at in verbs:
            assert admin.get(record_link(name, verb, at)).status_code == 200, (name, verb)
    assert "Page 2 of" in admin.get(record_link("motors") + "?page=2").text
    assert "1 found" in admin.get(record_link("accessories"), params={"q": "av/0015"}).text
    assert admin.get(record_link("models", "remove", ("ST1",))).status_code == 404


def test_the_grid_has_every_value_and_untouched_cells_change_nothing(admin):
    stored = records(admin)
    for (name,) in stored["models"]:
        slots = Grid(stored, name, {}).slots
        shown = [key for slot in slots.values() for key, _record in slot.values]
        assert sorted(shown) == sorted(key for key in stored["values"] if key[0] == name)
        assert Grid(stored, name, {at: slot.text for at, slot in slots.items()}).changes() == {}
    assert "Nothing would change" in send(admin, admin.get(model_link("STEMFLEX-FH1"))).text


def test_a_figure_follows_the_choice_that_it_holds_for(admin):
    row = ("STEMFLEX-FH1", "Rubber elements", "shore", "")
    grid = Grid(records(admin), row[0], {Slot(row, "6", "", []).name: "55 | 60 | 75 | 90"})
    changes = grid.with_renames([change for _slot, change in grid.changes().values()])
    (torque,) = (change for change in changes if change.key[2] == "rated_torque")
    assert (torque.before["value"], torque.after) == ("280", {"condition": "shore=55"})
    assert Slot((*row[:2], "rated_torque", ""), "6", "shore=90", []).name in grid.slots


def test_a_correction_is_reviewed_sourced_and_undone(admin):
    quote = Desk(admin, admin)
    original = records(admin)["values"][BORE]
    refused = send(admin, admin.get(GRID), **{BORE_CELL: "150-60"})
    assert (refused.status_code, form_of(refused)[BORE_CELL]) == (422, "150-60")
    assert f'id="{BORE_CELL}-problem"' in refused.text

    review = send(admin, refused, **{BORE_CELL: "60-110", RANGE_CELL: "2-8 | 4-15 | 10-25 | 20-30"})
    for words in (
        "60 to 140 mm 60 to 110 mm",
        "20-30",
        f"{quote.number} requested {ST1} Valid Inv",
    ):
        assert words in text(review)
    unexplained = send(admin, review, "save")
    assert "Give the reason" in unexplained.text
    assert verdict(admin, ST1) == "valid"
    confirm(admin, unexplained, reason="Erratum 3")
    assert verdict(admin, ST1) == "invalid"
    note = original["note"] + " Printed as 60-140. Erratum 3."
    marked = {"value": "60-110", "status": "corrected", "note": note}
    assert records(admin)["values"][BORE] == original | marked

    assert "value 60-140 60-110" in text(admin.get("/admin/history/1"))
    confirm(admin, admin.get("/admin/history/1/undo"))
    assert records(admin)["values"][BORE] == original
    assert "undone already" in admin.get("/admin/history/1/undo").text


def test_stale_edits_show_the_conflict_and_keep_the_input(admin):
    other_cell = Slot(BORE[:4], "10", "", []).name
    form = admin.get(record_link("values", "edit", BORE))
    review = send(admin, admin.get(GRID), **{BORE_CELL: "60-300"})
    assert "does not fit into “Hub outside diameter”" in text(review)
    save(admin.app.state.database, [edit(BORE, "60-145"), edit((*BORE[:4], "10", "1"), "40-111")])

    conflict = send(admin, review, "save", as_printed="on")
    assert (conflict.status_code, form_of(conflict)[BORE_CELL]) == (409, "60-300")
    assert "from “60-140” to “60-145”" in text(conflict)
    assert form_of(conflict)[other_cell] == "40-111"

    stale = send(admin, form, note="Checked")
    assert stale.status_code == 409
    assert (form_of(stale)["note"], form_of(stale)["value"]) == ("Checked", "60-145")

    unreviewed = send(admin, send(admin, conflict), "save", **{BORE_CELL: "60-150"})
    assert (unreviewed.status_code, verdict(admin, WIDE)) == (409, "invalid")
    confirm(admin, unreviewed)
    assert (verdict(admin, WIDE), records(admin)["values"][BORE]["status"]) == ("valid", "printed")


def test_a_field_is_added_and_removed_with_its_place_in_the_pattern(admin):
    page = admin.get(record_link("fields", "add", ("ST1",)))
    pattern = form_of(page)["pattern"].replace("{range}", "{finish}/{range}")
    typed = {"field": "finish", "kind": "choice", "label": "finish", "first_values": "A | B"}
    confirm(admin, send(admin, page, pattern=pattern, **typed))
    assert verdict(admin, "ST1/025/B/4-15/12/120/25") == "valid"
    confirm(admin, admin.get(record_link("fields", "remove", ("ST1", "finish"))))
    assert verdict(admin, ST1) == "valid"


def test_a_new_record_gets_the_next_place(admin):
    stored = records(admin)
    count = sum(key[0] == "st-sv" for key in stored["factors"])
    for verb, key in (("add", ("st-sv",)), ("clone", ("st-sv", "1"))):
        assert Form(stored, KINDS["factors"], verb, key, {}).seen["place"] == str(count + 1)


def test_no_public_page_breaks_on_what_is_retired_or_empty(admin):
    draft = Desk(admin, admin, [(ST1, 1), (SK1, 1), ("AV/0015", 1)])
    for code in (ST1, SK1, "AV/0015"):
        admin.post("/basket", data=form_of(admin.get("/basket")) | {"code": code})
    gone = [("series", ("ST1", "25")), ("accessories", ("AV/0015",))]
    save(
        admin.app.state.database,
        [
            *(edit(key, "yes", kind, "retired") for kind, key in gone),
            Change("rows", ("ST1", TABLE, "Z", ""), None, {"label": "Empty", "position": "-1"}),
            Change("tables", ("ST1", "New"), None, {"document": "rw-st"}),
            Change("rows", ("ST1", "New", "Y", ""), None, {"label": "Empty"}),
        ],
    )
    confirm(admin, admin.get(record_link("models", "retire", ("SK1",))))
    for path in ("/configure/SK1?series=10", "/catalogue/sk1", "/configure/ST1?series=25"):
        assert "is discontinued" in admin.get(path).text, path
    for path in (
        *(
            "/",
            "/configure",
            "/catalogue",
            "/catalogue/ST1",
            "/catalogue/ST2",
            "/check",
            "/request",
        ),
        *("/basket", draft.path, draft.private, "/size?torque_nm=5", "/api/v1/models", GRID),
        "/configure/ST1?series=25&range=4-15&torque=12&accessory=AV/0015&torque_nm=9000",
        "/configure/MTL-PMT?series=10",
        f"/check?code={SK1}",
        model_link("SK1"),
    ):
        assert admin.get(path).status_code == 200, path
    assert admin.get(f"{draft.path}/draft.pdf").status_code < 500
    assert draft.act("save").status_code < 500


def test_seed_conflicts_are_settled_either_way(admin, tmp_path):
    database, small = admin.app.state.database, (*BORE[:4], "10", "1")
    mine = {"value": "60-150", "status": "corrected", "note": "Mine"}
    save(database, [Change("values", BORE, {}, mine), edit(small, "40-100")])
    later = shutil.copytree(SEED, tmp_path / "seed")
    table = later / "rw-st" / "st1.csv"
    table.write_text(table.read_text("utf-8").replace("40-110,60-140", "40-111,60-141"), "utf-8")
    with database.writing() as session:
        seed(session, later)
    page = admin.get("/admin/catalogue/lint")
    keep, take = re.findall(r'"(/admin/catalogue/conflicts/\d+)/keep"', page.text)
    admin.post(f"{keep}/keep", data=form_of(page))
    assert "Conflicts with" not in confirm(admin, admin.get(f"{take}/take")).text
    values = records(admin)["values"]
    assert [values[small]["value"], values[BORE]["value"]] == ["40-100", "60-141"]
    assert (values[BORE]["status"], "Mine" in values[BORE]["note"]) == ("printed", False)


def test_the_seed_has_only_a_few_warnings(catalogue, tmp_path):
    warnings = [(r.model, str(r.place)) for r in lint(catalogue) if r.level == "warning"]
    assert ("STN", "Bore, series 25") in warnings
    assert len(warnings) < 10
    lines = run_command(Settings(data_dir=tmp_path), "catalogue", "lint", "--json").stdout
    levels = {json.loads(line)["level"] for line in lines.splitlines()}
    assert levels == {"warning", "doubtful", "corrected", "unknown"}
