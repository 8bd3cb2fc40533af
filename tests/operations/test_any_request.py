"""Schemathesis makes requests from the OpenAPI description; none may get a 5xx."""

import os
import subprocess
import sys

import pytest

from tests.accounts.logins import add_user, bearer
from tests.operations.processes import serving

EXAMPLES = os.environ.get("FUZZ_EXAMPLES", "8")


@pytest.mark.parametrize("backend", ["postgresql"])  # which refuses more values than SQLite
def test_no_request_is_a_server_error(seeded_settings, database, tmp_path):
    token = bearer(database, add_user(database, "admin"))["Authorization"]
    settings = seeded_settings.model_copy(update={"rate_limits": "off", "request_log": "off"})
    with serving(tmp_path, settings) as [server]:
        command = [sys.executable, "-m", "schemathesis.cli", "run", f"{server.url}/openapi.json"]
        command += ["--checks=not_a_server_error", "--phases=examples,fuzzing", "--mode=all"]
        command += ["--seed=1", f"--max-examples={EXAMPLES}", "--generation-database=none"]
        command += ["--suppress-health-check=all", f"--header=Authorization: {token}"]
        variables = os.environ | {"NO_PROXY": "127.0.0.1", "no_proxy": "127.0.0.1"}
        run = subprocess.run(command, cwd=tmp_path, env=variables, capture_output=True, text=True)
    print(run.stdout, run.stderr)
    assert run.returncode == 0
