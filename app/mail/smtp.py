"""One attempt to hand one mail to the mail server."""

import smtplib
import ssl
from base64 import b64encode
from contextlib import closing, suppress
from enum import Enum, auto

from email_validator import EmailNotValidError

from app.mail.message import Envelope, compose, read_sender
from app.mail.tables import Mail
from app.settings import Settings

TIMEOUT_SECONDS = 60
_PORTS = {"starttls": 587, "tls": 465, "none": 25}


class Failure(Enum):
    #: Not taken; time or a corrected setting may help.
    PASSING = auto()
    LASTING = auto()
    #: The server had the whole mail, perhaps, but did not answer.
    UNCERTAIN = auto()


class NotSentError(Exception):
    def __init__(self, failure: Failure, reason: str) -> None:
        super().__init__(reason)
        self.failure = failure


def deliver(settings: Settings, mail: Mail) -> None:
    """Returns once the server has taken the mail; otherwise raises NotSentError."""
    try:
        sender = read_sender(settings.mail_from)
    except EmailNotValidError as error:
        raise NotSentError(Failure.PASSING, f"TORQUEWISE_MAIL_FROM: {error}") from error
    try:
        envelope = compose(mail, sender)
    except ValueError as error:
        raise NotSentError(Failure.LASTING, str(error)) from error
    if settings.smtp_user and settings.smtp_security == "none":
        reason = "TORQUEWISE_SMTP_SECURITY is none, and a password is never sent unencrypted."
        raise NotSentError(Failure.PASSING, reason)
    try:
        context = ssl.create_default_context(cafile=settings.smtp_ca_file)
        with closing(_connect(settings, context, sender.domain)) as server:
            _introduce(server, settings, context)
            _hand_over(server, envelope)
            with suppress(OSError):
                server.quit()
    except smtplib.SMTPResponseException as error:
        raise NotSentError(Failure.PASSING, _answer(error.smtp_code, error.smtp_error)) from error
    except (OSError, UnicodeError) as error:
        raise NotSentError(Failure.PASSING, f"{settings.smtp_host}: {error}") from error


def _connect(settings: Settings, context: ssl.SSLContext, our_name: str) -> smtplib.SMTP:
    host, port = settings.smtp_host, settings.smtp_port or _PORTS[settings.smtp_security]
    if settings.smtp_security == "tls":
        return smtplib.SMTP_SSL(host, port, our_name, timeout=TIMEOUT_SECONDS, context=context)
    return smtplib.SMTP(host, port, our_name, timeout=TIMEOUT_SECONDS)


def _introduce(server: smtplib.SMTP, settings: Settings, context: ssl.SSLContext) -> None:
    if settings.smtp_security == "starttls":
        server.starttls(context=context)
    server.ehlo_or_helo_if_needed()
    if not settings.smtp_user:
        return
    login = f"\0{settings.smtp_user}\0{settings.smtp_password}"
    if login.isascii():  # all that smtplib can encode
        server.login(settings.smtp_user, settings.smtp_password)
    elif (reply := server.docmd("AUTH PLAIN", b64encode(login.encode()).decode()))[0] != 235:
        raise smtplib.SMTPAuthenticationError(*reply)


def _hand_over(server: smtplib.SMTP, envelope: Envelope) -> None:
    if envelope.international and not server.has_extn("smtputf8"):
        raise NotSentError(Failure.LASTING, "The mail server takes only ASCII addresses.")
    options = ["SMTPUTF8", "BODY=8BITMIME"] if envelope.international else []
    # A refused sender is a fault of the settings, not of this mail.
    if (reply := server.mail(envelope.sender, options))[0] != 250:
        raise smtplib.SMTPResponseException(*reply)
    _expect_success(*server.rcpt(envelope.recipient))
    try:
        _expect_success(*server.data(envelope.content))
    except smtplib.SMTPDataError as error:
        _expect_success(error.smtp_code, error.smtp_error)
        raise
    except OSError as error:
        raise NotSentError(Failure.UNCERTAIN, str(error)) from error


def _expect_success(code: int, text: bytes | str) -> None:
    if code // 100 != 2:
        failure = {4: Failure.PASSING, 5: Failure.LASTING}.get(code // 100, Failure.UNCERTAIN)
        raise NotSentError(failure, _answer(code, text))


def _answer(code: int, text: bytes | str) -> str:
    return f"{code} {text.decode(errors='replace') if isinstance(text, bytes) else text}"
