"""Spot values from the makers' documents, to catch a slipped column in the seed files.

The values are model-labelled. A place is a model, a series and any further choices.
"""

import shlex
from decimal import Decimal

import pytest

from app.engine.snapshot.facts import Condition, Status

SERIES_COUNTS = {
    "ST1": 4,
    "STN": 4,
    "ST2": 8,
    "ST3": 4,
    "ST4": 9,
    "ST": 3,
    "SK1": 14,
    "SKP": 14,
    "SK2": 14,
    "SK3": 10,
    "SK5": 12,
    "MTL-PMT": 10,
    "MTL-PMK": 10,
    "MTL-2CC": 9,
    "MTL-2TC": 10,
    "MTL-PCC": 7,
    "MTL-ECC": 4,
    "STEMFLEX-FH1": 6,
    "STEMFLEX-TFH": 5,
    "STEMFLEX-HH": 5,
    "STEMFLEX-FH2": 5,
    "STEMFLEX-THH": 5,
    "STEMFLEX-RHH": 5,
}

#: The first, a middle and the last column of each table.
SPOT_VALUES = {
    "ST1 10": "A1=183; bore=40-110; screw_bore=max 110; speed_max=4200",
    "ST1 60 range=15-35": "modules=6 x ST 30; bore=80-200; inertia=4600",
    "ST1 160": "A1=410; bore=100-290; radial_force=200; temperature_max=120",
    "STN 10": "A1=210; bore=65-110; weight=50",
    "STN 25": "A1=227; bore=70-150; screws=9 x M16",
    "STN 160": "A1=425; bore=140-290; inertia=30700",
    "ST2 2": "guide_rated_torque=2000; guide_stiffness=58",
    "ST2 10": "bore1=40-105; rated_torque=10000; guide_rated_torque=5000; temperature_max=80",
    "ST2 60": "bore2=80-200; peak_torque=88000; guide_peak_torque=48000; lateral=0.6",
    "ST2 160": "A1=730; rated_torque=80000; guide_rated_torque=40000; stiffness=1000",
    "ST4 2": "guide_rated_torque=5700",
    "ST4 10": "rated_torque=16000; guide_rated_torque=14500; speed_max=2700; reference_speed=6050",
    "ST4 60": "bore1=90-198; rated_torque=62000; guide_rated_torque=70000",
    "ST4 160": "bore2=150-275; peak_torque=348000; lateral=10",
    "ST4 250": "guide_peak_torque=804000; guide_reference_speed=990",
    "ST 15 range=1": "force=1-4; C=70; screws.E2=M4 x 14 or M4 x 12",
    "ST 30 range=2": "force=10-20; D1=100; L2=20.5",
    "ST 70 range=3": "force=30-70; weight=6; engagement_force=6",
    "SK1 1.5": "A=23; bore=4-8; radial_force=50; temperature_min=-30",
    "SK1 200 version=F": "A=66; B=117; bore=20-44; radial_force=3500",
    "SK1 2500 version=W": "A=146; bore=50-100; inertia=210; S=32-60",
    "SK2 1.5": "length=42; bore1=3-8; weight=0.035",
    "SK2 80 version=F bellows=long": "length=129; bore2=19-42; stiffness=85",
    "SK2 1500 version=F": "length=232; bore1=50-80; stiffness=1304",
    "SK3 15 bellows=short": "length=62; bore1=10-22; stiffness=20",
    "SK3 300 version=F bellows=long": "length=131; bore2=25-56; inertia=6.00",
    "SK3 2500 version=W": "B=243; bore1=50-100; weight=35",
    "SK5 1.5": "length=44; bore1=3-8; stiffness=0.7",
    "SK5 60 bellows=long": "length=115; stiffness=31; axial_recovery=45",
    "SK5 800 version=F": "length=207; bore2=40-75; inertia=50",
    "MTL-PMT 15 version=SP": "A=40; speed_max=4000; radial_force=1400; sprocket.35=23",
    "MTL-PMT 30 version=MP": "speed_max=2800",
    "MTL-PMT 500 version=FD": "A=88; inertia=8.80; engagement_force=60-120; sprocket.80=27",
    "MTL-PMK 2500 version=FD": "A1=141; bore=50-95; speed_max=3000; sprocket.180=19",
    "MTL-2CC 15 bellows=short": "length=75; bore1=10-26; stiffness=20; temperature_max=120",
    "MTL-2CC 200 version=FD bellows=long": "length=143; bore2=24-45; lateral=0.30",
    "MTL-2CC 1500 version=SP": "length=223; bore1=50-80; F=65",
    "MTL-2TC 15 bellows=long": "length=69; bore1=10-22",
    "MTL-2TC 200 version=FD bellows=short": "length=102; bore2=20-44; stiffness=191",
    "MTL-2TC 2500 version=FD": "length=252; bore1=50-100; stiffness=3400",
    "MTL-PCC 15 bellows=short": "length=76; bore1=8-22; bore2=8-26",
    "MTL-PCC 150 version=FD bellows=long": "length=130; bore1=14-38; bore2=14-42",
    "MTL-PCC 800 version=SP": "length=201; stiffness=390",
    "MTL-PCC 800 version=FD": "length=212; B=177",
    "MTL-ECC 60": "A=96; bore1=12-32; bore2=15-32; stiffness=11900",
    "MTL-ECC 300 version=FD": "A=143; bore1=20-45; lateral=0.14",
    "MTL-ECC 800 version=SP": "A=179; bore1=35-80; static_stiffness=66080",
    "STEMFLEX-FH1 6 shore=50 flange=8 hub=short": "rated_torque=280; length=73; D10=263.5",
    "STEMFLEX-FH1 25 shore=60 flange=14 hub=long": "stiffness=77.9; bore=40-80; D11=438.2",
    "STEMFLEX-FH1 200 shore=75 flange=24": "peak_torque=60000; speed_max=2300; Z1=19.5",
    "STEMFLEX-TFH 6 flange=8": "L1=56; bush=2012; bore=14-50; angular_gap=1.4",
    "STEMFLEX-TFH 25 flange=14": "L1=79.5; bush=2525; rated_torque.bush=1250",
    "STEMFLEX-TFH 100 flange=18": "L1=132; bore=40-100; peak_torque.bush=20250",
    "STEMFLEX-HH 6 hub=short": "length=114; bore1=max 75; rated_torque=600",
    "STEMFLEX-HH 25 hub=long": "length=206; bore1=40-100; bore2=max 80",
    "STEMFLEX-HH 100 hub=short": "length=214; weight=74.9; rated_torque=10000",
    "STEMFLEX-FH2 6 hub=short": "length=67.5; bore=max 60",
    "STEMFLEX-FH2 25 hub=long": "length=136; bore=max 80; d6=220",
    "STEMFLEX-FH2 100 hub=long": "length=164.5; d9=185.5",
    "STEMFLEX-THH 6": "L1=74; bush1=2012; bore2=14-50",
    "STEMFLEX-THH 25": "rated_torque.bush1=2300; rated_torque.bush2=1250; bore1=25-75",
    "STEMFLEX-THH 100": "L1=220; bush1=4545; bore1=55-110",
    "STEMFLEX-RHH 6 hub=short": "length=114; bore1=22-50; bore2=max 60",
    "STEMFLEX-RHH 25 hub=long": "length=196; bore2=40-80",
    "STEMFLEX-RHH 100 hub=short": "bore2=60-120",
    "STEMFLEX-RHH 100 hub=long": "length=274; bore2=60-130; weight=77.8",
}

CORRECTED = {
    "STN 25": "screw_bore=max 140.2",
    "ST3 160 range=80-160": "torque=80-160",
    "SK2 1.5": "stiffness=0.7",
    "SK2 10 version=F range=2-5": "torque=2-5",
    "SK2 200 bellows=short": "lateral=0.25; stiffness=191",
    "SK2 1500 version=W": "length=223; lateral=0.35",
    "SK3 1500 version=W": "length=175; stiffness=1304",
    "SK3 2500 version=F": "length=252; inertia=257",
    "SKP 30": "bore=12-25.4",
    "SK5 80 version=W": "B=92; bore1=14-38; bore2=14-42; tightening=50; weight=2",
    "SK5 300 version=F": "B=132; C1=52; C2=42; bore1=30-56; F=36",
    "MTL-PMT 15": "bore=8-22",
    "MTL-PMK 1500": "bore=35-73",
    "MTL-2CC 800": "bore1=40-75; C=45",
    "MTL-2TC 300": "bore1=25-56",
    "MTL-2TC 2500": "series=2500; actuation_path=3",
    "MTL-PCC 300": "bore1=30-56; bore2=30-60",
    "MTL-PCC 800": "H=2 x 48; screws=2 x M16",
    "MTL-ECC 60": "insert_bore=27.2",
    "MTL-ECC 800": "series=800",
    "STEMFLEX-FH1 6 flange=10 hub=short": "inertia_secondary=0.0097",
    "STEMFLEX-FH1 6 flange=11.5 hub=short": "inertia_secondary=0.0097",
    "STEMFLEX-FH1 6 flange=11.5 hub=long": "length=96; d6=160",
    "STEMFLEX-FH1 12 flange=14 hub=long": "length=117; bore=max 75",
    "STEMFLEX-FH2 50 hub=long": "L3=142",
}

UNKNOWN = {
    "ST2 40": "bore1 torque rated_torque",
    "ST3 25": "bore1 bore2 speed_max lateral temperature_max",
    "SK1 60": "speed_max",
    "SK5 60": "K",
    "MTL-PMT 2500 version=FD": "engagement_force temperature_max",
    "MTL-PCC 800": "C1",
    "STEMFLEX-FH1 200": "stiffness lateral",
    "STEMFLEX-HH 25 hub=long": "weight",
}

#: As printed, with a note.
NOTED = {
    "ST1 10": "bore",
    "STN 25": "bore",
    "ST2 10": "rated_torque",
    "ST4 10": "rated_torque reference_speed",
    "ST 15": "screws.E2",
    "MTL-PMT 30 version=SP": "speed_max",
    "MTL-PMK 2500": "sprocket.80",
    "STEMFLEX-FH1 25": "speed_max angular temperature_max",
    "STEMFLEX-FH2 25": "d6 rated_torque",
}

#: A star marks a range that is on request.
RANGES = {
    "ST1 10": "1-6 2-10 6-18",
    "STN 60": "8-18 15-35 30-60",
    "ST4 160": "20-50 40-100 80-160",
    "SK1 1.5 version=W": "0.1-1 0.3-2",
    "SKP 200 version=G": "30-90 60-200 140-280 250-400",
    "SK1 2500 version=F": "1400-2200 1800-2700",
    "SK2 10 version=F": "2-5 5-10",
    "SK2 1500 version=D": "650-800 700-1200 1000-1800",
    "SK3 800 version=W": "400-650 500-800 600-900",
    "SK5 300 version=F": "120-200 160-300",
    "MTL-PMT 15 version=SP": "5-15 12-25 20-40 35-70",
    "MTL-2CC 15 version=SP": "5-10 5-15 8-20 20-40* 35-70*",
    "MTL-2TC 15 version=MP": "5-10 5-15 20-40* 35-70*",
    "MTL-PCC 15 version=SP": "5-15 20-40* 35-70*",
    "MTL-PMK 60 version=FD": "10-30 20-40 30-60",
    "MTL-ECC 60 version=FD": "20-40 30-60",
    "MTL-ECC 150 version=SP": "20-70 30-90 45-150 80-180",
    "MTL-2CC 200 version=SP": "30-90 60-160 120-240 140-280*",
    "MTL-2TC 200 version=SP": "30-90 60-160 140-280",
    "MTL-PCC 500 version=SP": "80-200 200-350 320-650*",
    "MTL-2TC 2500 version=SP": "1500-2000 2000-2500 2300-2800",
}

ACCESSORIES = {
    "ST1 10": "'ST actuation ring' AV/0015 SLS/0015 618.6740.425 650.2703.001",
    "ST 70": "AV/0070 SLS/0070",
    "SK1 4.5": "650.2703.001",
    "SK2 80": "618.6740.425 650.2703.001 90/5",
    "SK3 2500": "618.6740.425 650.2703.001 230/8",
    "MTL-PMT 15": "170666 170660 976880",
    "MTL-2CC 200 version=SP": "170666 170662",
    "MTL-PMK 200 version=FD": "170666 171471 976884",
    "MTL-PMT 2500": "170666 A55053 976889",
}


def variants_at(catalogue, place):
    name, series, *choices = place.split()
    model = catalogue.models[name]
    found = list(
        model.among(model.where(Condition.parse(";".join([f"series={series}", *choices]))))
    )
    assert found
    return found


def read(variant, key):
    """The text and source of a limit, choice or figure."""
    if limit := variant.limits.get(key):
        text = f"max {limit.high}" if limit.low is None else f"{limit.low}-{limit.high}"
        return text, limit.source
    if offer := variant.offers.get(key):
        return offer.value, offer.source
    return variant.figures[key].text, variant.figures[key].source


def pairs(text):
    return dict(pair.split("=") for pair in text.split("; "))


def test_series_per_model(catalogue):
    counts = {name: len(model.having["series"]) for name, model in catalogue.models.items()}
    assert counts == SERIES_COUNTS


@pytest.mark.parametrize("place", SPOT_VALUES)
def test_spot_values(catalogue, place):
    expected = pairs(SPOT_VALUES[place])
    for variant in variants_at(catalogue, place):
        assert {key: read(variant, key)[0] for key in expected} == expected


@pytest.mark.parametrize("place", CORRECTED)
def test_repairs_are_marked_corrected(catalogue, place):
    for variant in variants_at(catalogue, place):
        for key, expected in pairs(CORRECTED[place]).items():
            text, source = read(variant, key)
            assert (text, source.status) == (expected, Status.CORRECTED), key


@pytest.mark.parametrize("place", UNKNOWN)
def test_unpublished_values_are_unknown(catalogue, place):
    for variant in variants_at(catalogue, place):
        for key in UNKNOWN[place].split():
            assert read(variant, key)[1].status is Status.UNKNOWN, key


@pytest.mark.parametrize("place", NOTED)
def test_doubtful_values_stand_as_printed_with_a_note(catalogue, place):
    for variant in variants_at(catalogue, place):
        for key in NOTED[place].split():
            source = read(variant, key)[1]
            assert source.status is Status.PRINTED, key
            assert source.note, key


@pytest.mark.parametrize("place", RANGES)
def test_ranges(catalogue, place):
    offers = [variant.offers["range"] for variant in variants_at(catalogue, place)]
    assert {o.value + "*" * o.source.on_request for o in offers} == set(RANGES[place].split())


@pytest.mark.parametrize("place", ACCESSORIES)
def test_accessories(catalogue, place):
    fits = catalogue.models[place.split()[0]].fits
    for variant in variants_at(catalogue, place):
        found = {fit.accessory.key for fit in fits if fit.condition.holds(variant.choices)}
        assert found == set(shlex.split(ACCESSORIES[place]))


def test_series_on_request(catalogue):
    found = {
        f"{name} {variant.choices['series']}"
        for name, model in catalogue.models.items()
        for variant in model.variants
        if variant.offers["series"].source.on_request
    }
    guide_only = {f"{name} {series}" for name in ("ST2", "ST4") for series in (2, 5, 40, 100)}
    assert found == guide_only | {"ST4 250", "STEMFLEX-FH1 200"}
    assert catalogue.models["ST3"].on_request


@pytest.mark.parametrize(("series", "high"), [(10, 100), (25, 140), (60, 180), (160, 270)])
def test_a_keyway_lowers_the_stn_bore(catalogue, series, high):
    assert variants_at(catalogue, f"STN {series}")[0].limit("bore", ["keyway"]).high == high


@pytest.mark.parametrize(
    ("place", "key", "inches"),
    [
        ("MTL-PMT 15", "bore", "0.875"),
        ("MTL-2CC 300", "bore2", "2.312"),
        ("MTL-PMK 2500", "bore", "3.750"),
    ],
)
def test_largest_bores_in_inches(catalogue, place, key, inches):
    assert variants_at(catalogue, place)[0].limits[key].high_inches == Decimal(inches)


@pytest.mark.parametrize("place", ["SKP 15", "MTL-PMT 15", "MTL-PMK 15"])
def test_a_bore_below_a_borrowed_minimum_is_on_request(catalogue, place):
    assert variants_at(catalogue, place)[0].limits["bore"].low_on_request


def test_the_switches_borrowed_for_st1_are_marked_corrected(catalogue):
    fits = [fit for fit in catalogue.models["ST1"].fits if fit.accessory.kind == "switch"]
    assert {fit.source.status for fit in fits if not fit.source.on_request} == {Status.CORRECTED}


def test_every_corrected_value_has_a_note(catalogue):
    for model in catalogue.models.values():
        sources = {fit.source for fit in model.fits}
        sources |= {variant.offers["series"].source for variant in model.variants}
        sources |= {c.source for table in model.tables for row in table.rows for c in row.cells}
        assert all(s.note for s in sources if s.status is Status.CORRECTED), model.name
