"""A site with a customer and a sales engineer, and their forms as a browser would send them."""

from html.parser import HTMLParser

import pytest
from sqlalchemy import select
from starlette.testclient import TestClient

from app.server import create_app
from tests.accounts.logins import add_user, bearer, log_in, post
from tests.import_export.files import Office

ST1 = "ST1/025/4-15/12/120/25"
SK1 = "SK1/10/W/14/4/2-6"
SWITCH = "618.6740.425"
CONTACT = {"name": "Buyer", "email": "buyer@example.com", "company": "Example Works"}


class _Form(HTMLParser):
    def __init__(self):
        super().__init__()
        self.fields, self.open = {}, None

    def handle_starttag(self, tag, attrs):
        attrs = dict(attrs)
        is_sent = attrs.get("type") not in ("checkbox", "radio", "file") or "checked" in attrs
        if tag == "input" and is_sent:
            self.fields[attrs["name"]] = attrs.get("value", "on")
        elif tag in ("textarea", "select"):
            self.open = tag, attrs["name"]
            self.fields[attrs["name"]] = ""
        elif tag == "option" and "selected" in attrs:
            self.fields[self.open[1]] = attrs["value"]

    def handle_data(self, data):
        if self.open and self.open[0] == "textarea":
            self.fields[self.open[1]] += data

    def handle_endtag(self, tag):
        if tag in ("textarea", "select"):
            self.open = None


def form_of(response):
    parser = _Form()
    parser.feed(response.text)
    return parser.fields


def named(form, prefix):
    return [name for name in form if name.startswith(f"{prefix}-")]


def request_quote(client, lines=((ST1, 2),), key=None, **more):
    body = {"contact": CONTACT, "lines": [{"code": c, "quantity": n} for c, n in lines]} | more
    headers = {"Idempotency-Key": key} if key else {}
    return client.post("/api/v1/quote-requests", json=body, headers=headers)


class Desk:
    """One quote, seen from both sides."""

    def __init__(self, customer, sales, lines=((ST1, 2),), answer=None, **more):
        answer = answer or request_quote(customer, lines, **more).json()
        self.customer, self.sales, self.number = customer, sales, answer["number"]
        self.path = f"/quotes/{self.number}"
        self.private = "/q/" + answer["url"].rpartition("/")[2]

    def form(self):
        return form_of(self.sales.get(self.path))

    def act(self, action="", prices=(), quantities=(), form=None, **changes):
        form = form or self.form()
        form |= dict(zip(named(form, "price"), prices, strict=False))
        form |= dict(zip(named(form, "quantity"), quantities, strict=False))
        return post(self.sales, self.path, form | changes | {"action": action})

    def answer(self, answer, revision="1", **more):
        return post(self.customer, self.private, {"answer": answer, "revision": revision} | more)


@pytest.fixture
def site(seeded_settings):
    with TestClient(create_app(seeded_settings)) as client:
        yield client


def staff_client(site, role, email=None, name=None):
    user = add_user(site.app.state.database, role, email, name)
    return log_in(TestClient(site.app), user.email)


@pytest.fixture
def sales(site):
    return staff_client(site, "sales")


@pytest.fixture
def priced(site):
    """Made-up prices and costs."""
    Office(site.app.state.database).apply(
        """sheet,list,currency,valid_from,is_cost,model,series,quantity,price
price_lists,Prices,EUR,2020-01-01,no
price_lists,Costs,EUR,2020-01-01,yes
prices,Prices,,,,SK1,10,1,100
prices,Prices,,,,SK1,10,10,90
prices,Prices,,,,ST1,25,1,4500
prices,Prices,,,,,618.6740.425,1,20
prices,Costs,,,,ST1,25,1,3133.77
"""
    )


@pytest.fixture
def api(site):
    """A client with an admin's token."""
    database = site.app.state.database
    return TestClient(
        site.app, headers=bearer(database, add_user(database, "admin", "api@example.com"))
    )


def rows(site, table):
    with site.app.state.database.reading() as session:
        return session.scalars(select(table).order_by(table.id)).all()
