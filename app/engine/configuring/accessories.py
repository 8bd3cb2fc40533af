"""The accessories that fit a configuration."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass

from app.engine.configuring.configuration import Configuration
from app.engine.configuring.naming import label, listed
from app.engine.language.messages import Message, _, all_of, quoted
from app.engine.language.verdicts import Finding, Level, Verdict
from app.engine.snapshot.catalogue import Catalogue
from app.engine.snapshot.facts import Figure
from app.engine.snapshot.model import Accessory, Fit, Model


@dataclass(frozen=True, slots=True)
class Fitting:
    accessory: Accessory
    verdict: Verdict
    note: str
    needs: Accessory | None
    figures: tuple[Figure, ...]


def fitting_accessories(config: Configuration) -> list[Fitting]:
    """Those that fit every variant that is still possible, so that none can turn out wrong."""
    model, alive = config.model, config.alive
    fits: dict[Accessory, list[tuple[int, Fit]]] = {}
    for fit in model.fits:
        if covered := model.where(fit.condition) & alive:
            fits.setdefault(fit.accessory, []).append((covered, fit))
    fittings = []
    for accessory, matches in fits.items():
        rest = alive
        for covered, _fit in matches:
            rest &= ~covered
        if rest:
            continue
        fit = max((fit for _covered, fit in matches), key=lambda fit: fit.source.on_request)
        verdict = Verdict.ON_REQUEST if fit.source.on_request else Verdict.VALID
        figures = tuple(
            figure
            for when, figure in accessory.figures
            if model.name in (when.values("model") or [model.name])
            and not alive & ~model.where(when.without("model"))
        )
        fittings.append(Fitting(accessory, verdict, fit.source.note, fit.needs, figures))
    return fittings


def order_accessories(
    catalogue: Catalogue, config: Configuration, numbers: Iterable[str]
) -> tuple[list[Fitting], list[Finding]]:
    """The wanted accessories with whatever they need, and a finding for each that does not fit."""
    fitting = {f.accessory: f for f in fitting_accessories(config)}
    ordered: dict[Accessory, Fitting] = {}
    findings = []
    for number in numbers:
        accessory = catalogue.accessory(number)
        if accessory is None:
            message = _("{text} is no accessory number.", text=quoted(number))
            findings.append(Finding(Level.WARNING, "accessory", message))
        elif accessory in fitting:
            ordered[accessory] = fitting[accessory]
            if (needs := fitting[accessory].needs) in fitting and needs:
                ordered[needs] = fitting[needs]
        else:
            message = _(
                "{title} {number} is left off the order: it fits {fits}.",
                title=Message(accessory.title),
                number=accessory.number or "",
                fits=what_it_fits(accessory, config.model) or _("other models only"),
            )
            findings.append(Finding(Level.WARNING, "accessory", message))
    return list(ordered.values()), findings


def what_it_fits(accessory: Accessory, model: Model) -> Message | None:
    mask = 0
    for fit in model.fits:
        if fit.accessory is accessory:
            mask |= model.where(fit.condition)
    if not mask:
        return None
    if mask == model.everything:
        return _("every {field}", field=label(model.fields["series"]))
    names = {
        name: None
        for fit in model.fits
        if fit.accessory is accessory
        for name, _values in fit.condition.terms
    }
    terms = (
        _(
            "{field} {value}",
            field=label(model.fields[name]),
            value=listed(model.fields[name], model.values(name, mask), either=True),
        )
        for name in names
    )
    return _("{text}", text=all_of(terms))


def has_switch(catalogue: Catalogue, config: Configuration, numbers: Sequence[str]) -> bool:
    """Whether one of these accessories is a switch that fits."""
    ordered = order_accessories(catalogue, config, [n for n in numbers if n])[0]
    return any(fitting.accessory.kind == "switch" for fitting in ordered)
