"""For a German reader, each page under /admin is in one language."""

import pytest

from app.localisation.reader import translations
from tests.accounts.logins import post
from tests.import_export.files import LIST, Office
from tests.localisation.test_translations import GERMAN, shown_texts
from tests.quotes.desk import staff_client
from tests.web.pages import read

pytestmark = pytest.mark.parametrize("backend", ["sqlite"])


def test_the_admins_pages_are_english_throughout(site, catalogue):
    Office(site.app.state.database).apply(LIST)
    admin = staff_client(site, "admin")
    upload = {"file": ("prices.csv", "model,series,price\nSK1,10,much\n")}
    preview = post(admin, "/admin/transfer", {"list": "Test"}, upload).url.path
    paths = ["", "/users", "/users/1", "/prices", "/prices/1", "/seller", "/transfer", "/history"]
    pages = [(f"/admin{path}", 200) for path in paths] + [(preview, 200)]
    pages += [("/admin/transfer/gone", 404), ("/admin/catalogue/models/none", 404)]
    pages += [("/admin/users/x", 422)]
    english = [list(shown_texts(read(admin, path, None, status))) for path, status in pages]
    admin.headers.update(GERMAN)
    assert [list(shown_texts(read(admin, path, None, status))) for path, status in pages] == english
    for path in ("/admin/users", "/admin/prices", "/admin/transfer"):
        refused = post(admin, path)
        assert (refused.status_code, refused.headers["content-language"]) == (422, "en")


def test_translated_pages_and_the_refusal_of_entry_stay_german(site, sales):
    admin = staff_client(site, "admin")
    german = translations("de")
    assert german["Personal data"] in admin.get("/admin/customers", headers=GERMAN).text
    assert german["Only an admin can do that."] in sales.get("/admin/users", headers=GERMAN).text
