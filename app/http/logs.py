"""The log: one JSON object a line, on standard error.

Paths, queries and the texts of exceptions may hold a private link or a password. So a line has the
route's template, and of an exception its type and where it was raised.
"""

import json
import logging
import time
import traceback
from contextvars import ContextVar
from secrets import token_hex
from typing import Any

from starlette.datastructures import MutableHeaders
from starlette.types import ASGIApp, Message, Receive, Scope, Send

ID_HEADER = "x-request-id"
#: Never reset: the 500 page and the server's report of a fault come after the middleware.
REQUEST_ID: ContextVar[str] = ContextVar("request_id", default="")
#: For uvicorn, which sets it up in each worker.
CONFIGURATION: dict[str, Any] = {
    "version": 1,
    "disable_existing_loggers": False,
    "formatters": {"json": {"()": f"{__name__}.JsonFormatter"}},
    "handlers": {"json": {"class": "logging.StreamHandler", "formatter": "json"}},
    "root": {"handlers": ["json"], "level": "WARNING"},
    "loggers": {"uvicorn": {"level": "INFO"}, __name__: {"level": "INFO"}},
}
_requests = logging.getLogger(__name__)


class RequestLog:
    """Gives each request an id, and logs one line for it."""

    def __init__(self, app: ASGIApp, lines: bool) -> None:
        self.app, self.lines = app, lines

    async def __call__(self, scope: Scope, receive: Receive, send: Send) -> None:
        if scope["type"] != "http":
            await self.app(scope, receive, send)
            return
        REQUEST_ID.set(request_id := token_hex(8))
        status, started = 500, time.perf_counter()

        async def send_with_id(message: Message) -> None:
            nonlocal status
            if message["type"] == "http.response.start":
                status = message["status"]
                MutableHeaders(scope=message).append(ID_HEADER, request_id)
            await send(message)

        try:
            await self.app(scope, receive, send_with_id)
        finally:
            if self.lines:
                fields = {
                    "method": scope.get("asked_method", scope["method"]),
                    "route": _template(scope),
                    "status": status,
                    "ms": round((time.perf_counter() - started) * 1000, 2),
                }
                level = logging.INFO if status < 500 else logging.ERROR
                _requests.log(level, "", extra={"request": fields})


class JsonFormatter(logging.Formatter):
    def format(self, record: logging.LogRecord) -> str:
        line = {
            "time": time.strftime("%Y-%m-%dT%H:%M:%SZ", time.gmtime(record.created)),
            "level": record.levelname.lower(),
            "request_id": REQUEST_ID.get(),
            "logger": record.name if record.name != _requests.name else None,
            "message": record.getMessage().strip(),
            "exceptions": _chain(record.exc_info[1]) if record.exc_info else None,
        }
        filled = {name: value for name, value in line.items() if value}
        return json.dumps(filled | getattr(record, "request", {}), separators=(",", ":"))


def _template(scope: Scope) -> str:
    """Blank if no route matched. The route itself does not know its routers' prefixes."""
    route = scope.get("fastapi", {}).get("effective_route_context") or scope.get("route")
    return getattr(route, "path_format", "")


def _chain(error: BaseException | None) -> list[dict[str, object]]:
    """The exception, then its causes."""
    chain: list[dict[str, object]] = []
    while error and len(chain) < 10:
        frames = traceback.extract_tb(error.__traceback__)
        places = [f"{frame.filename}:{frame.lineno} {frame.name}" for frame in frames]
        chain.append({"type": type(error).__name__, "stack": places})
        error = error.__cause__ or error.__context__
    return chain
