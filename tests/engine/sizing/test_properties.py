"""What holds for any duty, tried on seeded random ones."""

from decimal import Decimal
from random import Random

import pytest

from app.engine import check_code
from app.engine.configuring.judge import configure
from app.engine.sizing.assessment import assess, assess_configuration
from app.engine.sizing.duty import read_duty
from app.engine.sizing.duty_inputs import DUTY_INPUTS, SEARCH_INPUTS
from app.engine.sizing.inputs import InputError
from app.engine.sizing.requirements import requirements
from app.engine.sizing.selection import Candidate, select
from app.engine.sizing.trial import Trial
from app.web.wizard.state import WizardState
from tests.engine.sizing.duties import sized


def any_duty(seed, share=0.15):
    random = Random(seed)

    def between(low, high):
        return float(f"{low * (high / low) ** random.random():.3g}")

    torque = between(0.05, 200_000)
    shaft = 6 * torque ** (1 / 3)
    optional = {
        "speed_rpm": between(10, 8000),
        "shaft_drive_mm": between(shaft * 0.7, shaft * 1.5),
        "shaft_driven_mm": between(shaft * 0.7, shaft * 1.5),
        "ambient_c": random.randint(-50, 130),
        "starts_per_hour": random.randint(0, 300),
        "hours_per_day": random.randint(1, 24),
        "max_allowed_torque_nm": torque * between(1.2, 6),
        "peak_torque_nm": torque * between(1, 3),
        "load_torque_nm": torque * between(0.1, 1.5),
        "load_peak_torque_nm": torque * between(1, 4),
        "acceleration_time_s": between(0.1, 30),
        "misalignment_lateral_mm": between(0.05, 1),
        "misalignment_axial_mm": between(0.1, 3),
        "misalignment_angular_deg": between(0.1, 2),
        "radial_force_n": between(10, 50_000),
        "pulley_diameter_mm": between(20, 900),
        "excitation_hz": between(2, 400),
        "vibratory_torque_nm": torque * between(0.1, 1),
        "flywheel_sae": random.choice([8, 10, 11.5, 14, 18]),
        "machine": random.choice(["hoist", "fan", "crusher"]),
        "maker": random.choice(["R+W", "Nexen", "Stemin"]),
        "motor": random.choice(["90L", "160M", "256T"]),
        "peak_factor": between(1, 4),
        "mains_hz": random.choice([50, 60]),
        "brake_torque_nm": torque * between(0.5, 2),
        "cylinders": random.randint(1, 12),
        "gear_ratio": between(0.5, 20),
        "gear_efficiency": between(0.5, 1),
        "shaft_yield_mpa": between(200, 900),
        "mass_kg": between(1, 2000),
        "lead_mm": between(2, 40),
        "pinion_diameter_mm": between(20, 200),
        "linear_speed_m_s": between(0.01, 3),
        "feed_force_n": between(10, 5000),
        "friction": between(0.01, 0.3),
        "incline_deg": random.choice([0, 30, 90]),
        "axis_efficiency": between(0.5, 1),
    } | {name: random.choice(list(i.options)) for name, i in DUTY_INPUTS.items() if i.options}
    duty = {name: value for name, value in optional.items() if random.random() < share}
    if random.random() < 0.3:
        duty |= {"inertia_drive_kgm2": between(0.001, 50), "inertia_load_kgm2": between(0.001, 50)}
    if "axis" in duty:
        duty |= {name: optional[name] for name in ("mass_kg", "lead_mm", "pinion_diameter_mm")}
    return duty | {"torque_nm": torque}


def consistent(catalogue, duty):
    """Without the inputs that contradict the others."""
    try:
        read_duty(catalogue, duty)
    except InputError as error:
        if not error.problems.keys() & duty.keys():
            return {"torque_nm": duty["torque_nm"]}
        return consistent(catalogue, {n: v for n, v in duty.items() if n not in error.problems})
    return duty


def facts_of(assessment):
    """All that a reader learns of a product: its steps and its checks that were made."""
    checks = [check for check in assessment.checks if check.outcome != "not_checked"]
    return (
        assessment.trial.duty.torque.value,
        [step.value for step in assessment.trial.required.steps],
        [(c.name, c.outcome, c.value and c.value.value, c.share) for c in checks],
    )


@pytest.mark.parametrize("seed", range(60))
def test_every_input_is_used_or_named_as_unused(catalogue, seed):
    raw = consistent(catalogue, any_duty(seed, share=0.25))
    for candidate in select_all(catalogue, raw):
        found, duty = candidate.assessment, candidate.assessment.trial.duty
        made = [check for check in found.checks if check.outcome != "not_checked"]
        read = [name for check in made for name in (check.input, *check.also_reads)]
        read += [name for step in found.trial.required.steps for name in step.inputs]
        used = duty.inputs_behind(["torque_nm", *read]) | set(SEARCH_INPUTS)
        assert found.unused.keys() == raw.keys() - used
        # What is called unused really counts for nothing.
        rest = {name: value for name, value in raw.items() if name not in found.unused}
        if rest == consistent(catalogue, rest):
            trial, fewer = found.trial, read_duty(catalogue, rest)
            required = requirements(catalogue.reference, trial.model.rules, fewer)
            again = Trial(
                catalogue,
                fewer,
                required,
                trial.model,
                trial.variant,
                trial.amounts,
                trial.specials,
            )
            assert facts_of(assess(again)) == facts_of(found), (trial.model.name, found.unused)


@pytest.mark.parametrize("seed", range(120))
def test_what_is_proposed_passes_the_code_check_and_the_wizard(catalogue, seed):
    sizing = sized(catalogue, **consistent(catalogue, any_duty(seed, share=0.1)))
    assert bool(sizing.candidates) != bool(sizing.obstacles)
    assert len(sizing.candidates) + len(sizing.rejected) == len(sizing.duty.models)
    assert all(str(rejection.reason) for rejection in sizing.rejected)
    for candidate in sizing.candidates:
        config, trial = candidate.config, candidate.assessment.trial
        assert candidate.verdict != "invalid"
        if config.code:
            result = check_code(catalogue, config.code)
            assert (result.verdict, result.code) == (config.verdict, config.code)
        if trial.setting_nm:
            most = sizing.duty.number("max_allowed_torque_nm") or 1e9
            needed = trial.required.disengagement.value
            assert needed * (1 - 1e-9) <= float(trial.setting_nm) <= most * (1 + 1e-9)
        again = configure(config.model, WizardState.of(config).texts, imply=True)
        assert not again.flagged
        recheck = assess_configuration(catalogue, again, sizing.duty)
        assert recheck.verdict == candidate.assessment.verdict, config.choices


@pytest.mark.parametrize("seed", range(12))
def test_a_crowded_duty_has_a_candidate_or_an_obstacle(catalogue, seed):
    duty = consistent(catalogue, any_duty(seed, share=0.6))
    duty.pop("maker", None)
    sizing = sized(catalogue, models=Random(seed).choice(list(catalogue.models)), **duty)
    assert bool(sizing.candidates) != bool(sizing.obstacles)


@pytest.mark.parametrize("seed", range(8))
def test_more_torque_never_gives_a_smaller_series(catalogue, seed):
    kept = ("load", "driver", "speed_rpm", "shaft_drive_mm", "ambient_c", "version")
    duty = {name: value for name, value in any_duty(seed, share=0.4).items() if name in kept}
    largest = {}
    for step in range(36):
        torque = (0.1 + seed / 200) * 1.5**step
        for candidate in select_all(catalogue, duty | {"torque_nm": torque}):
            model, series = candidate.config.model.name, float(candidate.config.choices["series"])
            assert series >= largest.get(model, 0), (model, torque)
            largest[model] = series


def select_all(catalogue, raw):
    """Without the search for obstacles, which is slow."""
    duty = read_duty(catalogue, raw)
    results = (select(catalogue, model, duty) for model in catalogue.models.values())
    return [result for result in results if isinstance(result, Candidate)]


@pytest.mark.parametrize("seed", range(20))
def test_other_units_give_the_same_answer(catalogue, seed):
    random = Random(seed)
    amount, eighths = Decimal(random.randint(2, 900)), random.randrange(9, 32, 2)
    name, unit, metric = [
        ("power_kw", "hp", "0.745699871582"),
        ("power_kw", "PS", "0.73549875"),
        ("torque_nm", "ft-lb", "1.355817948331"),
        ("torque_nm", "in-lb", "0.112984829028"),
        ("torque_nm", "kNm", "1000"),
    ][seed % 5]
    amount /= 10 if unit == "kNm" else 1
    celsius = random.randrange(-20, 80, 5)
    typed = {
        name: f"{amount} {unit}",
        "speed_rpm": "980 1/min",
        "ambient_c": f"{celsius * 9 // 5 + 32} °F",
        "shaft_drive_mm": f'{eighths // 8} {eighths % 8}/8"',
    }
    plain = {
        name: float(amount * Decimal(metric)),
        "speed_rpm": 980,
        "ambient_c": celsius,
        "shaft_drive_mm": float(eighths * Decimal("3.175")),
    }
    answers = [
        [(c.config.model.name, c.config.choices, c.verdict) for c in select_all(catalogue, duty)]
        for duty in (typed, plain)
    ]
    assert answers[0] == answers[1]
