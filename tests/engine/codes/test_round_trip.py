"""What is printed reads back the same, by either route of the splitter."""

import pytest

from app.engine.codes.check import check_code
from app.engine.codes.splitter import split
from app.engine.configuring.judge import configure
from tests.engine.products import MODELS, code_of, texts_of


@pytest.mark.parametrize("name", MODELS)
def test_every_variant_reads_back(catalogue, name):
    model = catalogue.models[name]
    for variant in model.variants:
        code = code_of(model, variant)
        result = check_code(catalogue, code)
        assert (result.model, result.code, result.errors) == (name, code, [])
        assert result.choices == texts_of(model, variant)


@pytest.mark.parametrize("name", MODELS)
def test_the_short_cut_agrees_with_the_general_route(catalogue, name):
    model = catalogue.models[name]
    for variant in model.variants:
        code = code_of(model, variant)
        body = code[catalogue.head(code).end :]
        # The trailing space keeps the short cut from matching.
        assert split(model, body + " ") == split(model, body), code


@pytest.mark.parametrize("name", MODELS)
def test_every_special_design_reads_back(catalogue, name):
    model = catalogue.models[name]
    field, texts = model.special_field, texts_of(model, model.variants[-1])
    for option in field.options if field else ():
        config = configure(model, texts | {field.name: option.value})
        result = check_code(catalogue, config.code)
        assert (result.code, result.verdict) == (config.code, config.verdict)
        assert result.configuration.specials == (option.value,)
