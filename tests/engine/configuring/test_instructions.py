"""What the makers offer beyond their tables, and their instructions."""

import pytest

from app.engine import check_code
from app.engine.sizing.advice import instructions_for


@pytest.mark.parametrize(
    ("code", "verdict"),
    [
        ("STEMFLEX-FH1-25-60-14-110-60", "on_request"),
        ("STEMFLEX-FH1-25-60-14-20-60", "invalid"),
        ("STEMFLEX-FH1-25-60-14-400-60", "invalid"),
        ("STEMFLEX-HH-25-166-60-60-balanced", "on_request"),
        ("STEMFLEX-HH-25-166-60-60-Gewindestift", "on_request"),
        ("STEMFLEX-HH-25-166-60-60-nonSAE", "invalid"),
        ("ST1/025/4-15/12/120/25/cardan", "on_request"),
    ],
)
def test_options_that_the_makers_offer_are_on_request(catalogue, code, verdict):
    assert check_code(catalogue, code).verdict == verdict


def test_a_model_that_the_catalogue_lacks_is_named_as_such(catalogue):
    (finding,) = check_code(catalogue, "ES2/60/A/W/14/20/25/10-30").findings
    assert "R+W makes ES2, but it is not in this catalogue" in str(finding.message)


def test_instructions_quote_this_products_screws(catalogue):
    def said(code):
        topics = instructions_for(check_code(catalogue, code).configuration)
        return " ".join(str(text) for _title, texts in topics for text in texts)

    small, large = said("SK1/10/W/14/4/2-6"), said("SK1/60/F/20/50/30-60")
    assert ("M4" in small, "crosswise" in small) == (True, False)
    assert ("M5" in large, "crosswise" in large) == (True, True)
    assert small.endswith("The manual that R+W supplies governs.")


def test_every_figure_that_an_instruction_quotes_exists(catalogue):
    quoting, having = set(), set()
    for model in catalogue.models.values():
        keys = {key.partition(".")[0] for variant in model.variants for key in variant.figures}
        for advice in model.rules.advice:
            quoting |= {(advice.text, key) for key in advice.figures.split()}
            having |= {(advice.text, key) for key in keys}
    assert quoting - having == set()
