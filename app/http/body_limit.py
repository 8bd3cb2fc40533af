"""Refuses an oversized body before it is read whole, and deeply nested JSON unparsed."""

from array import array
from itertools import accumulate

from fastapi import HTTPException
from starlette.types import ASGIApp, Message, Receive, Scope, Send

from app.engine.language.messages import _
from app.http.refusals import WordedError
from app.quotes.conversation import FILES_AT_ONCE, MAX_FILE
from app.spreadsheets.sheet import MAX_BYTES

MAX_BODY = 1_000_000
#: A file at its limit, with the rest of its form.
MAX_UPLOAD = MAX_BYTES + 200_000
#: A message's files at their limits.
MAX_ATTACHMENTS = FILES_AT_ONCE * MAX_FILE + MAX_BODY
_TAKES_ATTACHMENTS = ("/request", "/q/", "/quotes/")
MAX_DEPTH = 32
_STEPS = bytes.maketrans(b"[{]}", b"\x01\x01\xff\xff")
_NO_BRACKETS = bytes(set(range(256)) - set(b"[{]}"))


def is_too_deep(json: bytes) -> bool:
    if json.count(b"[") + json.count(b"{") <= MAX_DEPTH:
        return False
    outside_strings = json.replace(b"\\\\", b"").replace(b'\\"', b"").split(b'"')[::2]
    steps = array("b", b"".join(outside_strings).translate(_STEPS, _NO_BRACKETS))
    return MAX_DEPTH + 1 in accumulate(steps)


class BodyLimit:
    def __init__(self, app: ASGIApp) -> None:
        self.app = app

    async def __call__(self, scope: Scope, receive: Receive, send: Send) -> None:
        if scope["type"] != "http" or scope["method"] in ("GET", "HEAD"):
            await self.app(scope, receive, send)
            return
        headers = dict(scope["headers"])
        upload = headers.get(b"content-type", b"").lower().startswith(b"multipart/form-data")
        is_json = scope["path"].startswith("/api/")
        limit = MAX_UPLOAD if upload and not is_json else MAX_BODY
        if upload and scope["path"].startswith(_TAKES_ATTACHMENTS):
            limit = MAX_ATTACHMENTS
        declared = int(headers.get(b"content-length", 0))
        received = 0
        chunks: list[bytes] = []

        async def receive_within_limit() -> Message:
            nonlocal received
            if declared <= limit:
                message = await receive()
                received += len(message.get("body", b""))
                if received <= limit:
                    if is_json:
                        chunks.append(message.get("body", b""))
                        if not message.get("more_body") and is_too_deep(b"".join(chunks)):
                            raise HTTPException(400, f"The JSON is nested over {MAX_DEPTH} deep.")
                    return message
            if limit > MAX_BODY:
                most = (MAX_BYTES if limit == MAX_UPLOAD else limit - MAX_BODY) // 1_000_000
                raise WordedError(413, _("The upload is larger than {most} MB.", most=most))
            raise WordedError(413, _("The request body is larger than {most} bytes.", most=limit))

        await self.app(scope, receive_within_limit, send)
