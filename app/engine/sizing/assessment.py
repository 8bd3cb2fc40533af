"""All checks of one product against a duty, and their verdict."""

from dataclasses import dataclass

from app.engine.configuring.configuration import Configuration
from app.engine.language.messages import Message, _
from app.engine.language.verdicts import Finding, Level, Verdict, verdict_of, worst_first
from app.engine.sizing.calculation import Check, Outcome, Step
from app.engine.sizing.checks import limits, pulley, shafts, torque, vibration
from app.engine.sizing.duty import Duty
from app.engine.sizing.requirements import requirements
from app.engine.sizing.suitability import unsuitable
from app.engine.sizing.trial import Trial
from app.engine.sizing.unused import unused_inputs
from app.engine.snapshot.catalogue import Catalogue
from app.engine.snapshot.facts import Amount

_CHECKS = (
    torque.setting,
    torque.direct_start,
    torque.direct_start_of_a_coupling,
    torque.load_peak,
    torque.machine_limit,
    torque.load_holding,
    torque.rating,
    torque.peak,
    limits.speed,
    shafts.bores,
    shafts.strength,
    shafts.keys,
    limits.flywheel,
    limits.temperature,
    limits.switches,
    limits.atex,
    limits.misalignment,
    pulley.fit,
    pulley.radial_force,
    vibration.resonance,
    vibration.vibratory_torque,
    torque.utilisation,
    torque.oversize,
)
_LEVELS = {
    Outcome.FAILED: Level.ERROR,
    Outcome.ON_REQUEST: Level.ON_REQUEST,
    Outcome.WARNING: Level.WARNING,
}


@dataclass(frozen=True, slots=True)
class Assessment:
    trial: Trial
    checks: tuple[Check, ...]

    def having(self, outcome: Outcome) -> list[Check]:
        return [check for check in self.checks if check.outcome == outcome]

    def named(self, name: str) -> Check | None:
        return next((check for check in self.checks if check.name == name), None)

    @property
    def steps(self) -> list[Step]:
        """The drive train's, then those of the maker's method."""
        return [*self.trial.duty.steps, *self.trial.required.steps]

    @property
    def unused(self) -> dict[str, Message]:
        """The user's inputs that nothing here depends on, each with the reason."""
        return unused_inputs(self.trial, self.checks)

    @property
    def findings(self) -> tuple[Finding, ...]:
        return worst_first(
            Finding(_LEVELS[check.outcome], check.input, check.remark)
            for check in self.checks
            if check.outcome in _LEVELS and check.remark
        )

    @property
    def verdict(self) -> Verdict:
        return verdict_of(self.findings)

    @property
    def fits(self) -> bool:
        """Nothing fails, and nothing is on request for a limit that another size might keep."""
        on_request = self.having(Outcome.ON_REQUEST)
        return not self.having(Outcome.FAILED) and not any(
            check.size_matters for check in on_request
        )

    @property
    def shortfall(self) -> tuple[int, float, int]:
        """Sorts the product that misses the duty by least to the front."""
        failed = self.having(Outcome.FAILED)
        return len(failed), sum(map(_miss, failed)), len(self.having(Outcome.ON_REQUEST))


def _miss(check: Check) -> float:
    if check.value and check.limit and check.limit.low and 0 < check.value.value < check.limit.low:
        return float(check.limit.low) / float(check.value.value)
    return check.share or 1


def assess(trial: Trial) -> Assessment:
    checks = [check for make in _CHECKS for check in make(trial)]
    return Assessment(trial, (*checks, *trial.required.gaps.values()))


def assess_configuration(
    catalogue: Catalogue, config: Configuration, duty: Duty, among: int | None = None
) -> Assessment | None:
    """A configuration against a duty; while choices are open, the best that they could give."""
    model = config.model
    if not model.rules.drive:
        return None
    required = requirements(catalogue.reference, model.rules, duty)
    amounts = {name: value for name, value in config.values.items() if isinstance(value, Amount)}
    trials = (
        Trial(catalogue, duty, required, model, variant, amounts, config.specials)
        for variant in model.among(config.alive if among is None else among)
    )
    best = min(
        map(assess, trials), key=lambda found: (found.shortfall, torque.margin_of(found.trial))
    )
    kinds = [
        Check("kind", _("kind of product"), name, Outcome.FAILED, reason)
        for name, reason in unsuitable(model, duty)
    ]
    return Assessment(best.trial, (*kinds[:1], *best.checks))
