"""Seeded requests that never repeat: each has numbers of its own."""

import json
import random
from collections.abc import Iterator
from decimal import Decimal
from functools import cache
from urllib.parse import urlencode

from app.catalogue.service import seed_catalogue
from app.engine import Catalogue
from app.engine.configuring.configuration import Configuration
from app.engine.configuring.judge import judge
from app.engine.snapshot.facts import Amount
from app.engine.snapshot.fields import Value
from benchmarks.servers import Call


@cache
def seeded() -> Catalogue:
    return seed_catalogue()


def products(seed: int, wrong_share: float = 0) -> Iterator[Configuration]:
    """Listed variants of every model, with random numbers; in some a number is too large."""
    chance = random.Random(seed)
    models = [model for model in seeded().models.values() if model.listed]
    while True:
        model = chance.choice(models)
        variant = chance.choice(list(model.among(model.listed)))
        values: dict[str, Value] = {f.name: variant.choices[f.name] for f in model.choice_fields}
        wrong = chance.choice(model.number_fields) if chance.random() < wrong_share else None
        for field in model.number_fields:
            limit = variant.limits[field.name]
            high = float(limit.high or 0)
            number = chance.uniform(float(limit.low or high / 2), high) + high * (field is wrong)
            values[field.name] = Amount(Decimal(f"{number:.4f}"[:-1] + "1"))
        yield judge(model, values)


def checks(seed: int, wrong_share: float = 0) -> Iterator[Call]:
    for config in products(seed, wrong_share):
        yield Call("/api/v1/check", json.dumps({"code": config.code}).encode())


def wizard_pages(seed: int) -> Iterator[Call]:
    """Each fills the fields in the wizard's order up to a random one, and at least one number."""
    chance = random.Random(seed)
    for config in products(seed):
        model = config.model
        names = [name for name in model.fields if name in config.choices]
        names = [*names[: chance.randint(1, len(names))], model.number_fields[0].name]
        query = [*{name: config.choices[name] for name in names}.items()]
        yield Call(f"/configure/{model.name}?{urlencode(query)}")


def duties(seed: int) -> Iterator[dict[str, float | str]]:
    chance = random.Random(seed)
    while True:
        torque = 10 ** chance.uniform(0.5, 4.5)
        duty: dict[str, float | str] = {
            "torque_nm": float(f"{torque:.5f}"),
            "speed_rpm": chance.randint(100, 3000),
            "load": chance.choice(("uniform", "moderate", "heavy")),
        }
        if chance.random() < 0.5:
            duty["shaft_drive_mm"] = duty["shaft_driven_mm"] = round(6 * torque ** (1 / 3))
        yield duty


def sizings(seed: int) -> Iterator[Call]:
    return (Call("/api/v1/size", json.dumps(duty).encode()) for duty in duties(seed))
