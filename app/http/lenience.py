"""Requests that differ a little from a route: HEAD for GET, and a slash at the end."""

from urllib.parse import quote

from fastapi import Request, Response
from fastapi.responses import RedirectResponse
from starlette.exceptions import HTTPException
from starlette.routing import Match
from starlette.types import ASGIApp, Message, Receive, Scope, Send


class HeadAsGet:
    """FastAPI's routes do not answer HEAD, which monitors send."""

    def __init__(self, app: ASGIApp) -> None:
        self.app = app

    async def __call__(self, scope: Scope, receive: Receive, send: Send) -> None:
        if scope["type"] != "http" or scope["method"] != "HEAD":
            await self.app(scope, receive, send)
            return

        async def send_no_body(message: Message) -> None:
            await send({**message, "body": b""} if "body" in message else message)

        await self.app({**scope, "method": "GET", "asked_method": "HEAD"}, receive, send_no_body)


def without_last_slash(request: Request, error: Exception) -> Response | None:
    """The redirect names no host, so it holds behind any proxy."""
    path = request.scope["path"]
    if not (isinstance(error, HTTPException) and error.status_code == 404 and path.endswith("/")):
        return None
    scope = {"type": "http", "method": request.method, "path": path.rstrip("/"), "headers": []}
    if all(route.matches(dict(scope))[0] == Match.NONE for route in request.app.routes):
        return None
    query = request.scope["query_string"].decode("latin-1")
    return RedirectResponse(quote(path.rstrip("/")) + (f"?{query}" if query else ""), 307)
