"""Errors as whole pages."""

from http import HTTPStatus

from fastapi import Request, Response
from fastapi.exceptions import RequestValidationError
from starlette.exceptions import HTTPException

from app.http.access import LoginNeededError
from app.web.accounts.returning import to_login
from app.web.page import Renderer


def answer(request: Request, error: Exception) -> Response:
    if isinstance(error, LoginNeededError):
        return to_login(request)
    status, details, headers = 500, [], {}
    if isinstance(error, RequestValidationError):
        status, details = 422, [f"{e['loc'][-1]}: {e['msg']}" for e in error.errors()[:10]]
    elif isinstance(error, HTTPException):
        status, headers = error.status_code, dict(error.headers or {})
        details = [error.detail] if error.detail != HTTPStatus(status).phrase else []
    response = Renderer(request).render("error.html", status, code=status, details=details)
    response.headers.update(headers)
    return response
