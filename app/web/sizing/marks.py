"""The torques that are marked on a product's torque axis."""

from collections.abc import Iterable
from dataclasses import dataclass

from app.engine.language.messages import Message, Number, Part, Quantity, Span, _
from app.engine.sizing.assessment import Assessment
from app.web.rendering.torque_axis import Axis


@dataclass(frozen=True)
class Mark:
    kind: str
    label: Message
    value: Number
    #: Set for a bar, which runs from here to `value`; 0 is the start of the axis.
    start: Number | None = None

    @property
    def shown(self) -> Part:
        return Span(self.start, self.value, "Nm") if self.start else Quantity(self.value, "Nm")


def marks_of(assessment: Assessment) -> list[Mark]:
    trial = assessment.trial
    required, marks = trial.required.disengagement or trial.required.rated, []
    if (span := trial.range_nm) and span.high:
        marks.append(Mark("range", _("range"), span.high, span.low))
    elif (rated := trial.figure("rated_torque")) and (most := rated.number("Nm")):
        marks.append(Mark("range", _("rated"), most, 0))
    marks.append(Mark("running", _("running"), trial.duty.torque.value))
    if required:
        marks.append(Mark("needed", _("needed"), required.value))
    if setting := trial.setting_nm:
        marks.append(Mark("setting", _("setting"), setting))
    if limit := trial.duty.number("max_allowed_torque_nm"):
        marks.append(Mark("limit", _("machine's limit"), limit))
    return marks


def axis_for(assessments: Iterable[Assessment]) -> Axis:
    marks = [mark for assessment in assessments for mark in marks_of(assessment)]
    return Axis(end for mark in marks for end in (mark.start, mark.value))
