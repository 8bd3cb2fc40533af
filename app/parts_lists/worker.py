"""The process that checks a stored parts list. It reads its settings from standard input."""

import json
import os
import sys
import threading
import time
from contextlib import suppress
from itertools import islice
from typing import Any

from sqlalchemy import insert, update
from sqlalchemy.exc import OperationalError
from sqlalchemy.orm import Session

from app import clock
from app.catalogue.service import load_catalogue
from app.database import Database
from app.engine import Catalogue
from app.engine.language.messages import Voice
from app.engine.language.typed_text import tidy
from app.localisation.reader import reader_for
from app.parts_lists import jobs
from app.parts_lists.checking import CheckedRow, check_rows
from app.parts_lists.export import KINDS, Export
from app.parts_lists.parts_list import NO_COLUMN, Choice, PartsList, read_list
from app.parts_lists.tables import DONE, FAILED, RUNNING, CodeList, ListFile, ListRow
from app.settings import Settings
from app.spreadsheets.reading import UnreadableFileError, column_name, text_of

_BATCH = 500
_BEAT_SECONDS = 5


def note(session: Session, job: CodeList, **values: object) -> bool:
    """False if the list is no longer running, or was deleted."""
    running = update(CodeList).filter_by(token=job.token, state=RUNNING).returning(CodeList.id)
    return session.scalar(running.values(alive_at=clock.now(), **values)) is not None


def work(database: Database, catalogue: Catalogue, job: CodeList, parts: PartsList) -> None:
    """Commits batch by batch, so that progress shows and no other writer waits long."""
    voice = reader_for(job.language, job.units)
    layout, total = describe(parts, voice), sum(1 for _y in parts.coded_rows())
    export, rows, done = Export(parts, voice), check_rows(catalogue, parts), 0
    with database.writing() as session:
        note(session, job, layout=layout, total=total)
    while batch := list(islice(rows, _BATCH)):
        for row in batch:
            export.add(row)
        stored, done = [_stored(job, row, voice) for row in batch], done + len(batch)
        with database.writing() as session:
            if not note(session, job, done=done):
                return
            session.connection().execute(insert(ListRow), stored)
    files = [ListFile(list_id=job.id, kind=kind, content=export.write(kind)) for kind in KINDS]
    with database.writing() as session:
        if note(session, job, state=DONE):
            session.add_all(files)


def describe(parts: PartsList, voice: Voice) -> dict[str, Any]:
    """For the form that corrects the reading. A column is known by its heading or first cell."""
    first = parts.sheet.rows[next(parts.coded_rows())]
    shown = (heading or text_of(cell) for heading, cell in zip(parts.headings, first, strict=True))
    return {
        "reading": voice.sentence(parts.reading()),
        "sheets": parts.sheet_names,
        "columns": [(column_name(x), tidy(text[:40])) for x, text in enumerate(shown)],
        "sheet": parts.sheet.name,
        "code": column_name(parts.code),
        "quantity": NO_COLUMN if parts.quantity is None else column_name(parts.quantity),
    }


def _stored(job: CodeList, row: CheckedRow, voice: Voice) -> dict[str, object]:
    check = row.check
    return {
        "list_id": job.id,
        "number": row.row,
        "typed": tidy(row.typed[:200]),
        "verdict": check.verdict.value,
        "code": check.code or "",
        "quantity": row.quantity,
        "findings": [
            {"level": f.level, "message": voice.sentence(f.message)} for f in check.findings
        ],
        "suggestion": next(iter(check.suggestions), ""),
        "equivalent": row.equivalent or "",
    }


def _beat(database: Database, job: CodeList) -> None:
    """Reading and writing a large file make no progress to report."""
    while True:
        with suppress(OperationalError), database.writing() as session:
            note(session, job)
        time.sleep(_BEAT_SECONDS)


def main() -> None:
    order = json.load(sys.stdin)
    database = Database(Settings(**order["settings"]))
    with database.reading() as session:
        if not (job := jobs.find_list(session, order["token"])):
            return
        content = jobs.file_of(session, job, jobs.UPLOAD)
    threading.Thread(target=_beat, args=(database, job), daemon=True).start()
    with database.reading() as session:
        catalogue = load_catalogue(session)
    if hasattr(os, "nice"):
        os.nice(5)  # Pages come first.
    try:
        work(
            database, catalogue, job, read_list(catalogue, content, job.name, Choice(**job.choice))
        )
    except UnreadableFileError as error:
        problem = reader_for(job.language, job.units).sentence(error.message)
        with database.writing() as session:
            note(session, job, state=FAILED, problem=problem.replace("\0", ""))


if __name__ == "__main__":
    main()
