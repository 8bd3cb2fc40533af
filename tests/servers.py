"""The application in the tests' own process, and as a real server."""

import os
import shutil
import subprocess
import sys
import tempfile
import time
from contextlib import contextmanager, suppress
from pathlib import Path

import httpx
import pytest
from starlette.testclient import TestClient

from app.server import create_app
from app.settings import Settings
from tests.databases import free_port

TORQUEWISE = shutil.which("torquewise", path=Path(sys.executable).parent)
PATIENCE_SECONDS = 60


def environment(settings):
    values = settings.model_dump(exclude_unset=True)
    return os.environ | {f"TORQUEWISE_{name.upper()}": str(v) for name, v in values.items()}


def run_command(settings, *arguments, env=None, **options):
    options = {"capture_output": True, "encoding": "utf-8", "timeout": PATIENCE_SECONDS} | options
    variables = environment(settings) | {"PYTHONUTF8": "1"} | (env or {})
    return subprocess.run([TORQUEWISE, *arguments], env=variables, **options)


def wait_until(condition):
    deadline = time.monotonic() + PATIENCE_SECONDS
    while not condition():
        assert time.monotonic() < deadline, "What the test waits for did not happen."
        time.sleep(0.05)


@contextmanager
def running_server(settings, workers=1, env=None):
    """Runs `torquewise serve` on a free loopback port, and yields its base URL."""
    port = free_port()
    url = f"http://127.0.0.1:{port}"
    command = [TORQUEWISE, "serve", f"--port={port}", f"--workers={workers}"]
    with tempfile.TemporaryFile() as log, httpx.Client(trust_env=False) as http:
        variables = environment(settings) | (env or {})
        process = subprocess.Popen(command, env=variables, stdout=log, stderr=log)

        def ready():
            assert process.poll() is None, "The server ended; its log is in the captured output."
            with suppress(httpx.TransportError):
                return http.get(f"{url}/healthz").is_success

        try:
            wait_until(ready)
            yield url
        finally:
            process.terminate()
            with suppress(subprocess.TimeoutExpired):
                process.wait(PATIENCE_SECONDS)
            process.kill()
            log.seek(0)
            print(log.read().decode(errors="replace"))


def _seeded_copy(seeded_file, tmp_path_factory):
    folder = tmp_path_factory.mktemp("served")
    shutil.copy(seeded_file, folder)
    return Settings(data_dir=folder)


@pytest.fixture(scope="session")
def client(seeded_file, tmp_path_factory):
    with TestClient(create_app(_seeded_copy(seeded_file, tmp_path_factory))) as client:
        yield client


@pytest.fixture(scope="session")
def server(seeded_file, tmp_path_factory):
    with running_server(_seeded_copy(seeded_file, tmp_path_factory)) as url:
        yield url
