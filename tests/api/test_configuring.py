"""/models, /check and /options."""

import json

import pytest

from tests.engine.products import MODELS

ST1 = {"series": "25", "range": "4-15", "torque": "12", "bore": "120", "screw_bore": "25"}
JSON = {"Content-Type": "application/json"}


def options(client, model, choices):
    return client.post("/api/v1/options", json={"model": model, "choices": choices}).json()


def test_models(client):
    models = client.get("/api/v1/models").json()
    assert [model["name"] for model in models] == MODELS
    assert all(model["maker"] and model["title"] and model["series"] for model in models)


def test_check_spells_the_code_and_gives_its_choices(client):
    answer = client.post("/api/v1/check", json={"code": "st1/25/4-15/12/120/25"}).json()
    assert (answer["verdict"], answer["code"]) == ("valid", "ST1/025/4-15/12/120/25")
    assert (answer["model"], answer["choices"], answer["suggestions"]) == ("ST1", ST1, [])


def test_a_wrong_code_is_an_answer(client):
    response = client.post("/api/v1/check", json={"code": "SK1/10/F/14/4/2-6"})
    answer = response.json()
    assert (response.status_code, answer["verdict"]) == (200, "invalid")
    assert [(f["level"], f["field"]) for f in answer["findings"]] == [("error", "range")]
    assert answer["suggestions"][0] == "SK1/10/F/14/4/2-5"


def test_options_of_a_series(client):
    answer = options(client, "ST1", {"series": "25"})
    fields = {field["name"]: field for field in answer["fields"]}
    assert [fields["bore"][key] for key in ("kind", "min", "max", "unit")] == [
        "number",
        60,
        140,
        "mm",
    ]
    ranges = fields["range"]["options"]
    assert [o["value"] for o in ranges if o["available"]] == ["2-8", "4-15", "10-25"]
    assert all(o["available"] == (o["reason"] is None) for o in ranges)
    assert "618.6740.425" in [accessory["number"] for accessory in answer["accessories"]]
    assert (answer["code"], answer["verdict"]) == (None, None)


def test_options_give_the_code_once_complete(client):
    assert options(client, "ST1", ST1)["code"] == "ST1/025/4-15/12/120/25"


@pytest.mark.parametrize(
    ("route", "body", "field"),
    [
        ("check", "{}", "code"),
        ("check", '{"code": NaN}', "code"),
        ("check", '{"code": "x", "cdoe": "x"}', "cdoe"),
        ("check", '{"code": ', "body"),
        ("check", "[]", "body"),
        ("check", "", "body"),
        ("options", '{"model": "ST9"}', "model"),
        ("options", '{"model": "ST1", "choices": {"boer": "1"}}', "choices.boer"),
        ("options", '{"model": "ST1", "choices": {"bore": 1e999}}', "choices.bore"),
    ],
)
def test_a_malformed_request_names_the_field(client, route, body, field):
    response = client.post(f"/api/v1/{route}", content=body, headers=JSON)
    assert response.status_code == 422
    assert [problem["field"] for problem in response.json()["detail"]] == [field]


@pytest.mark.parametrize(
    ("route", "body"),
    [
        ("check", b"\xff\xfe\xfd"),
        ("check", b"[" * 100_000),
        ("check", b'{"code": ' + b"9" * 5000 + b"}"),
        ("check", rb'{"code": "ST1/25/4-15/12/120/25/\ud800"}'),
        ("check", rb'{"\ud800": 1}'),
        ("options", rb'{"model": "\ud800"}'),
        ("options", rb'{"model": "ST1", "choices": {"special": "\ud800", "series": "\u0000"}}'),
        ("options", rb'{"model": "ST1", "choices": {"\ud800": ""}}'),
    ],
    ids=range(8),
)
def test_odd_bodies_get_an_answer(client, route, body):
    response = client.post(f"/api/v1/{route}", content=body, headers=JSON)
    assert response.status_code in (200, 400, 422)
    assert response.json()


@pytest.mark.parametrize("chunked", [False, True])
def test_an_oversized_body_is_refused(client, chunked):
    body = b" " * 1_000_001
    response = client.post("/api/v1/check", content=iter([body]) if chunked else body, headers=JSON)
    assert response.status_code == 413


@pytest.mark.parametrize(("route", "status"), [("nothing", 404), ("check", 405)])
def test_every_error_has_one_shape(client, route, status):
    response = client.get(f"/api/v1/{route}")
    assert (response.status_code, response.json()["detail"][0]["field"]) == (status, None)


def test_openapi_describes_the_routes(client):
    paths = client.get("/openapi.json").json()["paths"]
    assert {"/api/v1/models", "/api/v1/check", "/api/v1/options", "/healthz"} <= set(paths)


@pytest.mark.parametrize("code", ["ST9/<b>", "Größe\x00", "", "\ud800"], ids=ascii)
def test_a_charset_in_the_content_type_changes_nothing(client, code):
    plain, named = (
        client.post(
            "/api/v1/check", content=json.dumps({"code": code}), headers={"Content-Type": kind}
        )
        for kind in ("application/json", "application/json; charset=utf-8")
    )
    assert (plain.status_code, plain.content) == (named.status_code, named.content)
