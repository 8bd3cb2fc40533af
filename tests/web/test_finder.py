"""The finder, against the printed tables."""

import re

import pytest

from app.engine.sizing.finder import match


@pytest.mark.parametrize(
    ("model", "wanted", "series", "unchecked"),
    [
        ("SK2", {"torque_nm": 50, "diameter_mm": 75}, ["60"], ()),
        ("SK2", {"torque_nm": 50, "diameter_mm": 75, "length_mm": 101}, None, ()),
        ("SK2", {"bore_mm": 78, "speed_rpm": 3000}, ["1500"], ("speed_rpm",)),
        # The flange of series 4.5 is 40 wide, though its ring has only 35.
        ("SK1", {"torque_nm": 4, "diameter_mm": 39}, None, ()),
        ("ST1", {"torque_nm": 12_000, "bore_mm": 120, "length_mm": 230}, ["25"], ()),
        ("ST", {"torque_nm": 10}, None, ()),
        ("STEMFLEX-HH", {"torque_nm": 1e6}, None, ()),
    ],
)
def test_series_that_admit_the_values(catalogue, model, wanted, series, unchecked):
    found = match(catalogue.models[model], wanted)
    assert (found and (found.series, found.unchecked)) == (series and (series, unchecked))


def test_a_card_opens_the_wizard_with_the_values(client):
    page = client.get("/configure?torque_nm=12000&bore_mm=120&length_mm=230&maker=R%2BW").text
    link = re.search(r'id="card-ST1" href="(.*?)"', page)[1].replace("&amp;", "&")
    assert 'value="120"' in (wizard := client.get(link).text)
    assert "finding error" not in wizard
    assert "card-MTL" not in page


def test_no_match_names_the_values_that_could_go(client):
    page = client.get("/configure?torque_nm=12000&diameter_mm=20&maker=Nexen").text
    assert "0 of 23" in page
    assert 'href="/configure?torque_nm=12000&amp;diameter_mm=20">Leave out: maker' in page


def test_a_value_that_cannot_be_read_is_named(client):
    assert "Bore must be above zero" in client.get("/configure?bore_mm=-3").text
