"""The wizard's pages."""

import re
from random import Random

import pytest

from tests.engine.products import MODELS, mixed_texts
from tests.web.pages import assert_anchors_hold, read, verdict_on

ST1 = {"series": "25", "range": "4-15", "torque": "12", "bore": "120", "screw_bore": "25"}


def offered(field):
    """What a user would enter, going by the page alone."""
    if "number" in field["class"]:
        number = re.search(r"\d[\d,]*(\.\d+)?", field.all("b")[0].text)
        return number[0].replace(",", "") if number else "100"
    options = [o for o in field.of_class("option") if "conflict" not in o["class"]]
    listed = [option for option in options if not option.of_class("on_request")] or options
    return listed[len(listed) // 2].all("input")[0]["value"]


@pytest.mark.parametrize("name", MODELS)
def test_following_the_next_link_leads_to_a_code(client, name):
    query = {}
    while not (page := read(client, f"/configure/{name}", query)).by_id("order-code"):
        assert verdict_on(page) == "open"
        field = page.by_id(page.by_id("status").all("a")[0]["href"][1:])
        assert field["id"].removeprefix("field-") not in query
        query[field["id"].removeprefix("field-")] = offered(field)
    assert_anchors_hold(page)
    checked = read(client, "/check", {"code": page.by_id("order-code").text})
    assert verdict_on(checked) == verdict_on(page) != "invalid"


@pytest.mark.parametrize("name", MODELS)
def test_odd_input_in_any_field_is_answered(client, catalogue, name):
    model, random = catalogue.models[name], Random(name)
    odd = ["0", "-5", "nan", "1e999", '1/0"', "\0", "TBD", "0-0", "5-1", "9" * 15, "0,0001", "+"]
    for _ in range(4):
        query = mixed_texts(model, random)
        for field in random.sample([*model.pattern.by_field, "accessory"], 2):
            query[field] = random.choice(odd)
        assert client.get(f"/configure/{name}", params=query).status_code == 200


@pytest.mark.parametrize("text", ["1e999", "nan", "-5", "0", "9" * 5000], ids=lambda t: t[:5])
@pytest.mark.parametrize("field", ["torque", "bore"])
def test_a_bad_number_gets_an_error_beside_its_field(client, field, text):
    page = read(client, "/configure/ST1", ST1 | {field: text})
    assert page.by_id(field)["aria-invalid"] == "true"
    assert page.by_id(f"{field}-findings").of_class("error")
    assert not page.by_id("order-code")


def test_inches_survive_the_links(client):
    query = {"series": "60", "version": "W", "bore": '1 1/8"', "torque": "25", "range": "10-30"}
    page = read(client, "/configure/SK1", query)
    assert "/28.575/" in page.by_id("order-code").text
    sibling = read(client, page.of_class("siblings")[0].all("a")[0]["href"])
    assert sibling.by_id("bore")["value"] == '1 1/8"'


def test_an_accessory_that_no_longer_fits_is_kept_and_flagged(client):
    page = read(client, "/configure/SK1", {"series": "2", "accessory": "618.6740.425"})
    step = page.by_id("step-accessories")
    assert [i["value"] for i in step.all("input") if "checked" in i.attributes] == ["618.6740.425"]
    assert step.of_class("finding")


def test_a_misspelt_name_in_the_address_is_named(client):
    assert "boer" in read(client, "/configure/ST1?boer=120").of_class("warning")[0].text


def test_only_the_length_is_named_after_the_hub(client):
    page = read(client, "/configure/STEMFLEX-FH1?series=25&flange=14&length=93")
    assert "Short hub" in page.by_id("field-length").text
    assert "Short hub" not in page.by_id("field-shore").text + page.by_id("field-flange").text


def test_numbered_ranges_are_drawn_for_the_chosen_series(client):
    ranges = read(client, "/configure/ST?series=30&force=12").by_id("field-range")
    assert [len(row.all("rect")) for row in ranges.of_class("option")] == [1, 1, 1]


def test_a_torque_shortens_the_list_of_ranges(client):
    bars = read(client, "/configure/SK1?torque=500").of_class("bars")[0]
    assert bars.of_class("option")
    assert not bars.of_class("conflict")


def test_folded_options_come_with_their_reasons_when_asked_for(client, catalogue):
    page = read(client, "/configure/SK1?series=10&version=W&torque=4&torque_nm=3")
    fold = page.by_id("range-others")
    assert not fold.of_class("option")
    page = read(client, fold.all("a")[0]["href"])
    assert not page.of_class("warning")
    assert page.by_id("step-duty")
    fold = page.by_id("range-others")
    assert "open" in fold.attributes
    offered = [o.all("input")[0]["value"] for o in page.by_id("field-range").of_class("option")]
    assert sorted(offered) == sorted(catalogue.models["SK1"].having["range"])
    assert fold.all("summary")[0].text.startswith(f"{len(fold.of_class('why'))} more")
    [row] = [o for o in fold.of_class("option") if o.all("input")[0]["value"] == "2-5"]
    assert "Not made with version W, which would change to F." in row.text


def test_unfolding_stays_out_of_a_live_address_and_survives_a_form_in_inches(client):
    address = "/configure/SK1?series=10"
    live = {"hx-request": "true", "hx-current-url": address}
    assert client.get(f"{address}&unfold=range", headers=live).headers["hx-replace-url"] == address
    assert read(client, f"{address}&unfold=range&typed_in=us").by_id("range-others").of_class("why")
