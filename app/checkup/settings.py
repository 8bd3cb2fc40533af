"""Settings that have the right type, and still cannot work."""

import os
import ssl
from collections.abc import Iterator
from contextlib import suppress
from difflib import get_close_matches
from ipaddress import ip_network
from urllib.parse import urlsplit

from email_validator import EmailNotValidError

from app.mail.message import read_sender
from app.mail.webhook import signing_key
from app.settings import Settings


def faults(settings: Settings) -> Iterator[str]:
    """Each names the setting and the remedy."""
    try:
        address = urlsplit(settings.public_url)
        usable = address.hostname and address.port != 0 and not (address.query or address.fragment)
    except ValueError:
        usable = False
    if not usable:
        yield "TORQUEWISE_PUBLIC_URL is no address. Write it like https://quotes.example.com."
    for proxy in filter(None, map(str.strip, settings.trusted_proxies.split(","))):
        try:
            if settings.trusted_proxies != "*":
                ip_network(proxy)
        except ValueError:
            yield (
                f"TORQUEWISE_TRUSTED_PROXIES: “{proxy}” is no IP address or network. Write them "
                "like 10.0.0.5,172.16.0.0/12, with no host names."
            )
    yield from _mail_faults(settings)
    yield from _webhook_faults(settings)


def _webhook_faults(settings: Settings) -> Iterator[str]:
    with suppress(ValueError):
        if not settings.webhook_url or len(signing_key(settings.webhook_secret)) >= 16:
            return
    yield (
        "TORQUEWISE_WEBHOOK_SECRET must be whsec_ and 16 or more random bytes in base64. "
        "Make one with: echo whsec_$(openssl rand -base64 32)"
    )


def _mail_faults(settings: Settings) -> Iterator[str]:
    if settings.smtp_host and not settings.mail_from:
        yield (
            "TORQUEWISE_MAIL_FROM is not set, so no mail can be sent. Set it to the sender's "
            "address."
        )
    if settings.smtp_host.count(":") == 1 or "/" in settings.smtp_host:
        yield "TORQUEWISE_SMTP_HOST takes only a name. Put the port into TORQUEWISE_SMTP_PORT."
    try:
        if settings.mail_from:
            read_sender(settings.mail_from)
    except EmailNotValidError as error:
        yield f"TORQUEWISE_MAIL_FROM: {error} Write it like Sales <quotes@example.com>."
    if settings.smtp_user and settings.smtp_security == "none":
        yield (
            "TORQUEWISE_SMTP_SECURITY is none, and a password is never sent unencrypted. Set it to "
            "starttls or tls, or leave out TORQUEWISE_SMTP_USER."
        )
    try:
        if settings.smtp_ca_file:
            ssl.create_default_context(cafile=settings.smtp_ca_file)
    except OSError as error:
        yield (
            f"TORQUEWISE_SMTP_CA_FILE: {settings.smtp_ca_file} cannot be read ({error.strerror}). "
            "Name a PEM file of certificates, or leave it out to trust the system's."
        )


def unknown_names() -> Iterator[str]:
    """A mistyped variable would be ignored in silence."""
    known = [f"TORQUEWISE_{name.upper()}" for name in Settings.model_fields]
    for name in sorted(os.environ):
        if name.upper().startswith("TORQUEWISE_") and name.upper() not in known:
            near = get_close_matches(name.upper(), known, 1, 0.8)
            yield f"{name} is no setting. " + (f"Is {near[0]} meant?" if near else "Remove it.")
