"""Bodies that are refused before they are parsed."""

import json

import pytest
from anyio.from_thread import start_blocking_portal
from hypothesis import given
from hypothesis import strategies as st
from starlette.exceptions import HTTPException
from starlette.requests import Request

from app.http.body_limit import BodyLimit, is_too_deep


@given(st.text('[]{}"\\u', max_size=80), st.integers(28, 36), st.booleans())
def test_only_nesting_counts_and_not_brackets_in_strings(text, depth, as_object):
    value = text
    for _ in range(depth):
        value = {text: value} if as_object else [text, value]
    assert is_too_deep(json.dumps(value).encode()) == (depth > 32)


def test_a_long_flat_list_is_not_deep():
    assert not is_too_deep(json.dumps([{"duty": {}}] * 500).encode())


@pytest.mark.parametrize("route", ["check", "quote-requests"])
@pytest.mark.parametrize("depth", [33, 400_000])
def test_deep_json_is_refused(client, route, depth):
    body, headers = b"[" * depth + b"]" * depth, {"Content-Type": "application/json"}
    answer = client.post(f"/api/v1/{route}", content=body, headers=headers)
    assert (answer.status_code, "nested" in answer.json()["detail"][0]["msg"]) == (400, True)


@pytest.mark.parametrize(
    ("headers", "chunks", "status", "read"),
    [
        ([(b"content-length", b"5000000")], [b" " * 100_000] * 50, 413, 0),
        ([], [b" " * 100_000] * 50, 413, 11),
        ([], [b"[" * 10] * 4, 400, 4),
    ],
)
def test_a_body_in_pieces_is_read_no_further_than_needed(headers, chunks, status, read):
    unread = list(chunks)

    async def receive():
        return {"type": "http.request", "body": unread.pop(), "more_body": bool(unread)}

    async def reader(scope, receive, _send):
        await Request(scope, receive).body()

    scope = {"type": "http", "method": "POST", "path": "/api/v1/size", "headers": headers}
    with pytest.raises(HTTPException) as refusal, start_blocking_portal() as portal:
        portal.call(BodyLimit(reader), scope, receive, None)
    assert (refusal.value.status_code, len(chunks) - len(unread)) == (status, read)
