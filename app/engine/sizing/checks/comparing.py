"""Compares a value with a limit, and decides what a missing limit means.

A figure that the user gave is never passed over. If the maker publishes no limit for it, the
equivalent product's limit is borrowed; if there is none either, the product is on request.
"""

from collections.abc import Callable
from decimal import Decimal

from app.engine.language.messages import Message, Part, Quantity, Span, _, sentences
from app.engine.sizing.calculation import Check, Outcome
from app.engine.sizing.formulas import exact
from app.engine.sizing.trial import Trial
from app.engine.snapshot.facts import Figure, cited


def source_of(figure: Figure) -> Message:
    return cited(figure.source.document, figure.label)


def not_given(name: str, title: Message, wanted: str, remark: Message | None = None) -> Check:
    return Check(name, title, wanted, Outcome.NOT_CHECKED, remark or _("Not given."))


def not_published(trial: Trial, check: Check, *, harmless: bool = False) -> Check:
    """`harmless` is for a value that any product takes, such as room temperature."""
    maker = trial.model.family.maker
    lacking = _("{maker} publishes no figure for it.", maker=maker)
    names: dict[str, Part] = {
        "title": check.title,
        "maker": maker,
        "value": check.value or _("that it suits"),
    }
    remark = _("{title}: {maker} publishes no limit, and must confirm {value}.", **names)
    if trial.model.partly_entered:
        lacking = _("A figure for it is not entered.")
        remark = _("{title}: a limit is not entered, so {maker} must confirm {value}.", **names)
    if harmless or not trial.duty.states(check.input):
        return check.judged(Outcome.NOT_CHECKED, lacking)
    return check.judged(Outcome.ON_REQUEST, remark)


def at_most(check: Check, limit: float | Decimal, otherwise: Outcome = Outcome.FAILED) -> Check:
    """The check, whose value must not pass this limit."""
    value, most = check.value, limit if isinstance(limit, Decimal) else exact(limit)
    assert value is not None
    outcome, remark = Outcome.PASSED, None
    if exact(float(value.value)) > most:
        outcome = otherwise
        remark = _(
            "{title} {value} is above the limit of {limit}.",
            title=check.title,
            value=value,
            limit=Quantity(most, value.unit, "high"),
        )
    share = float(value.value) / float(most) if most else None
    return check._replace(
        outcome=outcome, remark=remark, limit=Span(None, most, value.unit), share=share
    )


def within_figure(check: Check, figure: Figure, otherwise: Outcome = Outcome.FAILED) -> Check:
    assert check.value is not None
    limit = figure.number(check.value.unit) or 0
    return at_most(check._replace(sources=[*check.sources, source_of(figure)]), limit, otherwise)


def own_or_borrowed(
    trial: Trial, check: Check, judge: Callable[[Trial], Check | None], *, harmless: bool = False
) -> Check:
    """`judge` makes the check by a product's figures, or gives None if they are not published."""
    if own := judge(trial):
        return own
    other = trial.equivalent
    if not (other and (borrowed := judge(other))):
        return not_published(trial, check, harmless=harmless)
    lender = f"{other.model.family.maker} {other.model.name}"
    note = _(
        "{maker} publishes no limit, so this one is borrowed from the equivalent {model}.",
        maker=trial.model.family.maker,
        model=lender,
    )
    outcome = Outcome.PASSED if borrowed.outcome is Outcome.PASSED else Outcome.ON_REQUEST
    return borrowed.judged(outcome, sentences(borrowed.remark, note))


def against_figure(trial: Trial, check: Check) -> Check:
    """The check's value must not pass the figure that has the check's name as its key."""

    def judge(product: Trial) -> Check | None:
        figure = product.figure(check.name)
        return within_figure(check, figure) if figure else None

    return own_or_borrowed(
        trial, check, judge, harmless=bool(check.value and not check.value.value)
    )
