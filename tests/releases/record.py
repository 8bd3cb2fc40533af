"""Records this release's database and API for later releases' tests.

Run `python -m tests.releases.record` just before a release. After it, its folder never changes.
"""

import json
import tempfile
from contextlib import closing
from importlib.metadata import version
from pathlib import Path

from app.backup.saving import back_up
from app.catalogue.service import set_up
from app.database import Database
from app.server import create_app
from app.settings import Settings
from tests.operations.rows import populate

RELEASES = Path(__file__).parent
BACKUP, OPENAPI = "backup.gz", "openapi.json"


def kept(name):
    return sorted(RELEASES.glob(f"*/{name}"))


def record(folder):
    folder.mkdir(exist_ok=True)
    with tempfile.TemporaryDirectory() as scratch:
        # Every default is given, so that no variable of the shell leads to a real database.
        defaults = {name: field.default for name, field in Settings.model_fields.items()}
        settings = Settings(**defaults | {"data_dir": scratch, "request_log": "off"})
        with closing(Database(settings)) as database:
            set_up(database)
            populate(settings)
            back_up(database, folder / BACKUP)
    (folder / BACKUP).chmod(0o644)
    description = json.dumps(create_app(settings).openapi(), indent=1, sort_keys=True)
    (folder / OPENAPI).write_text(description + "\n", "utf-8", newline="\n")
    print(f"Recorded {folder}.")


if __name__ == "__main__":
    record(RELEASES / version("torquewise"))
