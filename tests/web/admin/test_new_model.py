"""Adding a model from its table, trying it as a draft, and publishing it."""

import pytest
from sqlalchemy import select

from app.history.tables import Edit
from tests.accounts.logins import post
from tests.catalogue.admin.test_edits import records, take_back
from tests.catalogue.new_model.tables import JAW_CODE, JAWS, PLAIN, PLAIN_CODE
from tests.catalogue.new_model.test_layouts import TYPED, workbook
from tests.quotes.desk import form_of, staff_client
from tests.servers import run_command
from tests.web.admin.test_catalogue_pages import confirm, send, text, verdict

NEW = "/admin/catalogue/new"
NAMES = {"maker": "Vantor", "model": "JAWFLEX", "code": JAW_CODE}
READINESS = "/admin/catalogue/models/JAWFLEX/readiness"
only_sqlite = pytest.mark.parametrize("backend", ["sqlite"])


@pytest.fixture
def admin(site):
    return staff_client(site, "admin")


def add_draft(admin, **typed):
    return post(admin, NEW, NAMES | {"table": JAWS, "action": "save"} | typed)


def publish(admin):
    return post(admin, "/admin/catalogue/records/models/publish?k=JAWFLEX")


def test_a_draft_is_for_staff_until_it_is_published(site, admin, sales):
    assert add_draft(admin).url.path == READINESS
    assert [c.get("/configure/JAWFLEX").status_code for c in (sales, site)] == [200, 404]
    assert "/configure/JAWFLEX?" in sales.get("/size?torque_nm=40&models=JAWFLEX").text
    assert verdict(site, JAW_CODE) == "invalid"
    assert post(sales, "/basket", {"code": JAW_CODE}).status_code == 422
    assert "Published" in text(publish(admin))
    assert verdict(site, JAW_CODE) == "valid"
    for page in ("/catalogue/JAWFLEX", f"/check?code={JAW_CODE}", "/configure/JAWFLEX?series=30"):
        assert "not published" not in site.get(page).text.lower()


def test_it_is_one_entry_in_the_history_and_can_be_undone(admin, database):
    before = records(database)
    add_draft(
        admin, method="maker", **{f"factor-{n}": "2" for n in ("uniform", "moderate", "heavy")}
    )
    with database.reading() as session:
        (edit,) = session.scalars(select(Edit))
    take_back(database, edit.id)
    assert records(database) == before


@only_sqlite
def test_errors_keep_the_table_and_the_answers(admin):
    refused = add_draft(admin, table=JAWS.replace(";70;90", ";7O;<b>"), title="My <i>title")
    assert refused.status_code == 422
    assert "C4 : “7O” is no single number" in text(refused)
    assert "“&lt;b&gt;”" in refused.text
    kept = form_of(refused)
    assert (kept["title"], "7O" in kept["table"]) == ("My <i>title", True)
    assert send(admin, refused, "save", table=JAWS).url.path == READINESS


@only_sqlite
def test_a_workbook_is_kept_between_the_steps(admin):
    names = NAMES | {"code": PLAIN_CODE}
    questions = post(admin, NEW, names, {"file": ("jx.xlsx", workbook(TYPED))})
    assert "JX 14 Ø16 x Ø16" in text(questions)
    assert send(admin, questions, "save").url.path == READINESS


@only_sqlite
def test_a_missing_figure_is_entered_from_the_readiness_page(admin):
    assert "/rows/speed_max" in add_draft(admin).text
    grid = post(admin, "/admin/catalogue/models/JAWFLEX/rows/speed_max")
    cells = [name for name, value in form_of(grid).items() if name[:2] == "v-" and not value][-3:]
    confirm(admin, send(admin, grid, **dict.fromkeys(cells, "9000")), as_printed="on")
    assert "Maximum speed" not in text(admin.get(READINESS))


@only_sqlite
def test_added_texts_can_be_given_in_german(site, admin):
    add_draft(admin, title="Quiet jaw coupling")
    publish(admin)
    page = admin.get("/admin/catalogue/texts?q=quiet")
    (name,) = (name for name in form_of(page) if name.startswith("t-"))
    confirm(admin, send(admin, page, **{name: "Leise Klauenkupplung"}))
    german = site.get("/configure/JAWFLEX", headers={"Accept-Language": "de"})
    assert "Leise Klauenkupplung" in german.text
    assert "Quiet jaw coupling" in site.get("/configure/JAWFLEX").text


@only_sqlite
def test_the_command_adds_it_only_with_apply(seeded_settings, tmp_path):
    (file := tmp_path / "jx.csv").write_text(PLAIN)

    def add(*more, code=PLAIN_CODE):
        names = "--maker", "Vantor", "--model", "JX", "--code", code
        return run_command(seeded_settings, "catalogue", "add", str(file), *names, *more)

    assert add("--apply", code="JX {colour}").returncode == 1
    assert "rated torque in Nm" in add().stdout
    assert "Saved." in add("--apply").stdout
    assert run_command(seeded_settings, "check", "JX 24 Ø20 x Ø28").returncode == 0
