"""Models, order codes and open options."""

from fastapi import APIRouter
from pydantic import Field

from app.api.answers import CheckAnswer, ModelAnswer, OptionsAnswer
from app.api.errors import Question, refusal
from app.engine import check_code
from app.engine.configuring.judge import configure
from app.http.access import public
from app.http.state import CurrentCatalogue

router = APIRouter(tags=["Configuring"])


class CheckQuestion(Question):
    code: str = Field(examples=["st1/25/4-15/12/120/25"])


class OptionsQuestion(Question):
    model: str = Field(examples=["ST1"])
    choices: dict[str, str] = Field(default_factory=dict, examples=[{"series": "25"}])


@router.get("/models")
@public
async def models(catalogue: CurrentCatalogue) -> list[ModelAnswer]:
    """Every model of the catalogue."""
    return [ModelAnswer.of(model) for model in catalogue.models.values()]


@router.post("/check")
@public
async def check(question: CheckQuestion, catalogue: CurrentCatalogue) -> CheckAnswer:
    """Judge an order code or an accessory's number. A wrong code is a 200 with its verdict."""
    return CheckAnswer.of(check_code(catalogue, question.code))


@router.post("/options")
@public
async def options(question: OptionsQuestion, catalogue: CurrentCatalogue) -> OptionsAnswer:
    """What is still open in each field, given any of the others."""
    if not (model := catalogue.model(question.model)):
        raise refusal({"model": f"No such model. Known models: {', '.join(catalogue.models)}."})
    names = model.pattern.by_field
    if unknown := [name for name in question.choices if name not in names]:
        message = f"{model.name} has no such field. Its fields: {', '.join(names)}."
        raise refusal({f"choices.{name}": message for name in unknown})
    return OptionsAnswer.of(configure(model, question.choices))
