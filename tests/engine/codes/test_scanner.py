"""Codes and their quantities, wherever they stand."""

from random import Random

import pytest

from app.engine import check_code
from app.engine.codes import extent
from app.engine.codes.scanner import scan
from tests.engine.codes.test_typing import SPELLINGS
from tests.engine.products import MODELS, code_of, said

A, B, C = "SK2/60/102/D/16/19/25/10-30", "SK1/10/W/14/4/2-6", "ST1/025/4-15/12/120/25"
M, H, SWITCH = "MTL30-PMT-FD-20MM-8/20-12NM", "STEMFLEX-HH-25-166-60-60", "618.6740.425"
ASKED = None


def found(catalogue, text):
    return [
        (m.check(catalogue).code, m.quantity if isinstance(m.quantity, int) else ASKED)
        for m in scan(catalogue, text).mentions
    ]


@pytest.mark.parametrize("code", [A, C, M, H, f"{B}/VA", SWITCH, "AV/0015", "170666"])
@pytest.mark.parametrize(
    "shape",
    [
        *("3x {}", "3 x {}", "3x{}", "3× {}", "3 pcs {}", "3 pcs. of {}", "3 Stück {}", "3 St. {}"),
        *("{} x 3", "{} x3", "{} 3x", "{} (3 off)", "{} (qty 3)", "{}, Menge: 3", "{} - 3 Stk."),
        *("{}; 3", "{}\t3", "{} (3)", "Qty 3: {}", "3 {}", "Pos. 1: {}, 3 pcs", "1. {} x 3"),
        *("Wir benötigen drei Stück {}.", "We need 3 {}, please.", "Can you quote 3x {}?"),
        *('Order 3 of "{}" today', "2) 3 ea {}", "{}\nMenge: 3", "Qty: 3\nType: {}"),
    ],
)
def test_the_quantity_beside_a_code(catalogue, shape, code):
    assert found(catalogue, shape.format(code)) == [(code, 3)]


@pytest.mark.parametrize(
    "shape",
    [
        *("P/N: {}", "R+W: {}", "{} (R+W)", "{} torque limiter", "{} for line 3", "3) {}"),
        *("{}, by 15 March", "{} v3", "{}_v3", "{}.SLDPRT", "{}<2>", "{}/xx torque limiter"),
        *("{} in 6 weeks", "{}, 18,5 kW", "{} M8x20"),
        *("{} not stainless", "{} in March", "Pos 10 {}", "{} until 15.03.2027"),
    ],
)
def test_other_words_are_no_special_design_and_no_quantity(catalogue, shape):
    assert found(catalogue, shape.format(A)) == [(A, 1)]
    result = check_code(catalogue, shape.format(A))
    assert (result.verdict, result.code) == ("valid", A)


def test_words_that_are_left_out_are_named(catalogue):
    assert "“painted red”" in said(result := check_code(catalogue, f"{A} painted red"))
    assert result.findings[0].level == "warning"
    assert "“R+W”" in said(check_code(catalogue, f"{A} (R+W)"))
    assert "quantity beside the code is 4" in said(check_code(catalogue, f"{B} x 4"))


@pytest.mark.parametrize(
    ("text", "code"),
    [
        (f"{A} VA", f"{A}/VA"),
        (f"{A} in Edelstahl", f"{A}/Edelstahl"),
        (f"{A}, stainless steel and ATEX", f"{A}/stainless steel+ATEX"),
        (f"{A} / painted red", f"{A}/painted red"),
        (f"{A}/VA, sealed", f"{A}/VA+sealed"),
        (f"We need {A}/VA for line 3", f"{A}/VA"),
        (f"{M} stainless", f"{M}-SS"),
        ("MTL60-2CC-SP-20MM/25MM-25/80-50NM-102 SS", "MTL60-2CC-SP-20MM/25MM-25/80-50NM-SS-102"),
    ],
)
def test_a_special_design_is_joined_or_known(catalogue, text, code):
    assert found(catalogue, text) == [(code, 1)]


@pytest.mark.parametrize(
    "special", ["x 4", "10", "hub of St 52", "VA painted red", "M8x20 (A2)", "2 pcs"]
)
def test_a_printed_code_stays_as_it_is(catalogue, special):
    code = f"{B}/{special}"
    result = check_code(catalogue, code)
    assert (result.verdict, result.code) == ("on_request", code)
    assert found(catalogue, code) == [(code, 1)]


@pytest.mark.parametrize(
    "text",
    [
        f"2x {A}, 4x {B}",
        f"{A} x 2 {B} x 4",
        f"{A}, 2 pcs, {B}, 4 pcs",
        f"2 Stk {A} 4 Stk {B}",
        f"{A};2;{B};4",
        f"2x {A} and {B} (4 off)",
        f"1. {A} 2x 2. {B} 4x",
        f"{A}\nQty: 2\n\n{B}\nQty: 4",
    ],
)
def test_several_codes(catalogue, text):
    assert found(catalogue, text) == [(A, 2), (B, 4)]


@pytest.mark.parametrize(
    "text",
    [
        *(f"2,000 pcs {A}", f"{A} 1.000 Stk", f"2-3 pcs {A}", f"2x {A} x 3", f"{A}\t450\t2"),
        *(
            f"0x {A}",
            f"{A} 2,5 pcs",
            f"{A}; 450,00",
            f"2 pcs each of these:\n{A}",
            f"1 500 pcs {A}",
        ),
        *(f"{A}, we need 4 of them", f"1 {A}\n2 {B}", f"{A}\n/VA", "MTL30-PMT-FD-20MM-8/20-\n12NM"),
    ],
)
def test_doubt_is_a_question(catalogue, text):
    assert {quantity for _code, quantity in found(catalogue, text)} == {ASKED}


def test_a_number_that_may_be_a_field_never_passes_as_a_quantity(catalogue):
    assert found(catalogue, f"{M} 2") == [(M, 2)]
    assert found(catalogue, "STEMFLEX-HH-25-166-60; 50") == [(H, 50)]
    assert found(catalogue, "MTL30-PMT-FD-20MM-8/20 12 Nm") == [(M, 1)]
    assert found(catalogue, "MTL30-PMT-FD-20MM-8/20 12")[0][1] is ASKED
    assert check_code(catalogue, "MTL30-PMT-FD-20MM-8_20").code == "MTL30-PMT-FD-20MM-8/20-8NM"


@pytest.mark.parametrize(
    "near",
    [
        f"KS{A[2:]}",
        f"5K{A[2:]}",
        f"ST5{C[3:]}",
        f"MLT{M[3:]}",
        "STEMFELX-HH-25-166-60",
        "SK2/60",
        "618.6740.426",
    ],
)
def test_a_near_miss_is_reported(catalogue, near):
    (mention,) = scan(catalogue, f"Please send 2x {near}, thanks").mentions
    assert (mention.text, mention.check(catalogue).verdict) == (near, "invalid")


@pytest.mark.parametrize(
    "text",
    [
        *("the SK2 series, size 60", "steel St 37-2 or St52-3", "PO-2026-12-001 of 12/03/2026"),
        *("Wellen 60/4 und 90/5", "+49 (0)30/1234-567-89", "https://example.com/a/2026/12/01/3/4"),
    ],
)
def test_prose_has_no_codes(catalogue, text):
    assert found(catalogue, text) == []


@pytest.mark.parametrize(("code", "spellings"), SPELLINGS.items())
def test_every_spelling_is_found_among_words(catalogue, code, spellings):
    for typed in spellings:
        if not ("\n" in typed or '""' in typed or typed.endswith("/")):
            assert found(catalogue, f"Bitte 7 Stück {typed} bis Freitag") == [(code, 7)], typed


def test_every_models_codes_are_found_among_words(catalogue):
    random = Random(13)
    for name in MODELS:
        model = catalogue.models[name]
        codes = [code_of(model, random.choice(model.variants)) for _ in range(3)]
        text = "Please quote {} x 2, {} (5 off) and 7 pcs {} by March.".format(*codes)
        assert found(catalogue, text) == [*zip(codes, (2, 5, 7), strict=True)]


PIECES = [
    A,
    M,
    "SK1 ",
    "ST/",
    "1 ",
    "1/",
    "2x ",
    " x ",
    "pcs",
    '"',
    "(",
    ",",
    "-",
    "\n",
    "a",
    "60/4 ",
    "Ø",
    "\t",
    ".",
]


@pytest.mark.parametrize("seed", range(12))
def test_any_text_is_scanned_with_work_that_grows_linearly(catalogue, monkeypatch, seed):
    """Splitting is the costly step, so its calls are counted."""
    random, calls, split = Random(seed), [], extent.split
    monkeypatch.setattr(extent, "split", lambda *given: calls.append(1) or split(*given))
    unit = "".join(random.choices(PIECES, k=random.choice((2, 5, 30))))
    work = []
    for repeats in (20, 80):
        result = scan(catalogue, unit * repeats)
        work.append(len(calls))
        calls.clear()
        for mention in result.mentions[:40]:
            assert result.lines[mention.line][mention.start.at : mention.end] == mention.text
            assert all(str(f.message) for f in mention.check(catalogue).findings)
    assert work[1] <= 4.5 * work[0] + 30
