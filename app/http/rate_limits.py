"""Limits on how often something may be tried, shared by all workers."""

from collections.abc import Sequence
from ipaddress import IPv6Address, IPv6Network
from math import ceil

from fastapi import Request

from app import clock
from app.accounts.attempts import count_attempt
from app.engine.language.messages import _
from app.engine.sizing.inputs import InputError
from app.http.refusals import WordedError
from app.quotes.conversation import Upload, files_problem

MB_A_DAY = 100


def rate_limit(
    request: Request, bucket: str, most: int, seconds: int, key: str | None = None
) -> None:
    """Counts an attempt by `key`, or else by client address, and refuses those beyond `most`.

    It commits on its own, so call it before `db.writing()`, never inside.
    """
    if request.app.state.settings.rate_limits == "off":
        return
    counted = client_address(request) if key is None else key
    with request.app.state.database.writing() as session:
        number, ends_at = count_attempt(session, bucket, counted, seconds)
    if number > most:
        wait = max(1, ceil((ends_at - clock.now()).total_seconds()))
        message = _("Too many attempts. Try again in {minutes} min.", minutes=ceil(wait / 60))
        raise WordedError(429, message, {"Retry-After": str(wait)})


def client_address(request: Request) -> str:
    """One IPv6 customer has a whole /64 to send from."""
    host = request.client.host if request.client else ""
    try:
        address = IPv6Address(host)
    except ValueError:
        return host
    return str(address.ipv4_mapped or IPv6Network((int(address), 64), strict=False))


def limit_uploads(request: Request, uploads: Sequence[Upload]) -> None:
    """Counts a visitor's files, in kB. Call it before `db.writing()`, never inside."""
    if not uploads or files_problem(uploads) or request.app.state.settings.rate_limits == "off":
        return
    size = ceil(sum(len(upload.content) for upload in uploads) / 1000)
    with request.app.state.database.writing() as session:
        if (
            count_attempt(session, "files", client_address(request), 86_400, size)[0]
            > MB_A_DAY * 1000
        ):
            raise InputError(
                {
                    "files": _(
                        "We take {most} MB of files a day from one network address.", most=MB_A_DAY
                    )
                }
            )
