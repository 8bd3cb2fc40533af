"""The downloads, and the process that makes them."""

import asyncio
import os
from datetime import UTC, datetime

import pytest
from fastapi import HTTPException

from app import clock
from app.geometry.step import step_is_installed
from app.http import documents

CODE = "ST1/025/4-15/12/120/25"
FILES = ("drawing.svg", "drawing.dxf", "model.step", "model.glb")


def get(client, file, code=CODE, **more):
    return client.get(f"/api/v1/{file}", params={"code": code, **more})


@pytest.mark.parametrize(
    ("file", "words"),
    list(
        zip(
            FILES, ("A1 9.055", "A1 230", f"PRODUCT('{CODE} envelope'", '"name":"hub"'), strict=True
        )
    ),
)
def test_a_download_is_named_after_the_canonical_code(client, file, words):
    if file == "model.step" and not step_is_installed():
        pytest.skip("The cad extra is not installed")
    answer = get(client, file, "st1/25/4-15/12/120/25", units="us")
    assert words in answer.text
    name = f"ST1_025_4-15_12_120_25.{file.partition('.')[2]}"
    assert answer.headers["content-disposition"] == f'attachment; filename="{name}"'


@pytest.mark.parametrize("file", FILES)
@pytest.mark.parametrize(
    ("code", "words"),
    [
        ("ST1/025/4-15/12/150/25", "140"),
        ("ST1/025", "Range is missing"),
        ("", "No code"),
        ("618.6740.425", "accessory"),
        ("ST3/025/4-15/12/100/100", "has no dimensions"),
    ],
)
def test_what_cannot_be_drawn_is_refused_with_the_reason(client, file, code, words):
    answer = get(client, file, code)
    assert answer.status_code == 422
    assert words in answer.text
    assert {problem["field"] for problem in answer.json()["detail"]} == {"code"}


def test_without_the_extra_there_is_no_link_and_the_route_says_what_to_do(client, monkeypatch):
    for module in ("app.api.drawings", "app.web.rendering.drawings"):
        monkeypatch.setattr(f"{module}.step_is_installed", lambda: False)
    page, answer = client.get("/check", params={"code": CODE}).text, get(client, "model.step")
    assert ("drawing.dxf" in page, "model.step" in page) == (True, False)
    assert answer.status_code == 501
    assert ".[cad]" in answer.text


def test_pages_link_only_what_can_be_had(client):
    page = client.get("/check", params={"code": "ST3/025/4-15/12/100/100"}).text
    assert ("datasheet.pdf" in page, "drawing.dxf" in page) == (True, False)
    assert "has no dimensions" in page
    assert "datasheet.pdf" not in client.get("/configure/ST1?series=25").text
    wizard = "/configure/ST1?series=25&range=4-15&torque=12&bore=120&screw_bore=25&power_kw=450"
    assert f'datasheet.pdf?code={CODE}"' in client.get(wizard + "&speed_rpm=fast").text
    page = client.get(wizard + "&speed_rpm=980&load=uniform").text
    assert f"datasheet.pdf?code={CODE}&amp;power_kw=450" in page


def test_a_switch_is_drawn_only_if_it_fits(client):
    assert "The switch is shown" in get(client, "drawing.svg", accessory="618.6740.425").text
    assert "The switch is shown" not in get(client, "drawing.svg", accessory="none").text


def test_an_unfinished_product_has_a_picture_and_a_mesh(client):
    assert client.get("/configure/ST3/picture.svg").text.startswith("<svg")
    assert client.get("/configure/SK2/model.glb?series=60&bore1=x").content.startswith(b"glTF")
    assert client.get("/configure/ST3/model.glb").status_code == 422


def test_documents_are_rate_limited(client, monkeypatch):
    monkeypatch.setattr(documents, "MOST_A_MINUTE", 1)
    monkeypatch.setattr(clock, "now", lambda: datetime(2020, 1, 1, 0, 0, 45, tzinfo=UTC))
    first, second = get(client, "drawing.dxf"), get(client, "model.glb")
    assert (first.status_code, second.status_code) == (200, 429)
    assert second.headers["retry-after"] == "15"
    monkeypatch.setattr(clock, "now", lambda: datetime(2020, 1, 1, 0, 1, tzinfo=UTC))
    assert get(client, "drawing.dxf").status_code == 200


def test_the_background_process_is_kept_and_replaced_when_lost():
    def call(*job):
        return asyncio.run(documents.in_background(*job))

    first = call(os.getpid)
    assert call(os.write, 1, b"noise") == 5
    with pytest.raises(ValueError, match="invalid literal"):
        call(int, "x")
    assert call(os.getpid) == first != os.getpid()
    with pytest.raises(HTTPException, match="503"):
        call(os._exit, 1)
    assert call(os.getpid) != first
