"""Lists as CAD and ERP systems export them, and as people write them."""

from random import Random

import pytest

from app.parts_lists.checking import CheckedRow, account_for
from app.parts_lists.finding import read_list
from app.parts_lists.parts_list import Choice
from tests.spreadsheets.workbooks import xlsx

A, B, C = "SK2/60/102/D/16/19/25/10-30", "SK1/10/W/14/4/2-6", "ST1/025/4-15/12/120/25"


class Result:
    def __init__(self, catalogue, text, **choice):
        content = text if isinstance(text, bytes) else text.encode()
        self.parts = read_list(catalogue, content, "", Choice(**choice))
        rows = list(account_for(catalogue, self.parts))
        self.rows = [row for row in rows if isinstance(row, CheckedRow)]
        self.left_out = {r.y + 1: str(r.reason) for r in rows if not isinstance(r, CheckedRow)}
        self.good = [(r.check.code, r.quantity) for r in self.rows if not r.check.errors]
        self.said = " ".join(
            [
                str(self.parts.reading()),
                *(str(f.message) for r in self.rows for f in r.check.findings),
            ]
        )


@pytest.fixture
def read(catalogue):
    return lambda text, **choice: Result(catalogue, text, **choice)


@pytest.mark.parametrize(
    "text",
    [
        f"Artikel;Preis/Stk;Bedarf\n{A};450;2\n{B};310;5",
        f"Part,EUR/pcs,Min order qty,Qty on hand,Qty\n{A},9,10,7,2\n{B},9,10,7,5",
        f"Pos;Code;No. off;Lead time\n1;{A};2;6\n2;{B};5;8",
        f"Item,Part Number,Unit QTY,QTY\n1,{A},1,2\n2,{B},1,5",
        f"Artikel;Lagermenge;Menge;Bestellmenge\n{A};9;1;2\n{B};9;1;5",
        f"2;{A};2\n1;{B};5\nPOS;PART NUMBER;QTY",
        f"Name,Part Number,Quantity\n{A} v3,{A},2\n{B} v1,{B},5",
        f"Part Number,Description,Qty\n{A},Limiter,2\n100-2004,{B},5",
        "No,Part Number,Description,Qty\n1,100-1,Plate,1\n"
        f'2,100-2,LIMITER {A},2\n3,100-3,"Coupling, R+W {B}",5',
        f"Code;Qty\n{A};2\n\nQty;Code\n5;{B}",
        f"{A};2\nCode;Qty\n{B};5",
        f"Code;Menge;Preis\n{A};2,000;1,50\n{B};5,000 Stk;12,75",
        f"Please quote:\n2x {A}\nand as a spare part\n{B} x 5",
        f"{A} x 2, {B} x 5",
        f"Hello,\n\nfor line 3, as agreed; 2 pcs {A}, and\n{B}, 5 off.\n\nRegards,\nPurchasing",
        f"Text;Remark\n2x {A};urgent\n5x {B};",
    ],
)
def test_codes_and_quantities(read, text):
    result = read(text)
    assert (result.good, len(result.rows)) == ([(A, 2), (B, 5)], 2)


@pytest.mark.parametrize(
    ("text", "question"),
    [
        (f"Stufe\tPos.\tText\tMenge\n.1\t0010\t{A}\t2,000", "2 or 2000"),
        (f"Pos;Artikel;Menge;Rev\n1.1;{A};1.000;1.5", "1 or 1000"),
        (f'Code,Qty\n{A},"2,000 pcs"', "2 or 2000"),
        (f"Code;Qty\n{A};\n{B};3", "B2 is empty"),
        (f"Code;Left/QTY.;Right/QTY.\n{A};2;3", "as in cell C2"),
        (f"Code;Zone\n{A};4", "not headed as one"),
        (f"{A};6;4\n{B};8;2", "Is the quantity"),
        (f"Code;Qty\n{A};#NV", "B2 holds the error #NV"),
        (f"Code;Qty\n2x {A};3", "Is the quantity 3"),
        (f"Pos;Text;Menge\n1;{A};2\n;/VA;", "seems cut"),
        ("Pos;Text;Menge\n1;MTL30-PMT-FD-20MM-8/20-;3\n;12NM;", "seems cut"),
        (f"Spares for {A};\nCode;Qty\n{B};3", "above the headings"),
    ],
)
def test_doubt_is_a_question(read, text, question):
    result = read(text)
    assert result.rows[0].quantity is None
    assert question in result.said


def test_the_user_settles_a_doubt(read):
    text = f"Code;Menge\n{A};2,000\n{B};5,000"
    assert read(text, decimal="comma").good == [(A, 2), (B, 5)]
    assert read(text, picks="3.1=7").good == [(A, None), (B, 7)]


@pytest.mark.parametrize(
    ("heading", "places"),
    [("ITEM NO.", "1 1.1 1.1.1 2"), ("Level", "1 2 3 1"), ("Stufe", ".1 ..2 ...3 .1")],
)
def test_levels_are_multiplied(read, heading, places):
    rows = zip(places.split(), ("ASM-10", "ASM-11", A, B), "4321", strict=True)
    text = f"{heading};Part;Qty\n" + "\n".join(map(";".join, rows))
    assert read(text).good == [(A, 24), (B, 1)]
    assert "times 12, is 24" in read(text).said
    assert read(text, levels="as_written").good == [(A, 2), (B, 1)]
    assert read(text.replace("Qty", "Total qty")).good == [(A, 2), (B, 1)]


def test_codes_in_other_columns_and_sheets_are_named(read):
    result = read(f"Line 1;Qty;Line 2;Qty\n{A};2;{B};4")
    assert result.good == [(A, 2)]
    assert f"C2 has another code, which is not checked: {B}" in result.said
    assert "“Spares” has codes too" in read(xlsx(Parts={"A1": A, "A2": B}, Spares={"A1": C})).said


def test_a_special_design_in_another_cell_is_named(read):
    assert "C2 names" in read(f"Code;Qty;Material\n{A};2;Edelstahl").said
    assert "C2 names" not in read(f"Code;Qty;Material\n{A}/VA;2;Edelstahl").said


CELLS = [
    A,
    B,
    f"2x {C}",
    f"{A}, {B}",
    f"KS{A[2:]}",
    "Qty",
    "Code",
    "Pos",
    "3",
    "1.1",
    "2,000",
    "",
    "",
    "Plate",
    "-",
    "#N/A",
]


@pytest.mark.parametrize("seed", range(150))
def test_every_row_and_every_code_is_accounted_for(read, seed):
    random = Random(seed)
    width = random.randint(1, 4)
    rows = [random.choices(CELLS, k=width) for _ in range(random.randint(1, 8))] + [[C] * width]
    random.shuffle(rows)
    result = read("\n".join("\t".join(row) for row in rows))
    numbers = {row.row for row in result.rows}
    assert not numbers & result.left_out.keys()
    assert numbers | result.left_out.keys() == {y for y, row in enumerate(rows, 1) if any(row)}
    for y, row in enumerate(rows, 1):
        own = [r for r in result.rows if r.row == y]
        told = " ".join(
            [*(r.typed for r in own), *(str(f.message) for r in own for f in r.check.findings)]
        )
        assert all(code in told for code in (A, B, C) if code in "".join(row))
