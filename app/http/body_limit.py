"""Refuses an oversized body before it is read whole."""

from starlette.types import ASGIApp, Message, Receive, Scope, Send

from app.engine.messages import _
from app.http.refusals import WordedError
from app.sheets.sheet import MAX_BYTES

MAX_BODY = 1_000_000
#: A file at its limit, with the rest of its form.
MAX_UPLOAD = MAX_BYTES + 200_000


class BodyLimit:
    def __init__(self, app: ASGIApp) -> None:
        self.app = app

    async def __call__(self, scope: Scope, receive: Receive, send: Send) -> None:
        if scope["type"] != "http" or scope["method"] in ("GET", "HEAD"):
            await self.app(scope, receive, send)
            return
        headers = dict(scope["headers"])
        upload = headers.get(b"content-type", b"").lower().startswith(b"multipart/form-data")
        limit = MAX_UPLOAD if upload and not scope["path"].startswith("/api/") else MAX_BODY
        declared = int(headers.get(b"content-length", 0))
        received = 0

        async def receive_within_limit() -> Message:
            nonlocal received
            if declared <= limit:
                message = await receive()
                received += len(message.get("body", b""))
                if received <= limit:
                    return message
            if limit == MAX_UPLOAD:
                most = MAX_BYTES // 1_000_000
                raise WordedError(413, _("The upload is larger than {most} MB.", most=most))
            raise WordedError(413, _("The request body is larger than {most} bytes.", most=limit))

        await self.app(scope, receive_within_limit, send)
