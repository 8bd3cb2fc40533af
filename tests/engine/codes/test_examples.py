"""The makers' printed order examples, and the rules of the canonical forms."""

import pytest

from app.engine.codes.check import check_code
from tests.engine.products import MODELS, said


def test_the_models(catalogue):
    assert sorted(catalogue.models) == sorted(MODELS)


@pytest.mark.parametrize(
    ("printed", "code"),
    [
        ("ST1 / 025 / 4-15 / 12 / 120 / 25 / xx", "ST1/025/4-15/12/120/25"),
        ("STN / 025 / 4-15 / 12 / 120 / 25 / xx", "STN/025/4-15/12/120/25"),
        ("ST2/025/10-25/15 / 100 / 120 / xx", "ST2/025/10-25/15/100/120"),
        ("ST4 / 025 / 10-25 / 15 / 100 / 120 / xx", "ST4/025/10-25/15/100/120"),
        ("ST / 30 / 2 / 12 / xx", "ST/30/2/12"),
        ("SK1 / 10 / W / 14 / 4 / 2-6 / xx", "SK1/10/W/14/4/2-6"),
        ("SK2 / 60 / 102 / D / 16 / 19 / 25/10-30/XX", "SK2/60/102/D/16/19/25/10-30"),
        ("STEMFLEX - FH1 - 25 - 60 - 14 - 93 - 60", "STEMFLEX-FH1-25-60-14-93-60"),
        ("STEMFLEX - HH - 25 - 166 - 60", "STEMFLEX-HH-25-166-60-60"),
        ('STEMFLEX - TFH - 25 - 75 - 11,5" - 2525 - 50', "STEMFLEX-TFH-25-75-11.5-2525-50"),
        ("STEMFLEX - THH - 25 - 3030 - 60 - 2525 - 50", "STEMFLEX-THH-25-3030-60-2525-50"),
    ],
)
def test_printed_examples(catalogue, printed, code):
    result = check_code(catalogue, printed)
    assert (result.verdict, result.code) == ("valid", code)


@pytest.mark.parametrize(
    ("printed", "blanks"),
    [
        ('STEMFLEX - TFH - 25 - (1) - 11,5" - 2525 - (2)', {"shore", "bore"}),
        ("STEMFLEX - THH - 25 - 3030 - (1) - 2525 - (2)", {"bore1", "bore2"}),
        ("STEMFLEX - RHH - 25 - (1) - (2) - (3)", {"length", "bore1", "bore2"}),
    ],
)
def test_printed_placeholders_are_not_numbers(catalogue, printed, blanks):
    assert {error.field for error in check_code(catalogue, printed).errors} == blanks


@pytest.mark.parametrize(
    "code",
    [
        "STN/025/4-15/12/150/25",
        "SK5/60/105/W/32/32/50/25-80",
        "MTL15-PMT-SP-0.875IN-5/15-10NM",
        "MTL30-PMT-FD-20MM-8/20-12NM",
        "MTL30-PMT-FD-20MM-8/20-12NM-SS",
        "MTL60-2CC-SP-20MM/25MM-25/80-50NM-102",
        "MTL60-2CC-SP-20MM/25MM-25/80-50NM-SS-102",
        "MTL60-ECC-MP-20MM/0.75IN-25/80-50NM",
        "STEMFLEX-HH-25-166-60-60",
        "STEMFLEX-FH2-25-96-60",
    ],
)
def test_valid_canonical_codes(catalogue, code):
    result = check_code(catalogue, code)
    assert (result.verdict, result.code, result.findings) == ("valid", code, ())


@pytest.mark.parametrize(
    ("code", "fields", "words"),
    [
        ("ST1/025/4-15/16/120/25", ["torque"], "range 10-25"),
        ("ST1/025/4-15/12/150/25", ["bore"], "series 60 takes 80 to 200 mm"),
        ("ST1/010/4-15/12/100/25", ["range"], "belongs to series 25"),
        ("ST1/025/4-15/12/120", ["screw_bore"], "Screw bore is missing"),
        ("ST1/025/4-15//120/25", ["torque"], "Torque is missing"),
        ("ST1/025/4-15/16/150/141", ["torque", "bore", "screw_bore"], "140 mm maximum"),
        ("ST2/025/10-25/15/100/145", ["bore2"], "140 mm maximum"),
        ("ST2/025/10-25/15/900/120", ["bore1"], "the hub is only"),
        ("STN/025/4-15/12/150/25/keyway", ["bore"], "140 mm maximum"),
        ("STN/025/4-15/12/150/25/with keyways", ["bore"], "140 mm maximum"),
        ("ST/30/10-20/12", ["range"], "written as its number, 2"),
        ("SK1/10/F/14/4/2-6", ["range"], "2-5, 4-10 and 8-15"),
        ("SK2/60/105/D/16/19/25/10-30", ["length"], "102 and 112"),
        ("MTL60-2CC-SP-20MM-50/115-60NM", ["range"], "MTL-PMT or MTL-PMK"),
        ("MTL15-PMT-SP-22.225MM-5/15-10NM", ["bore"], "22 mm maximum"),
        ("MTL15-PMT-SP-0.876IN-5/15-10NM", ["bore"], "0.875 in maximum"),
        ("MTL30-PMT-FD-20MM-8/20-12NM-VA", ["finish"], "write SS"),
        ("MTL-PMT-60-SP-20MM-25/80", ["model"], "as in MTL15-PMT"),
        ("STEMFLEX-FH1-25-60-18-93-60", ["flange"], "11.5 and 14"),
        ("ST5/025/4-15/12/120/25", ["model"], "“ST5” is no model"),
        ("", ["code"], "No code"),
    ],
)
def test_invalid_codes_name_the_field_and_the_limit(catalogue, code, fields, words):
    result = check_code(catalogue, code)
    assert result.verdict == "invalid"
    assert [error.field for error in result.errors] == fields
    assert words in said(result)


@pytest.mark.parametrize(
    "code",
    [
        "ST2/025/10-25/15/135/120",
        "ST3/025/10-25/15/100/120",
        "ST2/005/TBD/3/50/50",
        "ST1/025/4-15/12/120/25/VA",
        "ST1/025/4-15/12/120/25/stainless",
        "ST1/025/4-15/12/120/25/EEx",
        "ST1/025/4-15/12/120/25/painted red",
        "ST1/025/4-15/12/120/25/hub of St 52",
        "STN/025/4-15/12/140/25/keyway",
        "STN/025/4-15/12/150/25/no keyway",
        "SKP/10/W/5/4/2-6",
        "MTL15-2CC-SP-20MM/20MM-35/70-50NM-75",
    ],
)
def test_codes_on_request_are_kept_whole(catalogue, code):
    result = check_code(catalogue, code)
    assert (result.verdict, result.code) == ("on_request", code)


@pytest.mark.parametrize(
    ("typed", "code", "noted"),
    [
        (
            "mtl800-pcc-sp-75mm-400/650",
            "MTL800-PCC-SP-75MM/75MM-400/650-400NM-201",
            {"bore2", "torque", "length"},
        ),
        ("MTL30-PMT-FD-20MM-8/20", "MTL30-PMT-FD-20MM-8/20-8NM", {"torque"}),
        ("SK2/150/116/F/30/30/100/80-150", "SK2/150/118/F/30/30/100/80-150", {"length"}),
        (
            "MTL200-2CC-FD-30MM/30MM-80/140-90NM-140",
            "MTL200-2CC-FD-30MM/30MM-80/140-90NM-143",
            {"length"},
        ),
        ('SK1/60/W/1 1/8"/25/10-30', "SK1/60/W/28.575/25/10-30", {"bore"}),
        ('STEMFLEX-FH2-25-96-2 1/2"', "STEMFLEX-FH2-25-96-63.5", {"bore"}),
    ],
)
def test_what_is_filled_in_or_corrected_is_noted(catalogue, typed, code, noted):
    result = check_code(catalogue, typed)
    assert (result.verdict, result.code) == ("valid", code)
    assert {finding.field for finding in result.findings} == noted
