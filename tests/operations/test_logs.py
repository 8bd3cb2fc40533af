"""Request ids, and what the log has and lacks."""

import json
import logging

import pytest
from starlette.testclient import TestClient

from app.http.logs import JsonFormatter
from app.server import create_app
from app.settings import Settings
from tests.accounts.logins import PASSWORD, post
from tests.operations.processes import serving
from tests.quotes.desk import SK1, request_quote
from tests.servers import wait_until


@pytest.mark.parametrize("backend", ["sqlite"])
def test_a_real_servers_log(seeded_settings, database, tmp_path):
    with serving(tmp_path, seeded_settings) as [server]:
        browser, link = server.browser(), server.output.read_text().split()[-1]
        admin = {"email": "a@example.com", "name": "A", "password": PASSWORD, "again": PASSWORD}
        assert post(browser, link, admin).url.path == "/admin"
        private = request_quote(browser).json()["url"]
        seen = browser.get(f"{private}?word=hidden")
        browser.get(private.replace("/q/", "/mistyped/"))
        browser.post("/api/v1/check", json={"code": SK1})
        browser.get("/api/v1/quotes/Q-1/order.csv", headers={"Authorization": "Bearer tw_hidden"})
        with database.writing() as session:  # the exception's text will quote this
            session.connection().exec_driver_sql("UPDATE quotes SET created_at = 'hidden'")
        fault = browser.get(private)
        wait_until(lambda: '"exceptions"' in server.log.read_text())
    log = server.log.read_text()
    for secret in (PASSWORD, link[-20:], private[-20:], "hidden", "example.com"):
        assert secret not in log
    assert [value for value in browser.cookies.values() if value in log] == []

    lines = [json.loads(line) for line in log.splitlines()]
    assert {(line["method"], line["route"], line["status"]) for line in lines if "ms" in line} >= {
        ("POST", "/setup/{secret}", 303),
        ("POST", "/api/v1/check", 200),
        ("GET", "/api/v1/quotes/{number}/order.{kind}", 401),
        ("GET", "", 404),
    }

    def about(answer):
        return [line for line in lines if line.get("request_id") == answer.headers["x-request-id"]]

    assert [(line["route"], line["status"]) for line in about(seen)] == [("/q/{token}", 200)]
    request, report = about(fault)
    assert (request["status"], report["exceptions"][0]["type"]) == (500, "ValueError")
    assert any("by_token" in place for place in report["exceptions"][0]["stack"])
    assert fault.headers["x-request-id"] in fault.text


def test_without_request_lines_there_are_still_ids(capfd):
    client = TestClient(create_app(Settings(request_log="off")))
    assert len({client.get("/nothing").headers["x-request-id"] for _ in range(3)}) == 3
    assert capfd.readouterr().err == ""


def test_a_message_stays_one_line():
    record = logging.LogRecord("app", logging.WARNING, "", 0, 'a\n"%s"', ("b",), None)
    assert json.loads(line := JsonFormatter().format(record))["message"] == 'a\n"b"'
    assert "\n" not in line
