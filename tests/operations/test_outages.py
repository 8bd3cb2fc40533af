"""The database goes away, or its disk fills up."""

import re
import resource

import pytest
from sqlalchemy import event

from app.resources import TEMPLATES
from app.web.resending import PASSWORDS
from tests.accounts.logins import PASSWORD, add_user, csrf_token, log_in, post
from tests.operations.processes import serving
from tests.operations.rows import all_rows
from tests.quotes.desk import CONTACT, SK1, form_of, request_quote

MESSAGE = 'Größe <b>"25"</b> & more\r\nsecond line'


def filled_request(customer):
    post(customer, "/basket", {"code": SK1})
    return form_of(customer.get("/request")) | CONTACT | {"message": MESSAGE}


def meanwhile(customer, form, reason):
    """What holds in any outage. Returns the form in the 503 page."""
    refused = customer.post("/request", data=form)
    assert (refused.status_code, refused.headers["retry-after"]) == (503, "10")
    assert reason in refused.text
    kept = form_of(refused)
    assert kept | {"csrf_token": ""} == form | {"csrf_token": ""}
    assert request_quote(customer).status_code == 503
    for path in ("/", "/configure/ST1?series=25", "/size?power_kw=450&speed_rpm=980"):
        assert customer.get(path).status_code == 200
    assert customer.post("/api/v1/check", json={"code": SK1}).json()["verdict"] == "valid"
    return kept


def afterwards(customer, kept, settings):
    answer = customer.post("/request", data=kept)
    assert (answer.status_code, answer.url.path[:3]) == (200, "/q/")
    assert "second line" in answer.text
    assert len(all_rows(settings)["quotes"]) == 1


@pytest.mark.parametrize("backend", ["postgresql"])
def test_postgresql_restarts(seeded_settings, database, cluster, tmp_path):
    with serving(tmp_path, seeded_settings) as [server]:
        customer, visitor = server.browser(), server.browser()
        admin = log_in(server.browser(), add_user(database, "admin").email)
        form, login = filled_request(customer), {"email": "admin@example.com", "password": PASSWORD}
        login["csrf_token"], token = csrf_token(visitor), {"csrf_token": csrf_token(admin)}
        cluster.stop()
        try:
            kept = meanwhile(customer, form, "cannot be reached")
            assert customer.get("/healthz").status_code == 503

            logging_in = visitor.post("/login", data=login)
            assert PASSWORD not in logging_in.text
            assert 'type="password"' in logging_in.text

            # For staff the outage strikes before the form is read, or its token is checked.
            files = {"file": ("prices.csv", b"1")}
            upload = admin.post("/admin/transfer", data=token | {"note": "x"}, files=files)
            assert form_of(upload)["note"] == "x"
            assert "Choose prices.csv again" in upload.text
            foreign = {"Sec-Fetch-Site": "cross-site"}
            for fields, headers in [({}, {}), (token, foreign)]:
                answer = admin.post("/admin/users", data=fields | {"role": "x"}, headers=headers)
                assert "role" not in form_of(answer)
                assert answer.status_code == 503
        finally:
            cluster.start()
        afterwards(customer, kept, seeded_settings)
        again = form_of(logging_in) | {"password": PASSWORD}
        assert visitor.post("/login", data=again, follow_redirects=False).status_code == 303


@pytest.mark.skipif(not hasattr(resource, "prlimit"), reason="Only Linux has prlimit")
@pytest.mark.parametrize("backend", ["sqlite"])
def test_no_file_can_grow_not_even_the_log(seeded_settings, tmp_path):
    with serving(tmp_path, seeded_settings) as [server]:
        form = filled_request(customer := server.browser())
        usual = resource.prlimit(server.process.pid, resource.RLIMIT_FSIZE)
        resource.prlimit(server.process.pid, resource.RLIMIT_FSIZE, (0, usual[1]))
        kept = meanwhile(customer, form, "disk may be full")
        assert SK1 in customer.get("/basket").text
        resource.prlimit(server.process.pid, resource.RLIMIT_FSIZE, usual)
        afterwards(customer, kept, seeded_settings)


@pytest.mark.parametrize("backend", ["sqlite"])
def test_sqlite_is_full_in_the_middle_of_a_request(site, seeded_settings):
    most = 1  # stands for the pages that it has

    @event.listens_for(site.app.state.database.engine, "checkout")
    def limit(connection, *_rest):
        connection.execute(f"PRAGMA max_page_count={most}")

    form = {"name": "Buyer", "email": "buyer@example.com", "message": "扭" * 2000}
    path = "/request?power_kw=450&speed_rpm=980"
    for stored in range(30):  # noqa: B007
        if (answer := post(site, path, form)).status_code != 200:
            break
    assert (answer.status_code, "disk may be full" in answer.text) == (503, True)
    most = 1_000_000
    assert site.post(path, data=form_of(answer)).status_code == 200
    assert len(all_rows(seeded_settings)["quotes"]) == stored + 1


def test_every_password_field_is_known():
    lines = [
        line
        for file in TEMPLATES.rglob("*.html")
        for line in file.read_text("utf-8").splitlines()
        if 'type="password"' in line and file.name != "error.html"
    ]
    assert {re.search(r'(?:field\(|name=)"(\w+)"', line)[1] for line in lines} == set(PASSWORDS)
