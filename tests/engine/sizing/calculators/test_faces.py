"""The API routes and the pages, with good input and bad."""

import pytest

from app.engine.sizing.calculators import CALCULATORS

API = "/api/v1/calculators"
each = pytest.mark.parametrize("calculator", CALCULATORS.values(), ids=CALCULATORS)


def refused(client, name, body):
    response = client.post(f"{API}/{name}", json=body)
    assert response.status_code == 422, response.text
    return {problem["field"] for problem in response.json()["detail"]}


def test_printed_example(client):
    body = {"torque_nm": 850, "ambient_c": 70, "insert": "A"}
    answer = client.post(f"{API}/elastomer-jaw", json=body).json()
    assert answer["results"]["rated_torque_nm"] == 1445
    assert answer["steps"][-1]["numbers"] == "850 · 1.7"
    assert answer["findings"] == []


def test_no_number_is_given_past_the_end_of_a_table(client):
    body = {"torque_nm": 850, "ambient_c": 110}
    answer = client.post(f"{API}/elastomer-jaw", json=body).json()
    assert answer["results"]["rated_torque_nm"] is None
    assert [(f["level"], f["field"]) for f in answer["findings"]] == [("on_request", "ambient_c")]
    assert "verdict on_request" in client.get("/calculators/elastomer-jaw", params=body).text


def test_unknown_calculator(client):
    assert client.post(f"{API}/nothing", json={}).status_code == 404
    assert client.get("/calculators/nothing").status_code == 404


@each
def test_example_works_everywhere(client, calculator):
    path, example = f"/calculators/{calculator.name}", calculator.example_inputs
    results = client.post(f"/api/v1{path}", json=example).json()["results"]
    assert next(iter(results.values())) > 0
    assert 'class="working"' in client.get(path, params=example).text
    assert f'href="{path}"' in client.get("/calculators").text
    empty = client.get(path).text
    assert "aria-invalid" not in empty
    assert f'href="{path}?' in empty


@each
def test_openapi_lists_the_inputs(client, calculator):
    document = client.get("/openapi.json").json()
    body = document["paths"][f"{API}/{calculator.name}"]["post"]["requestBody"]
    name = body["content"]["application/json"]["schema"]["$ref"].rpartition("/")[2]
    assert set(document["components"]["schemas"][name]["properties"]) == set(calculator.inputs)


@each
def test_bad_input_is_named(client, calculator):
    example = calculator.example_inputs
    assert refused(client, calculator.name, {})
    assert refused(client, calculator.name, example | {"typo": 1}) == {"typo"}
    for name, spec in calculator.inputs.items():
        for bad in (
            []
            if spec.text
            else ["NaN", "5 furlongs", -300, 1e300, *([0] if spec.least is None else [])]
        ):
            assert name in refused(client, calculator.name, example | {name: bad})


@each
def test_any_input_may_be_missing_or_extreme(client, calculator):
    for name, spec in calculator.inputs.items():
        for value in ("", "0.000000001", f"{spec.most:.0f}"):
            query = calculator.example_inputs | {name: value}
            assert client.get(f"/calculators/{calculator.name}", params=query).status_code == 200
            assert client.post(f"{API}/{calculator.name}", json=query).status_code in (200, 422)


@pytest.mark.parametrize(
    ("name", "change", "fields"),
    [
        ("gear", {"torque_nm": 7600}, {"torque_nm"}),
        ("gear", {"speed_rpm": None}, {"speed_rpm"}),
        ("gear", {"load": None, "machine": "pump"}, {"machine"}),
        ("drive-torque", {"peak_torque_nm": 4000}, {"peak_torque_nm"}),
        ("start-up", {"load_torque_nm": 101}, {"load_torque_nm"}),
        ("module-torque", {"modules": 2.5}, {"modules"}),
        ("line-shaft", {"length_mm": 362}, {"length_mm"}),
        ("line-shaft", {"insert": "E"}, {"insert"}),
        ("elastomer-jaw", {"peak_torque_nm": 900}, {"inertia_drive_kgm2", "inertia_load_kgm2"}),
    ],
)
def test_inputs_that_do_not_go_together(client, name, change, fields):
    assert refused(client, name, CALCULATORS[name].example_inputs | change) == fields


def test_page_keeps_the_form_beside_an_error(client):
    html = client.get("/calculators/gear?power_kw=600 hp&speed_rpm=0&lode=heavy").text
    assert 'value="600 hp"' in html
    assert "Speed must be above zero." in html
    assert "“lode” is not a known input." in html
