"""Numbers as they are typed into single fields."""

from decimal import Decimal

import pytest

from app.engine.codes.check import check_code
from app.engine.configuring.judge import configure
from app.engine.language.typed_text import read_number
from tests.engine.products import said

SK1 = {"series": "60", "version": "W", "range": "10-30", "torque": "25", "bore": "20"}


@pytest.mark.parametrize("field", ["series", "range", "torque", "bore"])
@pytest.mark.parametrize(
    "text",
    [
        *("1e999", "nan", "inf", "-5", "0", "1/0", "2_0", "２０²", "2 0", "1,5 kW"),
        pytest.param("9" * 5000, id="5000 digits"),
        pytest.param("20" + " " * 200 + "5", id="a far digit"),
    ],
)
def test_no_number_gets_a_field_error(catalogue, field, text):
    config = configure(catalogue.models["SK1"], SK1 | {field: text})
    assert (config.verdict, config.flagged) == ("invalid", {field})
    assert len(said(config)) < 250


def test_padding_does_not_hide_a_value(catalogue):
    assert configure(catalogue.models["SK1"], {"bore": " " * 300 + "20"}).choices == {"bore": "20"}


def test_blank_is_open_and_zero_is_a_fault(catalogue):
    blank, zero = (configure(catalogue.models["SK1"], SK1 | {"torque": t}) for t in (" ", "0"))
    assert ([field.name for field in blank.missing], blank.findings) == (["torque"], [])
    assert blank.verdict == "invalid"
    assert "above zero" in said(zero)


@pytest.mark.parametrize(
    ("name", "texts", "code"),
    [
        ("SK1", SK1, "SK1/60/W/28.575/25/10-30"),
        ("MTL-PMT", SK1 | {"version": "SP"}, "MTL60-PMT-SP-1.125IN-10/30-25NM"),
    ],
)
def test_an_inch_bore_survives_link_and_code(catalogue, name, texts, code):
    model = catalogue.models[name]
    config = configure(model, texts | {"bore": '1 1/8"'})
    assert config.code == code
    for copy in (configure(model, config.choices), check_code(catalogue, code).configuration):
        assert copy.values["bore"].value == Decimal("28.575")
        assert copy.code == code


def test_a_decimal_comma_is_never_dropped():
    typed = read_number("1,5 kW")
    assert (typed.readings, typed.unit.name) == ((Decimal("1.5"),), "kW")


def test_a_number_that_is_allowed_both_ways_is_asked_about(catalogue):
    config = configure(catalogue.models["SK1"], {"torque": "1.250"})
    assert config.flagged == {"torque"}
    assert "could be 1.25 Nm or 1,250 Nm" in said(config)
