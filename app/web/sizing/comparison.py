"""The rows of the table in which candidates stand side by side."""

from collections.abc import Iterator, Sequence

from app.engine.configuring.naming import shown
from app.engine.language.messages import Message, Part, Quantity, _
from app.engine.language.units import convert
from app.engine.sizing.duty_inputs import ARRANGEMENTS, VERSIONS
from app.engine.sizing.selection import Candidate
from app.engine.sizing.trial import Trial
from app.engine.snapshot.facts import Figure, role_of

MOST = 4
#: By the figures' keys. Our own words and units, as each maker has others.
_FIGURES = {
    "rated_torque": (_("rated torque"), "Nm"),
    "peak_torque": (_("peak torque"), "Nm"),
    "speed_max": (_("highest speed"), "rpm"),
    "radial_force": (_("radial force"), "N"),
    "stiffness": (_("torsional stiffness"), "Nm/rad"),
    "lateral": (_("lateral misalignment"), "mm"),
    "axial": (_("axial misalignment"), "mm"),
    "angular": (_("angular misalignment"), "°"),
    "temperature_max": (_("highest temperature"), "°C"),
    "weight": (_("weight"), "kg"),
}


def comparison_rows(candidates: Sequence[Candidate]) -> list[tuple[Message, list[Part | None]]]:
    """None is a figure that the product does not have. A row that none has is left out."""
    rows = zip(*map(_cells, candidates), strict=True)
    named = [(row[0][0], [value for _label, value in row]) for row in rows]
    return [(label, values) for label, values in named if any(values)]


def _cells(candidate: Candidate) -> Iterator[tuple[Message, Part | None]]:
    trial, model = candidate.assessment.trial, candidate.config.model
    yield _("arrangement"), ARRANGEMENTS[candidate.arrangement]
    yield _("setting"), Quantity(trial.setting_nm, "Nm") if trial.setting_nm else None
    yield _("range"), trial.range_nm
    versions = model.fields.get("version")
    version = versions and versions.option(trial.variant.choices["version"])
    yield (
        _("re-engagement"),
        Message(version.label) if version else VERSIONS.get(model.rules.version),
    )
    yield _("outside diameter"), _length(trial, "diameter")
    yield _("overall length"), _length(trial, "length")
    for key, (label, unit) in _FIGURES.items():
        yield label, _figure(trial.figures.weakest.get(key), unit)


def _length(trial: Trial, part: str) -> Part | None:
    name = trial.model.parts.get(part, "")
    if value := trial.variant.choices.get(name):
        return shown(trial.model.fields[name], value)
    return _figure(trial.dimension(part), "mm")


def _figure(figure: Figure | None, unit: str) -> Part | None:
    if figure and figure.low is not None and figure.low == figure.high:
        return Quantity(convert(figure.low, figure.unit, unit), unit, role_of(figure.key))
    return figure.shown if figure else None
