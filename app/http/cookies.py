"""Cookies that scripts cannot read, and that other sites cannot post with."""

from fastapi import Request, Response

LOGIN = "torquewise_login"


def read_cookie(request: Request, name: str) -> str:
    return request.cookies.get(_full_name(request, name), "")


def set_cookie(
    request: Request, response: Response, name: str, value: str, seconds: int | None = None
) -> None:
    full_name, secure = _full_name(request, name), request.app.state.settings.is_https
    response.set_cookie(full_name, value, seconds, secure=secure, httponly=True, samesite="lax")


def drop_cookie(request: Request, response: Response, name: str) -> None:
    set_cookie(request, response, name, "", 0)


def _full_name(request: Request, name: str) -> str:
    # Browsers let no other subdomain set a cookie with this prefix. It needs https.
    return f"__Host-{name}" if request.app.state.settings.is_https else name
