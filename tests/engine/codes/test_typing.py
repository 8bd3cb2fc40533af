"""Codes as they come out of mails, PDFs and spreadsheets."""

import pytest

from app.engine.codes.check import check_code
from tests.engine.products import said

ST1 = "ST1/025/4-15/12/120/25"
SPELLINGS = {
    ST1: [
        ST1.lower(),
        "ST 1 / 25 / 4 - 15 / 12 / 120 / 25 /",
        "ST-1-025-4-15-12-120-25",
        "ＳＴ１／０２５／４－１５／１２／１２０／２５",
        *(ST1.replace("/", f"{space}/{space}") for space in "\xa0\u2009\u202f\t\n\u200b"),
        *(ST1.replace("/", gap) for gap in (" ", "\t", ";", ", ", "\\", " | ")),
        *(ST1.replace("-", dash) for dash in (*"‐‑–—−~\xad", "--", "…", " to ", " bis ")),
        *(
            wrap.format(ST1)
            for wrap in (
                *('"{}".', "„{}“", "'{}'", "'{}", '="{}"', "({})", "`{}`", "**{}**", "| {} |"),
                *("• {}", "> {}", "{}!", "\ufeff{}\r\n", "R+W {}", "R + W {}"),
            )
        ),
        "ST1/025/4-15 kNm/12,0 kNm/Ø 120 F7/⌀25 mm",
        "ST1/025/4 kNm to 15 kNm/12/120 (H7)/25 millimetres",
        "ST1/025/4000-15000 Nm/12.000 Nm/12 cm/25",
        "ST1/025/4 000-15 000 Nm/12 000 Nm/120H7/25",
    ],
    "SK1/2/W/6/0.5/0.2-1.5": [
        "SK1/2/W/6/0,5/0,2-1,5",
        "SK1/2/W/6/,5/,2-1,5",
        "SK1/2/w/6/.5/.2-1.5",
    ],
    "SK1/10/W/14/4/2-6": [
        "SK1/10/W/14/4 N-m/2-6 N⋅m",
        "SK1/10/W/14/4 2-6",
        "SK1/10/Single-position/14/4/2-6",
        "SK1/10/W/14/35.4 in-lb/2-6",
    ],
    "SK1/60/W/28.575/25/10-30": [
        *(
            f"SK1/60/W/{bore}/25/10-30"
            for bore in (
                "1 1/8",
                "1-1/8",
                "1-1/8″",
                "1⅛",
                "1⅛”",
                "1¹⁄₈ in",
                "1.125''",
                "1,125 Zoll",
            )
        ),
        '"SK1/60/W/1 1/8""/25/10-30"',
    ],
    "SK1/60/W/19.05/25/10-30": ['SK1/60/W/3/4"/25/10-30', "SK1/60/W/¾/25/10-30"],
    "SK1/1500/W/60/1250/1000-1800": [
        "SK1/1500/W/60/1,250/1.000-1.800",
        "SK1/1500/W/60/1 250/1 000-1 800",
        "SK1/1500/W/60/1'250/1-1.8 kNm",
    ],
    "MTL60-PMT-SP-1.125IN-25/80-50NM": [
        "MTL60-PMT-SP-1-1/8IN-25/80-50NM",
        'mtl 60 pmt sp 1 1/8" 25-80 50',
    ],
    "STEMFLEX-TFH-25-75-11.5-2525-50": [
        "Stemflex® TFH-25-75 Sh A-SAE 11½-2525-Ø50",
        "STEMFLEX\xadTFH\xad25\xad75\xad11,5\xad2525\xad50",
    ],
}


@pytest.mark.parametrize(
    ("typed", "code"), [(typed, code) for code, all_ in SPELLINGS.items() for typed in all_]
)
def test_the_same_code(catalogue, typed, code):
    result = check_code(catalogue, typed)
    assert (result.verdict, result.code) == ("valid", code)


@pytest.mark.parametrize(
    ("typed", "field", "words"),
    [
        ("ST1/025/4-15/12 Nm/120/25", "torque", "0.012 kNm"),
        ("ST1/025/4-15/12 kW/120/25", "torque", "kW"),
        ("SK1/10/W/14/4 mNm/2-6", "torque", "0.004"),
        ("SK1/10/W/14/4 GNm/2-6", "torque", "“GNm”"),
        ("SK1/10/W/10/Ø6/4-12", "torque", "diameter"),
        ("ST/30/2/12kNm", "force", "kNm"),
        ("ST1/025/4-15/-12/120/25", "torque", "above zero"),
        ("ST1/025/4-15/12/12O/25", "bore", "“12O”"),
        ("ST1/025/4-15/12/120/\u202e52", "screw_bore", "not a plain number"),
        ("SK1/10/W/14/,5/2-6", "torque", "0.5 Nm"),
        ("ST1/025/4-15/12/120, 5", "bore", "“120, 5”"),
        ("ST1/025/4-15/12/120 ,5", "bore", "“120 ,5”"),
        ("ST1/025/4-15/12/120-130", "bore", "“120-130”"),
        ("ST1/025/4-15/12/120 mm-130 mm", "bore", "“120 mm-130 mm”"),
        ("ST1 025 4-15 12 120, 5", "bore", "“120, 5”"),
        ("ST1/025/4-15/12/120/2?", "screw_bore", "“2?”"),
        ("STEMFLEX-HH-25-166-60-?", "bore2", "“?”"),
        ("SK1/10/W/14, 5/2-6", "bore", "“14, 5”"),
        ("STEMFLEX-HH-25-166-60 5", "bore1", "“60 5”"),
        ("STEMFLEX-HH-25-166-60-60-60", "code", "follows the last field"),
        (f"{ST1}\nST1/025/4-15/16/120/25", "code", "more than one code"),
        (f"{ST1}; SK1/10/W/14/4/2-6", "code", "more than one code"),
    ],
)
def test_doubtful_text_is_named_and_never_passed(catalogue, typed, field, words):
    result = check_code(catalogue, typed)
    assert any(e.field == field and words in str(e.message) for e in result.errors), said(result)


def test_two_bores_are_not_an_inch_fraction(catalogue):
    assert check_code(catalogue, "SK1/60/W/15/16/25/10-30").verdict == "invalid"
    assert check_code(catalogue, "SK2/60/102/D/15/16/25/10-30/xx").choices["bore2"] == "16"


def test_the_only_allowed_reading_is_taken_with_a_note(catalogue):
    large = check_code(catalogue, "SK1/1500/W/60/1.250/1000-1800")
    small = check_code(catalogue, "SK1/2/W/6/1.250/0.2-1.5")
    assert (large.choices["torque"], small.choices["torque"]) == ("1250", "1.25")
    assert [finding.level for finding in large.findings + small.findings] == ["note", "note"]


def test_two_allowed_readings_are_asked_about(catalogue):
    result = check_code(catalogue, "MTL150-2CC-SP-30MM-45/150-128")
    assert result.verdict == "invalid"
    assert "Which is meant?" in said(result)
    assert set(result.suggestions) == {
        "MTL150-2CC-SP-30MM/30MM-45/150-128NM-116",
        "MTL150-2CC-SP-30MM/30MM-45/150-45NM-128",
    }


def test_another_fit_is_named(catalogue):
    assert "made to F7" in said(check_code(catalogue, "ST1/025/4-15/12/120 H7/25"))


def test_a_code_is_at_most_200_characters(catalogue):
    assert check_code(catalogue, "ST1".ljust(181) + ST1[3:]).verdict == "valid"
    assert "at most 200" in said(check_code(catalogue, "ST1".ljust(182) + ST1[3:]))
