"""Switching language and units."""

from urllib.parse import urlsplit

from fastapi import APIRouter, Request, Response
from fastapi.responses import RedirectResponse

from app.http.access import public
from app.http.cookies import set_cookie
from app.http.voice import LANGUAGE_COOKIE, UNITS_COOKIE
from app.localisation.languages import LANGUAGES
from app.localisation.reader import METRIC, US

router = APIRouter()
_A_YEAR = 365 * 24 * 3600


@router.get("/preferences")
@public
async def prefer(request: Request, language: str = "", units: str = "") -> Response:
    """Returns to the page that the link was on, whose address htmx may have moved since."""
    try:
        came_from = urlsplit(request.headers.get("referer", ""))
    except ValueError:
        came_from = urlsplit("")
    back = "/" + came_from.path.lstrip("/\\") + (f"?{came_from.query}" if came_from.query else "")
    response = RedirectResponse(back, 303)
    if language in LANGUAGES:
        set_cookie(request, response, LANGUAGE_COOKIE, language, _A_YEAR)
    if units in (METRIC, US):
        set_cookie(request, response, UNITS_COOKIE, units, _A_YEAR)
    return response
