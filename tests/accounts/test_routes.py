"""Every route of the live router, as anonymous, sales and admin."""

import re
import shutil

import pytest
from fastapi.routing import iter_route_contexts
from sqlalchemy import event
from starlette.testclient import TestClient

from app.engine.sizing.calculators import CALCULATORS
from app.server import create_app
from app.settings import Settings
from tests.accounts.logins import add_user, bearer, csrf_token, log_in

# A route that is in neither list must be for admins only.
PUBLIC = {
    "GET /",
    "GET /calculators",
    "GET /calculators/{name}",
    "GET /catalogue",
    "GET /catalogue/{name}",
    "GET /check",
    "POST /check/lists",
    "GET /check/lists/{token}",
    "POST /check/lists/{token}",
    "GET /check/lists/{token}/result.{kind}",
    "POST /check/lists/{token}/basket",
    "GET /configure",
    "GET /configure/{name}",
    "GET /configure/{name}/picture.svg",
    "GET /configure/{name}/model.glb",
    "GET /api/v1/model.glb",
    "GET /docs",
    "GET /healthz",
    "GET /openapi.json",
    "GET /preferences",
    "GET /size",
    "GET /read",
    "POST /read",
    "POST /api/v1/read",
    "GET /static/{name}",
    *(f"GET /{path}" for path in ("brand.css", "logo", "legal", "privacy")),
    *(
        f"{how} /{path}"
        for how in ("GET", "POST")
        for path in ("login/code", "forgot", "reset/{secret}")
    ),
    "GET /login",
    "POST /login",
    "POST /logout",
    "GET /setup/{secret}",
    "POST /setup/{secret}",
    "GET /basket",
    "POST /basket",
    "POST /basket/add/{name}",
    "GET /request",
    "POST /request",
    "GET /q/{token}",
    "POST /q/{token}",
    "GET /q/{token}/quote.pdf",
    "POST /q/{token}/messages",
    "GET /q/{token}/files/{key}",
    "POST /api/v1/quote-requests",
    "GET /api/v1/datasheet.pdf",
    "GET /api/v1/drawing.dxf",
    "GET /api/v1/drawing.svg",
    "GET /api/v1/model.step",
    "GET /api/v1/machines",
    "GET /api/v1/models",
    "GET /api/v1/motors",
    "POST /api/v1/check",
    "POST /api/v1/equivalents",
    "POST /api/v1/options",
    "POST /api/v1/size",
    *(f"POST /api/v1/calculators/{name}" for name in CALCULATORS),
}
STAFF = {
    "GET /account",
    "POST /account/password",
    "POST /account/tokens",
    "POST /account/tokens/{token_id}/revoke",
    "GET /quotes",
    "GET /quotes/new",
    "GET /quotes/overview",
    "GET /quotes/{number}/files/{key}",
    "POST /quote-lines/{name}",
    *(f"{how} /customers{key}" for how in ("GET", "POST") for key in ("", "/{key}")),
    "POST /api/v1/quotes",
    "POST /api/v1/quotes/{number}/send",
    "POST /quotes/new",
    "GET /quotes/{number}",
    "POST /quotes/{number}",
    "GET /quotes/{number}/draft.pdf",
    "GET /quotes/{number}/quote.pdf",
    "GET /quotes/{number}/order.{kind}",
    "GET /outbox",
    "POST /outbox/retry",
    "GET /account/second-factor",
    "POST /account/second-factor",
    "GET /outbox/{mail_id}",
    "GET /outbox/{mail_id}/attachment",
    "POST /outbox/{mail_id}/retry",
    "GET /api/v1/quotes",
    "GET /api/v1/quotes/{number}/order.{kind}",
}


@pytest.fixture(scope="module")
def live(seeded_file, tmp_path_factory):
    folder = tmp_path_factory.mktemp("routes")
    shutil.copy(seeded_file, folder)
    with TestClient(create_app(Settings(data_dir=folder)), follow_redirects=False) as client:
        yield client


def routes_of(client):
    routes = iter_route_contexts(client.app.routes)
    return {f"{method} {r.path_format}" for r in routes for method in r.methods - {"HEAD"}}


def call(client, route, headers=None):
    method, path = route.split()
    return client.request(method, re.sub(r"{\w+}", "999", path), headers=headers)


def is_turned_away(answer):
    to_login = answer.headers.get("location", "").startswith("/login?next=")
    return to_login or answer.status_code in (401, 403)


@pytest.mark.parametrize("role", [None, "sales", "admin"])
def test_each_role_reaches_its_routes_and_no_others(live, role):
    live.cookies.clear()
    headers, database = {"X-CSRF-Token": csrf_token(live)}, live.app.state.database
    if role:
        user = add_user(database, role)
        log_in(live, user.email)
        headers |= bearer(database, user)
    last = "POST /logout"
    routes = [*sorted(routes_of(live) - {last}), last]
    answers = {route: call(live, route, headers) for route in routes}
    reached = {route for route, answer in answers.items() if not is_turned_away(answer)}
    assert reached == {None: PUBLIC, "sales": PUBLIC | STAFF, "admin": set(routes)}[role]
    cached = {r for r in reached - PUBLIC if answers[r].headers.get("cache-control") != "no-store"}
    assert cached == set()


def test_openapi_says_which_routes_need_a_token(live):
    for path, operations in live.get("/openapi.json").json()["paths"].items():
        for method, operation in operations.items():
            assert ("security" in operation) == (f"{method.upper()} {path}" not in PUBLIC), path


def test_every_form_needs_its_token(live):
    log_in(live, add_user(live.app.state.database, "admin", "forms@example.com").email)
    forms = [route for route in routes_of(live) if not re.match("GET |.* /api/", route)]
    assert [route for route in forms if call(live, route).status_code != 403] == []


def test_public_pages_show_the_staff_links_without_a_query(live):
    database, queries = live.app.state.database, []
    log_in(live, add_user(database, "sales", "links@example.com").email)
    event.listen(database.engine, "before_cursor_execute", lambda *call: queries.append(call[2]))
    page = live.get("/catalogue").text
    assert [query for query in queries if "logins" in query] == []
    assert ['href="/quotes"' in page, 'href="/admin"' in page] == [True, False]
    live.cookies.clear()
    assert 'href="/login"' in live.get("/catalogue").text
    assert not live.cookies
