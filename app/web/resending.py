"""Keeps a form that met an outage in the error page, so that it can be sent again."""

from dataclasses import dataclass

from fastapi import Request
from starlette.exceptions import HTTPException
from starlette.requests import ClientDisconnect

from app.engine.language.messages import Message, _
from app.http import csrf
from app.http.state import read_form

#: Every password field of every form, with its label. These are asked for again, never echoed.
PASSWORDS = {
    "current": _("Current password"),
    "password": _("Password"),
    "again": _("The same again"),
}


@dataclass(frozen=True)
class KeptForm:
    texts: list[tuple[str, str]]
    passwords: list[tuple[str, Message]]
    #: By field, the name of a file that has to be chosen again.
    files: list[tuple[str, str]]


async def kept_form(request: Request) -> KeptForm | None:
    if request.method != "POST":
        return None
    try:
        # The guard may not have got this far, and another site's form must not get our token.
        await csrf.check_form(request)
        form = await read_form(request)
    except (HTTPException, ClientDisconnect):
        return None
    fields = [(n, value) for n, value in form.multi_items() if n not in (csrf.FIELD, *PASSWORDS)]
    return KeptForm(
        [(name, value) for name, value in fields if isinstance(value, str)],
        [(name, label) for name, label in PASSWORDS.items() if name in form],
        [(name, f.filename) for name, f in fields if not isinstance(f, str) and f.filename],
    )
