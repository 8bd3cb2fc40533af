"""What is still open, against a plain walk over the variants."""

from decimal import Decimal
from random import Random

import pytest

from app.engine.codes.check import check_code
from app.engine.configuring.judge import configure
from app.engine.configuring.options import OpenField, open_fields
from tests.engine.products import MODELS, admits, mixed_texts, said, texts_of


def takes(model, variant, name, text):
    if model.fields[name].is_number:
        return admits(variant.limits[name], Decimal(text))
    if model.fields[name].in_between and Decimal(text) < Decimal(variant.choices[name]):
        others = [field.name for field in model.choice_fields if field.name != name]
        twins = (
            v for v in model.variants if all(v.choices[n] == variant.choices[n] for n in others)
        )
        return any(Decimal(twin.choices[name]) < Decimal(text) for twin in twins)
    return text in (variant.choices[name], variant.accepted.get(name))


def matching(model, texts, without):
    others = [(name, text) for name, text in texts.items() if name != without]
    return [v for v in model.variants if all(takes(model, v, *other) for other in others)]


def half_done(model):
    random = Random(model.name)
    for _ in range(20):
        texts = texts_of(model, random.choice(model.variants))
        yield {name: text for name, text in texts.items() if random.random() < 0.5}


@pytest.mark.parametrize("name", MODELS)
def test_choices_and_spans_agree_with_brute_force(catalogue, name):
    model = catalogue.models[name]
    for texts in half_done(model):
        for open_ in open_fields(configure(model, texts)):
            key = open_.field.name
            left = matching(model, texts, key)
            if open_.field.is_choice:
                available = {option.value for option in open_.options() if option.available}
                assert available == {variant.choices[key] for variant in left}, texts
                assert all(option.available or str(option.reason) for option in open_.options())
            elif open_.field.is_number:
                limits = {v.limits[key] for v in left if v.limits[key].known}
                ends = {end for x in limits for end in (x.low, x.high) if end}
                for value in {end + Decimal(step) / 100 for end in ends for step in (-1, 0, 1)}:
                    assert covers(open_.spans, value) == covers(limits, value), texts
                if limits:
                    assert open_.span.high == max(limit.high for limit in limits)
                    assert (open_.span.low or 0) == min(limit.low or 0 for limit in limits)


def covers(spans, value):
    return any((span.low or 0) <= value <= (span.high or value) for span in spans)


@pytest.mark.parametrize("name", MODELS)
def test_an_available_option_leads_to_an_orderable_product(catalogue, name):
    model = catalogue.models[name]
    for texts in half_done(model):
        config = configure(model, texts)
        for field in model.choice_fields:
            for option in OpenField(config, field).options():
                if option.available:
                    picked = texts | {field.name: option.value}
                    finished = texts_of(model, matching(model, picked, "")[0]) | picked
                    assert configure(model, finished).verdict != "invalid", finished


@pytest.mark.parametrize("name", MODELS)
def test_fields_and_code_get_the_verdict_of_brute_force(catalogue, name):
    model, random = catalogue.models[name], Random(name)
    for _ in range(30):
        texts = mixed_texts(model, random)
        config = configure(model, texts)
        assert check_code(catalogue, config.code).verdict == config.verdict, config.code
        if not config.wished:
            assert (config.verdict != "invalid") == bool(matching(model, texts, "")), texts


def test_a_smaller_series_keeps_the_bore_and_flags_it(catalogue):
    config = configure(catalogue.models["ST1"], {"series": "10", "bore": "180"}, imply=True)
    assert config.choices == {"series": "10", "bore": "180"}
    assert config.flagged == {"bore"}
    assert "40 to 110 mm" in said(config)


def test_a_conflicting_option_says_what_it_would_change(catalogue):
    model = catalogue.models["ST1"]
    config = configure(model, {"series": "60", "bore": "180"})
    options = {o.value: o for o in OpenField(config, model.fields["series"]).options()}
    assert [value for value, option in options.items() if option.available] == ["60", "160"]
    assert "180 mm would change to 110 mm" in str(options["10"].reason)


def test_two_choices_never_lock_each_other(catalogue):
    model = catalogue.models["ST1"]
    config = configure(model, {"series": "10", "range": "4-15"})
    for name, values in {"series": ["25"], "range": ["1-6", "2-10", "6-18"]}.items():
        options = OpenField(config, model.fields[name]).options()
        assert [option.value for option in options if option.available] == values


def test_spans_leave_out_the_gap_between_two_ranges(catalogue):
    model = catalogue.models["SK1"]
    config = configure(model, {"series": "800", "version": "F"})
    spans = OpenField(config, model.fields["torque"]).spans
    assert [(span.low, span.high) for span in spans] == [(200, 400), (450, 850)]


def test_an_only_choice_is_implied_on_demand(catalogue):
    model, texts = catalogue.models["SK1"], {"series": "15", "version": "F"}
    assert configure(model, texts, imply=True).choices["range"] == "7-15"
    assert "range" not in configure(model, texts).choices
