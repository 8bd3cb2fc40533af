"""R+W's SK and Nexen's MTL, in both directions."""

import pytest

from app.engine import check_code
from app.engine.codes.equivalents import compare
from tests.engine.sizing.duties import proposed
from tests.web.pages import read

MODELS = {"SK1": "PMT", "SKP": "PMK", "SK2": "2CC", "SK3": "2TC", "SK5": "PCC"}
VERSIONS = {"single_position": "W SP", "multi_position": "D MP", "full_disengagement": "F FD"}
SK1 = "SK1/60/W/20/50/25-80"


def answer(client, code):
    return client.post("/api/v1/equivalents", json={"code": code}).json()


@pytest.mark.parametrize(("version", "letters"), VERSIONS.items())
@pytest.mark.parametrize(("ours", "theirs"), MODELS.items())
def test_there_and_back(catalogue, ours, theirs, version, letters):
    duty = "torque_nm=100 shaft_drive_mm=35" + " shaft_driven_mm=36" * (ours not in ("SK1", "SKP"))
    here = proposed(catalogue, ours, duty, version=version).config
    there = compare(catalogue, here).equivalent
    assert there.model.name == f"MTL-{theirs}"
    assert f"{here.choices['version']} {there.choices['version']}" == letters
    for name in {"series", "torque", "bore", "bore1", "bore2"} & set(here.choices):
        assert there.choices[name] == here.choices[name]
    assert check_code(catalogue, there.code).verdict != "invalid"
    back = compare(catalogue, there).equivalent
    assert back.choices | {"range": ""} == here.choices | {"range": ""}


def test_a_figure_that_only_one_maker_publishes_is_a_difference(client):
    (found,) = answer(client, SK1)["equivalents"]
    differences = {d["figure"]: (d["original"], d["equivalent"]) for d in found["differences"]}
    assert "3,500" in differences["speed_max"][1]
    assert "120" in differences["temperature_max"][0]
    assert "radial_force" not in differences


@pytest.mark.parametrize(
    ("code", "words"),
    [
        ("SK1/60/G/20/50/25-80", "no match"),
        ("SK1/10/W/14/4.5/2-6", "no match"),
        ("SK1/60/W/99/50/25-80", "orderable"),
        ("ST1/025/4-15/12/120/25", "mirrors"),
    ],
)
def test_no_equivalent_says_why(client, code, words):
    found = answer(client, code)
    assert found["equivalents"] == []
    assert words in found["reason"]


def test_the_pages_show_it_as_our_comparison(client):
    code = answer(client, SK1)["equivalents"][0]["code"]
    wizard = "/configure/SK1?series=60&version=W&bore=20&torque=50&range=25-80"
    for page in (read(client, "/check", {"code": SK1}), read(client, wizard)):
        assert code in page.text
        assert "promise" in page.text
