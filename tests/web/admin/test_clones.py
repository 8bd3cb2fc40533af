"""A cloned model says where each of its values comes from."""

from collections import Counter

import pytest

from app.catalogue.admin.provenance import sourced
from app.history.records import Change
from app.web.admin.pages import model_link, record_link
from tests.catalogue.admin.test_edits import BORE
from tests.import_export.files import Office
from tests.quotes.desk import ST1, staff_client
from tests.quotes.test_desk import pdf_text
from tests.web.admin.test_catalogue_pages import confirm, records, send, text
from tests.web.pages import assert_anchors_hold, read

CITED = "copied from another model, not published for this one"
only_sqlite = pytest.mark.parametrize("backend", ["sqlite"])


@pytest.fixture
def admin(site):
    return staff_client(site, "admin")


def clone(admin, name, new, **typed):
    return confirm(admin, send(admin, admin.get(model_link(name, "/clone")), model=new), **typed)


def sources(admin, model):
    return {
        (kind, *key[1:]): record
        for kind in ("series", "values", "fits", "advice")
        for key, record in records(admin)[kind].items()
        if key[0] == model
    }


def test_nothing_of_a_clone_is_stored_as_printed(admin):
    seen = Counter()
    for name, new in (("MTL-2CC", "MTL-3CC"), ("ST1", "ST9"), ("ST9", "ST8")):
        original = sources(admin, name)
        clone(admin, name, new, as_printed="on")
        assert sources(admin, name) == original
        copies = sources(admin, new)
        assert copies.keys() == original.keys()
        for key, copy in copies.items():
            status, note = original[key]["status"], original[key]["note"]
            seen[status] += 1
            assert copy["status"] == ("copied" if status == "printed" else status)
            assert copy | {"status": status, "note": note} == original[key]
            if key[0] == "series" or status == "corrected":
                assert copy["note"].startswith(f"Copied from {name},")
                assert copy["note"].endswith(note)
            else:
                assert copy["note"] == note
    assert seen.keys() == {"printed", "corrected", "unknown", "copied"}


@only_sqlite
def test_every_page_says_so_without_a_footnote_for_each_value(admin):
    clone(admin, "ST1", "ST9")
    original, copy = (read(admin, f"/catalogue/{name}") for name in ("ST1", "ST9"))
    assert_anchors_hold(copy)
    assert "Copied from ST1, whose figures are not published for ST9." in copy.text
    assert not [value for value in copy.of_class("value") if "printed" in value["class"]]
    notes = [sum(len(ol.all("li")) for ol in p.of_class("footnotes")) for p in (original, copy)]
    assert notes[1] == notes[0] + 1
    assert "Data table: 0 printed" in text(admin.get("/catalogue"))
    for path in ("/catalogue/{}", "/configure/{}?series=25", "/check?code={}" + ST1[3:]):
        assert [CITED in text(admin.get(path.format(n))) for n in ("ST1", "ST9")] == [False, True]
    assert CITED in admin.post("/api/v1/size", json={"torque_nm": 5000, "speed_rpm": 900}).text
    sheet = pdf_text(admin.get("/api/v1/datasheet.pdf", params={"code": "ST9" + ST1[3:]}))
    assert "Copied from ST1" in sheet
    assert "Values are copied" in text(admin.get("/admin/catalogue/lint?q=ST9"))


@only_sqlite
def test_a_copied_value_can_be_changed_or_confirmed(admin, site):
    clone(admin, "ST1", "ST9")
    key = ("ST9", *BORE[1:])
    change = Change("values", key, {}, {"value": "60-150"})
    changed = sourced(change, records(admin), "Wider hub", printed=False).after
    assert changed["status"] == "corrected"
    assert changed["note"].endswith(" Changed from 60-140. Wider hub.")

    office = Office(site.app.state.database)
    assert office.preview(office.export("xlsx", model="ST9")).changes == []

    confirm(admin, send(admin, admin.get(record_link("values", "edit", key)), status="printed"))
    values = read(admin, "/catalogue/ST9").of_class("value")
    assert [value.text[:6] for value in values if "printed" in value["class"]] == ["60-140"]
