import pytest

from app.engine.sizing.calculators import CALCULATORS


@pytest.fixture
def calculate(catalogue):
    return lambda name, **raw: CALCULATORS[name].calculate(catalogue, raw)


@pytest.fixture
def results(calculate):
    def values(name, **raw):
        return {key: step and step.value for key, step in calculate(name, **raw).results.items()}

    return values
