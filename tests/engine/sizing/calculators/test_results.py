"""The printed examples, and hand arithmetic where the makers print none."""

from urllib.parse import parse_qsl

import pytest

MASSES = "inertia_drive_kgm2=1&inertia_load_kgm2=3"
SMALL = "stiffness_nm_per_rad=76000&inertia_drive_kgm2=0.01&inertia_load_kgm2=0.04"
EZ = "series=4500&insert=A&length_mm=1706&torque_nm=5000"
SHOCKS = f"torque_nm=500&peak_torque_nm=1000&ambient_c=70&starts_per_hour=200&{MASSES}"
TIMED = "inertia_load_kgm2=3&speed_rpm=3000&acceleration_time_s=0.5"


@pytest.mark.parametrize(
    ("name", "query", "result", "expected"),
    [
        ("drive-torque", "power_kw=450&speed_rpm=980", "drive_torque_nm", 4385.2),
        ("drive-torque", "power_kw=1000&speed_rpm=980", "drive_torque_nm", 9744.9),
        ("drive-torque", "power_kw=0,8 MW&speed_rpm=980", "drive_torque_nm", 7795.9),
        ("drive-torque", "torque_nm=100&load=uniform", "disengagement_torque_nm", 130),
        ("drive-torque", "torque_nm=100&peak_torque_nm=200", "disengagement_torque_nm", 300),
        ("gear", "power_kw=800&speed_rpm=980&load=moderate", "rated_torque_nm", 12473.5),
        ("gear", "power_kw=800&speed_rpm=980&machine=screw conveyor", "rated_torque_nm", 12473.5),
        ("gear", "power_kw=800&speed_rpm=980&load=heavy", "rated_torque_nm", 15592),
        ("gear", "power_kw=7&speed_rpm=1000&machine=blower", "rated_torque_nm", 66.85 * 1.25),
        ("gear", "power_kw=8&speed_rpm=1000&machine=blower", "rated_torque_nm", 76.4 * 1.6),
        ("gear", "torque_nm=100&driver=engine_4plus", "rated_torque_nm", 220),
        ("elastomer-jaw", "torque_nm=850&ambient_c=70&insert=A", "rated_torque_nm", 1445),
        ("elastomer-jaw", SHOCKS, "peak_torque_nm", 1350 * 1.3 * 1.7),
        ("elastomer-jaw", f"{SHOCKS}&inertia_hub_drive_kgm2=2", "shock_torque_nm", 900),
        ("line-shaft", EZ, "tube_length_mm", 1344),
        ("line-shaft", EZ, "stiffness_nm_per_rad", 154_504),
        ("line-shaft", EZ, "twist_deg", 1.8542),
        ("line-shaft", EZ, "max_lateral_mm", 1432 * 0.017455),
        ("twist", "torque_nm=5000&stiffness_nm_per_rad=154504", "twist_deg", 1.8542),
        ("start-up", f"{MASSES}&peak_torque_nm=100", "disengagement_torque_nm", 150),
        ("start-up", f"{MASSES}&peak_torque_nm=100&load_torque_nm=20", "by_peak_nm", 160),
        ("start-up", f"{TIMED}&load_torque_nm=20", "disengagement_torque_nm", 1904.96),
        ("start-up", f"{TIMED}&{MASSES}&peak_torque_nm=100", "disengagement_torque_nm", 1884.96),
        ("feed-force", "feed_force_n=5 kN&pitch_mm=10&efficiency=0.9", "torque_nm", 8.8419),
        ("feed-force", "mechanism=belt&feed_force_n=5000&pulley_diameter_mm=80", "torque_nm", 200),
        ("feed-force", "mechanism=rack&feed_force_n=5000&pulley_diameter_mm=40", "torque_nm", 100),
        ("module-torque", "modules=6&tangential_force_kn=12&radius_mm=0.25 m", "torque_nm", 18000),
        ("resonance", SMALL, "resonance_hz", 490.55),
        ("belt-pull", "power_kw=10&speed_rpm=955&pulley_diameter_mm=200", "radial_force_n", 1000),
        ("disc-pack", "peak_torque_nm=100", "rated_torque_nm", 150),
        ("disc-pack", f"torque_nm=100&{MASSES}&load=uniform", "by_acceleration_nm", 75),
        ("disc-pack", f"torque_nm=100&{MASSES}&load=uniform", "rated_torque_nm", 150),
        ("disc-pack", f"torque_nm=100&{MASSES}&load=heavy", "rated_torque_nm", 300),
        ("bellows", f"peak_torque_nm=100&{SMALL}", "rated_torque_nm", 160),
        ("bellows", f"peak_torque_nm=100&{SMALL}", "resonance_hz", 490.55),
        ("bellows", f"peak_torque_nm=100&{SMALL}", "twist_deg", 0.075389),
        ("bellows", "peak_torque_nm=100&service_factor=2", "rated_torque_nm", 200),
    ],
)
def test_result(results, name, query, result, expected):
    assert results(name, **dict(parse_qsl(query)))[result] == pytest.approx(expected, rel=2e-5)


@pytest.mark.parametrize(
    ("name", "query", "level", "field"),
    [
        ("resonance", f"{SMALL}&excitation_hz=246", "warning", "excitation_hz"),
        ("resonance", f"{SMALL}&excitation_hz=245", None, None),
        ("gear", "torque_nm=100&driver=engine_1", "on_request", "driver"),
        ("gear", "torque_nm=100&driver=engine_1&load_factor=3", "warning", "load_factor"),
        ("gear", "torque_nm=100&load=heavy&load_factor=1.9", "warning", "load_factor"),
        ("gear", "torque_nm=100&load=heavy&load_factor=2", None, None),
        ("elastomer-jaw", "torque_nm=100&start_factor=2", "note", "start_factor"),
        ("line-shaft", f"{EZ}&misalignment_axial_mm=5.1", "error", "misalignment_axial_mm"),
        ("line-shaft", f"{EZ}&misalignment_lateral_mm=25", "error", "misalignment_lateral_mm"),
        ("line-shaft", f"{EZ}&misalignment_angular_deg=2.1", "error", "misalignment_angular_deg"),
        ("line-shaft", f"{EZ}&misalignment_angular_deg=2&shaft_drive_mm=45", "note", "series"),
        ("line-shaft", f"{EZ}&torque_nm=5301&shaft_driven_mm=45", "error", "shaft_driven_mm"),
        ("line-shaft", f"{EZ}&shaft_drive_mm=44", "on_request", "shaft_drive_mm"),
    ],
)
def test_worst_finding(calculate, name, query, level, field):
    findings = calculate(name, **dict(parse_qsl(query))).findings
    assert [(f.level, f.field) for f in findings[:1]] == ([(level, field)] if level else [])


def test_only_the_defaults_that_were_used_are_assumptions(calculate):
    assert list(calculate("gear", torque_nm=100, load_factor=2).assumptions) == []
    assumed = calculate("gear", torque_nm=100, driver="electric").assumptions
    assert list(map(str, assumed)) == ["Load: moderate (M) is assumed."]
