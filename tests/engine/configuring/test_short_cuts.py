"""The engine's searches give what trying every variant gives."""

import pickle
from decimal import Decimal
from random import Random

import pytest

from app.engine.configuring.judge import configure
from app.engine.configuring.repair import Repairer
from app.engine.language.messages import ENGLISH, Quantity, Span, _
from app.engine.language.verdicts import Verdict
from app.engine.snapshot.facts import Amount
from app.localisation.reader import reader_for
from tests.engine.products import MODELS, mixed_texts

HAIR = Decimal("0.001")


@pytest.mark.parametrize("name", MODELS)
def test_the_ruler_agrees_with_each_limit_at_and_around_every_end(catalogue, name):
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
                assert model.ruler(field.name, specials).admitting(amount) == tuple(
                    sum(1 << place for place, found in enumerate(verdicts) if found is wanted)
                    for wanted in (Verdict.VALID, Verdict.ON_REQUEST)
                )


@pytest.mark.parametrize("name", MODELS)
def test_the_nearest_repair_is_the_best_of_those_towards_single_variants(catalogue, name):
    model, random = catalogue.models[name], Random(name)
    for _case in range(15):
        config = configure(model, mixed_texts(model, random))
        among = random.getrandbits(len(model.variants))
        bits = [1 << place for place in range(len(model.variants)) if among >> place & 1]
        repairer = Repairer(config)
        singles = [(r, repairer.pains(bit)) for bit in bits if (r := repairer.nearest(bit))]
        best, _pain = min(singles, key=lambda s: (len(s[0].changes), s[1]), default=(None, 0))
        assert repairer.nearest(among) == best == next(repairer.repairs(among), None)


def test_a_message_that_was_said_can_be_said_in_another_voice_and_sent_to_a_child():
    message = _("at least {low}", low=Quantity(Decimal("25.4"), "mm"))
    voices = ENGLISH, reader_for("de"), reader_for("en", "us"), ENGLISH
    expected = ["at least 25.4 mm", "mindestens 25,4 mm", "at least 1 in", "at least 25.4 mm"]
    assert [voice.say(message) for voice in voices] == expected
    assert pickle.loads(pickle.dumps(message)) == message


def test_a_computed_number_is_rounded_and_an_equal_printed_one_is_not():
    numbers = Decimal("1234.5625"), 1234.5625
    assert [ENGLISH.say(Quantity(number)) for number in numbers] == ["1,234.5625", "1,234.6"]
    assert [ENGLISH.say(Span(None, n)) for n in numbers] == ["up to 1,234.5625", "up to 1,234.6"]
