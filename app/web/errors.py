"""Errors as whole pages."""

from collections.abc import Mapping
from http import HTTPStatus
from typing import Any

from fastapi import Request, Response
from fastapi.exceptions import RequestValidationError
from starlette.exceptions import HTTPException

from app.engine.language.messages import Message, _, quoted
from app.http.access import LoginNeededError
from app.http.logs import REQUEST_ID
from app.http.refusals import WordedError
from app.web.accounts.returning import to_login
from app.web.rendering.page import Renderer
from app.web.resending import kept_form


def _unusable(entry: Mapping[str, Any]) -> Message:
    """Pydantic's own sentences are English only."""
    name = quoted(str(entry["loc"][-1]))
    if entry["type"] == "missing":
        return _("The request lacks {name}.", name=name)
    return _("The value given for {name} cannot be used.", name=name)


async def answer(request: Request, error: Exception) -> Response:
    if isinstance(error, LoginNeededError):
        return to_login(request)
    details: list[Message] = []
    status, headers = 500, {}
    if isinstance(error, RequestValidationError):
        status, details = 422, [_unusable(entry) for entry in error.errors()[:10]]
    elif isinstance(error, HTTPException):
        status, headers = error.status_code, dict(error.headers or {})
        if isinstance(error, WordedError):
            details = [error.message]
        elif error.detail != HTTPStatus(status).phrase:
            details = [Message(error.detail)]
    response = Renderer(request).render(
        "error.html",
        status,
        code=status,
        details=details,
        kept=await kept_form(request) if status == 503 else None,
        request_id=REQUEST_ID.get(),
    )
    if status == 503:
        response.headers["Cache-Control"] = "no-store"
    response.headers.update(headers)
    return response
