"""Reads a duty from the query of an address, and writes it back."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Self

from starlette.datastructures import QueryParams

from app.engine import Catalogue
from app.engine.language.messages import Message
from app.engine.sizing.duty import Duty, read_duty
from app.engine.sizing.duty_inputs import DUTY_INPUTS
from app.engine.sizing.inputs import InputError, read_inputs
from app.engine.snapshot.sizing_reference import Motor
from app.web.rendering.page import address

#: Says which motor the form showed, so that only a newly picked one overwrites the fields.
SHOWN_MOTOR = "shown_motor"
_MOTOR_FIELDS = {"power_kw": "power_kw", "speed_rpm": "speed_rpm", "shaft_drive_mm": "shaft_mm"}
_MOST_TEXT = 600


def duty_texts(query: QueryParams) -> dict[str, str]:
    texts = {name: query.get(name, "").strip() for name in DUTY_INPUTS}
    texts["models"] = ", ".join(filter(None, map(str.strip, query.getlist("models"))))
    return {name: text[:_MOST_TEXT] for name, text in texts.items() if text}


@dataclass(frozen=True)
class DutyForm:
    texts: Mapping[str, str]
    duty: Duty | None
    problems: Mapping[str, Message]

    @classmethod
    def read(cls, catalogue: Catalogue, texts: Mapping[str, str]) -> Self:
        try:
            return cls(texts, read_duty(catalogue, texts) if texts else None, {})
        except InputError as error:
            return cls(texts, None, error.problems)

    def address(self, **changes: str) -> str:
        return address("/size", {**self.texts, **changes})


def with_motor_filled_in(catalogue: Catalogue, query: QueryParams) -> dict[str, str]:
    texts = duty_texts(query)
    motor = catalogue.reference.motors.get(texts.get("motor", ""))
    if motor and texts.pop("motor") != query.get(SHOWN_MOTOR):
        filled = {name: f"{getattr(motor, its):g}" for name, its in _MOTOR_FIELDS.items()}
        if SHOWN_MOTOR not in query:
            # In a written address, as in the API, a figure beside the motor overrides it.
            return filled | texts
        texts |= filled
        texts.pop("torque_nm", None)
    return texts


def matching_motor(catalogue: Catalogue, texts: Mapping[str, str]) -> Motor | None:
    values, _problems = read_inputs(DUTY_INPUTS.values(), {n: texts.get(n) for n in _MOTOR_FIELDS})
    for motor in catalogue.reference.motors.values():
        if all(values.get(name) == getattr(motor, its) for name, its in _MOTOR_FIELDS.items()):
            return motor
    return None
