"""The engine's searches give what trying every variant gives."""

from decimal import Decimal
from random import Random

import pytest

from app.engine.configuring.configuration import Configuration
from app.engine.configuring.judge import configure
from app.engine.configuring.repair import admitting, repairs
from app.engine.language.verdicts import Verdict
from app.engine.snapshot.facts import Amount
from tests.engine.products import MODELS, mixed_texts

HAIR = Decimal("0.001")


@pytest.mark.parametrize("name", MODELS)
def test_admitting_agrees_with_each_limit_at_and_around_every_end(catalogue, name):
    model = catalogue.models[name]
    for field in model.number_fields:
        for specials in ((), *((special,) for special in model.limiting_specials)):
            limits = [variant.limit(field.name, specials) for variant in model.variants]
            ends = sorted({e for x in limits for e in (x.low, x.high, x.beyond) if e})
            amounts = [Amount(end + step) for end in ends for step in (-HAIR, 0, HAIR)]
            inches = sorted({x.high_inches for x in limits if x.high_inches})
            amounts += [Amount(size * Decimal("25.4"), size) for size in inches]
            for amount in amounts:
                verdicts = [limit.judge(amount) for limit in limits]
                valid, on_request = (
                    sum(1 << place for place, found in enumerate(verdicts) if found is wanted)
                    for wanted in (Verdict.VALID, Verdict.ON_REQUEST)
                )
                config = Configuration(model, {}, model.everything, specials=specials)
                assert admitting(config, field, amount, listed=True) == valid
                assert admitting(config, field, amount) == valid | on_request


@pytest.mark.parametrize("name", MODELS)
def test_the_nearest_repair_is_the_best_of_those_towards_single_variants(catalogue, name):
    model, random = catalogue.models[name], Random(name)
    for _case in range(15):
        config = configure(model, mixed_texts(model, random))
        among = random.getrandbits(len(model.variants))
        bits = [1 << place for place in range(len(model.variants)) if among >> place & 1]
        singles = [repair for bit in bits for repair in repairs(config, bit)]
        nearest = next(repairs(config, among), None)
        assert nearest in singles if singles else nearest is None
        assert all(len(nearest.changes) <= len(repair.changes) for repair in singles)
