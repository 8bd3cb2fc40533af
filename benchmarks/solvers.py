"""The open options of one step: the engine beside OR-Tools CP-SAT and a CUDD decision diagram.

All three get the same variants and the same questions, and must give the same answers. Building
the models and the diagram is not timed.
"""

import random
import time
from collections.abc import Callable, Mapping
from itertools import islice
from typing import Any

from dd import cudd
from ortools.sat.python import cp_model

from app.engine.snapshot.model import Model
from benchmarks import calls
from benchmarks.report import row

Answerer = Callable[[Mapping[str, str], str], list[str]]


def engine(model: Model) -> Answerer:
    def answer(chosen: Mapping[str, str], step: str) -> list[str]:
        left = model.everything
        for name, value in chosen.items():
            left &= model.having[name][value]
        return model.values(step, left)

    return answer


def cp_sat(model: Model) -> Answerer:
    """One table constraint; solved again, without the values found so far, until none is left."""
    values = {field.name: list(model.having[field.name]) for field in model.choice_fields}
    base = cp_model.CpModel()
    variables = {name: base.new_int_var(0, len(found) - 1, name) for name, found in values.items()}
    table = [[values[name].index(v.choices[name]) for name in values] for v in model.variants]
    base.add_allowed_assignments(list(variables.values()), table)
    solver = cp_model.CpSolver()
    solver.parameters.num_workers = 1

    def answer(chosen: Mapping[str, str], step: str) -> list[str]:
        problem = base.clone()
        own = {name: problem.get_int_var_from_proto_index(v.index) for name, v in variables.items()}
        for name, value in chosen.items():
            problem.add(own[name] == values[name].index(value))
        found = []
        while solver.solve(problem) in (cp_model.OPTIMAL, cp_model.FEASIBLE):
            found.append(solver.value(own[step]))
            problem.add(own[step] != found[-1])
        return [values[step][place] for place in sorted(found)]

    return answer


def diagram(model: Model) -> Answerer:
    """Values in binary; restricted, projected on the step, then tested value by value."""
    bdd, bits, cubes = cudd.BDD(memory_estimate=2**26), {}, {}
    for field in model.choice_fields:
        values = list(model.having[field.name])
        bits[field.name] = own = [f"{field.name}_{n}" for n in range(len(values).bit_length())]
        bdd.declare(*own)
        cubes[field.name] = {
            value: bdd.cube({bit: bool(place >> n & 1) for n, bit in enumerate(own)})
            for place, value in enumerate(values)
        }
    allowed: Any = bdd.false
    for variant in model.variants:
        product = bdd.true
        for name in cubes:
            product &= cubes[name][variant.choices[name]]
        allowed |= product
    others = {step: [b for name in bits if name != step for b in bits[name]] for step in bits}

    def answer(chosen: Mapping[str, str], step: str) -> list[str]:
        wanted = bdd.true
        for name, value in chosen.items():
            wanted &= cubes[name][value]
        left = cudd.and_exists(allowed, wanted, others[step])
        return [value for value, cube in cubes[step].items() if cube <= left]

    return answer


def main() -> None:
    chance, questions = random.Random(5), {}
    for config in islice(calls.products(5), 600):
        step, *names = chance.sample(
            [f.name for f in config.model.choice_fields], len(config.model.choice_fields)
        )
        chosen = {
            name: config.choices[name] for name in sorted(names[: chance.randint(0, len(names))])
        }
        questions[config.model.name, step, *chosen.items()] = (config.model, chosen, step)
    seconds, answers = {}, []
    for make in (engine, cp_sat, diagram):
        answerers = {model: make(model) for model in calls.seeded().models.values()}
        started = time.perf_counter()
        answers.append(
            [answerers[model](chosen, step) for model, chosen, step in questions.values()]
        )
        seconds[make] = (time.perf_counter() - started) / len(questions)
    assert answers[0] == answers[1] == answers[2]
    for name, rival, least in (("CP-SAT", cp_sat, 100), ("a BDD", diagram, 1)):
        times = seconds[rival] / seconds[engine]
        both = ", ".join(f"{seconds[each] * 1e6:,.1f} µs" for each in (engine, rival))
        measured = f"{times:,.0f} × faster ({both})"
        row(f"One step's open options, beside {name}", measured, f"> {least} ×", times > least)
