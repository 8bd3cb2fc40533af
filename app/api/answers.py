"""The JSON answers about models, codes and options."""

from decimal import Decimal
from typing import Literal, Self

from pydantic import BaseModel, Field

from app.engine import CodeCheck, Finding, Level, Verdict
from app.engine.configuring.accessories import Fitting, fitting_accessories
from app.engine.configuring.configuration import Configuration
from app.engine.configuring.options import OpenField, open_fields
from app.engine.language.messages import ENGLISH, Span
from app.engine.language.verdicts import worst_first
from app.engine.snapshot.fields import Kind
from app.engine.snapshot.model import Accessory, Model


def json_number(value: Decimal | float | None) -> int | float | None:
    if value is None:
        return None
    return int(value) if value == int(value) else float(value)


class ModelAnswer(BaseModel):
    name: str
    maker: str
    title: str
    family: str
    description: str
    pattern: str
    series: list[str]

    @classmethod
    def of(cls, model: Model) -> Self:
        return cls(
            name=model.name,
            maker=model.family.maker,
            title=model.title,
            family=model.family.key,
            description=model.description,
            pattern=model.pattern.text,
            series=list(model.having["series"]),
        )


class FindingAnswer(BaseModel):
    level: Level
    field: str
    message: str

    @classmethod
    def of(cls, finding: Finding) -> Self:
        message = ENGLISH.sentence(finding.message)
        return cls(level=finding.level, field=finding.field, message=message)


class AccessoryAnswer(BaseModel):
    number: str | None = Field(description="Null where the maker prints no order number.")
    key: str
    kind: str
    maker: str
    title: str
    description: str

    @classmethod
    def of(cls, accessory: Accessory) -> Self:
        return cls.model_validate(accessory, from_attributes=True)


class CheckAnswer(BaseModel):
    verdict: Verdict
    code: str | None = Field(description="The canonical spelling, if every field could be read.")
    model: str | None
    choices: dict[str, str]
    findings: list[FindingAnswer]
    suggestions: list[str] = Field(description="Up to three valid codes, fewest changes first.")
    accessory: AccessoryAnswer | None = Field(description="Set if the text is an order number.")

    @classmethod
    def of(cls, check: CodeCheck) -> Self:
        return cls(
            verdict=check.verdict,
            code=check.code,
            model=check.model,
            choices=check.choices,
            findings=[FindingAnswer.of(finding) for finding in check.findings],
            suggestions=check.suggestions,
            accessory=AccessoryAnswer.of(check.accessory) if check.accessory else None,
        )


class OptionAnswer(BaseModel):
    value: str
    label: str | None
    available: bool
    on_request: bool
    reason: str | None = Field(description="Why it is not available, and what would change.")


class ChoiceField(BaseModel):
    name: str
    kind: Literal["choice"] = "choice"
    label: str
    required: bool
    unit: str | None
    multiple: bool = Field(description="Several values may be joined with +.")
    options: list[OptionAnswer]


class NumberField(BaseModel):
    name: str
    kind: Literal["number"] = "number"
    label: str
    required: bool
    unit: str
    min: int | float | None
    max: int | float | None
    spans: list[tuple[int | float | None, int | float | None]] = Field(
        description="The listed values exactly, as there may be gaps between min and max."
    )


def _field(opened: OpenField) -> ChoiceField | NumberField:
    field = opened.field
    if field.is_number:
        span = opened.span or Span(None, None)
        return NumberField(
            name=field.name,
            label=field.label,
            required=field.required,
            unit=field.unit,
            min=json_number(span.low),
            max=json_number(span.high),
            spans=[(json_number(s.low), json_number(s.high)) for s in opened.spans],
        )
    return ChoiceField(
        name=field.name,
        label=field.label,
        required=field.required,
        unit=field.unit or None,
        multiple=field.kind is Kind.SPECIAL,
        options=[
            OptionAnswer(
                value=option.value,
                label=words.label if (words := field.option(option.value)) else None,
                available=option.available,
                on_request=option.on_request,
                reason=ENGLISH.sentence(option.reason) if option.reason else None,
            )
            for option in opened.options()
        ],
    )


class FittingAnswer(AccessoryAnswer):
    verdict: Verdict
    note: str | None
    needs: str | None = Field(description="The key of an accessory that must be ordered with it.")


def _fitting(fitting: Fitting) -> FittingAnswer:
    return FittingAnswer(
        **dict(AccessoryAnswer.of(fitting.accessory)),
        verdict=fitting.verdict,
        note=fitting.note or None,
        needs=fitting.needs.key if fitting.needs else None,
    )


class OptionsAnswer(BaseModel):
    model: str
    choices: dict[str, str]
    fields: list[ChoiceField | NumberField]
    accessories: list[FittingAnswer]
    code: str | None = Field(description="Set once every required field has a value.")
    verdict: Verdict | None = Field(description="Null while fields are open and none is wrong.")
    findings: list[FindingAnswer]

    @classmethod
    def of(cls, config: Configuration) -> Self:
        return cls(
            model=config.model.name,
            choices=config.choices,
            fields=[_field(opened) for opened in open_fields(config)],
            accessories=[_fitting(fitting) for fitting in fitting_accessories(config)],
            code=config.code,
            verdict=config.verdict if config.complete or config.flagged else None,
            findings=[FindingAnswer.of(finding) for finding in worst_first(config.findings)],
        )
