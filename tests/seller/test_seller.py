import re
from concurrent.futures import ThreadPoolExecutor
from decimal import Decimal

import pytest
from starlette.testclient import TestClient

from app.documents.quote import Seller
from app.engine.sizing.inputs import InputError
from app.seller.details import Defaults, StaleSellerError, load_defaults, load_seller, save_details
from app.seller.form import read_settings
from app.server import create_app
from tests.accounts.logins import add_user, log_in, post
from tests.documents.quotes import png

PAGE = "/admin/seller"
FORM = {
    "version": "0",
    "name": "Example <Drives> & Co",
    "address": "1 Example Road\r\nExampleton",
    "email": "sales@example.com",
    "currency": "CHF",
    "tax_percent": "8,1 %",
    "valid_days": "14",
    "notify": "desk@example.com",
}
on_sqlite = pytest.mark.parametrize("backend", ["sqlite"])


@pytest.fixture
def admin(seeded_settings, database):
    with TestClient(create_app(seeded_settings)) as client:
        yield log_in(client, add_user(database, "admin").email)


def saved(database):
    with database.reading() as session:
        return load_seller(session), load_defaults(session)


def version_in(answer):
    return re.search(r'name="version" value="(.*?)"', answer.text)[1]


def upload(client, logo, version):
    return post(client, f"{PAGE}/logo", {"version": version}, {"logo": ("logo.png", logo)})


def test_settings_and_logo_are_saved_without_touching_each_other(admin, database):
    assert saved(database) == (Seller(), Defaults("EUR", Decimal(0), 30, ""))
    blank = admin.get(f"{PAGE}/letterhead.png").content
    assert blank.startswith(b"\x89PNG")
    assert "The logo is saved." in upload(admin, png(), "0").text
    assert "The settings are saved." in post(admin, PAGE, FORM).text
    seller, defaults = saved(database)
    assert (seller.name, seller.logo) == (FORM["name"], png())
    assert seller.address == "1 Example Road\nExampleton"
    assert defaults == Defaults("CHF", Decimal("8.1"), 14, "desk@example.com")
    assert admin.get(f"{PAGE}/letterhead.png").content != blank
    assert "The logo is removed." in post(admin, f"{PAGE}/logo/remove", {"version": "1"}).text
    assert saved(database)[0] == seller.model_copy(update={"logo": None})


@on_sqlite
def test_a_stale_edit_shows_the_conflict_and_keeps_its_input(admin, database):
    post(admin, PAGE, FORM | {"name": "First"})
    mistyped = post(admin, PAGE, FORM | {"name": "Second", "valid_days": "soon"})
    assert (mistyped.status_code, version_in(mistyped)) == (422, "0")
    assert 'value="soon"' in mistyped.text
    conflict = post(admin, PAGE, FORM | {"name": "Second"})
    assert conflict.status_code == 409
    assert 'value="Second"' in conflict.text
    assert ">First</dd>" in conflict.text
    assert saved(database)[0].name == "First"
    post(admin, PAGE, FORM | {"name": "Second", "version": version_in(conflict)})
    assert saved(database)[0].name == "Second"


@on_sqlite
def test_a_bad_or_stale_logo_leaves_the_saved_one(admin, database):
    upload(admin, png(), "0")
    assert "damaged" in upload(admin, png()[:60], "1").text
    assert "Choose a PNG" in upload(admin, b"", "1").text
    assert upload(admin, png(5, 5), "0").status_code == 409
    assert post(admin, f"{PAGE}/logo/remove", {"version": "x"}).status_code == 409
    assert saved(database)[0].logo == png()


@on_sqlite
def test_sales_cannot_see_or_change_the_settings(admin, database):
    admin.cookies.clear()
    sales = log_in(admin, add_user(database, "sales").email)
    assert sales.get(PAGE).status_code == post(sales, PAGE, FORM).status_code == 403


def test_of_simultaneous_first_saves_one_wins(database):
    def save(name):
        try:
            with database.writing() as session:
                save_details(session, Seller(name=name), Defaults(), 0)
        except StaleSellerError:
            return ""
        return name

    with ThreadPoolExecutor(4) as pool:
        winners = "".join(pool.map(save, "ABCD"))
    assert saved(database)[0].name == winners


@pytest.mark.parametrize(
    ("name", "text"),
    [
        ("name", " "),
        ("name", "x" * 101),
        ("address", "x\n" * 7),
        ("footer", "x" * 601),
        ("footer", "x\u2028" * 6),
        ("terms", "x" * 20_001),
        ("email", "sales"),
        ("notify", "desk@example.com\nBcc: other@example.com"),
        ("currency", "EURO"),
        ("tax_percent", "101"),
        ("tax_percent", "nan"),
        ("valid_days", "0"),
        ("valid_days", "366"),
        ("valid_days", "9" * 5000),
    ],
    ids=lambda text: text[:12],
)
def test_a_wrong_field_is_named(name, text):
    with pytest.raises(InputError) as error:
        read_settings(FORM | {name: text})
    assert list(error.value.problems) == [name]
