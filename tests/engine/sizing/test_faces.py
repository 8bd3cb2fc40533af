"""Sizing through the API, the page and the command line."""

import json

import pytest
from typer.testing import CliRunner

from app.catalogue import service
from app.cli.main import cli
from app.engine.sizing.duty import read_duty
from tests.engine.sizing.duties import said
from tests.web.pages import assert_anchors_hold, read

DUTY = {"power_kw": "450", "speed_rpm": "980", "load": "uniform", "shaft_drive_mm": "100"}


@pytest.fixture
def command(catalogue, monkeypatch):
    monkeypatch.setattr(service, "open_catalogue", lambda: catalogue)

    def run(duty, *more):
        options = [f"--{name.replace('_', '-')}={value}" for name, value in duty.items()]
        return CliRunner().invoke(cli, ["size", *options, *more])

    return run


def test_one_answer_everywhere(client, command):
    answer = client.post("/api/v1/size", json=DUTY).json()
    assert answer["drive_torque_nm"] == 4385.2
    assert json.loads(command(DUTY, "--json").stdout) == answer
    page = read(client, "/size", DUTY)
    assert_anchors_hold(page)
    names = [candidate["model"] for candidate in answer["candidates"]]
    cards = [card["id"].removeprefix("candidate-") for card in page.of_class("candidate")]
    assert (cards[0], sorted(cards)) == (names[0], sorted(names))
    table = command(DUTY)
    assert table.exit_code == 0
    assert all(name in table.stdout for name in names)


def test_the_api_shows_the_working(client):
    (found,) = client.post("/api/v1/size", json=DUTY | {"models": ["ST2"]}).json()["candidates"]
    assert (found["code"], found["missing"]) == (None, ["bore2"])
    assert found["required"]["disengagement_torque_nm"] == 5700.8
    rating = next(check for check in found["checks"] if check["name"] == "rated_torque")
    assert (rating["value"], rating["max"], rating["share"]) == (5481.5, 10_000, 0.54815)
    assert all(rating[part] for part in ("formula", "numbers", "sources"))


@pytest.mark.parametrize(
    ("name", "text", "words"),
    [
        ("speed_rpm", "0", "above zero"),
        ("speed_rpm", "-5", "above zero"),
        ("speed_rpm", "", "missing"),
        ("torque_nm", "100", "contradicts"),
        ("power_kw", "nan", ""),
        ("power_kw", "1e999", ""),
        pytest.param("power_kw", "9" * 5000, "", id="5000-digits"),
        ("power_kw", "5 furlongs", ""),
        ("power_kw", "5 mm", "cannot be converted"),
        ("power_kw", "1,500", "could be"),
        ("inertia_load_kgm2", "1,500", "could be"),
        ("peak_torque_nm", "100", "below the running torque"),
        ("hours_per_day", "25", "at most"),
        ("machine", "time machine", "not in the catalogue"),
        ("motor", "999-1-1", "no listed motor"),
        ("load", "wild", "not known"),
        ("maker", "Acme", "not known"),
    ],
)
def test_bad_input_names_its_field(client, command, name, text, words):
    duty = DUTY | {name: text} | ({"load": ""} if name == "machine" else {})
    response = client.post("/api/v1/size", json=duty)
    assert response.status_code == 422
    assert name in response.text
    assert words in response.text
    result = command(duty)
    assert result.exit_code == 2
    assert f"--{name.replace('_', '-')}:" in result.output
    page = read(client, "/size", duty)
    (error,) = page.by_id(f"input-{name}").of_class("error")
    assert words in error.text
    assert page.by_id("shaft_drive_mm")["value"] == "100"
    if page.by_id(name).tag == "input":
        assert page.by_id(name)["value"] == text[:600]


def test_an_unknown_input_is_not_dropped_silently(client):
    response = client.post("/api/v1/size", json=DUTY | {"ambient": 90})
    assert (response.status_code, "ambient" in response.text) == (422, True)
    assert "names ambient," in read(client, "/size", DUTY | {"ambient": 90}).by_id("results").text


@pytest.mark.parametrize(
    ("name", "text", "value"),
    [
        ("ambient_c", "0", 0),
        ("power_kw", "1,5 kW", 1.5),
        ("shaft_drive_mm", '1 1/8"', 28.575),
        ("speed_rpm", "1,500", 1500),
        ("inertia_load_kgm2", "0.125", 0.125),
    ],
)
def test_values_as_engineers_type_them(catalogue, name, text, value):
    duty = read_duty(catalogue, DUTY | {name: text})
    assert duty.number(name) == value
    assert ("mbient temperature" in said(duty.assumptions)) == (name != "ambient_c")


def test_a_figure_beside_a_motor_overrides_it(client):
    duty = {"motor": "160M-11-1500", "speed_rpm": "1460"}
    assert client.post("/api/v1/size", json=duty).json()["drive_torque_nm"] == 71.952
    assert "71.95" in read(client, "/size", duty).by_id("status").text


def test_nothing_fits(client, command):
    duty = {"torque_nm": "100", "max_allowed_torque_nm": "120", "purpose": "limiter"}
    result = command(duty)
    assert (result.exit_code, "No setting fits" in result.stdout) == (1, True)
    page = read(client, "/size", duty)
    assert_anchors_hold(page)
    assert "No setting fits" in page.by_id("status").text


def test_what_no_figure_confirms_is_in_plain_view(client, command):
    duty = {"torque_nm": "20", "speed_rpm": "20000", "models": "SK1"}
    assert "borrowed from the equivalent" in " ".join(command(duty).stdout.split())
    page = read(client, "/size", duty)
    wizard = read(client, page.of_class("candidate-order")[0].all("a")[0]["href"])
    for shown in (page.of_class("candidate")[0], wizard.by_id("duty-findings")):
        assert "borrowed from the equivalent" in shown.text


def test_the_api_tells_what_the_product_feels_and_what_it_did_not_use(client, command):
    duty = {"torque_nm": 10, "speed_rpm": 1500, "gear_ratio": 10, "hours_per_day": 20}
    duty |= {"models": "SK2", "start": "inverter"}
    answer = client.post("/api/v1/size", json=duty | {"models": ["SK2"]}).json()
    assert answer["at_product"] == {
        "torque_nm": 95,
        "speed_rpm": 150,
        "peak_torque_nm": 142.5,
        "inertia_drive_kgm2": None,
        "inertia_load_kgm2": None,
    }
    (found,) = answer["candidates"]
    assert (found["arrangement"], "only product" in found["why"]) == ("shaft_to_shaft", True)
    assert [unused["input"] for unused in found["unused"]] == ["hours_per_day"]
    assert "position" in [question["input"] for question in answer["questions"]]
    assert json.loads(command(duty, "--json").stdout) == answer
