"""One attempt to hand one mail to the mail server."""

import re
import smtplib
import ssl
from base64 import b64encode
from collections.abc import Iterator
from contextlib import closing, contextmanager, suppress
from email.headerregistry import Address
from enum import Enum, auto

from email_validator import EmailNotValidError

from app.documents.quote import Seller
from app.mail.message import Envelope, compose, read_address, read_sender
from app.mail.tables import Mail
from app.settings import Settings

TIMEOUT_SECONDS, _TRYING_SECONDS = 60, 15
#: Postfix and others refuse a login, a sender or a client only once a recipient is named.
_OUR_FAULT = re.compile(
    r"^53[058]|sender|relay|authent|authoriz|client host|helo|starttls|access denied|sendas"
    r"|not verified",
    re.IGNORECASE,
)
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


def deliver(settings: Settings, mail: Mail, seller: Seller) -> None:
    """Returns once the server has taken the mail; otherwise raises NotSentError."""
    sender = _sender(settings, seller.name)
    try:
        envelope = compose(mail, sender, settings.site, seller)
    except ValueError as error:
        raise NotSentError(Failure.LASTING, str(error)) from error
    with _session(settings, sender, TIMEOUT_SECONDS) as server:
        _address(server, envelope)
        _hand_over(server, envelope)


def try_out(settings: Settings, recipient: str) -> None:
    """Goes as far as naming a recipient, and sends nothing. Raises NotSentError."""
    sender = _sender(settings, "")
    to = read_address(recipient).addr_spec if recipient else sender.addr_spec
    with _session(settings, sender, _TRYING_SECONDS) as server:
        try:
            _address(
                server, Envelope(sender.addr_spec, to, b"", not (to + sender.addr_spec).isascii())
            )
        except NotSentError as error:
            if error.failure is not Failure.LASTING:  # that one is about the recipient alone
                raise


def _sender(settings: Settings, usual_name: str) -> Address:
    try:
        return read_sender(settings.mail_from, usual_name)
    except EmailNotValidError as error:
        raise NotSentError(Failure.PASSING, f"TORQUEWISE_MAIL_FROM: {error}") from error


@contextmanager
def _session(settings: Settings, sender: Address, seconds: int) -> Iterator[smtplib.SMTP]:
    if settings.smtp_user and settings.smtp_security == "none":
        reason = "TORQUEWISE_SMTP_SECURITY is none, and a password is never sent unencrypted."
        raise NotSentError(Failure.PASSING, reason)
    try:
        context = ssl.create_default_context(cafile=settings.smtp_ca_file)
    except OSError as error:
        reason = (
            f"TORQUEWISE_SMTP_CA_FILE: {settings.smtp_ca_file} cannot be read: {error.strerror}"
        )
        raise NotSentError(Failure.PASSING, reason) from error
    try:
        with closing(_connect(settings, context, sender.domain, seconds)) as server:
            _introduce(server, settings, context)
            yield server
            with suppress(OSError):
                server.quit()
    except smtplib.SMTPResponseException as error:
        raise NotSentError(Failure.PASSING, _answer(error.smtp_code, error.smtp_error)) from error
    except (OSError, UnicodeError) as error:
        raise NotSentError(Failure.PASSING, f"{settings.smtp_host}: {error}") from error


def _connect(
    settings: Settings, context: ssl.SSLContext, our_name: str, seconds: int
) -> smtplib.SMTP:
    host, port = settings.smtp_host, settings.smtp_port or _PORTS[settings.smtp_security]
    if settings.smtp_security == "tls":
        return smtplib.SMTP_SSL(host, port, our_name, timeout=seconds, context=context)
    return smtplib.SMTP(host, port, our_name, timeout=seconds)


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


def _address(server: smtplib.SMTP, envelope: Envelope) -> None:
    if envelope.international and not server.has_extn("smtputf8"):
        raise NotSentError(Failure.LASTING, "The mail server takes only ASCII addresses.")
    options = ["SMTPUTF8", "BODY=8BITMIME"] if envelope.international else []
    # A refused sender is a fault of the settings, not of this mail.
    if (reply := server.mail(envelope.sender, options))[0] != 250:
        raise smtplib.SMTPResponseException(*reply)
    _expect_success(*server.rcpt(envelope.recipient))


def _hand_over(server: smtplib.SMTP, envelope: Envelope) -> None:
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
        answer = _answer(code, text)
        blames_us = failure is Failure.LASTING and _OUR_FAULT.search(
            re.sub(r"<.*?>|\S+@\S+", "", answer)
        )
        raise NotSentError(Failure.PASSING if blames_us else failure, answer)


def _answer(code: int, text: bytes | str) -> str:
    return f"{code} {text.decode(errors='replace') if isinstance(text, bytes) else text}"
