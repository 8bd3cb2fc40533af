import re
from decimal import Decimal
from urllib.parse import parse_qsl, urlsplit

import pytest
from hypothesis import given
from hypothesis import strategies as st

from app.engine.configuring.judge import configure
from app.engine.language.messages import Quantity, Span
from app.engine.language.units import convert
from app.engine.sizing.calculators import CALCULATORS
from app.engine.sizing.duty_inputs import DUTY_INPUTS
from app.engine.sizing.inputs import read_inputs
from app.localisation.languages import LANGUAGES
from app.localisation.reader import US_UNITS, reader_for
from app.localisation.typed_numbers import as_given, in_address, in_field
from app.web.rendering.page import address
from tests.engine.products import MODELS, texts_of
from tests.web.pages import read, verdict_on

US = reader_for("en", "us")
VOICES = [reader_for(language, units) for language in LANGUAGES for units in ("metric", "us")]
ST1 = {"series": "25", "range": "4-15", "torque": "12", "bore": "120", "screw_bore": "25"}
CONVEYOR = {"power_kw": "450", "speed_rpm": "980", "machine": "bulk belt conveyor"}
METRIC_FIGURE = re.compile(r"\d\s(?:mm|k?Nm|kW|kg|°C|k?N)\b")


@pytest.fixture
def american(client):
    client.cookies.set("torquewise_units", "us")
    yield client
    client.cookies.clear()


def typed_back(voice, end):
    """The digits that the span beside a field shows, as the server gets them from that field."""
    return in_address(voice, voice.typable(end).split()[0], end.unit)


@pytest.mark.parametrize("name", MODELS)
def test_every_shown_limit_is_accepted(catalogue, name):
    model, seen = catalogue.models[name], set()
    for variant in model.variants:
        for field in model.number_fields:
            for special in (None, *variant.special_limits):
                limit = variant.limit(field.name, [special] if special else [])
                ends = filter(None, Span(limit.low, limit.high, field.unit).ends)
                for text in {typed_back(voice, end) for end in ends for voice in VOICES}:
                    if (key := (field.name, limit, text)) in seen:
                        continue
                    seen.add(key)
                    texts = texts_of(model, variant) | {field.name: text}
                    if special:
                        texts[model.special_field.name] = special
                    config = configure(model, texts)
                    assert field.name not in config.flagged, texts
                    assert limit.judge(config.values[field.name]) == "valid", texts


def test_the_limits_of_inputs_are_accepted():
    for spec in {
        *DUTY_INPUTS.values(),
        *(s for c in CALCULATORS.values() for s in c.inputs.values()),
    }:
        if spec.unit in US_UNITS:
            most = Quantity(Decimal(str(spec.most)), spec.unit, "high")
            for voice in VOICES:
                assert not read_inputs([spec], {spec.name: typed_back(voice, most)})[1]


@given(st.decimals("0.001", "999999", places=3), st.sampled_from(sorted(US_UNITS)))
def test_limits_round_inwards(value, unit):
    low, high = (US.converted(Quantity(value, unit, role)) for role in ("low", "high"))
    slack = value * Decimal("1e-9")
    assert convert(low.value, low.unit, unit) >= value - slack
    assert convert(high.value, high.unit, unit) <= value + slack


@given(
    st.from_regex(r"Ø?[1-9][0-9]{0,3}([.,][0-9]{1,4})?( H7| in| mm|\")?", fullmatch=True),
    st.sampled_from(VOICES),
)
def test_a_form_reads_back_what_it_shows(text, voice):
    spec = DUTY_INPUTS["shaft_drive_mm"]
    again = in_address(voice, in_field(voice, text, "mm"), "mm")
    assert read_inputs([spec], {spec.name: again})[0] == read_inputs([spec], {spec.name: text})[0]


def test_figures():
    assert US.say(Span(Decimal(40), Decimal(140), "mm")) == "1.575 to 5.511 in"
    assert US.say(Quantity(Decimal("26.9875"), "mm")) == "1.0625 in"
    assert US.say(Quantity(39.5446901597, "Nm", "high")) == "350 in-lb"
    assert US.translate("Gap ±1") == "Gap ±1 mm"
    assert US.translate("Length +0.5 when joined") == "Length +0.5 mm when joined"
    assert US.printed("2 x 48", "mm") == "2 x 1.89"
    assert as_given(US, DUTY_INPUTS["ambient_c"], "40") == "104 °F"
    assert as_given(reader_for(), DUTY_INPUTS["ambient_c"], "104 °F") == "104 °F (40 °C)"


@pytest.mark.parametrize(
    ("path", "typed", "canonical"),
    [
        ("/configure/ST1", {"series": "25", "bore": "4.75"}, {"bore": "4.75 in"}),
        ("/configure/ST1", {"bore": "120 mm", "torque": "9x9"}, {}),
        ("/size", {"power_kw": "600", "speed_rpm": "980"}, {"power_kw": "600 hp"}),
        ("/size", {"ambient_c": "0", "shaft_drive_mm": "1 1/8"}, {"ambient_c": "0 °F"}),
        ("/calculators/drive-torque", {"power_kw": "1,5"}, {"power_kw": "1,5 hp"}),
    ],
)
def test_the_marker_becomes_units_in_the_address(client, path, typed, canonical):
    query = typed | {"typed_in": "us"}
    plain = client.get(path, params=query, follow_redirects=False)
    live = client.get(path, params=query, headers={"HX-Request": "true", "HX-Current-URL": "/"})
    for url in (plain.headers["location"], live.headers["hx-push-url"]):
        assert dict(parse_qsl(urlsplit(url).query)) == typed | canonical


def test_an_address_means_the_same_in_us_units(american):
    page = read(american, "/configure/ST1", ST1)
    assert verdict_on(page) == "valid"
    assert page.by_id("order-code").text == "ST1/025/4-15/12/120/25"
    assert [page.by_id(name)["value"] for name in ("bore", "torque")] == ["120 mm", "12 kNm"]
    assert "35,403–132,761 in-lb" in page.by_id("field-range").text
    page = read(american, "/configure/ST1", ST1 | {"bore": "4.75 in"})
    assert page.by_id("bore")["value"] == "4.75"
    assert "4.75 in is 120.65 mm" in page.by_id("bore-findings").text


def test_a_way_out_is_not_rounded_past_the_limit(american):
    page = read(american, "/configure/ST1", ST1 | {"bore": "5.6 in"})
    assert "bore from 5.6 in to 5.511 in" in page.of_class("ways-out")[0].text


def test_a_live_form_keeps_its_units_when_another_tab_switches(american):
    answer = american.get("/configure/ST1", params=ST1, headers={"HX-Request": "true"})
    assert 'name="bore" value="120"' in answer.text
    assert "typed_in" not in answer.text


def test_working_is_metric_with_the_result_in_both(american):
    page = read(american, "/size", CONVEYOR)
    assert "38,812 in-lb" in page.by_id("status").text
    assert "9,550 · 450 / 980 = 4,385.2 Nm (38,812 in-lb)" in page.text
    assert page.by_id("ambient_c")["placeholder"] == "68"
    assert not any(METRIC_FIGURE.search(axis.text) for axis in page.of_class("torque-axis"))


@pytest.mark.parametrize("name", MODELS)
def test_tables_have_no_metric_figure_but_names(american, name):
    for table in read(american, f"/catalogue/{name}").of_class("data"):
        units = {cell.text for cell in (*table.all("td"), *table.all("small"))}
        assert not units & set(US_UNITS)


def test_a_table_converts_head_and_cells(american):
    rows = [row.text for row in read(american, "/catalogue/ST1").all("tr")]
    (ranges,) = (row for row in rows if "4-15" in row)
    assert "kNm (in-lb)" in ranges
    assert "4-15 (35,403–132,761)" in ranges


@pytest.mark.parametrize("name", CALCULATORS)
def test_calculators_answer_in_us_units(american, name):
    page = read(american, address(f"/calculators/{name}", CALCULATORS[name].example_inputs))
    assert page.of_class("results")
    assert not METRIC_FIGURE.search(page.by_id("status").text)


def test_a_machine_is_found_by_its_german_name(client, catalogue):
    german, reference = reader_for("de"), catalogue.reference
    for machine in reference.machines[::15]:
        query = {"torque_nm": "0", "machine": german.say(machine.full_name)}
        answer = client.get("/size", params=query, headers={"HX-Current-URL": "/"})
        text = dict(parse_qsl(urlsplit(answer.headers["hx-push-url"]).query))["machine"]
        assert {m.load for m in reference.find_machines(text)} == {machine.load}
