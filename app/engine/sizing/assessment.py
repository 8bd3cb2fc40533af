"""All checks of one product against a duty, and their verdict."""

from collections.abc import Iterator
from dataclasses import dataclass

from app.engine.configuring.configuration import Configuration
from app.engine.language.messages import Message, _
from app.engine.language.verdicts import Finding, Level, Verdict, verdict_of, worst_first
from app.engine.sizing import limit_checks, torque_checks
from app.engine.sizing.calculation import Check, Outcome
from app.engine.sizing.duty import Duty
from app.engine.sizing.duty_inputs import VERSIONS
from app.engine.sizing.limit_checks import MISALIGNMENTS
from app.engine.sizing.requirements import requirements
from app.engine.sizing.resonance_check import resonance
from app.engine.sizing.trial import Trial
from app.engine.snapshot.catalogue import Catalogue
from app.engine.snapshot.facts import Amount
from app.engine.snapshot.model import Model

_CHECKS = (
    torque_checks.setting,
    torque_checks.load_peak,
    torque_checks.machine_limit,
    torque_checks.rating,
    torque_checks.peak,
    limit_checks.speed,
    limit_checks.bores,
    limit_checks.flywheel,
    limit_checks.temperature,
    limit_checks.switches,
    limit_checks.atex,
    limit_checks.misalignment,
    limit_checks.radial_force,
    resonance,
    torque_checks.vibration,
    torque_checks.utilisation,
    torque_checks.load_holding,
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

    @property
    def unverified(self) -> list[Check]:
        """What the duty states, but no published figure can confirm."""
        stated = self.trial.duty.given | {"torque_nm"}
        return [check for check in self.checks if check.unpublished and check.input in stated]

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
        return not self.having(Outcome.FAILED) and not any(check.limit for check in on_request)

    @property
    def trips_late(self) -> bool:
        return any(check.name == torque_checks.TRIPS_LATE for check in self.checks)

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


def unsuitable(model: Model, duty: Duty) -> Iterator[tuple[str, Message]]:
    """Why this kind of product cannot serve the duty in any size, with the input that says so."""
    rules = model.rules
    if not rules.drive:
        yield (
            "models",
            _("Modules are sized by number and radius: use the module torque calculator."),
        )
        return
    if duty.word("purpose") == "limiter" and not rules.disengagement:
        yield "purpose", _("It does not limit torque.")
    if duty.word("purpose") == "coupling" and rules.disengagement:
        yield "purpose", _("It is a torque limiter, and only a coupling is wanted.")
    if rules.drive == "direct":
        for name in ("radial_force_n", "pulley_diameter_mm", "drive"):
            if duty.number(name) or duty.word(name) == "indirect":
                yield name, _("It joins two shafts, and has no bearing for a pulley or sprocket.")
    else:
        for name in (*MISALIGNMENTS.values(), "drive"):
            if duty.number(name) or duty.word(name) == "direct":
                yield name, _("It carries a pulley or sprocket, and does not join two shafts.")
    if version := duty.word("version"):
        field = model.fields.get("version")
        if version != rules.version and not (field and field.with_role(version)):
            yield "version", _("It has no {version} version.", version=VERSIONS[version])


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
        Trial(catalogue.reference, duty, required, model, variant, amounts, config.specials)
        for variant in model.among(config.alive if among is None else among)
    )
    best = min(map(assess, trials), key=lambda found: (found.shortfall, found.trips_late))
    # Filters only narrow the search, so they do not count against a product that was chosen.
    kinds = [
        Check("kind", _("kind of product"), name, Outcome.FAILED, reason)
        for name, reason in unsuitable(model, duty)
        if duty.number(name)
    ]
    return Assessment(best.trial, (*kinds[:1], *best.checks))
