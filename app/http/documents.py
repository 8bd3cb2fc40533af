"""What the routes that make a product's documents share."""

import asyncio
from collections import Counter
from collections.abc import Callable
from concurrent.futures import Future
from typing import Any, TypeVar

from fastapi import HTTPException, Request
from fastapi.exceptions import RequestValidationError

from app import clock
from app.documents import background
from app.engine import Catalogue, check_code
from app.engine.configuring.configuration import Configuration
from app.engine.language.messages import ENGLISH, Voice, _
from app.http.rate_limits import client_address
from app.http.voice import voice_of

_Result = TypeVar("_Result")
MOST_A_MINUTE, MOST_WAITING = 60, 40
_waiting: set[Future[Any]] = set()


def orderable(catalogue: Catalogue, code: str, voice: Voice = ENGLISH) -> Configuration:
    """The product that a code names. An invalid code is a 422 with its findings."""
    result = check_code(catalogue, code)
    if result.configuration and not result.errors:
        return result.configuration
    messages = [finding.message for finding in result.errors] or [
        _("That is an accessory's number. Documents are made for order codes.")
    ]
    raise RequestValidationError(
        [
            {"loc": ("query", "code"), "msg": voice.sentence(message), "type": "value_error"}
            for message in messages
        ]
    )


def limit_documents(request: Request) -> None:
    """Each worker counts in memory, so that an `async` route can call it without waiting."""
    state = request.app.state
    if state.settings.rate_limits == "off":
        return
    minute, second = divmod(int(clock.now().timestamp()), 60)
    if getattr(state, "documents_minute", None) != minute:
        state.documents_minute, state.documents_made = minute, Counter()
    client = client_address(request)
    state.documents_made[client] += 1
    if state.documents_made[client] > MOST_A_MINUTE:
        message = _("Too many documents were asked for. Try again in a minute.")
        raise HTTPException(429, voice_of(request).say(message), {"Retry-After": str(60 - second)})


async def in_background(function: Callable[..., _Result], *arguments: Any) -> _Result:
    """Calls a module's function in another process; arguments and result must be picklable."""
    message = _("The document cannot be made just now. Try again shortly.")
    unavailable = HTTPException(503, str(message), {"Retry-After": "10"})
    if len(_waiting) >= MOST_WAITING:
        raise unavailable
    _waiting.add(job := background.submit(function, *arguments))
    try:
        return await asyncio.wrap_future(job)
    except background.ChildLostError as error:
        raise unavailable from error
    finally:
        _waiting.discard(job)
