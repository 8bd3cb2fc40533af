"""Sizing from a duty, and equivalents."""

from typing import TYPE_CHECKING

from fastapi import APIRouter
from pydantic import BaseModel, ConfigDict, Field

from app.api.configuring import CheckQuestion
from app.api.errors import Question, refusal
from app.api.inputs import question_for
from app.api.sizing_answers import EquivalentsAnswer, SizeAnswer
from app.engine import check_code
from app.engine.codes.equivalents import compare_code
from app.engine.sizing.answer import size
from app.engine.sizing.duty import read_duty
from app.engine.sizing.duty_inputs import DUTY_INPUTS, LOADS
from app.engine.sizing.inputs import InputError, Raw
from app.http.access import public
from app.http.state import CurrentCatalogue

router = APIRouter(tags=["Sizing"])


class _Narrowed(Question):
    model_config = ConfigDict(
        json_schema_extra={
            "examples": [{"power_kw": 450, "speed_rpm": 980, "load": "uniform", "models": ["ST2"]}]
        }
    )
    models: list[str] | None = Field(None, description="Search only these models.")
    reversing: bool | str | None = Field(None, description="Whether the torque changes direction.")


if TYPE_CHECKING:
    DutyQuestion = _Narrowed
else:
    DutyQuestion = question_for("DutyQuestion", _Narrowed, DUTY_INPUTS.values())


def raw_duty(question: DutyQuestion) -> dict[str, Raw]:
    given = {name: value for name, value in question if value is not None}
    if isinstance(question.reversing, bool):
        given["reversing"] = "yes" if question.reversing else "no"
    if question.models is not None:
        given["models"] = ",".join(dict.fromkeys(question.models))
    return given


class MachineAnswer(BaseModel):
    key: str
    name: str
    industry: str
    everyday_names: list[str] = Field(description="Unlisted machines that we take to be like it.")
    load: str | None = Field(description=f"One of {', '.join(LOADS)}; null if it follows P:n.")


class MotorAnswer(BaseModel):
    key: str
    frame: str
    power_kw: float
    speed_rpm: float
    shaft_mm: float


@router.post("/size")
@public
async def size_duty(question: DutyQuestion, catalogue: CurrentCatalogue) -> SizeAnswer:
    """Rank the products that fit a duty, with the working."""
    try:
        duty = read_duty(catalogue, raw_duty(question))
    except InputError as error:
        raise refusal({name: str(message) for name, message in error.problems.items()}) from error
    return SizeAnswer.of(size(catalogue, duty))


@router.post("/equivalents")
@public
async def equivalents(question: CheckQuestion, catalogue: CurrentCatalogue) -> EquivalentsAnswer:
    """The other maker's equivalent of an SK or MTL code, with the figures that differ."""
    return EquivalentsAnswer.of(compare_code(catalogue, check_code(catalogue, question.code)))


@router.get("/machines")
@public
async def machines(catalogue: CurrentCatalogue) -> list[MachineAnswer]:
    """The values of a duty's `machine`."""
    return [
        MachineAnswer(
            key=m.key,
            name=m.name,
            industry=m.industry,
            load=m.load or None,
            everyday_names=[*m.everyday_names],
        )
        for m in catalogue.reference.machines
    ]


@router.get("/motors")
@public
async def motors(catalogue: CurrentCatalogue) -> list[MotorAnswer]:
    """The values of a duty's `motor`."""
    found = catalogue.reference.motors.values()
    return [MotorAnswer.model_validate(motor, from_attributes=True) for motor in found]
