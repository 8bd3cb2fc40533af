import io
from decimal import Decimal

import pytest
from pypdf import PdfReader

from app.documents.datasheet import Datasheet, datasheet_pdf
from app.documents.quote import Seller
from app.engine.configuring.judge import judge
from app.engine.snapshot.facts import Amount
from app.localisation.reader import reader_for

ST2 = "ST2/010/2-10/5.8/100/100"


def pages_of(content):
    return [" ".join(page.extract_text().split()) for page in PdfReader(io.BytesIO(content)).pages]


def datasheet(client, code, **query):
    answer = client.get("/api/v1/datasheet.pdf", params={"code": code} | query)
    assert answer.headers["content-type"] == "application/pdf", answer.text
    return pages_of(answer.content)


def test_it_holds_the_code_the_data_the_switches_and_the_corrections(client):
    text = " ".join(datasheet(client, "sk5/60/105/w/32/32/50/25-80"))
    wanted = ["SK5/60/105/W/32/32/50/25-80", "Valid", "Single-position", "1.4 kg", "40 Nm"]
    wanted += ["618.6740.425", "500 V AC", "padded with repeats", "Catalogue revision 1"]
    assert [words for words in (*wanted, "/configure/SK5?series=60") if words not in text] == []


def test_a_duty_adds_the_calculation_report_with_its_plots(client):
    duty = {"power_kw": 450, "speed_rpm": 980, "load": "uniform", "ambient_c": 40}
    duty |= {"inertia_drive_kgm2": 20, "inertia_load_kgm2": 10, "hours_per_day": 20}
    _sheet, *report = datasheet(client, ST2, **duty)
    wanted = ["Calculation report", "4,385.2 Nm", "6,029.7 Nm", "Torque ladder", "Resonance over"]
    assert [words for words in (*wanted, "not used") if words not in " ".join(report)] == []
    assert "Fails the duty" in datasheet(client, ST2, torque_nm=9000)[0]


def test_units_and_language_follow_the_address(client):
    text = " ".join(datasheet(client, ST2, units="us", language="de"))
    assert ST2 in text
    assert "176,4 lb" in text  # 80 kg
    assert reader_for("de").translate("Technical data") in text


def test_a_special_design_stays_text(client):
    assert "#panic() *x*" in " ".join(datasheet(client, f"{ST2}/#panic() *x*"))


@pytest.mark.parametrize(
    ("query", "field"),
    [
        ({"code": "ST1/025/4-15/12/150/25"}, "code"),
        ({"code": ST2, "torque_nm": "0"}, "torque_nm"),
        ({"code": ST2, "torque_nm": "100", "sped_rpm": "1"}, "sped_rpm"),
    ],
)
def test_what_is_wrong_is_a_422_that_names_it(client, query, field):
    answer = client.get("/api/v1/datasheet.pdf", params=query)
    assert answer.status_code == 422
    assert [problem["field"] for problem in answer.json()["detail"]] == [field]


def test_every_model_has_a_page_of_data_and_one_of_instructions(catalogue):
    for model in catalogue.models.values():
        variant = model.variants[-1]
        values = {field.name: variant.choices[field.name] for field in model.choice_fields}
        values |= {
            name: Amount(limit.high or Decimal(100)) for name, limit in variant.limits.items()
        }
        config = judge(model, values)
        content = Datasheet(catalogue, config, reader_for()).content(
            "http://localhost/", None, Seller()
        )
        page, instructions = pages_of(datasheet_pdf(content, "en"))
        assert "governs" in instructions
        assert config.code in page
