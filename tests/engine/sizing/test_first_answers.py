"""Drives whose first answer must be one that an engineer can sign."""

from dataclasses import replace

import pytest

from app.engine.sizing.assessment import assess
from app.engine.sizing.trial import Trial
from tests.engine.sizing.duties import assessed, outcome, proposed, said, sized

HOIST = "power_kw=15 speed_rpm=1460 machine=hoist shaft_drive_mm=42 shaft_driven_mm=40"


def test_a_limit_is_borrowed_from_the_equivalent(catalogue):
    duty = "torque_nm=1500 shaft_drive_mm=60 shaft_driven_mm=60"
    fast, slow = (proposed(catalogue, "SK3", duty, speed_rpm=rpm) for rpm in (6000, 1200))
    assert (fast.config.choices["series"], fast.verdict) == ("2500", "on_request")
    assert "limit of 1,200 rpm" in said(fast.findings)
    assert slow.verdict == "valid"
    assert "borrowed from the equivalent" in str(slow.assessment.named("speed_max").remark)


@pytest.mark.parametrize("duty", ["ambient_c=300", "misalignment_axial_mm=10"])
def test_what_no_maker_confirms_is_never_valid(catalogue, duty):
    found = sized(catalogue, duty, torque_nm=100, maker="Nexen").candidates
    assert {candidate.verdict for candidate in found} == {"on_request"}


def test_a_product_without_a_rating_fails(catalogue):
    trial = assessed(catalogue, "STEMFLEX-HH series=6 length=114", "torque_nm=3293").trial
    figures = trial.variant.figures
    unrated = type(figures)({k: f for k, f in figures.items() if "rated_torque" not in k})
    variant = replace(trial.variant, figures=unrated)
    found = assess(Trial(catalogue, trial.duty, trial.required, trial.model, variant, {}))
    assert (found.verdict, found.fits) == ("invalid", False)
    assert "cannot be sized" in said(found.findings)


def test_a_hoist_keeps_its_load(catalogue):
    found = sized(catalogue, HOIST, purpose="limiter").candidates
    assert found[0].config.choices["version"] == "G"
    assert all((c.verdict == "valid") == (c.config.choices.get("version") == "G") for c in found)


def test_an_unknown_start_warns_and_is_asked_for(catalogue):
    duty = "motor=200L-30-1500 machine=centrifuge inertia_drive_kgm2=0.25 inertia_load_kgm2=12"
    sizing = sized(catalogue, duty, purpose="limiter")
    assert "start" in sizing.questions
    assert "A direct start would trip it" in said(sizing.candidates[0].findings)
    started = sized(catalogue, duty, purpose="limiter", start="direct_on_line")
    assert started.candidates[0].assessment.trial.setting_nm > 561
    assert "start" not in started.questions


def test_a_shaft_that_would_yield_first(catalogue):
    duty = "power_kw=7.5 speed_rpm=29 shaft_drive_mm=40 shaft_driven_mm=40 purpose=limiter"
    sizing = sized(catalogue, duty)
    first = sizing.candidates[0]
    assert (first.verdict, next(iter(sizing.questions))) == ("on_request", "shaft_yield_mpa")
    assert round(first.assessment.named("shaft_strength").value.value) == 302
    assert not sized(catalogue, duty, shaft_yield_mpa=400).candidates
    assert sized(catalogue, duty, shaft_yield_mpa=650).candidates[0].verdict == "valid"


def test_a_key_only_warns(catalogue):
    # 2 · 7,500,000 / (80 · (14 − 9) · 104) = 360.6 MPa, above 0.9 · 300
    product = "ST1 series=10 range=2-10 torque=7.5"
    check = assessed(catalogue, product, "torque_nm=100 shaft_drive_mm=80").named("key:bore")
    assert (check.outcome, round(check.value.value, 1)) == ("warning", 360.6)


def test_a_machine_that_cannot_take_its_running_torque(catalogue):
    sizing = sized(catalogue, "power_kw=55 speed_rpm=1480 max_allowed_torque_nm=200")
    assert not sizing.candidates
    assert "runs at 354.9 Nm" in said(sizing.obstacles)


def test_two_shafts_get_two_bores(catalogue):
    for motor in list(catalogue.reference.motors.values())[::5]:
        sizing = sized(catalogue, motor=motor.key, shaft_driven_mm=motor.shaft_mm)
        assert all("bore2" in found.config.choices for found in sizing.candidates), motor.key


def test_a_pump_that_asks_for_no_protection_gets_a_plain_coupling(catalogue):
    duty = "power_kw=75 speed_rpm=1480 shaft_drive_mm=75 shaft_driven_mm=60 start=star_delta"
    best = sized(catalogue, duty, machine="centrifugal pump").best_of_each_kind
    assert [found.is_limiter for found in best] == [False, True]
    assert sized(catalogue, duty, max_allowed_torque_nm=5000).candidates[0].is_limiter


def test_belt_pull_comes_from_the_peak_with_its_factor(catalogue):
    duty = "torque_nm=60 peak_torque_nm=140 pulley_diameter_mm=60"
    pulls = [
        assessed(catalogue, "SK1 series=150", duty, **kind).named("radial_force").value.value
        for kind in ({}, {"transmission": "chain"})
    ]
    assert pulls == pytest.approx([2 * 140 / 0.03, 1.25 * 140 / 0.03])


def test_a_pulley_smaller_than_its_shaft(catalogue):
    sizing = sized(catalogue, "torque_nm=60 pulley_diameter_mm=20 shaft_drive_mm=25")
    assert [obstacle.input for obstacle in sizing.obstacles] == ["pulley_diameter_mm"]
    assert "does not clear the flange" in said(sizing.obstacles)


@pytest.mark.parametrize(
    ("duty", "least"), [("vibratory_torque_nm=120", 218), ("brake_torque_nm=250", 250)]
)
def test_a_limiter_holds_vibration_and_braking(catalogue, duty, least):
    found = sized(catalogue, duty, torque_nm=98, purpose="limiter").candidates
    assert min(candidate.assessment.trial.setting_nm for candidate in found) >= least


def test_acceleration_is_against_the_running_torque(catalogue):
    duty = "torque_nm=10 speed_rpm=3000 acceleration_time_s=0.5 inertia_load_kgm2=0.1"
    trial = proposed(catalogue, "SK1", duty).assessment.trial
    assert trial.required.disengagement.value == pytest.approx(72.832, rel=1e-4)
    assert "against the running torque" in said(trial.duty.assumptions)


def test_a_tiny_drive_gets_no_huge_coupling(catalogue):
    assert sized(catalogue, "torque_nm=0.05").candidates[0].is_limiter
    assert not sized(catalogue, "torque_nm=0.001").candidates


def test_an_unknown_arrangement_shows_the_best_of_each(catalogue):
    sizing = sized(catalogue, "power_kw=30 speed_rpm=1470")
    shown = list(dict.fromkeys(found.arrangement for found in sizing.best_of_each_kind))
    assert shown == ["shaft_to_shaft", "shaft_to_pulley", "shaft_to_flange", "flywheel_to_shaft"]
    assert list(sizing.questions)[:2] == ["arrangement", "start"]


@pytest.mark.parametrize(("start", "found"), [("direct_on_line", "warning"), ("inverter", None)])
def test_a_start_from_the_mains_near_the_resonance(catalogue, start, found):
    # 71.75 Hz, within 0.6 to 1.6 times 50 Hz
    duty = f"torque_nm=100 inertia_drive_kgm2=1 inertia_load_kgm2=1 start={start}"
    assert outcome(assessed(catalogue, "ST2 series=10 range=2-10 torque=6", duty), "mains") == found
