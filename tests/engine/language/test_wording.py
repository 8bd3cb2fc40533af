import pickle
from decimal import Decimal

from app.engine import Level, check_code
from app.engine.configuring.judge import configure
from app.engine.configuring.options import OpenField
from app.engine.language.messages import ENGLISH, Quantity, Span, _
from app.localisation.reader import reader_for


def test_a_conflict_never_denies_a_combination_that_is_made(catalogue):
    # SK2/200 is made in version F, but only from 80 Nm up.
    model = catalogue.models["SK2"]
    config = configure(model, {"version": "F", "torque": "35"})
    options = {o.value: o for o in OpenField(config, model.fields["series"]).options()}
    expected = "To suit the other choices, it would change version from F to W."
    assert str(options["200"].reason) == expected


def test_a_tiny_bore_without_a_printed_minimum_gets_a_warning(catalogue):
    result = check_code(catalogue, "STEMFLEX-FH1-25-60-14-93-2.25")
    assert result.verdict == "valid"
    assert [(f.level, f.field) for f in result.findings] == [(Level.WARNING, "bore")]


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
