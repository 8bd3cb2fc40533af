"""Drafts the migration from the newest schema to the tables in the code.

python migrations/draft.py 0002 "Add sizing tables"
"""

import sys
import tempfile
from pathlib import Path

from alembic import command

from app.database import Database, alembic_config
from app.schema import metadata
from app.settings import Settings

if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as folder:
        database = Database(Settings(data_dir=Path(folder), database_url=""))
        database.migrate()
        with database.engine.connect() as connection:
            config = alembic_config()
            config.attributes.update(connection=connection, metadata=metadata)
            command.revision(config, sys.argv[2], autogenerate=True, rev_id=sys.argv[1])
