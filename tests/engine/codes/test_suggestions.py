"""The valid codes that are offered for an invalid one."""

from random import Random

import pytest

from app.engine.codes.check import check_code
from app.engine.configuring.judge import configure
from tests.engine.products import MODELS, mixed_texts


@pytest.mark.parametrize("name", MODELS)
def test_at_most_three_all_valid_fewest_changes_first(catalogue, name):
    model, random = catalogue.models[name], Random(name)
    for _ in range(40):
        result = check_code(catalogue, configure(model, mixed_texts(model, random)).code)
        assert len(set(result.suggestions)) == len(result.suggestions) <= 3
        assert result.verdict == "invalid" or not result.suggestions
        counts = [len(repair.changes) for repair in result.repairs]
        assert counts == sorted(counts), result.code
        for repair in result.repairs:
            other = check_code(catalogue, repair.code)
            assert (other.verdict, other.code) == ("valid", repair.code)
            changed = {key for key, _ in other.choices.items() - result.choices.items()}
            # A plain length is corrected with the version, and not listed as a change.
            assert len(changed - {"length"}) <= len(repair.changes), result.code


@pytest.mark.parametrize(
    ("code", "first"),
    [
        ("ST1/025/4-15/16/120/25", "ST1/025/10-25/16/120/25"),
        ("SK1/10/F/14/4/2-6", "SK1/10/F/14/4/2-5"),
        ("SK2/60/105/D/16/19/25/10-30", "SK2/60/102/D/16/19/25/10-30"),
        ("HH-25-166-60-60", "STEMFLEX-HH-25-166-60-60"),
    ],
)
def test_the_nearest_comes_first(catalogue, code, first):
    assert check_code(catalogue, code).suggestions[0] == first


def test_a_sister_model_is_suggested(catalogue):
    assert "STN/025/4-15/12/150/25" in check_code(catalogue, "ST1/025/4-15/12/150/25").suggestions


@pytest.mark.parametrize(
    "code", ["ST1/025/4-15/12/120", "ST1/025/4-15//120/25", "MTL60-PMT-SP-20MM-25/80-5ONM"]
)
def test_no_bore_or_setting_is_made_up(catalogue, code):
    assert check_code(catalogue, code).suggestions == []
