import shutil
from contextlib import closing

import pytest

from app.backup.saving import back_up
from app.database import Database
from app.settings import Settings
from tests.operations.rows import populate


@pytest.fixture(scope="session")
def populated(seeded_file, tmp_path_factory):
    settings = Settings(data_dir=tmp_path_factory.mktemp("populated"))
    shutil.copy(seeded_file, settings.data_dir)
    populate(settings)
    return settings


@pytest.fixture(scope="session")
def backup_file(populated):
    with closing(Database(populated)) as database:
        back_up(database, file := populated.data_dir / "backup.gz")
    return file
