"""Answers the wizard page of a known model ahead of the router.

Routing and solving dependencies would add a third to its time. The page is public and makes no
query, so the guard has nothing to do. Everything else goes on to the routes.
"""

from fastapi import Request
from starlette.types import ASGIApp, Receive, Scope, Send

from app.web.rendering.page import Renderer
from app.web.wizard import routes

_PREFIX = "/configure/"
_ROUTE = next(r for r in routes.router.routes if getattr(r, "endpoint", None) is routes.wizard)


class WizardShortCut:
    def __init__(self, app: ASGIApp) -> None:
        self.app = app

    async def __call__(self, scope: Scope, receive: Receive, send: Send) -> None:
        answer = self.app
        if scope.get("method") == "GET" and scope["path"].startswith(_PREFIX):
            name = scope["path"].removeprefix(_PREFIX)
            catalogue = scope["app"].state.catalogue.current
            if name in catalogue.models:
                scope["route"] = _ROUTE  # for the log
                answer = await routes.wizard(name, catalogue, Renderer(Request(scope)))
        await answer(scope, receive, send)
