"""For a German reader, the pages under /admin are German."""

import pytest

from app.localisation.reader import translations
from tests.accounts.logins import post
from tests.import_export.files import LIST, Office
from tests.localisation.test_translations import GERMAN, english_on, sources  # noqa: F401
from tests.quotes.desk import staff_client

pytestmark = pytest.mark.parametrize("backend", ["sqlite"])


def test_the_admins_pages_show_no_english(site, english_on):  # noqa: F811
    Office(site.app.state.database).apply(LIST)
    admin = staff_client(site, "admin", name="Kim Weber")
    upload = {"file": ("prices.csv", "model,series,price\nSK1,10,much\n")}
    preview = post(admin, "/admin/transfer", {"list": "Test"}, upload).url.path
    admin.headers.update(GERMAN)
    paths = ["", "/users", "/users/1", "/prices", "/prices/1", "/seller", "/transfer", "/catalogue"]
    paths += [f"/catalogue/{path}" for path in ("lint", "new", "texts", "models/SK2/readiness")]
    paths += [f"/catalogue/models/SK2{path}" for path in ("", "/series")]
    paths += [f"/catalogue/records/{kind}/add" for kind in ("makers", "motors", "accessories")]
    pages = [*((f"/admin{path}",) for path in paths), (preview,)]
    pages += [("/admin/transfer/gone", None, 404), ("/admin/catalogue/models/none", None, 404)]
    assert [(page, found) for page in pages if (found := english_on(admin, *page))] == []


def test_a_refusal_is_german(site, sales):
    german = translations("de")
    assert german["Only an admin can do that."] in sales.get("/admin/users", headers=GERMAN).text
    refused = post(staff_client(site, "admin"), "/admin/prices", headers=GERMAN)
    assert german["Choose a currency."] in refused.text
