"""The one function that gives a verdict on a configuration."""

import re
from collections import defaultdict
from collections.abc import Mapping
from decimal import Decimal
from itertools import pairwise, product

from app.engine.configuring import explain
from app.engine.configuring.configuration import Configuration, as_text
from app.engine.configuring.defaults import fill_in
from app.engine.configuring.naming import decoded, label, listed, named, shown
from app.engine.configuring.reading import Reading, read_field
from app.engine.configuring.repair import admitting
from app.engine.configuring.specials import judge_specials, named_specials
from app.engine.language.messages import Message, Quantity, _, one_of, quoted
from app.engine.language.typed_text import UnreadableError, tidy
from app.engine.language.units import convert
from app.engine.language.verdicts import Finding, Level, Verdict
from app.engine.snapshot.facts import TO_BE_AGREED, Amount, Limit, Source
from app.engine.snapshot.fields import Field, Kind, Value
from app.engine.snapshot.model import Model

MAX_TEXT = 200
_TINY_BORE_MM = 5


def configure(model: Model, texts: Mapping[str, str], *, imply: bool = False) -> Configuration:
    """Read and judge the fields as they were typed. Blank fields are left open.

    With `imply`, a choice that has only one value left is filled in.
    """
    readings: dict[str, list[Reading]] = {}
    unreadable = []
    for name, text in texts.items():
        field = model.fields[name]
        try:
            if len(text := text.strip()) > MAX_TEXT:
                raise UnreadableError(_("is too long: at most {most} characters.", most=MAX_TEXT))
            if (text := tidy(text)) and (found := read_field(model, field, text)):
                readings[name] = found
        except UnreadableError as error:
            message = _("{field} {problem}", field=label(field), problem=error.message)
            unreadable.append(Finding(Level.ERROR, name, message))
    candidates = []
    for combination in product(*readings.values()):
        values = {name: r.value for name, r in zip(readings, combination, strict=True)}
        notes = [finding for reading in combination for finding in reading.findings]
        candidates.append(judge(model, values, unreadable + notes, imply=imply))
    if len(candidates) == 1:
        return candidates[0]
    return _settle(candidates, {n: texts[n] for n, found in readings.items() if len(found) > 1})


def judge(
    model: Model,
    values: Mapping[str, Value],
    findings: list[Finding] | None = None,
    *,
    imply: bool = False,
) -> Configuration:
    config = Configuration(model, dict(values), model.everything, findings=findings or [])
    config.flagged.update(f.field for f in config.findings if f.level is Level.ERROR)
    config.specials = named_specials(model, values)
    for field in model.choice_fields:
        if isinstance(value := values.get(field.name), str):
            config.masks[field.name] = _having(config, field, value)
            if not _narrow(config, field):
                config.add(Level.ERROR, field, explain.not_offered(config, field, value))
    amounts = [(f, a) for f in model.number_fields if isinstance(a := values.get(f.name), Amount)]
    for field, amount in amounts:
        config.masks[field.name] = admitting(config, field, amount)
        _narrow(config, field)
    for field, amount in amounts:
        _judge_amount(config, field, amount)
    if values.get("series") in model.retired_series:
        _keep_only_the_series(config)
        return config
    fill_in(config, imply=imply)
    _judge_in_between(config)
    _judge_offers(config)
    judge_specials(config)
    return config


def _keep_only_the_series(config: Configuration) -> None:
    """The other values were judged by other series, which says nothing about a discontinued one."""
    for name in config.flagged.intersection(config.masks) - {"series"}:
        config.flagged.remove(name)
        del config.masks[name]
    config.findings[:] = [f for f in config.findings if f.field in config.flagged]


def _next_longer(model: Model, field: Field, value: str) -> int:
    """The variants that could be shortened to this value, as they have a shorter twin."""
    if not re.fullmatch(r"\d+(\.\d+)?", value):
        return 0
    twins = defaultdict(list)
    for place, variant in enumerate(model.variants):
        others = tuple(variant.choices[f.name] for f in model.choice_fields if f is not field)
        twins[others].append((Decimal(variant.choices[field.name]), place))
    pairs = (pair for found in twins.values() for pair in pairwise(sorted(found)))
    return sum(1 << place for (low, _p), (high, place) in pairs if low < Decimal(value) < high)


def _judge_in_between(config: Configuration) -> None:
    model = config.model
    for field in (f for f in model.choice_fields if f.in_between and f.name not in config.flagged):
        value = config.values.get(field.name)
        if isinstance(value, str) and value not in (left := model.values(field.name, config.alive)):
            message = _(
                "{choice} lies between two standard values, so {maker} must confirm it. "
                "The figures and the drawing are those of {values}.",
                choice=named(field, value),
                maker=model.family.maker,
                values=listed(field, left, either=True),
            )
            config.add(Level.ON_REQUEST, field, message)


def _having(config: Configuration, field: Field, value: str) -> int:
    model = config.model
    having = model.having[field.name]
    unpublished = having.get(TO_BE_AGREED, 0)
    if field.kind is Kind.RANGE and not config.alive & ~unpublished and "-" in value[1:]:
        low, high = map(Decimal, value.split("-"))
        if low < high:
            config.wished = Limit(low, high, Source(document=""))
            return unpublished
    shortened = _next_longer(model, field, value) if field.in_between else 0
    return having.get(value, 0) | model.accepting.get((field.name, value), 0) | shortened


def _narrow(config: Configuration, field: Field) -> bool:
    if left := config.alive & config.masks[field.name]:
        config.alive = left
    else:
        config.flagged.add(field.name)
    return bool(left)


def _judge_amount(config: Configuration, field: Field, amount: Amount) -> None:
    if field.name in config.flagged:
        config.add(Level.ERROR, field, explain.outside(config, field, amount))
        return
    limits = config.limits_among(field, config.alive)
    if all(limit.judge(amount) is Verdict.ON_REQUEST for limit in limits):
        config.add(Level.ON_REQUEST, field, explain.to_confirm(config, field, amount))
    elif amount.value < _TINY_BORE_MM and all(x.known and x.low is None for x in limits):
        message = _(
            "{bore} is very small, though the catalogue sets no minimum. Is it meant in inches?",
            bore=_("{field} {value}", field=label(field), value=decoded(field, amount)),
        )
        config.add(Level.WARNING, field, message)
    if field.kind is Kind.SETTING and not config.alive & config.model.listed:
        _judge_peak(config, field, amount)


def _judge_peak(config: Configuration, field: Field, amount: Amount) -> None:
    """Where no range is published, the coupling's rating is all there is to go by."""
    peak = config.variant and config.variant.figures.weakest.get("guide_peak_torque")
    if peak and peak.low and convert(amount.value, field.unit, peak.unit) > peak.low:
        message = _(
            "{setting} is above the coupling's peak torque of {peak}, so the coupling could fail "
            "before the limiter trips.",
            setting=named(field, amount),
            peak=Quantity(peak.low, peak.unit, "high"),
        )
        config.add(Level.WARNING, field, message)


def _judge_offers(config: Configuration) -> None:
    model = config.model
    if config.alive & model.listed:
        return
    if model.on_request:
        config.findings.append(Finding(Level.ON_REQUEST, "model", Message(model.on_request)))
    variants = list(model.among(config.alive))
    for field in model.choice_fields:
        sources = [variant.offers[field.name].source for variant in variants]
        if field.name in config.flagged or not all(s and s.on_request for s in sources):
            continue
        value = config.values.get(field.name)
        if value and sources[0] and not (field.kind is Kind.RANGE and _unpublished(config, value)):
            message = _(
                "{choice} is on request. {reason}",
                choice=named(field, value),
                reason=Message(sources[0].note),
            )
            config.add(Level.ON_REQUEST, field, message)
        elif value:
            message = _(
                "{maker} publishes no ranges for this series, and must name or confirm one.",
                maker=model.family.maker,
            )
            config.add(Level.ON_REQUEST, field, message)


def _unpublished(config: Configuration, value: Value) -> bool:
    return value == TO_BE_AGREED or config.wished is not None


def _settle(candidates: list[Configuration], texts: Mapping[str, str]) -> Configuration:
    """Of the readings of `1.250`, take the one that the catalogue allows; if both, ask."""
    fewest = min(len(config.flagged) for config in candidates)
    best = [config for config in candidates if len(config.flagged) == fewest]
    chosen = best[0]
    for name, text in texts.items():
        field, value = chosen.model.fields[name], chosen.values[name]
        possible = list(dict.fromkeys(config.values[name] for config in best))
        if len(possible) > 1 and name not in chosen.flagged:
            message = _(
                "{field} {text} could be {readings}. Which is meant? Write it without a "
                "thousands separator, or with a fourth decimal.",
                field=label(field),
                text=quoted(tidy(text)),
                readings=one_of(shown(field, reading) for reading in possible),
            )
            chosen.add(Level.ERROR, field, message)
        elif name not in chosen.flagged and as_text(value) != tidy(text):
            message = _(
                "{field} {text} is read as {value}, the only reading that the catalogue allows.",
                field=label(field),
                text=quoted(tidy(text)),
                value=shown(field, value),
            )
            chosen.add(Level.NOTE, field, message)
    return chosen
