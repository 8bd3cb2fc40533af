"""Every check on both sides of its printed limit."""

import pytest

from app.engine.sizing.advice import advice_for
from tests.engine.sizing.duties import assessed, configured, outcome, proposed, said, sized

ST1 = "ST1 series=10 range=2-10 torque=6"
ST2 = "ST2 series=10 range=2-10 torque=6"
ST4 = "ST4 series=10 range=2-10 torque=6"
SK1 = "SK1 series=60 version=W range=25-80 torque=60"
SK2 = "SK2 series=60 version=W length=102 range=25-80 torque=60"
PMT = "MTL-PMT series=60 version=SP range=25-80 torque=60"
HH = "STEMFLEX-HH series=6 length=114"
FH1 = "STEMFLEX-FH1 series=25 shore=60 flange=14 length=93"
MASSES = "inertia_drive_kgm2=1 inertia_load_kgm2=1"
LATERAL, AXIAL = "misalignment_lateral_mm", "misalignment_axial_mm"
ANGULAR = "misalignment_angular_deg"


@pytest.mark.parametrize(
    ("product", "duty", "check", "name", "inside", "outside", "beyond"),
    [
        (ST1, "", "setting", "torque_nm", 4000, 4001, "failed"),
        ("ST1 series=10", "", "setting", "torque_nm", 12000, 12001, "failed"),
        (ST1, "", "machine_limit", "max_allowed_torque_nm", 6000, 5999, "failed"),
        (SK1, "", "load_peak", "load_peak_torque_nm", 60, 61, "warning"),
        (ST2, "", "rated_torque", "torque_nm", 6250, 6251, "failed"),
        (ST4, "", "rated_torque", "torque_nm", 10000, 10001, "failed"),
        (HH, "load=uniform", "rated_torque", "torque_nm", 600, 601, "failed"),
        # The weaker bush limits it, not the element.
        (
            "STEMFLEX-THH series=25",
            "load=uniform",
            "rated_torque",
            "torque_nm",
            1250,
            1251,
            "failed",
        ),
        (HH, "", "peak_torque", "peak_torque_nm", 1800, 1801, "failed"),
        (HH, "", "peak_torque", "load_peak_torque_nm", 1800, 1801, "failed"),
        (HH, "", "peak_torque", "load_torque_nm", 1800, 1801, "failed"),
        # (1800 − 10) / (1/2 · 1.9) = 1884.2
        (HH, MASSES, "peak_torque", "peak_torque_nm", 1884, 1885, "failed"),
        (ST1, "", "speed_max", "speed_rpm", 4200, 4201, "failed"),
        (ST4, "", "speed_max", "speed_rpm", 2700, 2701, "failed"),
        (PMT, "", "speed_max", "speed_rpm", 3500, 3501, "failed"),
        (HH, "", "speed_max", "speed_rpm", 5900, 5901, "failed"),
        # 68 · 60 / (π · 0.4667) = 2782.7
        (FH1, "", "rim_speed", "speed_rpm", 2782, 2783, "on_request"),
        (ST1, "", "bore", "shaft_drive_mm", 110, 110.1, "failed"),
        (ST1, "", "bore", "shaft_drive_mm", 40, 39.9, "failed"),
        (ST1 + " bore=100", "", "bore", "shaft_drive_mm", 100, 99, "failed"),
        (ST2, "", "bore1", "shaft_drive_mm", 105, 106, "on_request"),
        (ST2, "", "bore2", "shaft_driven_mm", 110, 111, "failed"),
        (FH1, "", "bore", "shaft_driven_mm", 80, 81, "failed"),
        (FH1, "", "flywheel", "flywheel_sae", 14, 11.5, "failed"),
        (ST1, "", "temperature", "ambient_c", 120, 121, "failed"),
        (ST1, "", "temperature", "ambient_c", -30, -31, "failed"),
        (ST2, "", "temperature", "ambient_c", 80, 81, "failed"),
        (HH, "", "temperature", "ambient_c", 90, 91, "failed"),
        (ST2, "", "lateral", LATERAL, 0.4, 0.41, "failed"),
        (ST2, "", "axial", AXIAL, 1.5, 1.51, "failed"),
        (ST4, "", "angular", ANGULAR, 1.2, 1.21, "failed"),
        (SK2, "", "axial", AXIAL, 1, 1.1, "on_request"),
        (SK2, "", "axial", AXIAL, 1, 2.1, "failed"),
        (HH, "speed_rpm=1500 ambient_c=70", "lateral", LATERAL, 0.5, 0.51, "failed"),
        (HH, "speed_rpm=2200", "lateral", LATERAL, 0.3, 0.31, "failed"),
        (ST1, "", "radial_force", "radial_force_n", 40000, 40001, "failed"),
        # 2 · 115 / 0.1 = 2,300 N
        (SK1, "torque_nm=115", "radial_force", "pulley_diameter_mm", 200, 199, "failed"),
        # 0.58 · 300 · π · d³ / 16 = 60 Nm at 12.07 mm
        (SK1, "", "shaft_strength", "shaft_drive_mm", 12.1, 12, "on_request"),
        # √(76,000 · 2 / 1.0004) / 2π = 62.04 Hz, which must be twice the excitation.
        (SK2, MASSES, "resonance", "excitation_hz", 31, 31.1, "failed"),
        # √(145,000 · 2 / 1.427) / 2π = 71.75 Hz; the band is 50.73 to 101.47 Hz.
        (ST2, MASSES, "resonance", "excitation_hz", 50.7, 50.8, "warning"),
        (ST2, MASSES, "resonance", "excitation_hz", 101.5, 101.4, "warning"),
        (FH1, "excitation_hz=10", "vibratory_torque", "vibratory_torque_nm", 800, 801, "failed"),
        (FH1, "excitation_hz=40", "vibratory_torque", "vibratory_torque_nm", 400, 401, "failed"),
    ],
)
def test_both_sides(catalogue, product, duty, check, name, inside, outside, beyond):
    found = [
        outcome(assessed(catalogue, product, f"torque_nm=10 {duty} {name}={value}"), check)
        for value in (inside, outside)
    ]
    assert found == ["passed", beyond]


@pytest.mark.parametrize(
    ("product", "duty", "words", "without"),
    [
        (ST1, "ambient_c=71", "Proximity switch", "ambient_c=70"),
        (ST1, "ambient_c=81", "Mechanical switch", "ambient_c=80"),
        (ST2, "torque_nm=3126", "lower, at 5,000 Nm", "torque_nm=3125"),
        (HH, f"{ANGULAR}=1 {AXIAL}=0.1", "full angle", f"{ANGULAR}=1 {AXIAL}=0"),
        (HH, "max_allowed_torque_nm=500", "does not protect", ""),
        (HH, "flywheel_sae=14", "no SAE flange", ""),
        (HH, "radial_force_n=1", "no bearing", "radial_force_n=0"),
        (ST1, f"{LATERAL}=0.1", "does not join two shafts", f"{LATERAL}=0"),
        (SK1, "machine=hoist", "Version G holds it", "machine=loom"),
        (SK1.replace("=W", "=G"), "max_allowed_torque_nm=90", "does not separate", "machine=hoist"),
    ],
)
def test_findings_appear_only_where_they_apply(catalogue, product, duty, words, without):
    assert words in said(assessed(catalogue, product, f"torque_nm=10 {duty}").findings)
    assert words not in said(assessed(catalogue, product, f"torque_nm=10 {without}").findings)


def test_the_setting_against_both_peak_ratings(catalogue):
    def at(product, check):
        return outcome(assessed(catalogue, product, "torque_nm=10"), check)

    assert at("ST2 series=60 range=30-60 torque=48", "guide_peak_torque") is None
    assert at("ST2 series=60 range=30-60 torque=49", "guide_peak_torque") == "warning"
    assert at("ST2 series=60 range=30-60 torque=60", "peak_torque") == "passed"


@pytest.mark.parametrize(
    ("product", "duty", "name"),
    [
        (SK1, "speed_rpm=20000", "speed_max"),
        (SK1, "excitation_hz=50", "resonance"),
        (PMT, "ambient_c=200", "temperature"),
        (ST2, "vibratory_torque_nm=100", "vibratory_torque"),
    ],
)
def test_a_missing_figure_is_never_a_pass(catalogue, product, duty, name):
    found = assessed(catalogue, product, duty, torque_nm=10)
    assert outcome(found, name) == "on_request"


@pytest.mark.parametrize("zone", ["0", "20", "1", "21", "2", "22"])
def test_atex(catalogue, zone):
    found = sized(catalogue, "torque_nm=2000 models=ST1,STEMFLEX-HH,MTL-PMT", atex_zone=zone)
    verdicts = [(c.config.model.name, c.verdict) for c in found.candidates]
    assert verdicts == ([] if zone in ("0", "20") else [("ST1", "on_request")])


@pytest.mark.parametrize(
    ("ambient", "specials"),
    [(80, ()), (81, ("elastomer B",)), (101, ("elastomer C",)), (-41, ("elastomer C",))],
)
def test_the_elastomer_suits_the_temperature(catalogue, ambient, specials):
    assert proposed(catalogue, "ST2", torque_nm=2000, ambient_c=ambient).config.specials == specials


@pytest.mark.parametrize(
    ("product", "words", "other"),
    [
        (ST4, "Klüberplex", ST2),
        (ST2, "Elastomer A", ST4),
        (ST1, "line up the marks", HH),
        (PMT, "sprocket", SK1),
        (SK1.replace("=W", "=G"), "twofold margin", SK1),
        ("SK1 series=60 version=F", "by hand", SK1),
        (FH1, "torsional resonance", HH),
    ],
)
def test_advice_appears_where_it_applies(catalogue, product, words, other):
    assert words in said(advice_for(configured(catalogue, product)))
    assert words not in said(advice_for(configured(catalogue, other)))
