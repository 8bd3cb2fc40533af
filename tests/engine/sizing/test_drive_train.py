"""What the product feels where it sits, by published examples and hand arithmetic."""

import pytest

from app.engine.sizing import formulas
from app.engine.sizing.duty import read_duty
from app.engine.sizing.inputs import InputError
from tests.engine.sizing.duties import pairs, said

MOTOR = "torque_nm=100 speed_rpm=1500"
GEARED = f"{MOTOR} gear_ratio=10 inertia_drive_kgm2=0.1 inertia_load_kgm2=20"
RACK = "axis=rack mass_kg=820 pinion_diameter_mm=100 linear_speed_m_s=2 acceleration_time_s=1"
SCREW = "axis=screw mass_kg=50 lead_mm=10"


@pytest.fixture
def duty(catalogue):
    return lambda text="", **more: read_duty(catalogue, pairs(text) | more)


def test_ktr_200_kw_at_1500_rpm(duty):
    assert round(duty("power_kw=200 speed_rpm=1500").torque.value) == 1273


@pytest.mark.parametrize(("speed", "inches"), [(500, 1.62), (3000, 0.89)])
def test_gere_shafts_for_40_hp_at_6000_psi(duty, speed, inches):
    found = duty(power_kw="40 hp", speed_rpm=speed, shaft_yield_mpa="6000 psi")
    stress = formulas.shaft_shear_mpa(found.torque.value, 25.4)
    assert round((stress / found.number("shaft_yield_mpa")) ** (1 / 3), 2) == inches


def test_atlanta_rack_drive(duty):
    found = duty(RACK, friction=0.1, axis_efficiency=1)
    assert round(found.number("peak_torque_nm") / 0.05 / 1000, 2) == 2.44


def test_thk_vertical_screw(duty):
    found = duty(SCREW, incline_deg=90, feed_force_n=20, axis_efficiency=0.9)
    assert found.torque.value == pytest.approx(0.900, abs=0.003)
    assert found.holds_load


def test_bevan_geared_system(duty):
    found = duty(
        f"{MOTOR} position=motor_side inertia_drive_kgm2=0.439 inertia_load_kgm2=14.63",
        gear_ratio="1:0.6",
    )
    inertias = map(found.number, ("inertia_drive_kgm2", "inertia_load_kgm2"))
    assert round(formulas.resonance_hz(114_475, *inertias), 1) == 84.6


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        (f"{MOTOR} start=direct_on_line", "peak_torque_nm=300 mains_hz=50"),
        ("torque_nm=100 speed_rpm=1760 start=star_delta", "peak_torque_nm=300 mains_hz=60"),
        (f"{MOTOR} start=soft_starter", "peak_torque_nm=200"),
        (f"{MOTOR} start=inverter", "peak_torque_nm=150"),
        (f"{MOTOR} start=servo peak_factor=250%", "peak_torque_nm=250"),
        (f"{MOTOR} start=servo peak_torque_nm=120", "peak_torque_nm=120"),
        (
            f"{GEARED} start=inverter brake_torque_nm=95 shaft_drive_mm=60",
            "torque_nm=950 speed_rpm=150 peak_torque_nm=1425 brake_torque_nm=1000 "
            "inertia_drive_kgm2=10 inertia_load_kgm2=20",
        ),
        (
            f"{GEARED} position=motor_side gear_efficiency=80% load_torque_nm=400 "
            "max_allowed_torque_nm=3000",
            "torque_nm=100 speed_rpm=1500 inertia_drive_kgm2=0.1 inertia_load_kgm2=0.2 "
            "load_torque_nm=50 max_allowed_torque_nm=300",
        ),
        # 820 · 9.81 · 0.1 · 0.05 / 0.9; 820 · 0.05²; 2 / 0.05 rad/s
        (RACK, "torque_nm=44.69 inertia_load_kgm2=2.05 speed_rpm=381.97"),
        (f"{MOTOR} cylinders=6", "excitation_hz=75"),
        (f"{MOTOR} cylinders=3 strokes=2 gear_ratio=2", "excitation_hz=75 speed_rpm=750"),
        (f"{MOTOR} motor=160M", "shaft_drive_mm=42"),
        (f"{MOTOR} motor=256T", "shaft_drive_mm=41.275"),
        (f"{MOTOR} motor=286TS", "shaft_drive_mm=41.275"),
        ("motor=160M-11-1500 mains_hz=60", "speed_rpm=1800 shaft_drive_mm=42"),
    ],
)
def test_at_the_product(duty, text, expected):
    found, wanted = duty(text), {name: float(value) for name, value in pairs(expected).items()}
    assert {name: found.number(name) for name in wanted} == pytest.approx(wanted, rel=1e-3)


def test_behind_a_gearbox_the_motors_shaft_is_not_the_bore(duty):
    assert duty("motor=160M-11-1500 gear_ratio=10").number("shaft_drive_mm") is None


@pytest.mark.parametrize(
    ("name", "text", "value"),
    [
        ("power_kw", "1/2 hp", 0.37285),
        ("torque_nm", "350 oz-in", 2.4715),
        ("torque_nm", "350 mNm", 0.35),
        ("torque_nm", "350 Nmm", 0.35),
        ("inertia_load_kgm2", "0.5 lb-in-s2", 0.056492),
        ("inertia_load_kgm2", "1.2e-3", 0.0012),
        ("misalignment_lateral_mm", "5 mils", 0.127),
    ],
)
def test_servo_and_us_units(duty, name, text, value):
    drive = {"speed_rpm": 1500} | ({} if name in ("power_kw", "torque_nm") else {"torque_nm": 1})
    assert duty(**drive, **{name: text}).number(name) == pytest.approx(value, rel=1e-4)


@pytest.mark.parametrize(
    ("text", "name", "words"),
    [
        (f"{MOTOR} gear_ratio=0", "gear_ratio", "above zero"),
        (f"{MOTOR} gear_ratio=5 gear_efficiency=140%", "gear_efficiency", "at most"),
        ("axis=screw mass_kg=50", "lead_mm", "is needed"),
        ("axis=rack pinion_diameter_mm=80", "mass_kg", "moved mass"),
        (f"{MOTOR} {SCREW} linear_speed_m_s=1", "linear_speed_m_s", "6,000 rpm"),
        (f"{MOTOR} peak_factor=2 peak_torque_nm=300", "peak_factor", "contradicts"),
        (f"{MOTOR} cylinders=6 driver=electric", "cylinders", "contradict"),
        (f"{MOTOR} cylinders=6 start=inverter", "start", "engine"),
        (f"{MOTOR} cylinders=2.5", "cylinders", "whole"),
        (f"{MOTOR} arrangement=shaft_to_shaft radial_force_n=9", "radial_force_n", "does not go"),
        ("torque_nm=1 motor=56", "motor", "exists twice"),
    ],
)
def test_what_is_impossible_is_named_at_its_field(duty, text, name, words):
    with pytest.raises(InputError) as raised:
        duty(text)
    assert list(raised.value.problems) == [name]
    assert words in said(raised.value.problems.values())


@pytest.mark.parametrize(
    "name",
    [
        *("bucket elevator", "packaging machine", "indexing table", "test bench", "genset"),
        *("winch", "screw compressor", "jaw crusher", "roller conveyor"),
    ],
)
def test_an_everyday_name_leads_to_listed_machines(duty, name):
    found = duty(MOTOR, machine=name)
    assert found.machine
    assert "We take it to be like" in said(found.assumptions)
    assert found.holds_load == (name == "winch")
