"""The Docker files, as far as they can be tested without Docker."""

import json
import re
import subprocess
import sys
from pathlib import Path

import yaml
from typer.main import get_command

from app.cli.main import cli
from app.settings import Settings
from tests.databases import free_port

ROOT = Path(__file__).parents[2]
COMPOSE = yaml.safe_load((ROOT / "docker-compose.yml").read_text())
SERVICES = COMPOSE["services"]
DOCKERFILE = (ROOT / "Dockerfile").read_text()


def with_defaults(text):
    return re.sub(r"\$\{\w+:-(.*?)\}", r"\1", text)


def test_the_services_start_in_order():
    def awaited(name):
        return {other: how["condition"] for other, how in SERVICES[name]["depends_on"].items()}

    assert awaited("migrate") == {"database": "service_healthy"}
    assert awaited("web")["migrate"] == "service_completed_successfully"
    assert "pg_isready" in SERVICES["database"]["healthcheck"]["test"]
    assert SERVICES["database"]["volumes"][0].partition(":")[0] in COMPOSE["volumes"]
    assert [name for name, service in SERVICES.items() if "profiles" in service] == ["mail"]


def test_the_commands_and_settings_exist(monkeypatch):
    def options(service):
        _program, name, *arguments = map(with_defaults, SERVICES[service]["command"])
        return get_command(cli).commands[name].make_context(name, arguments).params

    assert options("migrate") == {}
    assert options("web")["workers"] > 1
    for name, value in SERVICES["web"]["environment"].items():
        if name != "PGPASSWORD":
            assert name.removeprefix("TORQUEWISE_").lower() in Settings.model_fields
            monkeypatch.setenv(name, with_defaults(value))
    # So the first admin's link leads to the published port.
    published = SERVICES["web"]["ports"][0].rpartition(":")[0]
    assert Settings().public_url == f"http://{published}"


def test_no_secret_no_root_and_no_open_port():
    for service in SERVICES.values():
        assert all(port.startswith("127.0.0.1:") for port in service.get("ports", ()))
        for name, value in service.get("environment", {}).items():
            assert "PASSWORD" not in name or re.fullmatch(r"\$\{\w+:(\?.*|-)\}", value)
            assert not re.search(r"://\w+:.*@", value)
    for file in (".gitignore", ".dockerignore"):
        assert {".env", "*.gz"} <= {*(ROOT / file).read_text().replace("**/", "").split()}
    assert "TORQUEWISE_SMTP_CA_FILE" in SERVICES["web"]["environment"]
    assert re.findall(r"^USER (.*)", DOCKERFILE, re.MULTILINE) == ["10001"]


def test_the_health_check_tells_a_server_from_none(server):
    _python, *arguments = json.loads(re.search(r"HEALTHCHECK .* CMD (.*)", DOCKERFILE)[1])

    def status(port):
        command = [sys.executable, *(word.replace("8000", str(port)) for word in arguments)]
        return subprocess.run(command, capture_output=True).returncode

    assert (status(server.rpartition(":")[2]), status(free_port())) == (0, 1)
