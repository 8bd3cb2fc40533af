"""An admin exports a model, edits the file and imports it."""

import shutil

import pytest
from playwright.sync_api import expect

from app.database import Database
from app.settings import Settings
from tests.accounts.logins import PASSWORD, add_user
from tests.import_export.files import sheets_of, workbook
from tests.servers import running_server


@pytest.fixture
def server(seeded_file, tmp_path):
    shutil.copy(seeded_file, tmp_path)
    settings = Settings(data_dir=tmp_path)
    database = Database(settings)
    add_user(database, "admin")
    database.close()
    with running_server(settings) as url:
        yield url


@pytest.mark.parametrize("context_options", [{"viewport": {"width": 360, "height": 740}}])
def test_correcting_a_bore_in_a_spreadsheet(page, assert_accessible, tmp_path):
    def check():
        assert_accessible()
        assert page.evaluate("document.documentElement.scrollWidth") <= 360

    def upload(value):
        bore[6] = value
        (file := tmp_path / "ST1.xlsx").write_bytes(workbook(sheets))
        page.get_by_label("File").set_input_files(file)
        page.get_by_role("button", name="Preview the changes").click()

    page.goto("/admin/transfer")
    page.get_by_label("Email").fill("admin@example.com")
    page.get_by_label("Password").fill(PASSWORD)
    page.keyboard.press("Enter")
    page.get_by_label("What to export").select_option("model:ST1")
    check()
    with page.expect_download() as download:
        page.get_by_role("button", name="Download").click()
    sheets = sheets_of(download.value.path().read_bytes())
    bore = next(row for row in sheets["values"] if row[2:5] == ["bore", "", 25])
    sheets["advice"].pop()

    upload("150-60")
    expect(page.get_by_role("cell", name="column G (value)")).to_be_visible()
    check()
    page.get_by_role("link", name="Upload a corrected file").click()
    upload("60-150")
    expect(page.get_by_text("1 record will be removed.")).to_be_visible()
    check()
    page.get_by_role("button", name="Import, and remove 1").click()
    expect(page.get_by_role("status")).to_contain_text("The file is imported")
    page.goto("/check?code=ST1/025/4-15/12/150/25")
    expect(page.locator("main .verdict.valid").first).to_be_visible()
