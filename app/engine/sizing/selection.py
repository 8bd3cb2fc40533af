"""For each model, the smallest product that passes, or why none does."""

from collections.abc import Iterator
from dataclasses import dataclass
from decimal import Decimal
from functools import partial
from itertools import chain
from math import inf

from app.engine.configuring.configuration import Configuration
from app.engine.configuring.judge import judge
from app.engine.configuring.naming import named
from app.engine.language.messages import Message, Quantity, _, sentences
from app.engine.language.units import INCH_MM, convert
from app.engine.language.verdicts import Finding, Verdict, verdict_of, worst_first
from app.engine.sizing import formulas
from app.engine.sizing.assessment import Assessment, assess
from app.engine.sizing.calculation import Outcome
from app.engine.sizing.checks import limits
from app.engine.sizing.duty import Duty
from app.engine.sizing.requirements import Requirements, requirements
from app.engine.sizing.suitability import arrangement_in, unsuitable, unwanted
from app.engine.sizing.trial import Trial, range_nm, shafts_of
from app.engine.snapshot.catalogue import Catalogue
from app.engine.snapshot.facts import Amount
from app.engine.snapshot.model import Model, Variant

#: A model whose very smallest setting is more than this many times the need protects nothing.
OVERSIZE = 2


@dataclass(frozen=True, slots=True, eq=False)
class Candidate:
    assessment: Assessment
    config: Configuration
    findings: tuple[Finding, ...]
    arrangement: str

    @property
    def verdict(self) -> Verdict:
        return verdict_of(self.findings)

    @property
    def weight_kg(self) -> float | None:
        return self.assessment.trial.number("weight", "kg")

    @property
    def is_limiter(self) -> bool:
        return bool(self.config.model.rules.disengagement)


@dataclass(frozen=True, slots=True)
class Rejection:
    model: Model
    reason: Message
    #: The inputs that stand in the way.
    inputs: tuple[str, ...]


def select(catalogue: Catalogue, model: Model, duty: Duty) -> Candidate | Rejection:
    for name, reason in chain(unwanted(model, duty), unsuitable(model, duty)):
        return Rejection(model, reason, (name,))
    search = _Search(catalogue, model, duty, requirements(catalogue.reference, model.rules, duty))
    tried = []
    for among in search.series():
        tried.append(best := search.best_of(among))
        if best.fits:
            return search.offer(best)
    if passing := [found for found in tried if not found.having(Outcome.FAILED)]:
        return search.offer(min(passing, key=lambda found: found.shortfall))
    if {check.input for check in tried[-1].having(Outcome.FAILED)} == {"torque_nm"}:
        for best in map(search.best_of, search.series_beyond(tried[-1])):
            if not best.having(Outcome.FAILED):
                return search.offer(best)
    return _reject(min(tried, key=lambda found: found.shortfall))


def _findings(found: Assessment, config: Configuration) -> tuple[Finding, ...]:
    """The code's own come too, but for a bore that the duty has put on request already."""
    said = {c.name for c in found.having(Outcome.ON_REQUEST)}
    return worst_first((*found.findings, *(f for f in config.findings if f.field not in said)))


def _reject(nearest: Assessment) -> Rejection:
    model, failed = nearest.trial.model, nearest.having(Outcome.FAILED)
    series = named(model.fields["series"], nearest.trial.variant.choices["series"])
    remarks = dict.fromkeys(check.remark for check in failed)
    reason = sentences(_("The nearest is {series}.", series=series), *remarks)
    return Rejection(model, reason, tuple(check.input for check in failed))


@dataclass(frozen=True, slots=True)
class _Search:
    catalogue: Catalogue
    model: Model
    duty: Duty
    required: Requirements

    def _wanted(self) -> int:
        field = self.model.fields.get("version")
        usual = (
            ("load_holding", "single_position") if self.duty.holds_load else ("single_position",)
        )
        roles = (self.duty.word("version"), *usual)
        option = field and next(filter(None, map(field.with_role, roles)), None)
        return self.model.having["version"][option.value] if option else self.model.everything

    def series(self) -> list[int]:
        """The tabled series that reach the torque, or else the largest one.

        Ranges that are on request are left out: their footnote is in doubt.
        """
        model, wanted = self.model, self._wanted()
        if model.range_field:
            wanted &= model.listed or wanted
        masks = [mask & wanted for mask in model.having["series"].values() if mask & wanted]
        reaching = self._strong_enough()
        return [mask & reaching for mask in masks if mask & reaching] or masks[-1:]

    def _strong_enough(self) -> int:
        """The variants whose range, or for a plain coupling whose rating, reaches the need."""
        model, required = self.model, self.required
        if required.disengagement and (field := model.setting_field):
            need = convert(formulas.exact(required.disengagement.value), "Nm", field.unit)
            ranges = model.limits(field.name).items()
            return sum(mask for limit, mask in ranges if limit.high and limit.high >= need)
        need = formulas.exact(required.rated.value if required.rated else 0)
        ratings = (variant.figures.weakest.get("rated_torque") for variant in model.variants)
        return sum(
            1 << place
            for place, rated in enumerate(ratings)
            if not (rated and rated.low) or convert(rated.low, rated.unit, "Nm") >= need
        )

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
        config = judge(model, values)
        return Candidate(found, config, _findings(found, config), arrangement_in(model, self.duty))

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
        for name, shaft in shafts_of(model, self.duty).items():
            if diameter := self.duty.number(shaft):
                amounts[name] = _bore(variant, name, diameter)
        designs = model.special_field
        atex = designs.with_role("atex") if designs and self.duty.word("atex_zone") else None
        specials = (atex.value,) if atex else ()
        trial_with = partial(
            Trial, self.catalogue, self.duty, self.required, model, variant, amounts
        )
        plain = trial_with(specials)
        if not (designs and variant.special_figures) or _suits_the_temperature(plain):
            return plain
        # A special design, such as another elastomer, may suit it.
        others = (trial_with((*specials, option.value)) for option in designs.options)
        return next(filter(_suits_the_temperature, others), plain)


def _bore(variant: Variant, name: str, diameter: float) -> Amount:
    """In millimetres, unless it is an inch size that only the maker's inch maximum admits."""
    bore, limit = Amount(round(formulas.exact(diameter), 6)), variant.limits[name]
    inches = bore.value / INCH_MM
    if limit.high_inches and limit.judge(bore) is Verdict.INVALID and inches == round(inches, 6):
        in_inches = Amount(bore.value, inches)
        return in_inches if limit.judge(in_inches) is Verdict.VALID else bore
    return bore


def _suits_the_temperature(trial: Trial) -> bool:
    return next(limits.temperature(trial)).outcome is not Outcome.FAILED
