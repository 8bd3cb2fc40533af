"""The calculation report of a datasheet: a product against a duty, with its plots, as text."""

from collections.abc import Iterable, Sequence

from app.engine import Finding, Level
from app.engine.language.messages import Part, Quantity, _
from app.engine.language.verdicts import worst_first
from app.engine.sizing.assessment import Assessment
from app.engine.sizing.calculation import Check, Outcome
from app.engine.sizing.duty_inputs import DUTY_INPUTS
from app.localisation.reader import Reader
from app.plots.frequencies import FrequencyPlot, frequency_plot
from app.plots.ladder import Ladder, ladder_of

_LEVELS = {
    Level.ERROR: _("Error"),
    Level.ON_REQUEST: _("On request"),
    Level.WARNING: _("Warning"),
    Level.NOTE: _("Note"),
}
_OUTCOMES = {
    Outcome.PASSED: _("Passed"),
    Outcome.FAILED: _("Failed"),
    Outcome.WARNING: _("Warning"),
    Outcome.ON_REQUEST: _("On request"),
}


def worded_findings(voice: Reader, findings: Iterable[Finding]) -> list[tuple[str, str, str]]:
    say = voice.sentence
    return [(f.level, say(_LEVELS[f.level]), say(f.message)) for f in worst_first(findings)]


class CalculationReport:
    def __init__(self, voice: Reader) -> None:
        self.voice = voice

    def content(self, assessment: Assessment) -> dict[str, object]:
        voice, say, trial = self.voice, self.voice.sentence, assessment.trial
        duty, required = trial.duty, trial.required
        given = [
            (say(spec.label), "", voice.say(spec.shown(duty.given[name])))
            for name, spec in DUTY_INPUTS.items()
            if name in duty.given
        ]
        steps = [
            (
                say(step.title) + f" ({say(_('Governs'))})" * (step is required.disengagement),
                step.formula,
                " = ".join(filter(None, (voice.say(step.numbers), voice.both(step.result)))),
                self._sources(step.sources),
            )
            for step in assessment.steps
        ]
        unmade = [
            f"{say(check.title)}: {say(check.remark or '')}"
            for check in assessment.having(Outcome.NOT_CHECKED)
        ]
        unused = [
            f"{say(DUTY_INPUTS[name].label)}: {say(reason)}"
            for name, reason in assessment.unused.items()
        ]
        made = [self._check(c) for c in assessment.checks if c.outcome is not Outcome.NOT_CHECKED]
        return {
            "title": say(_("Calculation report")),
            "findings": worded_findings(voice, assessment.findings),
            "duty": (say(_("Duty")), given),
            "ladder": self._ladder(ladder_of(trial)),
            "frequencies": self._frequencies(plot) if (plot := frequency_plot(trial)) else None,
            "steps": (say(_("What the duty needs")), steps),
            "checks": (say(_("Checks")), made),
            "lists": [
                (say(_("Given, but not used")), unused),
                (say(_("Not checked")), unmade),
                (say(_("Assumptions")), [say(assumption) for assumption in duty.assumptions]),
            ],
        }

    def _ladder(self, ladder: Ladder) -> dict[str, object]:
        voice, axis, span = self.voice, ladder.axis, ladder.span
        return {
            "title": voice.sentence(_("Torque ladder")),
            "summary": voice.sentence(ladder.summary),
            "line": axis.at(ladder.line_nm),
            "range": span and [axis.at(span.low or 1), axis.at(span.high or 1), voice.say(span)],
            "rungs": [
                (
                    r.kind,
                    voice.sentence(r.label),
                    axis.at(r.nm),
                    voice.say(r.shown),
                    r.on_the_wrong_side,
                )
                for r in ladder.rungs
            ],
        }

    def _frequencies(self, plot: FrequencyPlot) -> dict[str, object]:
        voice, say, found = self.voice, self.voice.sentence, plot.resonance
        mains = plot.mains_hz
        return {
            "title": say(_("Resonance over the speed range")),
            "summary": say(plot.summary),
            "band": (plot.y(found.natural), plot.y(found.lowest), say(_("natural frequency"))),
            "excitation": (plot.excitation_ends_at, say(plot.excitation_label)),
            "running": (plot.x(plot.speed_rpm), say(_("running speed"))),
            "mains": mains and (plot.y(mains), say(_("mains"))),
            "speeds": [(plot.x(n), voice.say(Quantity(n, "rpm"))) for n in plot.speed_ticks],
            "hertz": [(plot.y(hz), voice.say(Quantity(hz, "Hz"))) for hz in plot.hertz_ticks],
        }

    def _check(self, check: Check) -> dict[str, str]:
        voice = self.voice
        result = [voice.say(check.numbers), voice.both(check.value) if check.value else ""]
        working = " → ".join(filter(None, result))
        if check.limit:
            working += ", " + voice.say(_("allowed {limit}", limit=check.limit))
        return {
            "level": check.outcome,
            "outcome": voice.sentence(_OUTCOMES[check.outcome]),
            "title": voice.sentence(check.title),
            "formula": check.formula,
            "working": working,
            "share": ""
            if check.share is None
            else voice.say(Quantity(round(100 * check.share), "%")),
            "sources": self._sources(check.sources),
        }

    def _sources(self, sources: Sequence[Part]) -> str:
        return "; ".join(dict.fromkeys(map(self.voice.say, sources)))
