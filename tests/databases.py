"""Throwaway databases: SQLite files, and a PostgreSQL cluster from the system's binaries."""

import itertools
import os
import shutil
import socket
import subprocess
import tempfile
from pathlib import Path

import pytest
from sqlalchemy import create_engine, text

from app.catalogue.service import set_up
from app.database import Database
from app.settings import Settings

_numbers = itertools.count()


def free_port():
    with socket.socket() as listener:
        listener.bind(("127.0.0.1", 0))
        return listener.getsockname()[1]


class Cluster:
    def __init__(self, binaries):
        self.binaries, self.port = binaries, free_port()
        self.folder = Path(tempfile.mkdtemp(prefix="torquewise-pg-"))
        # PostgreSQL refuses to run as root.
        self.user = "postgres" if os.geteuid() == 0 else None
        if self.user:
            shutil.chown(self.folder, self.user)
        self.run("initdb", "-U", "test", "-A", "trust", "-E", "UTF8", "--locale=C", "--no-sync")

    def run(self, program, *arguments):
        command = [self.binaries / program, "-D", self.folder / "data", *arguments]
        subprocess.run(command, check=True, user=self.user, cwd=self.folder, capture_output=True)

    def start(self):
        options = f"-p {self.port} -h 127.0.0.1 -k {self.folder} -c fsync=off"
        self.run("pg_ctl", "-o", options, "-l", self.folder / "log", "-w", "start")

    def stop(self):
        self.run("pg_ctl", "-m", "fast", "-w", "stop")

    def url(self, name):
        return f"postgresql+psycopg://test@127.0.0.1:{self.port}/{name}"

    def create(self, template="template0"):
        name = f"test_{next(_numbers)}"
        engine = create_engine(self.url("postgres"), isolation_level="AUTOCOMMIT")
        with engine.connect() as connection:
            connection.execute(text(f"CREATE DATABASE {name} TEMPLATE {template}"))
        engine.dispose()
        return name


@pytest.fixture(scope="session")
def cluster():
    found = [shutil.which("initdb"), *sorted(Path("/usr/lib/postgresql").glob("*/bin/initdb"))]
    if not (initdb := next(filter(None, found), None)):
        pytest.skip("PostgreSQL is not installed")
    cluster = Cluster(Path(initdb).resolve().parent)
    cluster.start()
    yield cluster
    cluster.stop()
    shutil.rmtree(cluster.folder)


def _set_up(settings):
    database = Database(settings)
    set_up(database)
    database.close()


@pytest.fixture(scope="session")
def seeded_file(tmp_path_factory):
    settings = Settings(data_dir=tmp_path_factory.mktemp("seeded"))
    _set_up(settings)
    return settings.sqlite_file


@pytest.fixture(scope="session")
def seeded_template(cluster):
    name = cluster.create()
    _set_up(Settings(database_url=cluster.url(name)))
    return name


@pytest.fixture(params=["sqlite", "postgresql"])
def backend(request):
    return request.param


@pytest.fixture
def empty_settings(backend, tmp_path, request):
    """An empty database, once on each backend."""
    if backend == "sqlite":
        return Settings(data_dir=tmp_path)
    cluster = request.getfixturevalue("cluster")
    return Settings(data_dir=tmp_path, database_url=cluster.url(cluster.create()))


@pytest.fixture
def seeded_settings(backend, tmp_path, request):
    """A migrated and seeded database of its own, once on each backend."""
    if backend == "sqlite":
        shutil.copy(request.getfixturevalue("seeded_file"), tmp_path)
        return Settings(data_dir=tmp_path)
    cluster = request.getfixturevalue("cluster")
    name = cluster.create(request.getfixturevalue("seeded_template"))
    return Settings(data_dir=tmp_path, database_url=cluster.url(name))


@pytest.fixture
def database(seeded_settings):
    database = Database(seeded_settings)
    yield database
    database.close()
