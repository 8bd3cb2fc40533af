"""The redirects, and the headers that keep a page private, that the quote pages use."""

from collections.abc import Mapping

from fastapi import Response
from fastapi.responses import RedirectResponse

PRIVATE: Mapping[str, str] = {"Cache-Control": "no-store", "X-Robots-Tag": "noindex"}


def see_other(url: str) -> RedirectResponse:
    return RedirectResponse(url, 303)


def private(response: Response) -> Response:
    response.headers.update(PRIVATE)
    return response
