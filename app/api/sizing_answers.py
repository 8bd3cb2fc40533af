"""The JSON answers about sizing and equivalents."""

from typing import Self

from pydantic import BaseModel, Field

from app.api.answers import FindingAnswer
from app.api.inputs import StepAnswer, json_float
from app.engine import Verdict
from app.engine.codes.equivalents import Comparison
from app.engine.language.messages import ENGLISH, Message, Number, Span
from app.engine.sizing.advice import advice_for
from app.engine.sizing.answer import Sizing
from app.engine.sizing.calculation import Check, Outcome, Step
from app.engine.sizing.duty_inputs import ARRANGEMENTS, DUTY_INPUTS
from app.engine.sizing.selection import Candidate


def _number(value: Number | None) -> float | None:
    return None if value is None else json_float(value)


def _result(step: Step | None) -> float | None:
    return json_float(step.value) if step else None


class DutyCheckAnswer(BaseModel):
    name: str
    title: str
    input: str
    also_reads: list[str] = Field(description="Other inputs that the check depends on.")
    outcome: Outcome
    remark: str | None
    formula: str
    numbers: str
    value: float | None
    unit: str | None
    min: float | None
    max: float | None
    share: float | None = Field(description="How much of the limit is used; 1 is all of it.")
    sources: list[str]

    @classmethod
    def of(cls, check: Check) -> Self:
        limit = check.limit or Span(None, None)
        return cls(
            name=check.name,
            title=ENGLISH.sentence(check.title),
            input=check.input,
            also_reads=[name for name in check.also_reads if name in DUTY_INPUTS],
            outcome=check.outcome,
            remark=ENGLISH.sentence(check.remark) if check.remark else None,
            formula=check.formula,
            numbers=ENGLISH.say(check.numbers),
            value=_number(check.value.value if check.value else None),
            unit=check.value.unit if check.value else None,
            min=_number(limit.low),
            max=_number(limit.high),
            share=_number(check.share),
            sources=[ENGLISH.say(source) for source in check.sources],
        )


class RequiredAnswer(BaseModel):
    disengagement_torque_nm: float | None
    rated_torque_nm: float | None
    peak_torque_nm: float | None
    governing: str | None = Field(description="The title of the step that governs the setting.")


class UnusedAnswer(BaseModel):
    input: str
    reason: str


class CandidateAnswer(BaseModel):
    model: str
    maker: str
    arrangement: str = Field(description=f"One of {', '.join(ARRANGEMENTS)}.")
    why: str = Field(description="Why it stands at this place of the list.")
    unused: list[UnusedAnswer] = Field(description="Inputs that no step or check depends on.")
    verdict: Verdict
    choices: dict[str, str]
    code: str | None = Field(description="Null while fields are missing.")
    missing: list[str]
    setting_nm: float | None
    weight_kg: float | None
    required: RequiredAnswer
    steps: list[StepAnswer]
    checks: list[DutyCheckAnswer]
    findings: list[FindingAnswer]
    advice: list[str]

    @classmethod
    def of(cls, candidate: Candidate, why: Message) -> Self:
        config, trial = candidate.config, candidate.assessment.trial
        required = trial.required
        return cls(
            model=config.model.name,
            maker=config.model.family.maker,
            arrangement=candidate.arrangement,
            why=str(why),
            unused=[
                UnusedAnswer(input=name, reason=str(reason))
                for name, reason in candidate.assessment.unused.items()
            ],
            verdict=candidate.verdict,
            choices=config.choices,
            code=config.code,
            missing=[field.name for field in config.missing],
            setting_nm=float(trial.setting_nm) if trial.setting_nm else None,
            weight_kg=candidate.weight_kg,
            required=RequiredAnswer(
                disengagement_torque_nm=_result(required.disengagement),
                rated_torque_nm=_result(required.rated),
                peak_torque_nm=_result(required.peak),
                governing=str(required.disengagement.title) if required.disengagement else None,
            ),
            steps=[StepAnswer.of(step) for step in candidate.assessment.steps],
            checks=[DutyCheckAnswer.of(check) for check in candidate.assessment.checks],
            findings=[FindingAnswer.of(finding) for finding in candidate.findings],
            advice=[str(advice) for advice in advice_for(config)],
        )


class RejectionAnswer(BaseModel):
    model: str
    reason: str


class ObstacleAnswer(BaseModel):
    input: str
    message: str


class QuestionAnswer(BaseModel):
    input: str
    message: str


class AtProductAnswer(BaseModel):
    """The drive as the product feels it where it sits. What is not known is null."""

    torque_nm: float
    speed_rpm: float | None
    peak_torque_nm: float | None
    inertia_drive_kgm2: float | None
    inertia_load_kgm2: float | None


class SizeAnswer(BaseModel):
    drive_torque_nm: float = Field(description="The running torque at the motor's shaft.")
    at_product: AtProductAnswer
    questions: list[QuestionAnswer] = Field(
        description="Missing inputs that could change the answer, the most telling first."
    )
    assumptions: list[str]
    candidates: list[CandidateAnswer]
    rejected: list[RejectionAnswer]
    obstacles: list[ObstacleAnswer] = Field(description="If nothing fits: what is in the way.")

    @classmethod
    def of(cls, sizing: Sizing) -> Self:
        return cls(
            drive_torque_nm=json_float(sizing.duty.at_motor.torque_nm),
            at_product=AtProductAnswer.model_validate(
                {name: _number(sizing.duty.number(name)) for name in AtProductAnswer.model_fields}
            ),
            questions=[
                QuestionAnswer(input=n, message=str(m)) for n, m in sizing.questions.items()
            ],
            assumptions=[str(assumption) for assumption in sizing.duty.assumptions],
            candidates=[CandidateAnswer.of(one, sizing.why(one)) for one in sizing.candidates],
            rejected=[
                RejectionAnswer(model=r.model.name, reason=str(r.reason)) for r in sizing.rejected
            ],
            obstacles=[
                ObstacleAnswer(input=o.input, message=str(o.message)) for o in sizing.obstacles
            ],
        )


class DifferenceAnswer(BaseModel):
    figure: str
    label: str
    original: str
    equivalent: str


class EquivalentAnswer(BaseModel):
    code: str
    model: str
    verdict: Verdict
    differences: list[DifferenceAnswer]
    findings: list[FindingAnswer]


class EquivalentsAnswer(BaseModel):
    equivalents: list[EquivalentAnswer]
    reason: str | None = Field(description="Why there is none.")
    note: str = "This is our comparison of two catalogues, not a promise by either maker."

    @classmethod
    def of(cls, comparison: Comparison) -> Self:
        if not (found := comparison.equivalent):
            return cls(equivalents=[], reason=str(comparison.reason))
        differences = [
            DifferenceAnswer(
                figure=difference.key,
                label=ENGLISH.sentence(difference.label),
                original=ENGLISH.say(difference.here),
                equivalent=ENGLISH.say(difference.there),
            )
            for difference in comparison.differences
        ]
        answer = EquivalentAnswer(
            code=found.code or "",
            model=found.model.name,
            verdict=found.verdict,
            differences=differences,
            findings=[FindingAnswer.of(finding) for finding in found.findings],
        )
        return cls(equivalents=[answer], reason=None)
