"""The admin's pages that are not translated are English throughout, their frame and errors too."""

from fastapi import Depends, Request

from app.localisation.reader import SOURCE_LANGUAGE, reader_for
from app.web.rendering.page import Page, Renderer


async def _in_english(request: Request, page: Page) -> None:
    page.voice = reader_for(SOURCE_LANGUAGE, page.voice.units)
    request.state.english_page = page


#: For `include_router(..., dependencies=IN_ENGLISH)`.
IN_ENGLISH = [Depends(_in_english)]


def error_page(request: Request) -> Renderer:
    """In the language of the page that failed. Who is refused entry keeps their own."""
    return getattr(request.state, "english_page", None) or Renderer(request)
