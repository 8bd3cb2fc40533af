"""No text makes the engine raise, and every message can be put into words."""

from random import Random

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from app.engine.codes.check import check_code
from app.engine.configuring.judge import configure
from app.engine.configuring.options import open_fields
from tests.engine.products import MODELS, code_of, texts_of

PIECES = [
    *"/-,. ;_|\\\"'(){}+*0159Ø½²٣ßİ\x00\xad\ud800",
    *(
        "",
        "xx",
        "TBD",
        "1.250",
        "1/2",
        " 000",
        "e9",
        "mm",
        "IN",
        "kNm",
        " H7",
        "SS",
        "keyway",
        "°F",
    ),
]
junk = st.text(max_size=210) | st.lists(st.sampled_from(PIECES), max_size=8).map("".join)


def mutated(text, random):
    for _ in range(random.randint(1, 3)):
        at = random.randint(0, len(text))
        text = text[:at] + random.choice(PIECES) + text[at + random.choice((0, 0, 1, 3)) :]
    return text


def check(catalogue, text):
    result = check_code(catalogue, text)
    assert all(str(finding.message) for finding in result.findings)
    assert (result.verdict == "invalid") == bool(result.errors), text
    assert len(result.repairs) <= 3
    for repair in result.repairs:
        assert all(map(str, repair.changes))
        assert check_code(catalogue, repair.code).verdict == "valid", text
    if result.verdict != "invalid":
        again = check_code(catalogue, result.code)
        assert (again.verdict, again.code) == (result.verdict, result.code), text


def fill(model, texts, imply):
    config = configure(model, texts, imply=imply)
    assert all(str(finding.message) for finding in config.findings)
    for field in open_fields(config):
        assert all(option.available or str(option.reason) for option in field.options())


@settings(max_examples=300)
@given(st.sampled_from(["", "ST/", "ST2/5/", "SK2/", "MTL60-2CC-", "STEMFLEX-THH-"]), junk)
def test_any_code(catalogue, start, text):
    check(catalogue, start + text)


@settings(max_examples=150)
@given(st.sampled_from(MODELS), st.lists(junk, max_size=9), st.booleans())
def test_any_fields(catalogue, name, texts, imply):
    model = catalogue.models[name]
    fill(model, dict(zip(model.pattern.by_field, texts, strict=False)), imply)


@pytest.mark.parametrize("name", MODELS)
def test_mutated_codes(catalogue, name):
    model, random = catalogue.models[name], Random(name)
    for _ in range(120):
        check(catalogue, mutated(code_of(model, random.choice(model.variants)), random))


@pytest.mark.parametrize("name", MODELS)
def test_mutated_fields(catalogue, name):
    model, random = catalogue.models[name], Random(name)
    for _ in range(25):
        texts = texts_of(model, random.choice(model.variants))
        for key in random.sample(list(model.pattern.by_field), 2):
            texts[key] = mutated(texts.get(key, ""), random)
        fill(model, texts, random.random() < 0.5)


@pytest.mark.parametrize("start", ["", "ST1/", "SK9/", "MTL60-2CC-"])
@pytest.mark.parametrize("piece", ["1.250/", "1 ", "1/2 ", "1,", "- ", "(", "a 1", "1 000-"])
def test_long_repeats(catalogue, start, piece):
    check(catalogue, (start + piece * 200)[:199] + "x")
