"""The start page, and the API's own page."""

from fastapi import APIRouter
from fastapi.responses import HTMLResponse

from app.http.access import public
from app.http.headers import POLICY
from app.http.state import CurrentCatalogue
from app.web.rendering.page import Page

router = APIRouter()


@router.get("/")
@public
async def home(catalogue: CurrentCatalogue, page: Page) -> HTMLResponse:
    return page.render("home.html", catalogue=catalogue)


@router.get("/docs")
@public
async def api_page(page: Page) -> HTMLResponse:
    response = page.render("api.html")
    # Swagger UI styles elements inline and embeds its icons.
    relaxed = "; style-src 'self' 'unsafe-inline'; img-src 'self' data:"
    response.headers["Content-Security-Policy"] = POLICY + relaxed
    return response
