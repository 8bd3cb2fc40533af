"""The process that checks a stored parts list. It reads its settings from standard input."""

import json
import os
import sys
import threading
import time
from collections.abc import Iterator
from contextlib import suppress
from itertools import islice

from sqlalchemy import insert, update
from sqlalchemy.exc import OperationalError
from sqlalchemy.orm import Session

from app import clock
from app.catalogue.service import load_catalogue
from app.database import Database
from app.engine import Catalogue, Level
from app.engine.language.messages import Voice
from app.engine.language.typed_text import tidy
from app.localisation.reader import reader_for
from app.parts_lists import jobs
from app.parts_lists.checking import CheckedRow, account_for
from app.parts_lists.export import KINDS, Export
from app.parts_lists.finding import read_list
from app.parts_lists.layout import describe
from app.parts_lists.parts_list import Choice, LeftOut, PartsList
from app.parts_lists.tables import DONE, FAILED, LEFT_OUT, RUNNING, CodeList, ListFile, ListRow
from app.settings import Settings
from app.spreadsheets.reading import UnreadableFileError

_BATCH = 500
_BEAT_SECONDS = 5


def note(session: Session, job: CodeList, **values: object) -> bool:
    """False if the list is no longer running, or was deleted."""
    running = update(CodeList).filter_by(token=job.token, state=RUNNING).returning(CodeList.id)
    return session.scalar(running.values(alive_at=clock.now(), **values)) is not None


def work(database: Database, catalogue: Catalogue, job: CodeList, parts: PartsList) -> None:
    """Commits batch by batch, so that progress shows and no other writer waits long."""
    voice = reader_for(job.language, job.units)
    export = Export(parts, voice)
    with database.writing() as session:
        note(session, job, total=(total := parts.filled_rows()))
    first_code, stored, codes_left_out = None, 0, 0

    def rows_to_store() -> Iterator[dict[str, object]]:
        """Each check is put into words at once, as a batch of whole checks is slow to hold."""
        nonlocal first_code, codes_left_out
        for row in account_for(catalogue, parts):
            export.add(row)
            if isinstance(row, CheckedRow):
                first_code = row.row - 1 if first_code is None else first_code
                yield _stored(row, voice)
            elif row.y != parts.header:
                codes_left_out += row.has_code
                yield _stored_as_left_out(parts, row, voice)

    rows = rows_to_store()
    while batch := list(islice(rows, _BATCH)):
        keyed = [v | {"list_id": job.id, "number": n} for n, v in enumerate(batch, stored + 1)]
        stored += len(keyed)
        with database.writing() as session:
            if not note(session, job, done=min(stored, total)):
                return
            session.connection().execute(insert(ListRow), keyed)
    layout = describe(parts, voice, first_code or 0) | {"codes_left_out": codes_left_out}
    files = [ListFile(list_id=job.id, kind=kind, content=export.write(kind)) for kind in KINDS]
    with database.writing() as session:
        if note(session, job, state=DONE, layout=layout):
            session.add_all(files)


def _stored(row: CheckedRow, voice: Voice) -> dict[str, object]:
    check = row.check
    return {
        "row": row.row,
        "place": row.place,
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


def _stored_as_left_out(parts: PartsList, row: LeftOut, voice: Voice) -> dict[str, object]:
    level = Level.WARNING if row.has_code else Level.NOTE
    return dict.fromkeys(("code", "suggestion", "equivalent"), "") | {
        "row": row.y + 1,
        "place": 1,
        "typed": tidy(parts.row_text(row.y)[:200]),
        "verdict": LEFT_OUT,
        "quantity": None,
        "findings": [{"level": level, "message": voice.sentence(row.reason)}],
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
