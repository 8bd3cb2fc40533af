"""Builds JSON request bodies from the engine's inputs, and JSON answers from its steps."""

from collections.abc import Iterable
from math import floor, log10
from typing import Annotated, Any, Self

from pydantic import BaseModel, Field, WithJsonSchema, create_model
from pydantic.functional_validators import PlainValidator

from app.engine.language.messages import ENGLISH, Number
from app.engine.sizing.calculation import Step
from app.engine.sizing.inputs import Input


def _raw(value: object) -> object:
    if isinstance(value, bool) or not isinstance(value, str | int | float | None):
        raise ValueError("must be a number or a text")
    return value


def question_for(name: str, base: type[BaseModel], inputs: Iterable[Input]) -> type[BaseModel]:
    """A body with these inputs, all optional: the engine reads and judges the values."""
    fields: dict[str, Any] = {}
    for spec in inputs:
        schema: dict[str, Any] = {"type": ["number", "string", "null"]}
        about = ENGLISH.sentence(spec.label)
        if spec.options:
            about += f": {', '.join(spec.options)}"
        elif spec.unit:
            about += f", in {spec.unit}, or as text with another unit"
        if spec.default is not None:
            about += f". Default: {spec.default}"
        kind = Annotated[Any, PlainValidator(_raw), WithJsonSchema(schema)]
        if spec.name not in base.model_fields:
            fields[spec.name] = (kind, Field(None, description=about + "."))
    return create_model(name, __base__=base, **fields)


def json_float(value: Number) -> float:
    """Five significant digits, and at least one decimal."""
    return round(float(value), max(1, 4 - floor(log10(abs(float(value)))))) if value else 0.0


class StepAnswer(BaseModel):
    title: str
    formula: str
    numbers: str
    value: float
    unit: str
    sources: list[str]

    @classmethod
    def of(cls, step: Step) -> Self:
        return cls(
            title=ENGLISH.sentence(step.title),
            formula=step.formula,
            numbers=ENGLISH.say(step.numbers),
            value=json_float(step.value),
            unit=step.unit,
            sources=[ENGLISH.say(source) for source in step.sources],
        )
