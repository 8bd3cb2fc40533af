"""What a change to the catalogue would do: to variants, limits, warnings and open quotes."""

from collections import defaultdict
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field

from sqlalchemy import select
from sqlalchemy.orm import Session, selectinload

from app.catalogue.admin.lint import Remark, new_warnings
from app.catalogue.loading import Edition
from app.engine import Catalogue, Verdict
from app.engine.language.messages import Message, Part, Quantity, Span, _, with_commas
from app.engine.snapshot.facts import Limit
from app.engine.snapshot.model import Model, Variant
from app.quotes.items import Item, items_of
from app.quotes.records import UNDECIDED
from app.quotes.tables import Quote


@dataclass(frozen=True)
class Variants:
    model: str
    series: str
    #: Each one's other choices.
    names: list[str]


@dataclass(frozen=True)
class LimitChange:
    model: str
    series: str
    label: Part
    before: Part
    after: Part
    variants: int


@dataclass(frozen=True)
class QuoteChange:
    number: str
    state: str
    code: str
    before: Item
    after: Item

    @property
    def reason(self) -> Message | None:
        return self.after.findings[0].message if self.after.findings else None


@dataclass(frozen=True)
class Effect:
    appearing: list[Variants] = field(default_factory=list)
    going: list[Variants] = field(default_factory=list)
    limits: list[LimitChange] = field(default_factory=list)
    #: Variants that become on request, and those that stop being so.
    now_on_request: list[Variants] = field(default_factory=list)
    now_listed: list[Variants] = field(default_factory=list)
    #: Only those that the change brings about.
    warnings: list[Remark] = field(default_factory=list)
    quotes: list[QuoteChange] = field(default_factory=list)


def effect_of(session: Session, current: Edition, planned: Edition) -> Effect:
    before, after = current.with_drafts, planned.with_drafts
    changed = [
        n
        for n in current.models | planned.models
        if n not in planned.models or n in planned.changed
    ]
    effect = Effect(
        warnings=new_warnings(current, planned),
        quotes=list(_quote_changes(session, before, after)),
    )
    for name in changed:
        was, now = before.models.get(name), after.models.get(name)
        old, new = _by_choices(was), _by_choices(now)
        effect.appearing.extend(_grouped(now, [v for at, v in new.items() if at not in old]))
        effect.going.extend(_grouped(was, [v for at, v in old.items() if at not in new]))
        if was and now:
            pairs = [(old[at], variant) for at, variant in new.items() if at in old]
            effect.limits.extend(_limit_changes(now, pairs))
            listed = {*was.among(was.listed), *now.among(now.listed)}
            flipped = [b for a, b in pairs if (a in listed) != (b in listed)]
            effect.now_listed.extend(_grouped(now, [v for v in flipped if v in listed]))
            effect.now_on_request.extend(_grouped(now, [v for v in flipped if v not in listed]))
    return effect


def _by_choices(model: Model | None) -> Mapping[frozenset[tuple[str, str]], Variant]:
    if not model:
        return {}
    names = [field.name for field in model.choice_fields]
    return {frozenset((name, v.choices[name]) for name in names): v for v in model.variants}


def _grouped(model: Model | None, variants: list[Variant]) -> list[Variants]:
    if not model:
        return []
    others = [field.name for field in model.choice_fields if field.name != "series"]
    groups = defaultdict(list)
    for variant in variants:
        groups[variant.choices["series"]].append(" / ".join(variant.choices[n] for n in others))
    return [Variants(model.name, series, names) for series, names in groups.items()]


def _limit_changes(model: Model, pairs: list[tuple[Variant, Variant]]) -> Iterator[LimitChange]:
    counts: dict[tuple[str, Part, Part, Part], int] = defaultdict(int)
    for old, new in pairs:
        specials = ("", *sorted({*old.special_limits, *new.special_limits}))
        for about in (about for about in model.number_fields if about.name in old.limits):
            spelled = {
                special: (
                    _spell(old.limit(about.name, [special]), about.unit),
                    _spell(new.limit(about.name, [special]), about.unit),
                )
                for special in specials
            }
            for special, texts in spelled.items():
                if texts[0] != texts[1] and not (special and texts == spelled[""]):
                    label = Message(about.label)
                    if special:
                        label = _("{field} with {special}", field=label, special=special)
                    counts[new.choices["series"], label, *texts] += 1
    return (LimitChange(model.name, *change, count) for change, count in counts.items())


def _spell(limit: Limit, unit: str) -> Part:
    words = _("not published") if limit.high is None else Span(limit.low, limit.high, unit)
    more = (
        limit.high_inches and _("or {bore}", bore=Quantity(limit.high_inches, "in")),
        limit.low_on_request and _("smaller on request"),
        limit.high_on_request and _("larger on request"),
        limit.source.on_request and _("on request"),
        limit.beyond and _("never {bore} or more", bore=Quantity(limit.beyond, unit)),
    )
    return with_commas(words, *(part for part in more if isinstance(part, Message)))


def _quote_changes(session: Session, before: Catalogue, after: Catalogue) -> Iterator[QuoteChange]:
    query = select(Quote).where(Quote.state.in_(UNDECIDED)).options(selectinload(Quote.lines))
    for quote in session.scalars(query.order_by(Quote.id)):
        judged = zip(items_of(before, quote.lines), items_of(after, quote.lines), strict=True)
        for line, (old, new) in zip(quote.lines, judged, strict=True):
            if _standing(old) != _standing(new):
                yield QuoteChange(quote.number, quote.state, line.code, old, new)


def _standing(item: Item) -> tuple[Verdict, bool]:
    return item.verdict, item.fails_duty
