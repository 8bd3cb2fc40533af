"""A model from a printed table has its maker's code, sizing and a drawing."""

from random import Random

import pytest

from app.catalogue.new_model.kind import SHAPES
from app.catalogue.new_model.readiness import gaps, uses
from app.engine import check_code
from app.engine.codes.scanner import scan
from app.engine.sizing.duty import read_duty
from app.engine.sizing.selection import Candidate, select
from app.geometry.mesh import glb
from app.geometry.product import describe
from app.plots.ladder import ladder_of
from tests.catalogue.new_model.tables import (
    JAW_CODE,
    JAWS,
    LIMITER_CODE,
    LIMITERS,
    PLAIN,
    catalogue_with,
    faults_of,
    proposal_for,
)


@pytest.fixture(scope="module")
def jaws():
    return catalogue_with(JAWS, JAW_CODE)


@pytest.fixture(scope="module")
def limiters():
    return catalogue_with(LIMITERS, LIMITER_CODE)


@pytest.mark.parametrize(
    ("table", "example", "pattern"),
    [
        (JAWS, JAW_CODE, "JAWFLEX {series} {element} {hub1} - Ø{bore1} {hub2} - Ø{bore2}"),
        (JAWS, "JF30/92Sh/1.0/20H7/22H7", "JF{series}/{element}/{hub}/{bore1}H7/{bore2}H7"),
        (
            JAWS,
            "JF {size} {a1} Ø{d1} {a2} Ø{d2} {spider}",
            "JF {series} {a1} Ø{bore1} {a2} Ø{bore2} {spider}",
        ),
        (LIMITERS, LIMITER_CODE, "HL {series}.{range}.Ø{bore}.{torque}Nm"),
        (LIMITERS, "HL2-060-14-80", "HL2-{series:03}-{bore}-{torque} {range}"),
        (LIMITERS, "HL {series} Ø{bore}", "HL {series} Ø{bore} {torque:unit} {range}"),
        (PLAIN, "JX 24", "JX {series} Ø{bore1} Ø{bore2}"),
        (PLAIN, "JX.24.20x14", "JX.{series}.{bore1}x{bore2}"),
    ],
)
def test_the_pattern_follows_the_example(table, example, pattern):
    proposal = proposal_for(table, example)
    assert (proposal.pattern, faults_of(proposal)) == (pattern, [])


@pytest.mark.parametrize(
    ("table", "example", "words"),
    [
        (PLAIN, "JX 99 Ø20", "none of the table's sizes"),
        (PLAIN, "JX {series} {colour} Ø{bore}", "no options for “colour”"),
        (PLAIN, "JX {series} Ø{bore", "no partner"),
        (PLAIN, "JX {series} {torque}", "no adjustment range"),
        (PLAIN, "SK2/{series}/{bore1}/{bore2}", "claim the same codes"),
        (LIMITERS, "HL 60 25 28", "a bore or the setting"),
    ],
)
def test_a_code_that_cannot_work_is_refused(table, example, words):
    assert words in " ".join(faults_of(proposal_for(table, example)))


@pytest.mark.parametrize(
    "typed",
    [
        JAW_CODE,
        "jawflex 30 98 sh-a 2,5 - ø24 1,0 - ø20",
        "Vantor JAWFLEX30 98ShA 2.5-24 1.0-20",
        "JAWFLEX-30/98 Sh A/2.5/24 mm/1.0/20 H7",
    ],
)
def test_reading_is_forgiving(jaws, typed):
    result = check_code(jaws, typed)
    assert (result.verdict, result.code) == ("valid", JAW_CODE)


@pytest.mark.parametrize(
    ("old", "new", "field"),
    [
        (" 30 ", " 31 ", "series"),
        ("98 Sh-A", "95 Sh-A", "element"),
        ("98 Sh-A ", "", "element"),
        ("2.5", "2.7", "hub1"),
        ("Ø24", "Ø29", "bore1"),
        ("Ø24", "Ø2O", "bore1"),
        (" 1.0", "", "hub2"),
        (" - Ø20", "", "bore2"),
        ("Ø20", "Ø20 - Ø8", "code"),
    ],
)
def test_one_slip_gives_one_finding(jaws, old, new, field):
    result = check_code(jaws, JAW_CODE.replace(old, new))
    assert [error.field for error in result.errors] == [field]


def test_codes_get_the_verdict_of_the_printed_table(jaws):
    random, largest = Random(17), {"20": (22, 20), "30": (30, 28), "40": (40, 36)}
    for _ in range(200):
        series, element = random.choice(list(largest)), random.choice(["92 Sh-A", "64 Sh-D"])
        ends = [(random.randrange(2), random.randrange(10, 42)) for _end in range(2)]
        hubs = " ".join(f"{('1.0', '2.5')[hub]} - Ø{bore}" for hub, bore in ends)
        fits = all(bore <= largest[series][hub] for hub, bore in ends)
        is_made = fits and (series, element) != ("20", "64 Sh-D")
        code = f"JAWFLEX {series} {element} {hubs}"
        assert check_code(jaws, code).verdict == ("valid" if is_made else "invalid"), code


def test_a_code_is_found_in_a_mail_with_its_quantity():
    text = "Please quote 3 pcs JX 24 Ø20 x Ø14, and JX 38 Ø30 x Ø32 x 2 by Friday."
    found = [(each.text, each.quantity) for each in scan(catalogue_with(PLAIN), text).mentions]
    assert found == [("JX 24 Ø20 x Ø14", 3), ("JX 38 Ø30 x Ø32", 2)]


def test_a_limiter_is_judged_by_its_ranges(limiters):
    assert check_code(limiters, LIMITER_CODE).verdict == "valid"
    assert [e.field for e in check_code(limiters, "HL 60.20-60.Ø25.70Nm").errors] == ["torque"]


def test_a_range_that_the_makers_code_leaves_out_is_implied_or_asked_for():
    catalogue = catalogue_with(LIMITERS, "HL 60 Ø14 80Nm")
    assert check_code(catalogue, "HL 60 Ø14 80Nm").code == "HL 60 Ø14 80Nm 40-90"
    assert [e.field for e in check_code(catalogue, "HL 60 Ø14 50Nm").errors] == ["range"]


def test_options_on_the_lines_and_ranges_by_letter():
    lines = "Size,Spider,TKN [Nm],d max\n24,92A,35,28\n,98A,60,28\n28,98A,160,38\n"
    model = catalogue_with(lines, "JX 24 98A 20 20").models["NEW"]
    assert [(v.choices["option"], v.figures["rated_torque"].low) for v in model.variants] == [
        ("92A", 35),
        ("98A", 60),
        ("98A", 160),
    ]
    letters = "Size,Range A [in-lb],Range B [in-lb],Bore max [in]\n30,50-150,100-300,0.875\n"
    catalogue = catalogue_with(letters, "TL 30 B 3/4")
    assert check_code(catalogue, "TL 30 B 3/4").code == "TL 30 B 0.75 100IN-LB"
    assert check_code(catalogue, "TL 30 A 3/4 200").verdict == "invalid"


def test_a_footnote_puts_a_bore_on_request():
    catalogue = catalogue_with("Size,TKN [Nm],d max\n24,60,28*\n* Only with a shallow keyway,,\n")
    result = check_code(catalogue, "JX 24 Ø20 x Ø28")
    assert result.verdict == "on_request"
    assert "shallow keyway" in " ".join(str(finding.message) for finding in result.findings)


def sized(catalogue, **duty):
    duty = read_duty(catalogue, {"shaft_drive_mm": 20} | duty)
    found = select(catalogue, catalogue.models["NEW"], duty)
    return found if isinstance(found, Candidate) else None


def test_sizing_names_our_method_and_what_is_not_entered(jaws):
    found = sized(jaws, torque_nm=40, load="uniform", shaft_driven_mm=20, speed_rpm=1500)
    assert found.config.code == "JAWFLEX 30 98 Sh-A 1.0 - Ø20 1.0 - Ø20"
    assert "Our assumption" in str(found.assessment.trial.required.rated.sources[0])
    said = " ".join(str(finding.message) for finding in found.findings)
    assert (found.verdict, "not entered" in said, "publishes" in said) == (
        "on_request",
        True,
        False,
    )
    assert not sized(jaws, torque_nm=200)


def test_a_direct_start_above_the_only_known_rating_warns(jaws):
    found = sized(jaws, power_kw=4, speed_rpm=1450, load="uniform")
    assert "only known to bear 40 Nm" in " ".join(str(each.message) for each in found.findings)
    assert "coupling's rating" in str(ladder_of(found.assessment.trial).summary)


def test_sizing_takes_the_makers_factors():
    factors = {"factor-uniform": "1", "factor-moderate": "1,75", "factor-heavy": "3"}
    catalogue = catalogue_with(PLAIN, method="maker", **factors)
    found = sized(catalogue, torque_nm=30, load="moderate")
    assert found.assessment.trial.required.rated.value == 52.5
    assert len(faults_of(proposal_for(PLAIN, method="maker", **{"factor-heavy": "0.5"}))) == 3


def test_a_limiter_is_sized(limiters):
    found = sized(limiters, torque_nm=30, load="uniform", speed_rpm=1500)
    assert found.config.code == "HL 60.20-60.Ø20.39Nm"


@pytest.mark.parametrize("is_limiter", [True, False])
def test_every_shape_is_drawn_at_the_printed_size(is_limiter):
    table, start, length = (LIMITERS, "HL 60 45Nm", 54) if is_limiter else (PLAIN, "JX 24", 78)
    for shape, (_label, bores) in SHAPES[is_limiter].items():
        code = start + " Ø20" * bores
        product = describe(check_code(catalogue_with(table, code, shape=shape), code).configuration)
        assert product.envelope.end == length
        assert len(product.parts) > 2
        assert glb(product).startswith(b"glTF")


def test_readiness_says_what_works_and_what_is_missing(jaws, catalogue):
    assert all(use.works for use in uses(jaws, jaws.models["NEW"]))
    assert {"Maximum speed", "Peak torque"} < {str(gap.label) for gap in gaps(jaws.models["NEW"])}
    bare = catalogue_with("Size,TKN [Nm]\n24,60")
    assert [use.works for use in uses(bare, bare.models["NEW"])] == [True, True, False]
    assert check_code(bare, "JX 24 Ø20 x Ø20").verdict == "on_request"
    assert "Overall length" not in {str(gap.label) for gap in gaps(catalogue.models["SK2"])}
