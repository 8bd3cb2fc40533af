"""For each model, the smallest product that passes, or why none does."""

from collections.abc import Iterator
from dataclasses import dataclass
from itertools import chain
from math import inf

from app.engine.configuring.configuration import Configuration
from app.engine.configuring.judge import judge
from app.engine.configuring.naming import named
from app.engine.language.messages import Message, Quantity, _, sentences
from app.engine.language.units import INCH_MM, convert
from app.engine.language.verdicts import Finding, Level, Verdict, verdict_of, worst_first
from app.engine.sizing import formulas, limit_checks
from app.engine.sizing.assessment import Assessment, Attempt, nearest, unsuitable
from app.engine.sizing.calculation import Outcome
from app.engine.sizing.duty import Duty, once_per_duty
from app.engine.sizing.product import Product, products, reaching, shafts_of, with_specials
from app.engine.sizing.requirements import requirements
from app.engine.sizing.setting import aim_for
from app.engine.sizing.trial import Trial
from app.engine.snapshot.facts import Amount, Limit
from app.engine.snapshot.model import Model
from app.engine.snapshot.sizing_reference import Reference

#: A model whose very smallest setting is more than this many times the need protects nothing.
OVERSIZE = 2


@dataclass(frozen=True, slots=True)
class Candidate:
    assessment: Assessment
    config: Configuration
    findings: tuple[Finding, ...]

    @property
    def verdict(self) -> Verdict:
        return verdict_of(self.findings)

    @property
    def weight_kg(self) -> float | None:
        return self.assessment.trial.number("weight", "kg")

    @property
    def rank(self) -> tuple[bool, bool, int, float]:
        warnings = sum(finding.level is Level.WARNING for finding in self.findings)
        on_request = self.verdict is not Verdict.VALID
        return self.assessment.trips_late, on_request, warnings, self.weight_kg or inf


@dataclass(frozen=True, slots=True)
class Rejection:
    model: Model
    reason: Message
    #: The inputs that stand in the way.
    inputs: tuple[str, ...]


def select(reference: Reference, model: Model, duty: Duty) -> Candidate | Rejection:
    for name, reason in unsuitable(model, duty):
        return Rejection(model, reason, (name,))
    search = _Search(reference, model, duty)
    series = search.series()
    for among in series:
        if found := search.first_fit(among):
            return search.offer(found)
    tried = [search.attempts[among] for among in series]
    for attempts in tried:
        if not all(attempt.failed for attempt in attempts):
            return search.offer(nearest(attempts))
    beyond = search.series_beyond(series[-1])
    if beyond and {c.input for c in nearest(tried[-1]).having(Outcome.FAILED)} == {"torque_nm"}:
        for among in beyond:
            best = search.first_fit(among) or nearest(search.attempts[among])
            if not best.having(Outcome.FAILED):
                return search.offer(best)
    return _reject(nearest(chain.from_iterable(tried)))


def _reject(found: Assessment) -> Rejection:
    model, failed = found.trial.model, found.having(Outcome.FAILED)
    series = named(model.fields["series"], found.trial.variant.choices["series"])
    remarks = dict.fromkeys(check.remark for check in failed)
    reason = sentences(_("The nearest is {series}.", series=series), *remarks)
    return Rejection(model, reason, tuple(check.input for check in failed))


def _candidate(found: Assessment, config: Configuration) -> Candidate:
    findings, shafts = found.findings, shafts_of(config.model.rules)
    said = {f.field for f in findings if f.level is Level.ON_REQUEST}
    own = [f for f in config.findings if shafts.get(f.field) not in said]
    return Candidate(found, config, worst_first((*findings, *own)) if own else findings)


class _Search:
    def __init__(self, reference: Reference, model: Model, duty: Duty) -> None:
        self.reference = reference
        self.model = model
        self.duty = duty
        self.required = requirements(reference, model.rules, duty)
        needed = self.required.disengagement
        self.aim = aim_for(duty, needed.value) if needed else None
        self.specials: tuple[str, ...] = ()
        if "atex_zone" in duty.given and model.special_field:
            design = model.special_field.with_role("atex")
            self.specials = (design.value,) if design else ()
        #: For each set of variants, what `first_fit` has tried; all of it, if it found no fit.
        self.attempts: dict[int, list[Attempt]] = {}

    def _wanted(self) -> int:
        field = self.model.fields.get("version")
        option = field and field.with_role(self.duty.word("version") or "single_position")
        return self.model.having["version"][option.value] if option else self.model.everything

    def series(self) -> list[int]:
        """The tabled series that reach the torque, or else the largest one.

        Ranges that are on request are left out: their footnote is in doubt.
        """
        model, wanted = self.model, self._wanted()
        if model.range_field:
            wanted &= model.listed or wanted
        masks = [mask & wanted for mask in model.having["series"].values() if mask & wanted]
        if not self.aim:
            return masks
        enough = reaching(model, self.aim.need)
        return [mask & enough for mask in masks if mask & enough] or masks[-1:]

    def series_beyond(self, largest: int) -> list[int]:
        """Larger series, of which only a rating is published."""
        masks = list(self.model.having["series"].values())
        return masks[next(place for place, mask in enumerate(masks) if mask & largest) + 1 :]

    def _trials(self, among: int) -> Iterator[Trial]:
        """In catalogue order (softest, shortest), each in its best range."""
        designs: dict[tuple[str, ...], list[Product]] = {}
        for product in products(self.model, among):
            designs.setdefault(product.design, []).append(product)
        for ranges in designs.values():
            best = min(ranges, key=self.aim.misfit) if self.aim and ranges[1:] else ranges[0]
            yield self._trial(best)

    def first_fit(self, among: int) -> Assessment | None:
        attempts = self.attempts[among] = []
        for trial in self._trials(among):
            attempts.append(attempt := Attempt(trial))
            attempt.advance()
            if attempt.whole and not self.has_better(attempt.whole):
                return attempt.whole
        return None

    @staticmethod
    def has_better(found: Assessment) -> bool:
        """Whether it is on request for a limit that another size might keep."""
        return any(check.limit for check in found.having(Outcome.ON_REQUEST))

    def offer(self, found: Assessment) -> Candidate | Rejection:
        trial, model = found.trial, self.model
        required, setting = self.required.disengagement, trial.setting_nm
        series = model.having["series"][trial.variant.choices["series"]]
        smallest = model.first(model.listed or model.everything).choices["series"]
        oversized = required and setting and setting > OVERSIZE * required.value
        if required and setting and oversized and series == model.having["series"][smallest]:
            reason = _(
                "Too large: its lowest setting is {lowest}, and the duty needs {needed}.",
                lowest=Quantity(setting, "Nm", "low"),
                needed=required.result,
            )
            return Rejection(model, reason, ("torque_nm",))
        values = trial.values
        flanges = model.values("flange", series) if "flange" in values else []
        if len(flanges) > 1 and "flywheel_sae" not in self.duty.given:
            # The flywheel exists already, so its size is not ours to choose.
            values = {n: v for n, v in values.items() if n not in ("flange", "length")}
        return _candidate(found, judge(model, values))

    def _trial(self, product: Product) -> Trial:
        """With the first special design, such as another elastomer, that the temperature needs."""
        model, duty, amounts = self.model, self.duty, {}
        if self.aim and (setting := self.aim.setting(product)) and (field := model.setting_field):
            amounts[field.name] = Amount(convert(setting, "Nm", field.unit))
        for bore in product.bores:
            if diameter := duty.number(bore.shaft):
                amounts[bore.name] = _bore(duty, diameter, bore.limit)
        trial = self._with(product, amounts, self.specials)
        if (
            product.variant.special_figures
            and model.special_field
            and not _suits_the_temperature(trial)
        ):
            choices = ((*self.specials, option.value) for option in model.special_field.options)
            others = (self._with(product, amounts, specials) for specials in choices)
            return next(filter(_suits_the_temperature, others), trial)
        return trial

    def _with(self, plain: Product, amounts: dict[str, Amount], specials: tuple[str, ...]) -> Trial:
        model = self.model
        product = with_specials(model, plain, specials) if specials else plain
        return Trial(self.reference, self.duty, self.required, model, product, amounts, specials)


def _suits_the_temperature(trial: Trial) -> bool:
    return limit_checks.temperature(trial)[0].outcome is not Outcome.FAILED


def _bore(duty: Duty, diameter: float, limit: Limit) -> Amount:
    """In millimetres, unless it is an inch size that only the maker's inch maximum admits."""
    bore = _in_millimetres(duty, diameter)
    if limit.high_inches and limit.judge(bore) is Verdict.INVALID:
        inches = bore.value / INCH_MM
        in_inches = Amount(bore.value, inches)
        if inches == round(inches, 6) and limit.judge(in_inches) is Verdict.VALID:
            return in_inches
    return bore


@once_per_duty
def _in_millimetres(duty: Duty, diameter: float) -> Amount:
    return Amount(round(formulas.exact(diameter), 6))
