"""Time and memory for lists of 10,000 and 100,000 distinct codes, one in ten of them invalid.

Run it on Linux as `.venv/bin/python benchmarks/code_list.py`. It measures the process that the
server starts for an upload: from its start to the stored rows and both downloads.
"""

import json
import os
import sqlite3
import subprocess
import sys
import tempfile
import time
from contextlib import closing
from pathlib import Path

SIZES = (10_000, 100_000)
MOST_RATIO, MOST_MEGABYTES = 12, 400


def code(n: int) -> str:
    tail = f"{n // 10:04}"
    whole = 200 if n % 10 == 0 else 100 + n % 10
    if n % 2:
        return f"ST2/025/10-25/15/{whole}.{tail[:2]}/120.{tail[2:]}"
    return f"ST1/025/4-15/12/{whole}.{tail[:2]}/25.{tail[2:]}"


def store(folder: str, kind: str, size: int) -> None:
    from app.catalogue.service import set_up
    from app.database import Database
    from app.localisation.reader import reader_for
    from app.parts_lists.jobs import create_list
    from app.parts_lists.parts_list import Choice
    from app.settings import Settings
    from app.spreadsheets.writing import Table, write_csv, write_xlsx

    rows = [(n + 1, code(n), f"Drive {n}", n % 7 + 1) for n in range(size)]
    assert len({row[1] for row in rows}) == size
    table = Table("Parts", ("Pos", "Code", "Description", "Qty"), rows)
    content = write_csv(table) if kind == "csv" else write_xlsx([table])
    settings = {"data_dir": folder, "database_url": ""}
    set_up(database := Database(Settings(**settings)))
    with database.writing() as session:
        job = create_list(session, content, f"parts.{kind}", Choice(), reader_for())
    print(json.dumps({"settings": settings, "token": job.token}))


def measure(kind: str, size: int) -> tuple[float, float]:
    with tempfile.TemporaryDirectory() as folder:
        # In a process of its own, as a child inherits its parent's peak of memory.
        order = subprocess.check_output([sys.executable, __file__, folder, kind, str(size)])
        began = time.perf_counter()
        child = subprocess.Popen(
            [sys.executable, "-m", "app.parts_lists.worker"], stdin=subprocess.PIPE
        )
        with child.stdin:
            child.stdin.write(order)
        _pid, child.returncode, usage = os.wait4(child.pid, 0)
        seconds = time.perf_counter() - began
        with closing(sqlite3.connect(Path(folder, "torquewise.sqlite3"))) as database:
            assert database.execute("SELECT state, done FROM code_lists").fetchone() == (
                "done",
                size,
            )
    busy, megabytes = usage.ru_utime + usage.ru_stime, usage.ru_maxrss * 1024 / 1e6
    print(f"{kind:5}{size:8,} codes {seconds:6.1f} s {busy:6.1f} s of CPU {megabytes:5.0f} MB")
    return busy, megabytes


def main() -> int:
    missed = False
    for kind in ("csv", "xlsx"):
        (short, _megabytes), (long, megabytes) = (measure(kind, size) for size in SIZES)
        print(f"{kind:5}ten times the codes take {long / short:.1f} times the CPU time")
        missed |= long / short > MOST_RATIO or megabytes > MOST_MEGABYTES
    return int(missed)


if __name__ == "__main__":
    sys.exit(store(*sys.argv[1:3], int(sys.argv[3])) if sys.argv[1:] else main())
