"""Answers a well-formed `POST /api/v1/check` ahead of the router.

Routing and solving dependencies take longer than the check itself. Whatever is not well formed
goes on to the route, so that errors are worded in one place.
"""

from pydantic import ValidationError
from starlette.types import ASGIApp, Message, Receive, Scope, Send

from app.api.answers import CheckAnswer
from app.api.configuring import CheckQuestion
from app.engine import check_code

_PATH = "/api/v1/check"
_JSON = (b"content-type", b"application/json")
_LONGEST = 1000


def _is_short_json(scope: Scope) -> bool:
    if scope["type"] != "http" or scope["path"] != _PATH or scope["method"] != "POST":
        return False
    length = dict(scope["headers"]).get(b"content-length", b"")
    return _JSON in scope["headers"] and length.isdigit() and int(length) <= _LONGEST


class CheckShortCut:
    def __init__(self, app: ASGIApp) -> None:
        self.app = app

    async def __call__(self, scope: Scope, receive: Receive, send: Send) -> None:
        if not _is_short_json(scope):
            await self.app(scope, receive, send)
            return
        unread = [await receive()]
        if question := _question(unread[0]):
            result = check_code(scope["app"].state.catalogue.current, question.code)
            body = CheckAnswer.of(result).model_dump_json().encode()
            headers = [(b"content-length", b"%d" % len(body)), _JSON]
            await send({"type": "http.response.start", "status": 200, "headers": headers})
            await send({"type": "http.response.body", "body": body})
            return

        async def replay() -> Message:
            return unread.pop() if unread else await receive()

        await self.app(scope, replay, send)


def _question(message: Message) -> CheckQuestion | None:
    try:
        whole = not message.get("more_body")
        return CheckQuestion.model_validate_json(message.get("body", b"")) if whole else None
    except ValidationError:
        return None
