"""One model's figures, as different makers would print them."""

import io
from datetime import date
from decimal import Decimal

import pytest
from xlsxwriter import Workbook

from app.spreadsheets.sheet import UnreadableFileError
from tests.catalogue.new_model import tables
from tests.catalogue.new_model.tables import PLAIN, catalogue_with, faults_of, proposal_for

KEYS = ("rated_torque", "peak_torque", "speed_max", "outer_diameter", "overall_length", "weight")
SIZE_24 = [60, 120, 10600, 55, 78, 0.55, 8, 28]


def size_24(catalogue):
    model = catalogue.models["NEW"]
    variant = model.first(model.having["series"]["24"])
    bore = variant.limits["bore2"]
    return [*(float(variant.figures[key].low) for key in KEYS), float(bore.low), float(bore.high)]


def workbook(rows, change=lambda book, sheet: None):
    stream = io.BytesIO()
    with Workbook(stream, {"in_memory": True, "default_date_format": "d-mmm"}) as book:
        sheet = book.add_worksheet()
        for place, row in enumerate(rows):
            sheet.write_row(place, 0, row)
        change(book, sheet)
    return stream.getvalue()


ROWS = [line.split(",") for line in PLAIN.splitlines()]
TYPED = [ROWS[0], *([Decimal(text) for text in row] for row in ROWS[1:])]
LAYOUTS = {
    "down": PLAIN,
    "in capitals": PLAIN.upper(),
    "across": "\n".join(",".join(row) for row in zip(*ROWS, strict=True)),
    "workbook": workbook([[], ["JX jaw couplings"], *TYPED]),
    "utf-16 with tabs": PLAIN.replace(",", "\t").encode("utf-16"),
    "copied from a PDF": PLAIN.replace(",", "   "),
    "German, in Windows' encoding": (
        "Größe;Nenndrehmoment in Nm;Maximaldrehmoment in Nm;max. Drehzahl 1/min;Bohrung d1/d2;"
        "Außen-Ø;Gesamtlänge;Masse kg\n"
        "14;12,5;25;19.000;5 - 16;30;35;0,06\n24;60;120;10.600;8 - 28;55;78;0,55\n"
    ).encode("cp1252"),
    "headings on three rows": (
        "JX;;;;;;;;\nSize;Torque;;Speed;Finish bore;;Dimensions;;Weight\n"
        ";TKN;TKmax;nmax;min.;max.;D;L;\n;Nm;Nm;rpm;mm;mm;mm;mm;g\n"
        "JX 14;12.5;25;19,000;5;16;30;35;60\nJX 24;60;120;10,600;8;28;55;78 1);550\n"
        "1) Without screws;;;;;;;;\n"
    ),
    "across, with symbols and units": (
        "Model JX\nSeries,Symbol,Unit,14,24\nNominal torque,TKN,Nm,12.5,60\n"
        "Peak torque,TKmax,Nm,25,120\nInside diameter from to,D1/D2,mm,5-16,8-28\n"
        "Outside diameter,B,mm,30,55\nOverall length,A,mm,35,78\nApprox. weight,,kg,0.06,0.55\n"
        "Speed,,min-1,19000,10600\nTightening torque,E,Nm,2,8\n"
    ),
    "units in the cells, and no word for the size": (
        "JX,Torque,Peak torque,Speed,Bore,OD,Length,Weight\n"
        "14,12.5 Nm,25 Nm,19000,5-16 mm,30,35,0.06 kg\n24,60 Nm,120 Nm,10600,8-28 "
        "mm,55,78,0.55 kg\n"
    ),
    "both units": (
        "Size,Rated torque [in-lb],Rated torque [Nm],Peak torque [kNm],Speed,d min [mm],d max [mm],"
        "D [cm],L [mm],Weight [kg]\n24,531,60,0.12,10600,8,28,5.5,78,0.55\n"
    ),
}


@pytest.mark.parametrize("layout", LAYOUTS)
def test_every_layout_gives_the_same_figures(layout):
    assert size_24(catalogue_with(LAYOUTS[layout])) == SIZE_24


def test_us_figures_are_converted_and_limits_rounded_inwards():
    table = (
        "Size,Nominal Torque in-lbs,Max Torque (ft-lb),Max RPM,Min Bore (in),Max Bore (in),OD,OAL,"
        'Weight lbs,HP per 100 RPM\nL024,"1,250",200,"9,000",1/4,1-1/8,2.125,2.5,1.5,1.9\n'
    )
    proposal = proposal_for(table, "L024 3/4 x 1")
    assert proposal.pattern == "L{series:03} {bore1:in} x {bore2:in}"
    found = size_24(proposal.plan.result.catalogue)
    assert found == [141.23, 271.16, 9000, 53.975, 63.5, 0.68039, 6.35, 28.575]


def test_prices_in_the_table_are_not_shown_to_customers():
    (variant,) = catalogue_with("Size,TKN [Nm],Cost,Preis €\n24,60,12,20").models["NEW"].variants
    assert list(variant.figures) == ["rated_torque"]


def test_what_a_workbook_hides_or_strikes_is_left_out_with_a_note():
    def change(book, sheet):
        sheet.set_row(1, options={"hidden": True})
        sheet.write("A4", TYPED[3][0], book.add_format({"font_strikeout": True}))

    proposal = proposal_for(workbook(TYPED, change))
    assert proposal.figures.series == ["24"]
    assert [str(note)[:12] for note in proposal.remarks.notes] == ["Hidden rows ", "The size in "]


def test_a_span_that_became_a_date_is_read_back():
    rows = [["Size", "TKN [Nm]", "Bore"], [24, 60, date(2026, 8, 28)]]
    (variant,) = catalogue_with(workbook(rows)).models["NEW"].variants
    assert (variant.limits["bore1"].low, variant.limits["bore1"].high) == (8, 28)


def test_all_errors_come_at_once_each_with_its_cell():
    table = PLAIN.replace("12.5", "l2.5").replace("8,28", "30,28").replace("7100", "#REF!")
    found = faults_of(proposal_for(table + "19/24,1,2,3,4,5,6,7,8\n24,61,120,,,,,,\n", maker=""))
    assert sorted(fault.partition(":")[0] for fault in found) == ["", "A5", "B2", "B6", "D4", "F3"]


@pytest.mark.parametrize(
    ("table", "words"),
    [
        ("Size,Rated torque\n24,60", "needs a unit such as Nm"),
        ("Size,Rated torque [furlong]\n24,60", "needs a unit"),
        ("Size,Peak torque [Nm]\n24,60", "No column or row is the rated torque"),
        ("Size,Static torque [Nm]\n24,60", "cannot be told"),
        ("Size,TKN [Nm],Rated torque [Nm]\n24,60,70", "is “Rated torque” too"),
        ("Size;TKN [Nm]\n24;1,250", "can be read two ways"),
        ("Size,TKN [in-lb],Bore max\n24,60,1", "needs a unit such as mm"),
        ("Size,TKN [Nm]\n24,-60", "no plausible figure"),
        ("Size,TKN [Nm],d max,D\n24,60,55,55", "as large as the part"),
        ("Size,TKN 92 [Nm],TKN 98 [Nm]\n24,35,60", "the code does not say which"),
        ("Size,Range [Nm]\n24,60-20", "runs backwards"),
        ("Size,Range [Nm],L\n24,10-20,5\n30,-,6", "no adjustment range"),
        ("Size,Range min [Nm],Range max [Nm]\n24,,20\n30,10,40", "two ends"),
    ],
)
def test_what_cannot_be_told_is_refused(table, words):
    proposal = proposal_for(table)
    assert not proposal.plan
    assert words in " ".join(faults_of(proposal))


def test_answers_take_the_place_of_proposals():
    table = "Size;Static torque\n24;1,250"
    key = proposal_for(table).columns[1].key
    answers = {f"role-{key}": "rated_torque", f"unit-{key}": "kNm", "decimal": "comma"}
    (variant,) = catalogue_with(table, **answers).models["NEW"].variants
    assert variant.figures["rated_torque"].low == 1250


@pytest.mark.parametrize(
    "table",
    [
        "Size,TKN [Nm]\n" + "".join(f"{n},{n}\n" for n in range(1, 202)),
        "Size" + ",L" * 300 + "\n1" + ",1" * 300,
        "x" * 1_000_001,
    ],
    ids=["sizes", "figures", "bytes"],
)
def test_a_table_past_the_limits_is_refused(table):
    with pytest.raises(UnreadableFileError, match="at most 200 lines of sizes"):
        proposal_for(table)


def test_options_that_multiply_past_the_limit_are_refused():
    heads = [f"TKN {n} [Nm]" for n in range(90, 100)] + [f"d max {n}.5" for n in range(15)]
    table = f"Size,{','.join(heads)}\n24{',20' * 25}"
    (fault,) = faults_of(proposal_for(table, "JX {series} {a} {hub1} Ø{bore1} {hub2} Ø{bore2}"))
    assert "2,250 variants" in fault


def test_text_that_is_no_table_is_refused():
    with pytest.raises(UnreadableFileError, match="No table of sizes"):
        proposal_for(tables.JAW_CODE + "\nplease quote")
