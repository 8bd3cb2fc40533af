"""`torquewise check` and `torquewise serve`."""

import json
import socket

import httpx
import pytest
from typer.testing import CliRunner

from app.catalogue import service
from app.cli.main import cli
from app.settings import Settings
from tests.servers import run_command, running_server

VALID, ON_REQUEST, INVALID = "ST1/025/4-15/12/120/25", "SK1/10/W/14/4/2-6/VA", "SK1/10/F/14/4/2-6"
TYPED = "ST1/025/4–15/12/Ø120/25"


@pytest.fixture
def check(catalogue, monkeypatch):
    monkeypatch.setattr(service, "open_catalogue", lambda: catalogue)
    return lambda *arguments, **options: CliRunner().invoke(cli, ["check", *arguments], **options)


@pytest.mark.parametrize(
    ("arguments", "status"),
    [
        ([VALID, ON_REQUEST], 0),
        ([INVALID, VALID], 1),
        ([""], 1),
        ([], 2),
        ([VALID, "--file", "-"], 2),
        (["--jsno", VALID], 2),
    ],
)
def test_exit_status(check, arguments, status):
    result = check(*arguments, catch_exceptions=False)
    assert result.exit_code == status


def test_the_report_says_what_is_wrong_and_what_to_try(check):
    report = check(INVALID).stdout
    assert report.startswith(f"invalid  {INVALID}")
    assert "error: " in report
    assert "try SK1/10/F/14/4/2-5" in report


def test_brackets_in_a_code_stay_text(check):
    assert "[/bold]" in check("[/bold]").stdout


@pytest.mark.parametrize("line_end", ["\n", "\r\n", "\r"])
@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-be", "cp1252"])
def test_files_as_people_save_them(check, tmp_path, encoding, line_end):
    file = tmp_path / "codes.txt"
    file.write_bytes(line_end.join([TYPED, "", ";;", f'"{INVALID}";', ""]).encode(encoding))
    answers = map(json.loads, check("--json", "--file", str(file)).stdout.splitlines())
    assert [(a["code"], a["verdict"]) for a in answers] == [(VALID, "valid"), (INVALID, "invalid")]


def test_standard_input(check):
    assert check("--file", "-", input=TYPED.encode()).stdout.startswith(f"valid  {VALID}")


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        (None, "cannot be read"),
        (b"\r\n", "is empty"),
        (b"PK\x03\x04", "workbook"),
        (b"\x89PNG\0\0\0", "not text"),
        (b"x\n" * 100_001, "100,000 rows"),
        (b"x" * 10_000_001, "10 MB"),
    ],
    ids=range(6),
)
def test_an_unreadable_file_is_named_with_the_cause(check, tmp_path, content, cause):
    file = tmp_path / "codes.txt"
    if content:
        file.write_bytes(content)
    result = check("--file", str(file))
    assert (result.exit_code, result.stdout) == (2, "")
    assert "codes.txt" in result.stderr
    assert cause in result.stderr


def test_check_loads_no_web_pdf_or_cad_library_and_writes_nothing(tmp_path):
    settings, env = Settings(data_dir=tmp_path / "data"), {"PYTHONPROFILEIMPORTTIME": "1"}
    result = run_command(settings, "check", VALID, env=env, cwd=tmp_path)
    loaded = {line.split("|")[-1].strip() for line in result.stderr.splitlines()}
    assert result.returncode == 0
    assert "app.engine" in loaded
    assert not loaded & {"fastapi", "starlette", "uvicorn", "jinja2", "typst", "ezdxf", "OCP"}
    assert list(tmp_path.iterdir()) == []


def test_a_damaged_database_gets_a_message(tmp_path):
    settings = Settings(data_dir=tmp_path)
    settings.sqlite_file.write_text("not a database " * 100)
    result = run_command(settings, "check", VALID)
    assert result.returncode == 2
    assert result.stderr.startswith("torquewise: the database cannot be used")


def test_serve_names_a_port_that_is_taken():
    with socket.create_server(("127.0.0.1", 0)) as taken:
        result = CliRunner().invoke(cli, ["serve", "--port", str(taken.getsockname()[1])])
    assert result.exit_code == 2
    assert "Try --port" in result.stderr


def test_serve_starts_from_nothing_with_several_workers(tmp_path):
    with running_server(Settings(data_dir=tmp_path / "new ?folder"), workers=2) as url:
        assert httpx.get(f"{url}/configure/ST1", trust_env=False).is_success
    assert (tmp_path / "new ?folder" / "torquewise.sqlite3").exists()
