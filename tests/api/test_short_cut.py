"""The short cut for /check answers as its route does."""

import json

import pytest

CODES = ["st1/25/4-15/12/120/25", "SK1/10/F/14/4/2-6", "", "ST9/<b>", "Größe\x00", "\ud800"]


@pytest.mark.parametrize("code", CODES, ids=ascii)
def test_same_answer_as_the_route(client, code):
    short, routed = (
        client.post(
            "/api/v1/check",
            content=json.dumps({"code": code}),
            headers={"Content-Type": kind, "Accept-Encoding": "identity"},
        )
        for kind in ("application/json", "application/json; charset=utf-8")
    )
    assert (short.status_code, short.content) == (routed.status_code, routed.content)
    assert short.headers.keys() == routed.headers.keys() - {"vary"}
