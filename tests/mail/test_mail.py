"""The outbox and its senders, against a real mail server."""

import shutil
import ssl
import subprocess
from concurrent.futures import ThreadPoolExecutor
from datetime import timedelta

import pytest
from aiosmtpd.smtp import AuthResult
from starlette.testclient import TestClient

from app import clock
from app.mail import outbox
from app.mail.sender import Sender
from app.server import create_app
from tests.accounts.logins import add_user, log_in, post
from tests.servers import wait_until

PDF = b"%PDF-1.7\n.\n\x00\xff"
one_backend = pytest.mark.parametrize("backend", ["sqlite"])


def queue(database, **changes):
    mail = {"topic": "Q-1", "to": "buyer@example.com", "subject": "Quote", "body": "Hello"}
    with database.writing() as session:
        outbox.queue(session, **mail | changes)


def mails(database, topic="Q-1"):
    with database.reading() as session:
        return outbox.mails_about(session, topic)


@pytest.fixture
def sender(database, seeded_settings, smtp):
    return Sender(database, smtp.configure(seeded_settings))


@pytest.fixture
def wind_on(monkeypatch):
    """Stops the clock, and moves it on."""

    def wind(**span):
        later = clock.now() + timedelta(**span)
        monkeypatch.setattr(clock, "now", lambda: later)

    wind()
    return wind


def test_mail_arrives_once_and_whole(database, sender, smtp):
    subject, body = "Angebot für Ø25 & 扭矩 " + "lang " * 30 + "Ende", "<0.1°\n.\nGrüße\n"
    attachment = ("Angebot Ü-1.pdf", PDF)
    queue(database, subject=subject, body=body, attachment=attachment, reply_to="s@example.com")
    sender.send_due()
    sender.send_due()
    (message,) = smtp.messages
    (file,) = message.iter_attachments()
    assert smtp.envelopes[0].content.isascii()
    assert (message["Subject"], message["Reply-To"]) == (subject, "s@example.com")
    assert message.get_body().get_content().replace("\r\n", "\n") == body
    assert (file.get_filename(), file.get_content()) == attachment
    assert mails(database)[0].state == "sent"


def test_mail_shares_the_fate_of_its_transaction_and_topic(database):
    with database.writing() as session:
        outbox.queue(session, topic="Q-1", to="buyer@example.com", subject="", body="")
        session.rollback()
    assert mails(database) == []
    queue(database)
    queue(database, topic="Q-2")
    with database.writing() as session:
        outbox.erase(session, "Q-1")
    assert (len(mails(database)), len(mails(database, "Q-2"))) == (0, 1)


@one_backend
def test_line_break_never_reaches_a_header(database, sender, smtp):
    breaks = ["\r\n", "\n", "\u2028", "\x85", " =?utf-8?q?=0D=0A?="]
    for gap in breaks:
        name = f"Buyer{gap}Bcc: other@example.com"
        queue(database, subject=name, attachment=(name, PDF))
    queue(database, to="buyer@example.com\nBcc: other@example.com")
    queue(database, to="buyer@example.com, other@example.com")
    sender.send_due()
    assert [e.rcpt_tos for e in smtp.envelopes] == [["buyer@example.com"]] * len(breaks)
    assert not any("Bcc" in part for message in smtp.messages for part in message.walk())
    assert [mail.state for mail in mails(database)[-2:]] == ["failed", "failed"]


@one_backend
def test_addresses_beyond_ascii(database, seeded_settings, smtp):
    settings = smtp.configure(seeded_settings, mail_from="Verkauf Süd <quotes@example.com>")
    queue(database, to="einkauf@bücher.example.com")
    queue(database, to="büro@example.com")
    Sender(database, settings).send_due()
    recipients = [envelope.rcpt_tos for envelope in smtp.envelopes]
    assert recipients == [["einkauf@xn--bcher-kva.example.com"], ["büro@example.com"]]
    assert smtp.messages[0]["From"] == "Verkauf Süd <quotes@example.com>"


def test_mail_waits_while_the_server_is_down(database, sender, smtp, wind_on):
    smtp.stop()
    queue(database)
    for minutes, attempts in [(0, 1), (0, 1), (1, 2), (1, 2)]:
        wind_on(minutes=minutes)
        sender.send_due()
        (mail,) = mails(database)
        assert (mail.state, mail.attempts) == ("waiting", attempts)
    assert "refused" in mail.last_error
    smtp.start()
    wind_on(minutes=1)
    sender.send_due()
    assert (len(smtp.messages), mails(database)[0].last_error) == (1, "")


@one_backend
@pytest.mark.parametrize(("answer", "attempts"), [("451 Later", 11), ("550 No such user", 1)])
def test_refused_mail_fails_in_the_end(database, sender, smtp, wind_on, answer, attempts):
    smtp.refusal = answer
    queue(database)
    for _day in range(13):
        sender.send_due()
        wind_on(days=1)
    (mail,) = mails(database)
    assert (mail.state, mail.attempts, mail.last_error) == ("failed", attempts, answer)


def test_several_senders_send_each_mail_once(database, seeded_settings, smtp):
    subjects = [f"Quote {number:02}" for number in range(24)]
    for subject in subjects:
        queue(database, subject=subject)
    senders = [Sender(database, smtp.configure(seeded_settings)) for _ in range(4)]
    with ThreadPoolExecutor(4) as pool:
        list(pool.map(Sender.send_due, senders))
    assert sorted(message["Subject"] for message in smtp.messages) == subjects


def test_mail_whose_sender_died_is_uncertain(database, sender, smtp, wind_on):
    queue(database)
    assert sender.claim()
    sender.send_due()
    with database.writing() as session:
        assert not outbox.retry(session, mails(database)[0].id, 1)
    wind_on(minutes=16)
    sender.send_due()
    assert (mails(database)[0].uncertain, smtp.messages) == (True, [])


@pytest.fixture(scope="module")
def certificate(tmp_path_factory):
    if not shutil.which("openssl"):
        pytest.skip("OpenSSL is not installed")
    folder = tmp_path_factory.mktemp("tls")
    command = (
        "openssl req -x509 -newkey ec -pkeyopt ec_paramgen_curve:P-256 -nodes -subj /CN=test "
        "-addext subjectAltName=IP:127.0.0.1 -keyout key.pem -out cert.pem"
    )
    subprocess.run(command.split(), cwd=folder, check=True, capture_output=True)
    context = ssl.SSLContext(ssl.PROTOCOL_TLS_SERVER)
    context.load_cert_chain(folder / "cert.pem", folder / "key.pem")
    return folder / "cert.pem", context


@one_backend
@pytest.mark.filterwarnings("ignore:Session.login_data")
@pytest.mark.parametrize(("security", "password"), [("starttls", "geheim"), ("tls", "geheim-ä")])
def test_encryption_and_login(
    database, seeded_settings, smtp, certificate, wind_on, security, password
):
    def authenticate(_server, _session, _envelope, _mechanism, login):
        return AuthResult(success=login == (b"quotes", password.encode()), handled=False)

    def attempt(**changes):
        right = {"smtp_security": security, "smtp_user": "quotes", "smtp_password": password}
        settings = smtp.configure(seeded_settings, **right | {"smtp_ca_file": file} | changes)
        wind_on(days=1)
        Sender(database, settings).send_due()
        return mails(database)[0].last_error

    file, context = certificate
    queue(database)
    assert "STARTTLS" in attempt(smtp_security="starttls")
    encryption = {"ssl_context" if security == "tls" else "tls_context": context}
    smtp.start(authenticator=authenticate, auth_require_tls=False, **encryption)
    assert "certificate verify failed" in attempt(smtp_ca_file=None)
    assert "535" in attempt(smtp_password="wrong")
    assert "never sent unencrypted" in attempt(smtp_security="none")
    assert smtp.messages == []
    assert (attempt(), len(smtp.messages)) == ("", 1)


@one_backend
def test_staff_decide_about_an_uncertain_mail(database, seeded_settings, smtp):
    smtp.hangs_up = True
    queue(database)
    with TestClient(create_app(smtp.configure(seeded_settings))) as client:
        log_in(client, add_user(database, "sales").email)
        wait_until(lambda: mails(database)[0].uncertain)
        assert "may have arrived" in client.get("/outbox/1").text
        assert len(smtp.messages) == 1
        smtp.hangs_up = False
        for _click in range(2):
            post(client, "/outbox/1/retry", {"attempts": "1"})
            wait_until(lambda: mails(database)[0].state == "sent")
    first, second = smtp.messages
    assert first["Message-ID"] == second["Message-ID"]


def test_without_a_mail_server_nothing_is_lost(database, seeded_settings):
    queue(database, subject="The oldest", body="<0.1° & more", attachment=("Ü.pdf", PDF))
    for _number in range(50):
        queue(database)
    with TestClient(create_app(seeded_settings)) as client:
        log_in(client, add_user(database, "sales").email)
        first = client.get("/outbox").text
        assert "None of the waiting mails was sent" in first
        assert "The oldest" not in first
        assert "The oldest" in client.get("/outbox?page=2").text
        assert "no mails here" in client.get("/outbox?state=sent").text
        assert "&lt;0.1° &amp; more" in client.get("/outbox/1").text
        assert client.get("/outbox/1/attachment").content == PDF
        assert client.get("/outbox/2/attachment").status_code == 404
    assert {mail.state for mail in mails(database)} == {"waiting"}


@one_backend
@pytest.mark.parametrize(
    "answer",
    [
        "530 5.7.0 Authentication required",
        "553 5.7.1 <quotes@example.com>: Sender address rejected: not owned by user",
        "554 5.7.1 <buyer@example.com>: Relay access denied",
    ],
)
def test_a_wrong_setting_fails_no_mail_for_good(database, sender, smtp, answer):
    smtp.refusal = answer
    queue(database)
    queue(database)
    sender.send_due()
    assert [mail.state for mail in mails(database)] == ["waiting", "waiting"]
    smtp.refusal = None
    with database.writing() as session:
        outbox.retry_all(session)
    sender.send_due()
    assert len(smtp.messages) == 2


@one_backend
def test_a_waiting_mails_links_follow_the_public_address(database, seeded_settings, smtp):
    queue(database, body="Hello\n\nhttp://127.0.0.1:8000/q/abc\n", site="http://127.0.0.1:8000")
    Sender(database, smtp.configure(seeded_settings, public_url="https://example.com/")).send_due()
    assert smtp.messages[0].get_content().split() == ["Hello", "https://example.com/q/abc"]
