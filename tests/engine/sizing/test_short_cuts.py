"""The search pauses assessments and shares checks. Neither may change a result."""

import gc
import weakref
from dataclasses import replace
from decimal import Decimal
from random import Random

import pytest

from app.engine.language.units import convert
from app.engine.sizing import selection
from app.engine.sizing.assessment import Attempt, assess, nearest
from app.engine.sizing.calculation import Outcome
from app.engine.sizing.duty import read_duty
from app.engine.sizing.product import products, reaching
from app.engine.sizing.requirements import requirements
from app.engine.sizing.selection import Candidate, select
from app.engine.sizing.trial import Trial
from tests.engine.sizing.test_properties import any_duty


class Forgetful(dict):
    def __setitem__(self, key, value):
        pass


class Exhaustive:
    """An attempt that makes every check at once."""

    def __init__(self, trial):
        self.assessment = assess(trial)
        self.failed = self.assessment.having(Outcome.FAILED)
        self.whole = None if self.failed else self.assessment

    def advance(self):
        pass


def nearest_of_all(attempts):
    return min((attempt.assessment for attempt in attempts), key=lambda found: found.shortfall)


def gist(result):
    if isinstance(result, Candidate):
        return result.config.values, result.assessment.checks, result.findings
    return result.reason, result.inputs


@pytest.mark.parametrize("seed", range(60))
def test_the_search_agrees_with_whole_and_unshared_assessments(catalogue, monkeypatch, seed):
    duty = read_duty(catalogue, any_duty(seed, share=(0.1, 0.25, 0.4)[seed % 3]))
    unshared = replace(duty)
    object.__setattr__(unshared, "worked_out", Forgetful())

    def results(duty):
        return [gist(select(catalogue.reference, m, duty)) for m in catalogue.models.values()]

    quick = results(duty)
    monkeypatch.setattr(selection, "Attempt", Exhaustive)
    monkeypatch.setattr(selection, "nearest", nearest_of_all)
    assert quick == results(unshared)


@pytest.mark.parametrize("seed", range(30))
def test_the_nearest_is_the_first_with_the_least_shortfall(catalogue, seed):
    reference, duty = catalogue.reference, read_duty(catalogue, any_duty(seed, share=0.6))
    model = Random(seed).choice([m for m in catalogue.models.values() if m.rules.drive])
    required = requirements(reference, model.rules, duty)
    trials = [
        Trial(reference, duty, required, model, product, {})
        for product in products(model, model.everything)
    ]
    assert nearest(map(Attempt, trials)) == min(map(assess, trials), key=lambda a: a.shortfall)


def test_a_range_reaches_every_torque_up_to_its_end(catalogue):
    for model in catalogue.models.values():
        if not model.rules.disengagement:
            continue
        field = model.setting_field
        limits = {limit: mask for limit, mask in model.limits(field.name).items() if limit.high}
        for end in {limit.high for limit in limits}:
            for need in (end - Decimal("1e-9"), end, end + Decimal("1e-9")):
                enough = sum(mask for limit, mask in limits.items() if limit.high >= need)
                assert reaching(model, convert(need, field.unit, "Nm")) == enough


def test_a_changed_copy_of_a_duty_shares_nothing(catalogue):
    duty, model = read_duty(catalogue, {"torque_nm": 100}), catalogue.models["SK2"]
    assert isinstance(select(catalogue.reference, model, duty), Candidate)
    hot = replace(duty, values={**duty.values, "ambient_c": 500.0})
    assert select(catalogue.reference, model, hot).inputs == ("ambient_c",)


def test_an_edited_model_is_sized_by_its_own_figures_and_can_be_dropped(catalogue):
    duty, model = read_duty(catalogue, {"torque_nm": 100}), catalogue.models["SK2"]
    assert isinstance(select(catalogue.reference, model, duty), Candidate)
    cold = replace(model.variants[0].figures["temperature_max"], low=Decimal(5), high=Decimal(5))
    variants = [replace(v, figures={**v.figures, cold.key: cold}) for v in model.variants]
    edited = replace(model, variants=variants)
    assert select(catalogue.reference, edited, duty).inputs == ("ambient_c",)
    gone = weakref.ref(edited)
    del edited
    gc.collect()
    assert gone() is None
