"""A long list is checked by a process of its own: in a thread, it would slow every page."""

import json
import subprocess
import sys
import threading

from app.database import Database
from app.engine import Catalogue
from app.parts_lists import jobs, worker
from app.parts_lists.columns import count_codes
from app.parts_lists.finding import find_list_in
from app.parts_lists.parts_list import Choice, PartsList
from app.parts_lists.tables import FAILED, CodeList
from app.settings import Settings
from app.spreadsheets.reading import read_sheets, text_of

#: Over all workers. Each may take 400 MB.
MAX_RUNNING = 4
_SHORT_BYTES, _SHORT_ROWS, _SHORT_CELLS = 50_000, 200, 5000


def read_short(catalogue: Catalogue, content: bytes, name: str, choice: Choice) -> PartsList | None:
    """The list, if checking it takes less time than starting a process."""
    if len(content) > _SHORT_BYTES:
        return None
    sheets = read_sheets(content, name)
    rows = [row for sheet in sheets for row in sheet.rows]
    if len(rows) > _SHORT_ROWS or sum(map(len, rows)) > _SHORT_CELLS:
        return None
    if sum(len(text_of(cell)) for row in rows for cell in row) > _SHORT_BYTES:
        return None
    if sum(count_codes(catalogue, cell) for row in rows for cell in row) > 2 * _SHORT_ROWS:
        return None
    return find_list_in(catalogue, sheets, content, choice)


def start(database: Database, settings: Settings, job: CodeList) -> None:
    threading.Thread(target=run, args=(database, settings, job), daemon=True).start()


def run(database: Database, settings: Settings, job: CodeList) -> None:
    """A process that ends without a result has failed. If we die too, its silence tells."""
    place = settings.model_dump(mode="json", include={"data_dir", "database_url"})
    order = json.dumps({"settings": place, "token": job.token})
    try:
        subprocess.run([sys.executable, "-P", "-m", worker.__name__], input=order.encode())
    finally:
        with database.writing() as session:
            worker.note(session, job, state=FAILED)


def forget_old_lists(database: Database) -> None:
    """One transaction each, as a list may have 100,000 rows."""
    with database.reading() as session:
        tokens = jobs.old_lists(session)
    for token in tokens:
        with database.writing() as session:
            jobs.forget_list(session, token)
