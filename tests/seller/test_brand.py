"""The seller's own site, and what is left to do before it goes live."""

import io

import pytest
from pypdf import PdfReader
from starlette.testclient import TestClient

from app import clock
from app.history.tables import Edit
from app.server import create_app
from tests.accounts.logins import add_user, log_in, post
from tests.documents.quotes import png
from tests.import_export.files import LIST, Office
from tests.operations.test_backup import command
from tests.quotes.desk import SK1, Desk, staff_client
from tests.seller.test_seller import FORM
from tests.servers import wait_until

PAGES = {"version": "0", "legal_de": "# Impressum\nBeispiel GmbH", "privacy_en": "We keep little."}


@pytest.fixture
def settings(seeded_settings, smtp):
    return smtp.configure(seeded_settings, public_url="https://quotes.example.com")


@pytest.fixture
def admin(site):
    return staff_client(site, "admin")


def test_the_name_colour_and_terms_reach_pages_and_pdfs(site, admin):
    assert "nearest shade" in post(admin, "/admin/seller", FORM | {"accent": "#fc0"}).text
    post(
        admin,
        "/admin/seller",
        FORM | {"accent": "A3122A", "terms": "Net 30", "terms_de": "Netto dreißig"},
    )
    home = site.get("/").text
    assert ("Example &lt;Drives&gt; &amp; Co</title>" in home, "Torquewise" in home) == (
        True,
        False,
    )
    assert "Products of R+W, Nexen and Stemin." in home
    assert "--accent: #a3122a" in site.get("/brand.css").text
    assert (
        "Example <Drives>"
        in PdfReader(io.BytesIO(site.get("/api/v1/datasheet.pdf", params={"code": SK1}).content))
        .pages[0]
        .extract_text()
    )
    for language, terms in (("de", "Netto dreißig"), ("en", "Net 30")):
        desk = Desk(site, admin, language=language)
        desk.act("send", ["1"])
        assert terms in site.get(desk.private).text


def test_the_legal_pages_are_safe_and_linked_once_written(site, admin):
    assert (site.get("/legal").status_code, 'href="/legal"' in site.get("/").text) == (404, False)
    unsafe = "<script>x</script> [a](javascript:x) ![b](https://example.com/b.png) [c](https://example.com)"
    post(admin, "/admin/seller/pages", PAGES | {"privacy_en": unsafe})
    assert 'lang="de"><h2>Impressum</h2>' in site.get("/legal").text
    page = site.get("/privacy").text.partition("<main")[2]
    assert [bad for bad in ("<script", 'href="javascript', "<img") if bad in page] == []
    assert '<a href="https://example.com">c</a>' in page
    for path in ("/", "/login", "/nothing", "/docs", "/request?torque_nm=5"):
        assert 'href="/privacy"' in site.get(path).text
    assert post(admin, "/admin/seller/pages", PAGES).status_code == 409


def test_from_nothing_to_ready(settings, smtp, database, tmp_path):
    assert command(settings, "doctor").stdout.count("MEND") == 5
    with TestClient(create_app(settings), base_url=settings.public_url) as site:
        admin = log_in(site, add_user(database, "admin").email)
        assert "4 steps are left" in admin.get("/admin").text
        post(admin, "/admin/seller", FORM | {"currency": "EUR", "accent": "#a3122a"})
        post(admin, "/admin/seller/logo", {"version": "0"}, {"logo": ("logo.png", png())})
        post(admin, "/admin/seller/pages", PAGES)
        Office(database).apply(LIST.replace("2030", "2020"))
        command(settings, "backup", tmp_path / "backup.gz")
        assert "Ready to go live" in post(admin, "/admin/test-mail").text
        wait_until(lambda: smtp.messages)
    mail = smtp.messages[0]
    assert mail["From"].addresses[0].display_name == FORM["name"]
    assert "#a3122a" in mail.get_body(["html"]).get_content()
    assert png() in [part.get_payload(decode=True) for part in mail.walk()]
    assert command(settings, "doctor").exit_code == 0
    smtp.refusal = "554 5.7.1 Relay access denied"
    assert "MEND  Mail server: 554" in command(settings, "doctor").stdout


def test_the_history_is_searched_in_any_case(site, admin, database):
    with database.writing() as session:
        session.add(
            Edit(area="prices", at=clock.now(), who="Admin", title="Liste Österreich", count=0)
        )
    assert "Liste Österreich" in admin.get("/admin/history?q=österreich").text
