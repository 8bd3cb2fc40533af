"""Records this release's database and API for later releases' tests.

Run `python -m tests.releases.record` just before a release. After it, its folder never changes.
"""

import json
import shutil
import tempfile
from contextlib import closing
from importlib.metadata import version
from pathlib import Path

from starlette.testclient import TestClient

from app.accounts.set_up import issue_link
from app.backup.saving import back_up
from app.catalogue.seed.seeding import seed
from app.catalogue.service import set_up
from app.database import Database
from app.resources import SEED
from app.server import create_app
from app.settings import Settings
from tests.accounts.logins import log_in, post
from tests.documents.quotes import png
from tests.import_export.files import LIST
from tests.operations.rows import all_rows, populate
from tests.seller.test_seller import FORM

RELEASES = Path(__file__).parent
BACKUP, OPENAPI = "backup.gz", "openapi.json"


def kept(name):
    return sorted(RELEASES.glob(f"*/{name}"))


def use_every_table(database, settings):
    """Beyond `populate`: a set-up link, the seller, a waiting import and a seed conflict."""
    with database.writing() as session:
        issue_link(session)
    populate(settings)
    with TestClient(create_app(settings)) as client:
        admin = log_in(client, "admin@example.com")
        post(admin, "/admin/seller", FORM | {"currency": "EUR"})
        post(admin, "/admin/seller/logo", {"version": "0"}, {"logo": ("logo.png", png())})
        post(admin, "/admin/transfer", files={"file": ("prices.csv", LIST)})
    other = shutil.copytree(SEED, settings.data_dir / "seed")
    table = other / "rw-st" / "st1.csv"
    table.write_text(table.read_text("utf-8").replace("60-140", "60-141"), "utf-8")
    for folder in (other, SEED):
        with database.writing() as session:
            seed(session, folder)
    assert [name for name, rows in all_rows(settings).items() if not rows] == []


def record(folder):
    folder.mkdir(exist_ok=True)
    with tempfile.TemporaryDirectory() as scratch:
        # Every default is given, so that no variable of the shell leads to a real database.
        defaults = {name: field.default for name, field in Settings.model_fields.items()}
        settings = Settings(**defaults | {"data_dir": scratch, "request_log": "off"})
        with closing(Database(settings)) as database:
            set_up(database)
            use_every_table(database, settings)
            back_up(database, folder / BACKUP)
    (folder / BACKUP).chmod(0o644)
    description = json.dumps(create_app(settings).openapi(), indent=1, sort_keys=True)
    (folder / OPENAPI).write_text(description + "\n", "utf-8", newline="\n")
    print(f"Recorded {folder}.")


if __name__ == "__main__":
    record(RELEASES / version("torquewise"))
