"""A form is taken only from our own pages: by the browser's word, and by a token.

The token repeats a cookie, so it needs no query and no login.
"""

import re
import secrets

from fastapi import Request, Response

from app.engine.language.messages import _
from app.http.cookies import read_cookie, set_cookie
from app.http.refusals import WordedError
from app.http.state import read_form

FIELD = "csrf_token"
_COOKIE = "torquewise_csrf"
_COOKIE_SECONDS = 365 * 86_400
_SIZE = 16


class FormToken:
    """The token for one page. Only a page that asks for it sets the cookie."""

    def __init__(self, request: Request) -> None:
        self._request = request
        self._secret: bytes | None = None
        self._value = ""

    def value(self) -> str:
        if not self._secret:
            self._secret = _secret_of(self._request) or secrets.token_bytes(_SIZE)
            # Masked anew for each page, or the page's compressed size could give it away.
            mask = secrets.token_bytes(_SIZE)
            self._value = (mask + _xor(mask, self._secret)).hex()
        return self._value

    def keep(self, response: Response) -> None:
        if self._secret and not _secret_of(self._request):
            set_cookie(self._request, response, _COOKIE, self._secret.hex(), _COOKIE_SECONDS)


async def check_form(request: Request) -> None:
    if _is_from_elsewhere(request):
        raise WordedError(403, _("That form came from another site. Nothing was saved."))
    sent = request.headers.get("x-csrf-token") or (await read_form(request)).get(FIELD)
    token, secret = _from_hex(sent, 2 * _SIZE), _secret_of(request)
    if not (
        token and secret and secrets.compare_digest(_xor(token[:_SIZE], token[_SIZE:]), secret)
    ):
        message = _(
            "That form is out of date, or cookies are blocked. Nothing was saved. "
            "Go back, reload the page and send it again."
        )
        raise WordedError(403, message)


def _is_from_elsewhere(request: Request) -> bool:
    if site := request.headers.get("sec-fetch-site"):
        return site not in ("same-origin", "none")
    # Browsers say "null" for a page that hides its address; then the token alone decides.
    origin = request.headers.get("origin", "null")
    ours = (request.headers.get("host"), request.app.state.settings.public_url.split("/")[2])
    return origin != "null" and origin.partition("://")[2] not in ours


def _secret_of(request: Request) -> bytes | None:
    return _from_hex(read_cookie(request, _COOKIE), _SIZE)


def _from_hex(text: object, size: int) -> bytes | None:
    if isinstance(text, str) and re.fullmatch(f"[0-9a-f]{{{2 * size}}}", text):
        return bytes.fromhex(text)
    return None


def _xor(left: bytes, right: bytes) -> bytes:
    return (int.from_bytes(left) ^ int.from_bytes(right)).to_bytes(_SIZE)
