"""The log: one JSON object a line, on standard error.

Paths, queries and the texts of exceptions may hold a private link or a password. So a line has the
route's template, and of an exception its type and where it was raised.
"""

import json
import logging
import os
import time
import traceback
from contextvars import ContextVar
from functools import lru_cache
from random import getrandbits
from typing import Any

from fastapi import FastAPI
from fastapi.routing import iter_route_contexts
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
    "loggers": {"uvicorn": {"level": "INFO"}},
}
_HEADER = ID_HEADER.encode()


class RequestLog:
    """Gives each request an id, and writes its line. `logging` would take several times as long."""

    def __init__(self, app: ASGIApp, site: FastAPI, lines: bool) -> None:
        self.app, self.lines = app, lines
        self._templates = {route.path_format for route in iter_route_contexts(site.routes)}

    async def __call__(self, scope: Scope, receive: Receive, send: Send) -> None:
        if scope["type"] != "http":
            await self.app(scope, receive, send)
            return
        REQUEST_ID.set(request_id := getrandbits(64).to_bytes(8).hex())
        status, started = 500, time.perf_counter()

        async def send_with_id(message: Message) -> None:
            nonlocal status
            if message["type"] == "http.response.start":
                status = message["status"]
                message["headers"] = [*message["headers"], (_HEADER, request_id.encode())]
            await send(message)

        try:
            await self.app(scope, receive, send_with_id)
        finally:
            if self.lines:
                path = scope["path"]
                line = (
                    f'{{"time":"{_moment(int(time.time()))}",'
                    f'"level":"{"info" if status < 500 else "error"}",'
                    f'"request_id":"{request_id}","method":"{scope["method"]}",'
                    f'"route":"{path if path in self._templates else _template(scope)}",'
                    f'"status":{status},"ms":{(time.perf_counter() - started) * 1000:.2f}}}\n'
                )
                try:  # noqa: SIM105 (suppress takes as long as the write)
                    os.write(2, line.encode())  # one write, so workers' lines never mix
                except OSError:
                    pass  # a full disk must not stop the pages that need none


class JsonFormatter(logging.Formatter):
    def format(self, record: logging.LogRecord) -> str:
        line = {
            "time": _moment(int(record.created)),
            "level": record.levelname.lower(),
            "request_id": REQUEST_ID.get(),
            "logger": record.name,
            "message": record.getMessage().strip(),
            "exceptions": _chain(record.exc_info[1]) if record.exc_info else None,
        }
        return json.dumps({k: v for k, v in line.items() if v}, separators=(",", ":"))


def _template(scope: Scope) -> str:
    """Blank if no route matched. The route itself does not know its routers' prefixes."""
    route = scope.get("fastapi", {}).get("effective_route_context") or scope.get("route")
    return getattr(route, "path_format", "")


@lru_cache(1)
def _moment(second: int) -> str:
    return time.strftime("%Y-%m-%dT%H:%M:%SZ", time.gmtime(second))


def _chain(error: BaseException | None) -> list[dict[str, object]]:
    """The exception, then its causes."""
    chain: list[dict[str, object]] = []
    while error and len(chain) < 10:
        frames = traceback.extract_tb(error.__traceback__)
        places = [f"{frame.filename}:{frame.lineno} {frame.name}" for frame in frames]
        chain.append({"type": type(error).__name__, "stack": places})
        error = error.__cause__ or error.__context__
    return chain
