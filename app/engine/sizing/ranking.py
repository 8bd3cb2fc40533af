"""Puts the models' candidates in order, and says in a sentence why each stands where it does."""

from math import inf
from typing import NamedTuple

from app.engine.language.messages import Message, _
from app.engine.language.verdicts import Level, Verdict
from app.engine.sizing.checks.torque import OVERSIZED, margin_of
from app.engine.sizing.duty import Duty
from app.engine.sizing.duty_inputs import ARRANGEMENTS, FLYWHEEL_TO_SHAFT
from app.engine.sizing.selection import Candidate, Rejection, select
from app.engine.sizing.trial import Trial
from app.engine.snapshot.catalogue import Catalogue


class _Rank(NamedTuple):
    """Lower is better, and an earlier field outweighs all later ones."""

    oversized: bool
    arrangement: int
    unprotected: bool
    on_request: bool
    warnings: int
    margin: float
    weight: float


#: By the first field of `_Rank` in which two differ: why one is ahead, and why the other is behind.
_REASONS = {
    "unprotected": (_("protects the machine"), _("does not limit torque")),
    "on_request": (_("passes without a word from the maker"), _("needs the maker's word")),
    "warnings": (_("has fewer warnings"), _("has more warnings")),
    "margin": (_("is the closer fit"), _("is further above the need")),
    "weight": (_("is lighter"), _("is heavier, or has no published weight")),
}


def _rank_of(candidate: Candidate) -> _Rank:
    trial = candidate.assessment.trial
    return _Rank(
        candidate.assessment.named(OVERSIZED) is not None,
        list(ARRANGEMENTS).index(candidate.arrangement),
        trial.duty.wants_protection and not candidate.is_limiter,
        candidate.verdict is not Verdict.VALID,
        sum(finding.level is Level.WARNING for finding in candidate.findings),
        round(_margin(trial), 2),
        candidate.weight_kg or inf,
    )


def _margin(trial: Trial) -> float:
    """Beside plain couplings, a limiter counts with all that it could carry, as they do."""
    need, span = trial.required.disengagement, trial.range_nm
    if need and span and span.high and not trial.duty.wants_protection:
        return max(margin_of(trial), float(span.high) / need.value)
    return margin_of(trial)


def rank(catalogue: Catalogue, duty: Duty) -> tuple[list[Candidate], list[Rejection]]:
    models = (model for name, model in catalogue.models.items() if name in duty.models)
    results = [select(catalogue, model, duty) for model in models]
    candidates = sorted((r for r in results if isinstance(r, Candidate)), key=_rank_of)
    rejected = [result for result in results if isinstance(result, Rejection)]
    while candidates and (reason := _must_not_lead(candidates[0])):
        rejected.append(Rejection(candidates.pop(0).config.model, reason, ("arrangement",)))
    return candidates, rejected


def _must_not_lead(candidate: Candidate) -> Message | None:
    """What would be no answer to the user's question, unless it was asked for by name."""
    trial = candidate.assessment.trial
    duty = trial.duty
    if "models" in duty.given:
        return None
    if candidate.arrangement == FLYWHEEL_TO_SHAFT and not (
        duty.has_engine or duty.word("arrangement")
    ):
        return _("It bolts to an engine's flywheel, which an electric motor does not have.")
    oversized = candidate.assessment.named(OVERSIZED)
    asked_for = duty.word("purpose") == "coupling" or "maker" in duty.given
    if (
        oversized
        and not asked_for
        and margin_of(trial) > trial.reference.factor("oversize").value ** 2
    ):
        return oversized.remark
    return None


def why(candidate: Candidate, ranked: list[Candidate]) -> Message:
    own, arrangement = _rank_of(candidate), ARRANGEMENTS[candidate.arrangement]
    if own.oversized:
        times = round(margin_of(candidate.assessment.trial))
        return _("It ranks last, as it is good for {n} times what the duty needs.", n=times)
    rivals = [
        c
        for c in ranked
        if c.arrangement == candidate.arrangement and not c.assessment.named(OVERSIZED)
    ]
    if len(rivals) == 1:
        return _(
            "It is the only product of a fitting size for {arrangement}.", arrangement=arrangement
        )
    leads = rivals[0] is candidate
    other = rivals[1] if leads else rivals[0]
    theirs, model = _rank_of(other), other.config.model.name
    field = next((name for name in _REASONS if getattr(own, name) != getattr(theirs, name)), None)
    if not field:
        return _(
            "For {arrangement}, it is as good as {model}.", arrangement=arrangement, model=model
        )
    if leads:
        return _(
            "It is the best for {arrangement}: beside {model}, which is next, it {reason}.",
            arrangement=arrangement,
            model=model,
            reason=_REASONS[field][0],
        )
    return _("It ranks behind {model}: it {reason}.", model=model, reason=_REASONS[field][1])
