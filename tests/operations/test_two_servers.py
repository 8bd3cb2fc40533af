"""What docker-compose.yml arranges, as real processes."""

import pytest
from sqlalchemy import select

from app.database import Database
from app.mail.tables import Mail
from app.quotes.requests import MOST_AN_HOUR
from tests.accounts.logins import PASSWORD, is_logged_in, post
from tests.catalogue.admin.test_edits import WIDE
from tests.operations.processes import serving
from tests.operations.rows import all_rows, widen_bore
from tests.quotes.desk import SK1, request_quote
from tests.servers import wait_until

PUBLIC = "http://quotes.example"


@pytest.fixture
def database(empty_settings):
    database = Database(empty_settings)
    yield database
    database.close()


@pytest.mark.parametrize("backend", ["postgresql"])
def test_two_servers_start_on_one_empty_database_and_share_it(
    empty_settings, database, smtp, tmp_path
):
    direct = smtp.configure(empty_settings, public_url=PUBLIC)
    proxied = direct.model_copy(update={"trusted_proxies": "127.0.0.1"})
    with serving(tmp_path, direct, proxied) as servers:
        one, two = (server.browser() for server in servers)
        two.cookies = one.cookies.jar
        assert [b.get("/healthz").json()["catalogue_revision"] for b in (one, two)] == [1, 1]

        # The later start's link ends the earlier's.
        paths = [server.output.read_text().split()[-1].removeprefix(PUBLIC) for server in servers]
        path = next(path for path in paths if one.get(path).is_success)
        admin = {"email": "a@example.com", "name": "A", "password": PASSWORD, "again": PASSWORD}
        post(one, path, admin)
        assert is_logged_in(two)
        post(two, "/logout")
        assert not is_logged_in(one)

        post(one, "/basket", {"code": SK1})
        assert SK1 in two.get("/basket").text

        def verdicts():
            return {
                b.post("/api/v1/check", json={"code": WIDE}).json()["verdict"] for b in (one, two)
            }

        assert verdicts() == {"invalid"}
        widen_bore(database)
        wait_until(lambda: verdicts() == {"valid"})

        for browser in (one, two):
            browser.headers.update({"Host": "other.example", "X-Forwarded-Host": "other.example"})
        links = [request_quote((one, two)[n % 2]).json()["url"] for n in range(MOST_AN_HOUR)]
        assert [request_quote(browser).status_code for browser in (one, two)] == [429, 429]
        for browser in (one, two):
            browser.headers["X-Forwarded-For"] = "192.0.2.7"
        assert request_quote(one).status_code == 429
        links.append(request_quote(two).json()["url"])

        def waiting():
            with database.reading() as session:
                return session.scalar(select(Mail.id).filter_by(sent_at=None).limit(1))

        wait_until(lambda: not waiting())
    texts = [message.get_body("plain").get_content() for message in smtp.messages]
    assert len(texts) == len(all_rows(empty_settings)["mails"])
    assert [sum(link in text for text in texts) for link in links] == [1] * len(links)
    assert all(link.startswith(f"{PUBLIC}/q/") for link in links)
    assert not any("other.example" in text for text in texts)
