"""Which accessories fit, and their order numbers."""

import pytest

from app.engine.codes.check import check_code
from app.engine.configuring.accessories import fitting_accessories, order_accessories
from app.engine.configuring.judge import configure

MECHANICAL, PROXIMITY = "618.6740.425", "650.2703.001"


@pytest.fixture
def fitting(catalogue):
    def numbers(name, kind, **texts):
        found = fitting_accessories(configure(catalogue.models[name], texts))
        return {f.accessory.number: f.verdict for f in found if f.accessory.kind == kind}

    return numbers


@pytest.mark.parametrize("name", ["SK1", "SKP", "SK2", "SK3", "SK5"])
def test_sk_switches_and_wrenches_by_series(catalogue, fitting, name):
    wrenches = {"15": "60/4", "200": "90/6", "300": "155/6", "500": "155/8"}
    wrenches |= dict.fromkeys(("30", "60", "80", "150"), "90/5")
    wrenches |= dict.fromkeys(("800", "1500", "2500"), "230/8")
    for series in catalogue.models[name].having["series"]:
        switches = {PROXIMITY, MECHANICAL} if float(series) >= 10 else {PROXIMITY}
        assert set(fitting(name, "switch", series=series)) == switches
        tools = [wrenches[series]] if float(series) > 10 else []
        assert list(fitting(name, "tool", series=series)) == tools


@pytest.mark.parametrize(
    ("version", "wrenches"), [("SP", ["170662"]), ("MP", ["170662"]), ("FD", ["171471"]), ("", [])]
)
def test_the_wrench_of_mtl_200_depends_on_the_function(fitting, version, wrenches):
    assert list(fitting("MTL-PMT", "tool", series="200", version=version)) == wrenches


@pytest.mark.parametrize(("series", "module"), [("10", 15), ("25", 15), ("60", 30), ("160", 70)])
def test_st_tools_by_module_size(fitting, series, module):
    tools = {f"AV/00{module}": "valid", f"SLS/00{module}": "valid"}
    for name in ("ST1", "STN", "ST2", "ST4"):
        assert fitting(name, "tool", series=series) == tools
    assert fitting("ST", "tool", series=str(module)) == tools


@pytest.mark.parametrize(
    ("name", "series", "verdict"),
    [
        ("ST1", "10", "valid"),
        ("ST1", "25", "valid"),
        ("ST1", "60", "on_request"),
        ("ST1", "", "on_request"),
        ("STN", "25", "on_request"),
    ],
)
def test_a_switch_brings_its_ring(catalogue, name, series, verdict):
    config = configure(catalogue.models[name], {"series": series})
    ordered, findings = order_accessories(catalogue, config, [MECHANICAL, MECHANICAL])
    assert [(f.accessory.kind, f.verdict) for f in ordered] == [
        ("switch", verdict),
        ("ring", verdict),
    ]
    assert not findings


def test_adapters_fit_flanged_types_by_size(fitting):
    for name in ("MTL-PMT", "MTL-PMK"):
        assert list(fitting(name, "adapter", series="15")) == ["976880"]
        assert list(fitting(name, "adapter", series="2500")) == ["976889"]
    assert not fitting("MTL-2CC", "adapter", series="15")


@pytest.mark.parametrize(
    ("number", "words"),
    [("60/4", "fits series 15"), ("170666", "other models only"), ("123", "no accessory number")],
)
def test_what_does_not_fit_is_left_off_and_named(catalogue, number, words):
    config = configure(catalogue.models["SK1"], {"series": "60"})
    ordered, [finding] = order_accessories(catalogue, config, [number])
    assert not ordered
    assert words in str(finding.message)


@pytest.mark.parametrize(
    ("typed", "number"),
    [
        (MECHANICAL, MECHANICAL),
        ("618 6740 425", MECHANICAL),
        ("6186740425", MECHANICAL),
        ("AV/0015", "AV/0015"),
        ("av 15", "AV/0015"),
        ("AV\xa0–\xa00015", "AV/0015"),
        (" 170666\n", "170666"),
    ],
)
def test_order_numbers_are_recognised_like_codes(catalogue, typed, number):
    result = check_code(catalogue, typed)
    assert (result.verdict, result.code) == ("valid", number)
    assert catalogue.accessory(typed).number == number
