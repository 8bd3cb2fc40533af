"""Sending someone to the login page, and back to their work."""

import re

from fastapi import Request, Response
from fastapi.responses import RedirectResponse
from starlette.routing import Match

from app.http.access import SAFE_METHODS
from app.http.cookies import LOGIN, drop_cookie, read_cookie
from app.web.rendering.page import address

START = "/quotes"


def local_address(wanted: str) -> str:
    """Only a path on this site: browsers read `//host` and `/\\host` as another."""
    return wanted if re.fullmatch(r"/(?![/\\])[!-~]{0,4000}", wanted) else START


def to_login(request: Request) -> Response:
    from_htmx = "hx-request" in request.headers
    if from_htmx or request.method not in SAFE_METHODS:
        back, why = _page_it_came_from(request), "unsaved"
    else:
        back = address(request.scope["path"], request.query_params.multi_items())
        why = "expired" if read_cookie(request, LOGIN) else ""
    url = address("/login", {"next": back, "why": why})
    # htmx would follow a redirect itself, and put the login page inside this one.
    response = (
        Response(None, 401, {"HX-Redirect": url}) if from_htmx else RedirectResponse(url, 303)
    )
    if read_cookie(request, LOGIN):
        drop_cookie(request, response, LOGIN)
    return response


def _page_it_came_from(request: Request) -> str:
    came_from = request.headers.get("hx-current-url") or request.headers.get("referer", "")
    found = re.match(r"https?://[^/]+(/[^?#]{0,500})(\?[^#]*)?", came_from)
    path, query = (found[1], found[2] or "") if found else (request.scope["path"][:500], "")
    # A form that was refused stands at the address it posts to, which may have no page.
    while path and not _has_page(request, path):
        path, query = path.rpartition("/")[0], ""
    return local_address(path + query)


def _has_page(request: Request, path: str) -> bool:
    scope = {"type": "http", "method": "GET", "path": path, "headers": []}
    return any(route.matches(dict(scope))[0] == Match.FULL for route in request.app.routes)
