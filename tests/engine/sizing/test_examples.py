"""The makers' worked examples, and each method by hand arithmetic."""

from pathlib import Path

import pytest

from tests.engine.sizing.duties import assessed, proposed, said, sized

#: Stemin's printed cells: the motor, then the HH size with its shaft in d4 and in d5.
IEC = dict(map(str.split, Path(__file__).with_name("iec_table.txt").read_text().splitlines()))
MASSES = "inertia_drive_kgm2=1 inertia_load_kgm2=3"


def test_the_belt_conveyor(catalogue):
    duty = "power_kw=450 speed_rpm=980 ambient_c=40 starts_per_hour=30"
    found = proposed(catalogue, "ST2", duty, machine="bulk belt conveyor")
    trial = found.assessment.trial
    assert trial.duty.torque.value == pytest.approx(4385.2, abs=0.05)
    assert trial.required.rated.value == pytest.approx(6029.7, abs=0.05)
    assert found.config.choices == {"series": "10", "range": "2-10", "torque": "5.8"}
    assert found.verdict == "valid"
    assert "sizing guide rates this series lower, at 5,000 Nm" in said(found.findings)


@pytest.mark.parametrize(
    ("power", "machine", "torque"),
    [(1000, "screw conveyor", 9744.9), (800, "bucket chain excavator", 7795.9)],
)
def test_the_gear_couplings(catalogue, power, machine, torque):
    found = proposed(catalogue, "ST4", power_kw=power, speed_rpm=980, machine=machine)
    assert found.assessment.trial.duty.torque.value == pytest.approx(torque, abs=0.05)
    assert found.assessment.trial.required.rated.value == pytest.approx(15_592, abs=0.5)
    assert found.config.choices["series"] == "10"


def test_the_shares_for_the_application_graph(catalogue):
    checks = assessed(catalogue, "ST4 series=10", "torque_nm=5600 speed_rpm=2700").checks
    remark = said(check.remark for check in checks if check.name == "application_graph")
    assert "T_KN is 35" in remark
    assert "n_ref is 45" in remark


def test_the_iec_table_has_156_sizes():
    assert 2 * len(IEC) == 156


@pytest.mark.parametrize(("motor", "printed"), IEC.items())
def test_the_iec_table(catalogue, motor, printed):
    row = catalogue.reference.motors[motor]
    in_d4 = proposed(catalogue, "STEMFLEX-HH", motor=motor)
    drive = {"power_kw": row.power_kw, "speed_rpm": row.speed_rpm}
    in_d5 = proposed(catalogue, "STEMFLEX-HH", shaft_driven_mm=row.shaft_mm, **drive)
    assert "/".join(found.config.choices["series"] for found in (in_d4, in_d5)) == printed


@pytest.mark.parametrize(
    ("model", "duty", "needed"),
    [
        ("ST1", "torque_nm=2000 load=uniform", 2600),
        ("ST1", "torque_nm=2000 peak_torque_nm=3000 load=heavy", 5400),
        ("SK1", "torque_nm=20 load=heavy", 30),
        ("MTL-PMT", "torque_nm=20 peak_torque_nm=40 load=uniform", 60),
        # 3/4 · 100 · 3
        ("SK1", f"torque_nm=20 peak_torque_nm=100 load=heavy {MASSES}", 225),
        # (3/4 · 80 + 20) · 2
        ("MTL-PMT", f"torque_nm=20 peak_torque_nm=100 load_torque_nm=20 {MASSES}", 160),
        # The load's 100 Nm stands in for the peak: 100 · 3
        ("SK1", f"torque_nm=20 load_torque_nm=100 load=heavy {MASSES}", 300),
        # π · 3000 / (30 · 0.5) · 0.1 + 5
        (
            "SK1",
            "torque_nm=10 speed_rpm=3000 acceleration_time_s=0.5 inertia_load_kgm2=0.1 "
            "load_torque_nm=5",
            67.832,
        ),
    ],
)
def test_the_largest_requirement_governs(catalogue, model, duty, needed):
    required = proposed(catalogue, model, duty).assessment.trial.required
    assert required.disengagement.value == pytest.approx(needed, rel=1e-4)


@pytest.mark.parametrize(
    ("duty", "rated"),
    [
        ("load=uniform hours_per_day=1", 1000),
        ("load=heavy hours_per_day=20 starts_per_hour=200 ambient_c=70", 3315),
    ],
)
def test_stemflex_method_1(catalogue, duty, rated):
    found = proposed(catalogue, "STEMFLEX-HH", duty, torque_nm=1000)
    assert found.assessment.trial.required.rated.value == pytest.approx(rated)


def test_stemflex_method_2(catalogue):
    duty = f"torque_nm=400 peak_torque_nm=1000 load_peak_torque_nm=4000 ambient_c=70 {MASSES}"
    found = proposed(catalogue, "STEMFLEX-HH", duty, starts_per_hour=200)
    # 1000 · 3/4 and 4000 · 1/4, each · 1.9 · 1.3 · 1.2 + 400 · 1.2
    assert [s.value for s in found.assessment.trial.required.steps[1:]] == pytest.approx(
        [2703, 3444]
    )
    assert found.config.choices["series"] == "12"


@pytest.mark.parametrize(("torque", "shore"), [(280, "50"), (281, "60"), (400, "60"), (401, "75")])
def test_the_softest_element_that_passes(catalogue, torque, shore):
    choices = proposed(catalogue, "STEMFLEX-FH1", torque_nm=torque, load="uniform").config.choices
    assert (choices["series"], choices["shore"]) == ("6", shore)
    assert "flange" not in choices


@pytest.mark.parametrize(
    ("duty", "choices"),
    [
        ("torque_nm=2001", ("10", "1-6", "3.1")),
        ("torque_nm=2001 max_allowed_torque_nm=3050", ("10", "1-6", "3.05")),
        ("torque_nm=12000", ("10", "6-18", "18")),
        ("torque_nm=12001", ("25", "10-25", "19")),
    ],
)
def test_setting_series_and_range(catalogue, duty, choices):
    found = proposed(catalogue, "ST1", duty).config.choices
    assert (found["series"], found["range"], found["torque"]) == choices


def test_a_series_that_the_shaft_forces_trips_late_and_ranks_last(catalogue):
    found = sized(catalogue, "torque_nm=1000 shaft_drive_mm=145", models="ST1,STN").candidates
    assert [c.config.choices["series"] for c in found] == ["25", "60"]
    assert "trips later than needed: at 8,000 Nm" in said(found[1].findings)
    mixed = sized(catalogue, "torque_nm=600", models="ST1,STEMFLEX-HH,SK1").candidates
    assert mixed[-1].config.model.name == "ST1"


def test_a_valid_series_is_preferred_to_a_smaller_one_on_request(catalogue):
    found = proposed(catalogue, "ST2", "torque_nm=2000 shaft_drive_mm=106")
    assert (found.config.choices["series"], found.verdict) == ("25", "valid")


def test_guide_only_series_come_only_past_the_largest_tabled_one(catalogue):
    assert proposed(catalogue, "ST4", "torque_nm=18000").config.choices["series"] == "60"
    found = proposed(catalogue, "ST4", "torque_nm=120000")
    assert (found.config.choices["series"], found.verdict) == ("250", "on_request")


def test_a_model_far_too_large_is_left_out(catalogue):
    assert sized(catalogue, "torque_nm=334 models=ST1").candidates
    assert "Too large" in str(sized(catalogue, "torque_nm=333 models=ST1").rejected[0].reason)


@pytest.mark.parametrize(
    ("duty", "names", "words"),
    [
        ("torque_nm=100 max_allowed_torque_nm=120 purpose=limiter", "max_allowed_torque_nm", "150"),
        ("torque_nm=5000 speed_rpm=5000 models=ST1", "speed_rpm models", "4,200 rpm"),
        ("torque_nm=200000 models=ST1", "models torque_nm", "Up to about 100,000 Nm"),
        ("torque_nm=0.001 purpose=limiter", "torque_nm", "too low"),
        ("torque_nm=9000000 atex_zone=0", "torque_nm", "other inputs are in the way too"),
        ("torque_nm=9000000 models=ST", "torque_nm", "other inputs are in the way too"),
    ],
)
def test_what_is_in_the_way(catalogue, duty, names, words):
    sizing = sized(catalogue, duty)
    assert [obstacle.input for obstacle in sizing.obstacles] == names.split()
    assert words in said(sizing.obstacles)
