"""`torquewise check --file`."""

import json

import pytest
from typer.testing import CliRunner

from app.catalogue import service
from app.cli.main import cli
from app.spreadsheets.reading import read_sheets

LIST = "Line 4\n\nPos;Code;Qty\n1;st1/25/4-15/12/120/25;3\n2;SK1/10/F/14/4/2-6;1\n"


@pytest.fixture
def check(catalogue, monkeypatch, tmp_path):
    monkeypatch.setattr(service, "open_catalogue", lambda: catalogue)
    monkeypatch.chdir(tmp_path)
    (tmp_path / "parts.csv").write_text(LIST)
    return lambda *options: CliRunner().invoke(cli, ["check", "--file", "parts.csv", *options])


def test_answers_name_their_rows_and_the_spreadsheet_is_written(check, tmp_path):
    result = check("--json", "--output", "out.xlsx")
    answers = [json.loads(line) for line in result.stdout.splitlines()]
    rows = [(a["row"], a["quantity"], a["verdict"]) for a in answers]
    assert (result.exit_code, rows) == (1, [(4, 3, "valid"), (5, 1, "invalid")])
    assert "Quantities are in column C" in result.stderr
    sheet = read_sheets((tmp_path / "out.xlsx").read_bytes())[0]
    assert sheet.rows[1][3:5] == ["valid", "ST1/025/4-15/12/120/25"]


def test_a_column_is_named_by_its_heading(check):
    assert "(row 5, quantity 2)" in check("--quantity-column", "pos").stdout


@pytest.mark.parametrize("output", ["out.pdf", "parts.csv", "absent/out.csv"])
def test_a_wrong_output_is_a_wrong_call(check, output):
    assert check("--output", output).exit_code == 2
