"""The redirects, and the headers that keep a page private, that the quote pages use."""

from collections.abc import Mapping

from fastapi import Request, Response
from fastapi.responses import RedirectResponse

from app.engine.language.messages import Message, _, all_of, quoted
from app.engine.language.typed_text import tidy
from app.web.rendering.page import address

PRIVATE: Mapping[str, str] = {"Cache-Control": "no-store", "X-Robots-Tag": "noindex"}

_LEFT_OUT, _MOST_NAMED = "left_out", 12


def see_other(url: str) -> RedirectResponse:
    return RedirectResponse(url, 303)


def private(response: Response) -> Response:
    response.headers.update(PRIVATE)
    return response


def naming_left_out(path: str, words: list[str]) -> str:
    """The address of a page that is to say which of the typed words went onto no line."""
    return address(path, [(_LEFT_OUT, text[:60]) for text in words[: _MOST_NAMED + 1]])


def left_out_of(request: Request) -> Message | None:
    words = [quoted(tidy(text)) for text in request.query_params.getlist(_LEFT_OUT)]
    words[_MOST_NAMED:] = ["…"] * (len(words) > _MOST_NAMED)
    return _("Left out, as no part of the code: {words}.", words=all_of(words)) if words else None
