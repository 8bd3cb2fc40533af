"""Factor tables, machine classes and motors, against the documents."""

import pytest

from app.engine.sizing.duty import read_duty
from app.engine.sizing.inputs import InputError
from tests.engine.sizing.duties import proposed

LOADS = ("uniform", "moderate", "heavy", "extra_heavy")
#: `at:factor` on both sides of each step; `-` is past the table.
BANDS = {
    "st-sv": "-40.1:- -40:1 30:1 30.1:1.1 35:1.1 40:1.1 40.1:1.4 60:1.4 60.1:1.8 80:1.8 80.1:-",
    "st-sz": "0:1 30:1 31:1.1 60:1.1 61:1.2 120:1.2 121:1.3 240:1.3 241:-",
    "stemflex-sb": "1.9:0.9 2:1 8:1 8.1:1.15 16:1.15 16.1:1.25 24:1.25",
    "stemflex-sz": "0:1 120:1 121:1.3 240:1.3 241:-",
    "stemflex-st": "-20.1:- -20:1 59.9:1 60:1.2 80:1.2 80.1:-",
    "stemflex-sn": "1:1 1500:1 1501:0.8 2000:0.8 2001:0.6 2500:0.6 2501:0.5 3000:0.5 3001:-",
}
#: Each industry's classes, in the order of the seed file; X is extra heavy, P follows P:n.
CLASSES = {
    "Excavators": "SSMMSM",
    "Construction": "MM",
    "Chemical industry": "MGMG",
    "Conveyors": "GSMMMMGMMM",
    "Blowers and fans": "PP",
    "Generators and converters": "S",
    "Rubber": "SSSMS",
    "Wood": "G",
    "Cranes": "SSM",
    "Plastics": "MM",
    "Metalworking": "MSSMSM",
    "Food": "GMMMSMM",
    "Paper": "SSSSSS",
    "Pumps": "SGS",
    "Stone and clay": "SSXS",
    "Textiles": "MMM",
    "Compressors": "SM",
    "Rolling mills": "MSMMSSMMMMSSM",
    "Laundry": "MM",
    "Water treatment": "MG",
}


@pytest.mark.parametrize(("key", "steps"), BANDS.items())
def test_both_sides_of_every_band(catalogue, key, steps):
    table = catalogue.reference.factors[key]
    for at, printed in (step.split(":") for step in steps.split()):
        factor = table.read({table.by: float(at)})
        assert (f"{factor.value:g}" if factor.tabled else "-") == printed, at


@pytest.mark.parametrize(
    ("key", "driver", "printed"),
    [
        ("st-k", "electric", [1.3, 1.5, 1.8, 1.8]),
        *((f"{family}-k", "electric", [1.5] * 4) for family in ("sk", "mtl")),
        *((f"{family}-start", "electric", [1, 2, 3, 3]) for family in ("st", "sk", "mtl")),
        ("st-sa", "electric", [1.25, 1.6, 2, 2]),
        ("st-sa", "engine_4plus", [1.5, 2.2, 2.5, 2.5]),
        ("stemflex-sk", "electric", [1, 1.3, 1.7, 2]),
        ("stemflex-sk", "engine_4plus", [1, 1.3, 1.7, 2]),
        ("stemflex-sk", "engine_2_3", [1.3, 1.7, 2, 2.3]),
        ("stemflex-sk", "engine_1", [1.7, 2, 2.3, 2.7]),
        ("stemflex-shock", "electric", [1.6, 1.9, 2.2, 2.2]),
    ],
)
def test_factors_by_load(catalogue, key, driver, printed):
    table = catalogue.reference.factors[key]
    assert [table.find({"driver": driver, "load": load}).value for load in LOADS] == printed


@pytest.mark.parametrize(
    ("model", "duty"),
    [
        ("ST2", "ambient_c=81"),
        ("ST2", "starts_per_hour=241"),
        ("ST2", "driver=engine_2_3"),
        ("ST4", "driver=engine_1"),
        ("STEMFLEX-HH", "ambient_c=-21"),
        ("STEMFLEX-HH", "ambient_c=81"),
        ("STEMFLEX-HH", "starts_per_hour=241"),
        ("STEMFLEX-HH", "speed_rpm=3001 misalignment_lateral_mm=0.1"),
    ],
)
def test_past_a_table_is_on_request(catalogue, model, duty):
    assert proposed(catalogue, model, duty, torque_nm=1000).verdict == "on_request"


def test_every_machine_class(catalogue):
    letters, found = dict(zip((*LOADS, ""), "GMSXP", strict=True)), {}
    for machine in catalogue.reference.machines:
        found[machine.industry] = found.get(machine.industry, "") + letters[machine.load]
    assert found == CLASSES


def test_every_machine_is_found_by_its_key_and_its_name(catalogue):
    for machine in catalogue.reference.machines:
        for text in (machine.key, str(machine.full_name)):
            assert read_duty(catalogue, {"torque_nm": 1, "machine": text}).machine is machine


@pytest.mark.parametrize("text", ["belt conveyor", "pump", "compressor"])
def test_a_name_that_fits_several_loads_asks(catalogue, text):
    with pytest.raises(InputError, match="Which is meant"):
        read_duty(catalogue, {"torque_nm": 1, "machine": text})


@pytest.mark.parametrize("machine", ["blower", "cooling tower fan"])
@pytest.mark.parametrize(
    ("power", "load"), [(7, "uniform"), (7.01, "moderate"), (70, "moderate"), (70.1, "heavy")]
)
def test_fans_go_by_power_over_speed(catalogue, machine, power, load):
    duty = read_duty(catalogue, {"power_kw": power, "speed_rpm": 1000, "machine": machine})
    assert duty.word("load") == load


@pytest.mark.parametrize(
    ("motor", "shaft"),
    [("56-0.037-1000", 9), ("132S-7.5-3000", 38), ("225M-45-3000", 55), ("225M-45-1500", 60)],
)
def test_a_motor_gives_its_shaft(catalogue, motor, shaft):
    assert read_duty(catalogue, {"motor": motor}).number("shaft_drive_mm") == shaft
