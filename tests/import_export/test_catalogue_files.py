"""The catalogue and single models, exported and imported."""

from datetime import date

import pytest

from app.catalogue.admin.editable import EditableCatalogue
from app.catalogue.service import load_catalogue
from app.engine import check_code
from app.history.saving import undo
from app.history.tables import Edit
from app.spreadsheets.reading import UnreadableFileError
from tests.import_export.files import as_german_csv, retyped, sheets_of, workbook

BORE = ("ST1", "Dimensions and ratings", "bore", "", "25", "1")
RANGE = ("ST1", "Ranges", "range", "", "10", "1")
HEADING = "model;table;row;when;series;place;value\n"


def row_of(sheets, key):
    return next(row for row in sheets["values"] if tuple(map(str, row[:6])) == key)


def test_an_export_changes_nothing_even_when_saved_again(office):
    text, book = office.export("csv"), office.export("xlsx")
    sheets = sheets_of(book)
    assert list(sheets) == ["Read me", *EditableCatalogue.kinds]
    assert row_of(sheets, RANGE)[6] == "1-6"
    unformatted = {name: [[*map(retyped, row)] for row in rows] for name, rows in sheets.items()}
    for content in (text, book, as_german_csv(text), workbook(unformatted)):
        assert office.outcome(content) == {}


def test_a_file_for_a_new_model_adds_it_and_can_be_undone(office, database):
    before = office.records("catalogue")
    edit = office.apply(office.export("csv", model="st1").replace(b"ST1", b"ST9"))
    with database.reading() as session:
        assert check_code(load_catalogue(session), "ST9/025/4-15/12/120/25").verdict == "valid"
    with database.writing() as session:
        undo(EditableCatalogue.load(session, lock=True), session.get(Edit, edit.id), "Admin")
    assert office.records("catalogue") == before


def test_only_rows_missing_within_the_files_models_are_removed(office):
    sheets = sheets_of(office.export("xlsx", model="ST1"))
    gone = sheets["advice"].pop()
    del sheets["fits"]
    sheets["options"] = [row[:4] for row in sheets["options"]]
    row_of(sheets, BORE)[6] = "60 – 150,5"
    outcome = office.outcome(workbook(sheets))
    assert outcome[BORE].pop("note").endswith("Printed as 60-140. Imported from a spreadsheet.")
    assert outcome == {
        ("ST1", str(gone[1])): None,
        BORE: {"value": "60-150.5", "status": "corrected"},
    }
    del sheets["models"]
    assert list(office.outcome(workbook(sheets))) == [BORE]


def test_a_changed_value_stays_printed_if_the_file_says_where(office):
    content = HEADING.replace("value", "value;note") + ";".join((*BORE, "60-150", "2027 edition"))
    assert office.outcome(content) == {BORE: {"value": "60-150", "note": "2027 edition"}}


def test_a_series_is_not_removed_from_under_its_values(office):
    sheets = sheets_of(office.export("xlsx", model="ST1"))
    del sheets["series"][1]
    errors = office.outcome(workbook(sheets))
    assert errors["values, row 2, column E (series)"].startswith("It needs ST1 / 10")


def test_every_error_is_located(office):
    sheets = sheets_of(office.export("xlsx", model="ST1"))
    values = sheets["values"]
    values[1][6], values[2][6], values[3][10] = "15-4x", date(2015, 4, 1), "perhaps"
    values[4][11] = "no such document"
    values.append(values[5])
    sheets["fields"][1][-1] = "first"
    errors = office.outcome(workbook(sheets))
    assert list(errors) == [
        "fields, row 2, column O (position)",
        "values, row 2, column G (value)",
        "values, row 3, column G (value)",
        "values, row 4, column K (on_request)",
        f"values, row {len(values)}, column F (place)",
    ]
    assert "perhaps from 4-15 or 1-4" in errors["values, row 3, column G (value)"]


@pytest.mark.parametrize(
    ("key", "typed", "outcome"),
    [
        (RANGE, "05. Feb", "2-5"),
        (RANGE, "01.06.2015", "perhaps from 6-15 or 1-6"),
        (BORE, "60-1.100", "can be 1.1 or 1100"),
        (BORE, "150-60", "must be below"),
        ((*BORE[:2], "weight", *BORE[3:]), "02. Mai", "has become the date"),
    ],
)
def test_a_cell_is_recovered_or_named(office, key, typed, outcome):
    assert outcome in str(office.outcome(HEADING + ";".join((*key, typed))))


def test_a_file_of_something_else_is_refused(office):
    with pytest.raises(UnreadableFileError, match="no headings"):
        office.preview("name,colour\nhub,red\n")
