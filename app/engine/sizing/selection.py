"""For each model, the smallest product that passes, or why none does."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from decimal import Decimal
from math import inf

from app.engine.configuring.configuration import Configuration
from app.engine.configuring.judge import judge
from app.engine.configuring.naming import named
from app.engine.language.messages import Message, Quantity, _, sentences
from app.engine.language.units import INCH_MM, convert
from app.engine.language.verdicts import Finding, Level, Verdict, verdict_of, worst_first
from app.engine.sizing import formulas, limit_checks
from app.engine.sizing.assessment import Assessment, assess, unsuitable
from app.engine.sizing.calculation import Outcome
from app.engine.sizing.duty import Duty
from app.engine.sizing.requirements import Requirements, requirements
from app.engine.sizing.trial import Trial, range_nm
from app.engine.snapshot.facts import Amount
from app.engine.snapshot.model import Model, Variant
from app.engine.snapshot.sizing_reference import Reference

#: A model whose very smallest setting is more than this many times the need protects nothing.
OVERSIZE = 2


@dataclass(frozen=True, slots=True)
class Candidate:
    assessment: Assessment
    config: Configuration

    @property
    def findings(self) -> tuple[Finding, ...]:
        said = {f.field for f in self.assessment.findings if f.level is Level.ON_REQUEST}
        shafts = limit_checks.shafts_of(self.config.model.rules)
        own = (f for f in self.config.findings if shafts.get(f.field) not in said)
        return worst_first((*self.assessment.findings, *own))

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
    search = _Search(reference, model, duty, requirements(reference, model.rules, duty))
    tried = []
    for among in search.series():
        tried.append(best := search.best_of(among))
        if best.fits:
            return search.offer(best)
    if passing := [found for found in tried if not found.having(Outcome.FAILED)]:
        return search.offer(passing[0])
    if {check.input for check in tried[-1].having(Outcome.FAILED)} == {"torque_nm"}:
        for best in map(search.best_of, search.series_beyond(tried[-1])):
            if not best.having(Outcome.FAILED):
                return search.offer(best)
    return _reject(min(tried, key=lambda found: found.shortfall))


def _reject(nearest: Assessment) -> Rejection:
    model, failed = nearest.trial.model, nearest.having(Outcome.FAILED)
    series = named(model.fields["series"], nearest.trial.variant.choices["series"])
    remarks = dict.fromkeys(check.remark for check in failed)
    reason = sentences(_("The nearest is {series}.", series=series), *remarks)
    return Rejection(model, reason, tuple(check.input for check in failed))


@dataclass(frozen=True, slots=True)
class _Search:
    reference: Reference
    model: Model
    duty: Duty
    required: Requirements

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
        if not (required := self.required.disengagement):
            return masks
        need, field = formulas.exact(required.value), model.setting_field
        assert field is not None
        need = convert(need, "Nm", field.unit)
        limits = model.limits(field.name).items()
        reaching = sum(mask for limit, mask in limits if limit.high and limit.high >= need)
        return [mask & reaching for mask in masks if mask & reaching] or masks[-1:]

    def series_beyond(self, largest: Assessment) -> Iterator[int]:
        """Larger series, of which only a rating is published."""
        masks = self.model.having["series"]
        names = list(masks)
        for name in names[names.index(largest.trial.variant.choices["series"]) + 1 :]:
            yield masks[name]

    def _trials(self, among: int) -> Iterator[Trial]:
        """In catalogue order (softest, shortest), each in its best range."""
        model, groups = self.model, dict[tuple[str, ...], list[Variant]]()
        ranged = model.range_field.name if model.range_field else ""
        for variant in model.among(among):
            key = tuple(value for name, value in variant.choices.items() if name != ranged)
            groups.setdefault(key, []).append(variant)
        for variants in groups.values():
            yield self._trial(min(variants, key=self._misfit) if variants[1:] else variants[0])

    def best_of(self, among: int) -> Assessment:
        """The first of these variants that fits, or else the one that misses by least."""
        tried = []
        for found in map(assess, self._trials(among)):
            if found.fits:
                return found
            tried.append(found)
        return min(tried, key=lambda found: found.shortfall)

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
        return Candidate(found, judge(model, values))

    def _setting(self, variant: Variant) -> Decimal | None:
        """The requirement rounded up, kept within the range and the machine's limit."""
        if not (required := self.required.disengagement):
            return None
        setting = formulas.round_up(required.value)
        if (most := self.duty.number("max_allowed_torque_nm")) and most >= required.value:
            setting = min(setting, formulas.exact(most))
        if (span := range_nm(self.model, variant)) and span.low and span.high:
            setting = min(max(setting, Decimal(span.low)), Decimal(span.high))
        return setting

    def _misfit(self, variant: Variant) -> tuple[Decimal, Decimal, Decimal]:
        """How far the range falls short, trips late, and has the setting off its middle."""
        span, setting, zero = range_nm(self.model, variant), self._setting(variant), Decimal(0)
        if not (span and span.low and span.high and setting and self.required.disengagement):
            return zero, zero, zero
        need = self.required.disengagement.value
        most = formulas.exact(self.duty.number("max_allowed_torque_nm") or inf)
        late = max(zero, setting - max(formulas.exact(need), min(formulas.round_up(need), most)))
        middle = (Decimal(span.low) + Decimal(span.high)) / 2
        return max(zero, formulas.exact(need) - setting), late, abs(setting - middle)

    def _trial(self, variant: Variant) -> Trial:
        model, amounts = self.model, {}
        if (setting := self._setting(variant)) and (field := model.setting_field):
            amounts[field.name] = Amount(convert(setting, "Nm", field.unit))
        for name, shaft in limit_checks.shafts_of(model.rules).items():
            if diameter := self.duty.number(shaft):
                amounts[name] = _bore(variant, name, diameter)
        trial = Trial(self.reference, self.duty, self.required, model, variant, amounts)
        if "atex_zone" in self.duty.given and model.special_field:
            design = model.special_field.with_role("atex")
            trial = replace(trial, specials=(design.value,) if design else ())
        return _for_the_temperature(trial)


def _bore(variant: Variant, name: str, diameter: float) -> Amount:
    """In millimetres, unless it is an inch size that only the maker's inch maximum admits."""
    bore, limit = Amount(round(formulas.exact(diameter), 6)), variant.limits[name]
    inches = bore.value / INCH_MM
    if limit.high_inches and limit.judge(bore) is Verdict.INVALID and inches == round(inches, 6):
        in_inches = Amount(bore.value, inches)
        return in_inches if limit.judge(in_inches) is Verdict.VALID else bore
    return bore


def _for_the_temperature(trial: Trial) -> Trial:
    """With the first special design, such as another elastomer, that the temperature needs."""
    if not trial.variant.special_figures or not trial.model.special_field:
        return trial
    options = (option.value for option in trial.model.special_field.options)
    others = (replace(trial, specials=(*trial.specials, option)) for option in options)
    for candidate in (trial, *others):
        if next(limit_checks.temperature(candidate)).outcome is not Outcome.FAILED:
            return candidate
    return trial
