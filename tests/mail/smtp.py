"""A real mail server on loopback."""

from email import message_from_bytes, policy

import pytest
from aiosmtpd.controller import Controller

from tests.databases import free_port


class MailServer:
    def __init__(self):
        self.port = free_port()
        #: What arrived, as `email.message.EmailMessage`, and the envelope of each.
        self.messages, self.envelopes = [], []
        #: An SMTP answer, such as "550 No such user", with which recipients are refused.
        self.refusal = None
        #: Take each mail, but close the connection instead of saying so.
        self.hangs_up = False
        self._controller = None

    def configure(self, settings, **changes):
        """These settings, sending to this server."""
        ours = {
            "smtp_host": "127.0.0.1",
            "smtp_port": self.port,
            "smtp_security": "none",
            "mail_from": "quotes@example.com",
        }
        return settings.model_copy(update=ours | changes)

    def start(self, **options):
        """Starts anew on the same port, with aiosmtpd's options."""
        self.stop()
        address = {"hostname": "127.0.0.1", "port": self.port, "server_hostname": "localhost"}
        self._controller = Controller(self, ready_timeout=60, **address, **options)
        self._controller.start()

    def stop(self):
        if self._controller:
            self._controller.stop()
            self._controller = None

    async def handle_RCPT(self, _server, _session, envelope, address, _options):  # noqa: N802
        if not self.refusal:
            envelope.rcpt_tos.append(address)
        return self.refusal or "250 OK"

    async def handle_DATA(self, server, _session, envelope):  # noqa: N802
        self.envelopes.append(envelope)
        self.messages.append(message_from_bytes(envelope.content, policy=policy.default))
        if self.hangs_up:
            server.transport.abort()
        return "250 OK"


@pytest.fixture
def smtp():
    """Running. `smtp.configure(settings)` gives settings that send to it."""
    server = MailServer()
    server.start()
    yield server
    server.stop()
