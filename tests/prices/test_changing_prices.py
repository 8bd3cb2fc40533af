"""Surcharges by series, and the list that succeeds another."""

from datetime import date

import pytest

from app.history.saving import undo
from app.history.tables import Edit
from app.prices.editable import EditablePrices, recorded
from app.prices.saving_forms import RefusedError
from app.prices.successor import add_successor
from tests.import_export.files import Office
from tests.prices.test_prices import SK1_F, Desk

LARGE, MIDDLE = "SK1/60/F/20/50/30-60", "SK1/15/F/14/10/7-15"


@pytest.fixture
def desk(database, catalogue):
    desk = Desk(database, catalogue)
    desk.list = desk.add_list()
    for series in ("10", "15", "60"):
        stored = desk.sheet(desk.list).values
        desk.save(desk.list, stored | {"break-0": "1", f"price-0-{series}": "100.10"})
    return desk


def copy(desk, **typed):
    typed = {"new_name": "B", "percent": "2,5 %", "first_day": "2030-07-01"} | typed
    with desk.database.writing() as session, recorded(session, "Admin"):
        add_successor(session, desk.catalogue, desk.list, typed)


@pytest.mark.parametrize(("general", "middle"), [("20", 12010), ("", None)])
def test_a_surcharge_varies_by_series_and_survives_an_export(desk, general, middle):
    desk.rule(desk.list, "version=F", surcharge=general, **{"series-10": "5", "series-60": "80"})
    assert [desk.cost(code) for code in (SK1_F, MIDDLE, LARGE)] == [10510, middle, 18010]
    office = Office(desk.database)
    exported = office.export("csv", price_list="A")
    assert not office.preview(exported).changes
    office.apply(exported.replace(b"60=80.00", b"60=90"))
    assert desk.cost(LARGE) == 19010


def test_a_copy_raises_prices_ends_the_old_list_and_can_be_undone(desk):
    desk.rule(desk.list, "version=F", surcharge="20", **{"series-60": "80"})
    copy(desk)
    days = date(2030, 6, 30), date(2030, 7, 1), date(2031, 1, 1)
    assert [desk.cost(LARGE, day=day) for day in days] == [18010, 10260 + 8200, None]
    with desk.database.writing() as session:
        undo(EditablePrices.load(session, lock=True), edit := session.get(Edit, 1), "Admin")
        assert edit.title == "Copy the price list “A” as “B”"
    assert desk.cost(LARGE, day=days[1]) == 18010


@pytest.mark.parametrize("backend", ["sqlite"])
def test_a_copy_that_cannot_be_made_changes_nothing(desk):
    with pytest.raises(RefusedError) as refusal:
        copy(desk, new_name="a", percent="ten", first_day="2030-01-01")
    assert list(refusal.value.problems) == ["new_name", "percent", "first_day"]
    desk.price(desk.add_list("Next", first="2031-06-01", last=""), {1: "120"})
    with pytest.raises(RefusedError, match="already has a price in “Next”"):
        copy(desk, first_day="2031-01-01")
    assert desk.cost(MIDDLE, day=date(2031, 2, 1)) is None
