"""The seller's logo, colour, legal notice and privacy page."""

from fastapi import APIRouter, HTTPException, Request, Response
from markdown_it import MarkdownIt
from markupsafe import Markup

from app.documents.letterhead import logo_type
from app.http.access import public
from app.http.state import CurrentBrand
from app.seller.brand import PAGES, Brand
from app.seller.colours import USUAL_ACCENT, stylesheet
from app.web.rendering.page import Page

router = APIRouter()


@router.get("/brand.css")
@public
async def colours(brand: CurrentBrand, v: str = "") -> Response:
    return _lasting(stylesheet(brand.seller.accent or USUAL_ACCENT).encode(), "text/css", v, brand)


@router.get("/logo")
@public
async def logo(brand: CurrentBrand, v: str = "") -> Response:
    if not (picture := brand.seller.logo):
        raise HTTPException(404)
    return _lasting(picture, f"image/{logo_type(picture)}", v, brand)


@router.get("/legal")
@router.get("/privacy")
@public
def own_page(request: Request, brand: CurrentBrand, page: Page) -> Response:
    """In the reader's language if it is written in that, and else in one that it is."""
    path = request.scope["path"][1:]
    if not (texts := brand.pages.get(path)):
        raise HTTPException(404)
    language = next(one for one in (page.voice.language, "en", *texts) if one in texts)
    return page.render(
        "own_page.html", title=PAGES[path], language=language, html=_html(texts[language])
    )


def _html(markdown: str) -> Markup:
    """HTML stays text, links cannot run scripts, and no picture is fetched from elsewhere."""
    parser = MarkdownIt("js-default", {"breaks": True}).disable("image")
    tokens = parser.parse(markdown)
    for token in tokens:
        token.attrs.pop("style", None)  # a table's alignment, which our policy forbids
        if token.tag == "h1":  # the page has its own
            token.tag = "h2"
    return Markup(parser.renderer.render(tokens, parser.options, {}))


def _lasting(content: bytes, media_type: str, version: str, brand: Brand) -> Response:
    caching = "public, max-age=31536000, immutable" if version == brand.digest else "no-cache"
    return Response(content, headers={"Cache-Control": caching}, media_type=media_type)
