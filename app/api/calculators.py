"""One route for each calculator, so that OpenAPI lists its inputs."""

from typing import Self

from fastapi import APIRouter
from pydantic import BaseModel, Field

from app.api.answers import FindingAnswer
from app.api.errors import Question, refusal
from app.api.inputs import StepAnswer, json_float, question_for
from app.engine.language.messages import ENGLISH
from app.engine.sizing.calculators import CALCULATORS
from app.engine.sizing.calculators.calculator import Calculation, Calculator
from app.engine.sizing.inputs import InputError
from app.http.access import public
from app.http.state import CurrentCatalogue

router = APIRouter(tags=["Calculators"])


class CalculationAnswer(BaseModel):
    results: dict[str, float | None] = Field(
        description="Null where its inputs were not given, or where a finding says `on_request`."
    )
    steps: list[StepAnswer]
    assumptions: list[str]
    findings: list[FindingAnswer]

    @classmethod
    def of(cls, calculation: Calculation) -> Self:
        results = calculation.results.items()
        return cls(
            results={name: json_float(step.value) if step else None for name, step in results},
            steps=[StepAnswer.of(step) for step in calculation.steps],
            assumptions=[ENGLISH.sentence(message) for message in calculation.assumptions],
            findings=[FindingAnswer.of(finding) for finding in calculation.findings],
        )


def _add_route(calculator: Calculator) -> None:
    async def calculate(question: Question, catalogue: CurrentCatalogue) -> CalculationAnswer:
        try:
            return CalculationAnswer.of(calculator.calculate(catalogue, dict(question)))
        except InputError as error:
            problems = {name: ENGLISH.sentence(text) for name, text in error.problems.items()}
            raise refusal(problems) from error

    name = calculator.name.title().replace("-", "")
    body = question_for(f"{name}Question", Question, calculator.inputs.values())
    calculate.__annotations__["question"] = body
    results = ", ".join(f"`{result}`" for result in calculator.results.split())
    router.post(
        f"/calculators/{calculator.name}",
        summary=str(calculator.title),
        description=f"{calculator.summary} Results: {results}.",
        openapi_extra={
            "requestBody": {"content": {"application/json": {"example": calculator.example_inputs}}}
        },
    )(public(calculate))


for _calculator in CALCULATORS.values():
    _add_route(_calculator)
