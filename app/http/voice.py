"""The reader's language and units: from the address, else the cookie, else the browser."""

from typing import Annotated, Literal

from fastapi import Depends, Request
from fastapi.exceptions import RequestValidationError

from app.http.cookies import read_cookie
from app.localisation.languages import LANGUAGES
from app.localisation.reader import Reader, preferred_language, reader_for

LANGUAGE_COOKIE, UNITS_COOKIE = "torquewise_language", "torquewise_units"


def voice_of(request: Request, language: str = "", units: str = "") -> Reader:
    """`language` and `units` are a page's own, which only the reader's switch overrides."""
    language = (
        read_cookie(request, LANGUAGE_COOKIE)
        or language
        or preferred_language(request.headers.get("accept-language", ""))
    )
    return reader_for(language, read_cookie(request, UNITS_COOKIE) or units)


async def _voice(request: Request) -> Reader:
    return voice_of(request)


async def _document_voice(
    request: Request, language: str | None = None, units: Literal["metric", "us"] | None = None
) -> Reader:
    usual = voice_of(request)
    if language and language not in LANGUAGES:
        problem = f"The language must be one of {', '.join(LANGUAGES)}."
        raise RequestValidationError(
            [{"loc": ("query", "language"), "msg": problem, "type": "enum"}]
        )
    return reader_for(language or usual.language, units or usual.units)


CurrentVoice = Annotated[Reader, Depends(_voice)]
#: For files: `?language=de&units=us` overrides the reader's own.
DocumentVoice = Annotated[Reader, Depends(_document_voice)]
