"""Keeping price lists, and what items cost by them."""

import re
from concurrent.futures import ThreadPoolExecutor
from datetime import date
from threading import Barrier

import pytest
from starlette.testclient import TestClient

from app.engine.codes.check import check_code
from app.prices import lists, rules
from app.prices.book import PriceBook, currencies
from app.prices.saving_forms import RefusedError, fingerprint
from app.prices.sheet import Sheet, save_sheet
from app.prices.tables import PriceList
from app.server import create_app
from tests.accounts.logins import add_user, log_in, post

SK1, SK1_F = "SK1/10/W/14/4/2-6", "SK1/10/F/14/4/2-5"
MTL = "MTL60-2CC-SP-20MM/25MM-25/80-50NM-102"
MTL_SS = "MTL60-2CC-SP-20MM/25MM-25/80-50NM-SS-102"
DAY = date(2030, 6, 1)
one_backend = pytest.mark.parametrize("backend", ["sqlite"])


class Desk:
    def __init__(self, database, catalogue):
        self.database, self.catalogue = database, catalogue

    def add_list(self, name="A", currency="EUR", first="2030-01-01", last="2030-12-31"):
        typed = {"name": name, "currency": currency, "valid_from": first, "valid_until": last}
        with self.database.writing() as session:
            return lists.add_list(session, typed).id

    def sheet(self, list_id, model="SK1"):
        with self.database.reading() as session:
            return Sheet.load(session, self.catalogue, session.get(PriceList, list_id), model)

    def price(self, list_id, by_break, model="SK1", item="10"):
        typed = {}
        for column, (start, text) in enumerate(by_break.items()):
            typed |= {f"break-{column}": str(start), f"price-{column}-{item}": text}
        self.save(list_id, typed, model)

    def save(self, list_id, typed, model="SK1"):
        typed = typed | {"seen": fingerprint(self.sheet(list_id, model).values)}
        with self.database.writing() as session:
            save_sheet(session, self.catalogue, list_id, model, typed)

    def rule(self, list_id, option, model="SK1", **effect):
        typed = {"family": "rw-sk", "option": option, f"model-{model}": "on", **effect}
        with self.database.writing() as session:
            rules.save_rule(session, self.catalogue, list_id, None, typed)

    def move(self, list_id, **days):
        with self.database.writing() as session:
            stored = lists.list_values(session.get(PriceList, list_id))
            typed = stored | days | {"seen": fingerprint(stored)}
            lists.change_list(session, self.catalogue, list_id, typed)

    def cost(self, code, quantity=1, currency="EUR", day=DAY):
        item = check_code(self.catalogue, code)
        with self.database.reading() as session:
            return PriceBook.load(session, currency, day).unit_price(item, quantity)


@pytest.fixture
def desk(database, catalogue):
    return Desk(database, catalogue)


@pytest.fixture
def admin(database, seeded_settings):
    with TestClient(create_app(seeded_settings)) as client:
        yield log_in(client, add_user(database, "admin").email)


def seen(answer):
    return {"seen": re.search(r'name="seen" value="(\w*)"', answer.text)[1]}


def test_breaks_dates_and_currencies(desk, database):
    euros, yen = desk.add_list(), desk.add_list("B", "JPY", last="")
    desk.price(euros, {10: "11", 1: "12,50"})
    desk.price(euros, {5: "99,999,999.99"}, "", "618.6740.425")
    desk.price(yen, {1: "2000"})
    assert [desk.cost(SK1, n) for n in (1, 9, 10, 100_000)] == [1250, 1250, 1100, 1100]
    assert [desk.cost("618.6740.425", n) for n in (4, 5)] == [None, 9_999_999_999]
    assert [desk.cost(SK1, 10, currency) for currency in ("JPY", "USD")] == [2000, None]
    days = date(2029, 12, 31), date(2030, 1, 1), date(2030, 12, 31), date(2031, 1, 1)
    assert [desk.cost(SK1, day=day) for day in days] == [None, 1250, 1250, None]
    with database.reading() as session:
        assert [currencies(session, day) for day in days[::3]] == [[], ["JPY"]]
    assert [desk.cost(code) for code in (MTL, "SK1/10/F/14/4/2-6", "nonsense")] == [None] * 3


def test_option_rules(desk):
    ours = desk.add_list()
    desk.price(ours, {1: "19.99"})
    assert (desk.cost(SK1_F), desk.cost(SK1 + "/VA")) == (1999, None)
    desk.rule(ours, "version=F", surcharge="5")
    desk.rule(ours, "special=VA", factor="1,5")
    desk.rule(ours, "special=sealed", surcharge="0")
    desk.rule(ours, "special=EEx", "SK2", factor="1.125")
    assert desk.cost(SK1_F + "/stainless") == 3499  # 19.99 × 1.5 + 5 = 34.985
    assert (desk.cost(SK1), desk.cost(SK1 + "/sealed")) == (1999, 1999)
    for wish in ("ATEX", "VA+ATEX", "stainless with gold plating"):
        assert desk.cost(f"{SK1}/{wish}") is None
    with pytest.raises(RefusedError, match="already prices this option for SK1"):
        desk.rule(ours, "version=F", factor="2")


@one_backend
def test_unreadable_input_is_refused(desk):
    ours = desk.add_list()
    for text in ("0", "-5", "1,250", "nan", "1e999", "12 USD", "0.001", "9" * 5000):
        with pytest.raises(RefusedError, match="SK1 series 10: the price"):
            desk.price(ours, {1: text})
    for start in ("", "0", "100001", "1.5", "9" * 5000):
        with pytest.raises(RefusedError, match="needs the quantity"):
            desk.price(ours, {start: "5"})
    for text in ("0", "-1", "101", "nan", "3 mm", "0.00001"):
        with pytest.raises(RefusedError, match="no factor"):
            desk.rule(ours, "version=F", factor=text)
    with pytest.raises(RefusedError, match="not offered for SK2"):
        desk.rule(ours, "special=clamping hub", "SK2", factor="2")
    for wrong in ({"name": "a"}, {"currency": "XYZ"}, {"first": ""}, {"last": "2029-01-01"}):
        with pytest.raises(RefusedError):
            desk.add_list(**{"name": "B"} | wrong)


@one_backend
def test_amount_with_three_decimals_reads_back(desk):
    ours = desk.add_list(currency="KWD")
    desk.price(ours, {1: "1.2550"})
    desk.price(ours, {1: desk.sheet(ours).values["price-0-10"]})
    assert desk.cost(SK1, currency="KWD") == 1255


def test_overlaps_are_refused(desk):
    this, following = desk.add_list(), desk.add_list("B", first="2031-01-01", last="")
    desk.price(this, {1: "10"})
    desk.price(following, {1: "11"})
    with pytest.raises(RefusedError, match=r"SK1 series 10 from quantity 1 .*“B”.* 2031-01-01"):
        desk.move(this, valid_until="2031-01-01")
    beside = desk.add_list("C", first="2030-06-01", last="2030-06-01")
    with pytest.raises(RefusedError, match="already has a price in “A”"):
        desk.price(beside, {1: "9"})
    with pytest.raises(RefusedError, match="Two columns"):
        desk.price(beside, {"5": "9", "05": "8"})
    desk.price(beside, {10: "9"})
    assert [desk.cost(SK1, n) for n in (9, 10)] == [1000, 900]


def test_simultaneous_saves_cannot_overlap(desk):
    def succeeds(edit):
        together.wait()
        try:
            edit()
        except RefusedError:
            return False
        return True

    together = Barrier(3)
    for year in range(2030, 2035):
        first, last = f"{year}-01-01", f"{year}-06-30"
        a, b = (desk.add_list(f"{name}{year}", first=first, last=last) for name in "AB")
        c = desk.add_list(f"C{year}", first=f"{year}-07-01", last=f"{year}-12-31")
        desk.price(c, {1: "3"})
        edits = [
            lambda a=a: desk.price(a, {1: "1"}),
            lambda b=b: desk.price(b, {1: "2"}),
            lambda c=c, first=first: desk.move(c, valid_from=first),
        ]
        with ThreadPoolExecutor(3) as pool:
            assert sum(pool.map(succeeds, edits)) == 1


def test_every_form_shows_a_conflict_and_keeps_its_input(desk, admin):
    ours = desk.add_list()
    desk.rule(ours, "version=F", surcharge="5")
    rule = {"family": "rw-sk", "option": "version=F", "model-SK1": "on"}
    forms = [
        ("/admin/prices/1/sheet?model=SK1", {"break-0": "1"}, "price-0-10"),
        ("/admin/prices/1/rules/1", rule, "surcharge"),
        ("/admin/prices/1", {"valid_from": "2030-01-01"}, "name"),
    ]
    for path, rest, name in forms:
        opened = seen(admin.get(path)) | rest
        for _click in range(2):
            assert post(admin, path, opened | {name: "71.10"}).status_code == 200
        second = post(admin, path, opened | {name: "82,20"})
        assert second.status_code == 409
        assert re.search(r'Stored now.*71\.10.*value="82,20"', second.text, re.S)
        assert post(admin, path, rest | seen(second) | {name: "82,20"}).status_code == 200
    assert desk.cost(SK1_F) == 16440
    assert post(admin, path, opened | {"delete": "1"}).status_code == 409
    post(admin, path, seen(admin.get(path)) | {"delete": "1"})
    assert desk.cost(SK1) is None
    for path, rest, name in forms:
        late = post(admin, path, rest | {name: "93,30", "currency": "EUR"})
        assert (late.status_code, 'value="93,30"' in late.text) == (409, True)
        assert admin.get(path).status_code == 404


@one_backend
def test_printed_factor_is_offered_but_not_seeded(desk, admin):
    desk.price(desk.add_list(), {1: "100"}, "MTL-2CC", "60")
    assert (desk.cost(MTL), desk.cost(MTL_SS)) == (10000, None)
    offer = admin.get("/admin/prices/1").text.partition('action="/admin/prices/1/rules"')[2]
    hidden = dict(re.findall(r'name="([\w-]+)" value="([^"]*)"', offer))
    assert "Add this rule" not in post(admin, "/admin/prices/1/rules", hidden).text
    assert desk.cost(MTL_SS) == 30000
    path = "/admin/prices/1/rules/1"
    post(admin, path, seen(admin.get(path)) | {"delete": "1"})
    assert desk.cost(MTL_SS) is None


@one_backend
def test_every_sheet_and_family_opens(desk, admin, catalogue):
    desk.add_list()
    paths = [f"sheet?model={name}" for name in ("", *catalogue.models)]
    paths += [f"rules?family={family.key}" for family in catalogue.families]
    assert {admin.get(f"/admin/prices/1/{path}").status_code for path in paths} == {200}
