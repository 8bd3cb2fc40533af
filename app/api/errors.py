"""Every API error has one shape, and names the input that it is about."""

import json
from collections.abc import Mapping
from typing import Any

from fastapi import Request, Response
from fastapi.exceptions import RequestValidationError
from pydantic import BaseModel, ConfigDict
from starlette.exceptions import HTTPException

_MOST_PROBLEMS = 50


class Question(BaseModel):
    """A request body. An unknown name is refused, so that a typo cannot drop a check."""

    model_config = ConfigDict(extra="forbid")


class Problem(BaseModel):
    field: str | None
    loc: list[str | int]
    msg: str
    type: str


class Problems(BaseModel):
    detail: list[Problem]


def refusal(problems: Mapping[str, str]) -> RequestValidationError:
    """For messages by input name; a dot in the name leads into an object."""
    return RequestValidationError(
        [
            {"loc": ("body", *name.split(".", 1)), "msg": message, "type": "value_error"}
            for name, message in problems.items()
        ]
    )


def answer(_request: Request, error: Exception) -> Response:
    headers = None
    if isinstance(error, RequestValidationError):
        status, problems = 422, [_problem(entry) for entry in error.errors()[:_MOST_PROBLEMS]]
    elif isinstance(error, HTTPException):
        status, problems, headers = error.status_code, [_general(error.detail)], error.headers
    else:
        status, problems = 500, [_general("Something went wrong on the server.")]
    # The input is not echoed, and the text is ASCII: NaN or half a character cannot break it.
    return Response(json.dumps({"detail": problems}), status, headers, "application/json")


def _problem(entry: Mapping[str, Any]) -> dict[str, Any]:
    place = [part[:100] if isinstance(part, str) else part for part in entry["loc"]]
    inside = [] if entry["type"] == "json_invalid" else place[1:]
    field = ".".join(map(str, inside or place[:1]))
    return {"field": field, "loc": place, "msg": entry["msg"], "type": entry["type"]}


def _general(message: str) -> dict[str, Any]:
    return {"field": None, "loc": [], "msg": message, "type": "error"}
