"""One attempt to post one webhook, signed as the Standard Webhooks specification says."""

import hmac
from base64 import b64decode, b64encode
from contextlib import closing
from datetime import UTC
from http.client import HTTPConnection, HTTPException, HTTPSConnection
from urllib.parse import urlsplit

from app import clock
from app.mail.smtp import Failure, NotSentError
from app.mail.tables import Mail
from app.settings import Settings

TIMEOUT_SECONDS = 15
_GONE = 410


def signing_key(secret: str) -> bytes:
    """Raises `ValueError` unless it is base64, with or without `whsec_` before it."""
    text = secret.removeprefix("whsec_").rstrip("=")
    return b64decode(text + "=" * (-len(text) % 4), validate=True)


def post(settings: Settings, mail: Mail) -> None:
    """Every attempt has the same id, so the receiver knows a repeat. No redirect is followed."""
    name, seconds = f"msg_{mail.token}", int(clock.now().replace(tzinfo=UTC).timestamp())
    url = urlsplit(settings.webhook_url)
    connect = HTTPSConnection if url.scheme == "https" else HTTPConnection
    try:
        signed = f"{name}.{seconds}.{mail.body}".encode()
        signature = hmac.digest(signing_key(settings.webhook_secret), signed, "sha256")
        headers = {
            "Content-Type": "application/json",
            "User-Agent": "Torquewise",
            "webhook-id": name,
            "webhook-timestamp": str(seconds),
            "webhook-signature": f"v1,{b64encode(signature).decode()}",
        }
        path = (url.path or "/") + (f"?{url.query}" if url.query else "")
        with closing(connect(url.netloc, timeout=TIMEOUT_SECONDS)) as connection:
            connection.request("POST", path, mail.body.encode(), headers)
            answer = connection.getresponse()
    except (OSError, HTTPException, ValueError) as error:
        raise NotSentError(Failure.PASSING, f"{url.hostname}: {error}") from error
    if answer.status // 100 != 2:
        failure = Failure.LASTING if answer.status == _GONE else Failure.PASSING
        raise NotSentError(failure, f"{answer.status} {answer.reason}")
