"""Both sides of every limit of every variant."""

from decimal import Decimal

import pytest

from app.engine.configuring.judge import judge
from app.engine.snapshot.facts import Amount
from tests.engine.products import MODELS, is_listed, values_of

STEP = Decimal("0.0001")


def probes(limit):
    if limit.low:
        yield Amount(limit.low), "valid"
        yield Amount(limit.low - STEP), "on_request" if limit.low_on_request else "invalid"
    if limit.high:
        yield Amount(limit.high), "valid"
        yield Amount(limit.high + STEP), "on_request" if limit.high_on_request else "invalid"
    if limit.beyond:
        yield Amount(limit.beyond), "invalid"
        if limit.high_on_request or not limit.known:
            yield Amount(limit.beyond - STEP), "on_request"
    if most := limit.high_inches:
        yield Amount(most * Decimal("25.4"), most), "valid"
        inches = max(most, limit.high / Decimal("25.4")) + STEP
        yield Amount(inches * Decimal("25.4"), inches), "invalid"


@pytest.mark.parametrize("name", MODELS)
def test_both_sides_of_every_limit(catalogue, name):
    model = catalogue.models[name]
    for variant in model.variants:
        values, listed = values_of(model, variant), is_listed(model, variant)
        for field in model.number_fields:
            for amount, verdict in probes(variant.limits[field.name]):
                config = judge(model, values | {field.name: amount})
                expected = "on_request" if verdict == "valid" and not listed else verdict
                assert config.verdict == expected, config.code
                assert config.flagged == ({field.name} if verdict == "invalid" else set())
