"""Option rules: a surcharge or a factor for one option of some models."""

from decimal import Decimal
from operator import itemgetter

from sqlalchemy import select
from sqlalchemy.orm import Session

from app.engine import Catalogue
from app.engine.language.messages import Message, _, all_of
from app.engine.language.typed_text import UnreadableError, plain, read_number, tidy
from app.prices import validation
from app.prices.options import family_options
from app.prices.saving_forms import (
    RefusedError,
    StaleError,
    Values,
    amount_text,
    list_to_edit,
    read_amount,
    refuse_stale,
)
from app.prices.tables import OptionRule, PriceList


def rules_of(session: Session, list_id: int) -> list[OptionRule]:
    query = select(OptionRule).where(OptionRule.list_id == list_id)
    return list(session.scalars(query.order_by(OptionRule.family, OptionRule.id)))


def find_rule(session: Session, list_id: int, rule_id: int | None) -> OptionRule | None:
    query = select(OptionRule).where(OptionRule.list_id == list_id, OptionRule.id == rule_id)
    return session.scalar(query)


def rule_values(rule: OptionRule, currency: str) -> dict[str, str]:
    return {
        "option": f"{rule.field}={rule.value}",
        "surcharge": "" if rule.surcharge is None else amount_text(rule.surcharge, currency),
        "factor": plain(rule.factor) if rule.factor else "",
        **{f"model-{name}": "on" for name in rule.models},
        **{f"series-{s}": amount_text(minor, currency) for s, minor in rule.by_series.items()},
    }


def series_of(catalogue: Catalogue, family: str) -> list[str]:
    models = (model for model in catalogue.models.values() if model.family.key == family)
    return sorted({series for model in models for series in model.having["series"]}, key=Decimal)


def save_rule(
    session: Session, catalogue: Catalogue, list_id: int, rule_id: int | None, typed: Values
) -> None:
    """Without `rule_id` it is a new rule of the form's `family`."""
    price_list = list_to_edit(session, list_id)
    stored = find_rule(session, list_id, rule_id)
    if rule_id and not stored:
        raise StaleError({"": _("Someone has deleted this rule. Save your input to add it anew.")})
    family = stored.family if stored else typed.get("family", "")
    wanted = _read(catalogue, price_list, family, typed)
    values = rule_values(wanted, price_list.currency)
    rules = rules_of(session, list_id)
    if any(rule_values(r, price_list.currency) == values for r in ([stored] if stored else rules)):
        return
    if stored:
        refuse_stale(typed, rule_values(stored, price_list.currency))
        wanted.id = stored.id
    rivals = [r for r in rules if (r.field, r.value) == (wanted.field, wanted.value)]
    priced = (model for rival in rivals if rival is not stored for model in rival.models)
    if problem := validation.rival_problem(wanted.models, priced):
        raise RefusedError({"models": problem})
    session.merge(wanted)


def delete_rule(session: Session, list_id: int, rule_id: int, typed: Values) -> None:
    price_list = list_to_edit(session, list_id)
    if stored := find_rule(session, list_id, rule_id):
        refuse_stale(typed, rule_values(stored, price_list.currency))
        session.delete(stored)


def _read(catalogue: Catalogue, price_list: PriceList, family: str, typed: Values) -> OptionRule:
    problems: dict[str, Message] = {}
    models = [name for name in catalogue.models if typed.get(f"model-{name}")]
    if not (option := family_options(catalogue, family).get(typed.get("option", ""))):
        problems["option"] = _("Choose an option.")
    elif lacking := [name for name in models if name not in option.models]:
        problems["models"] = _("The option is not offered for {models}.", models=all_of(lacking))
    if not models:
        problems["models"] = _("Tick at least one model.")
    rule = OptionRule(list_id=price_list.id, family=family, models=models)
    rule.field, _equals, rule.value = typed.get("option", "").partition("=")
    rule.surcharge = rule.factor = None
    surcharge, factor = typed.get("surcharge", "").strip(), typed.get("factor", "").strip()
    by_series = {s: typed.get(f"series-{s}", "").strip() for s in series_of(catalogue, family)}
    rule.by_series = {}
    for series, text in filter(itemgetter(1), by_series.items()):
        label = _("the surcharge for series {series}", series=series)
        amount = read_amount(text, price_list.currency, label, f"series-{series}", problems)
        rule.by_series[series] = amount or 0
    if problem := validation.effect_problem(surcharge + "".join(by_series.values()), factor):
        problems["surcharge"] = problem
    elif surcharge:
        label = _("the surcharge")
        rule.surcharge = read_amount(surcharge, price_list.currency, label, "surcharge", problems)
    elif read := _read_factor(factor):
        rule.factor = read
    elif factor:
        problems["factor"] = validation.no_factor(factor)
    if problems:
        raise RefusedError(problems)
    return rule


def _read_factor(text: str) -> Decimal | None:
    """`1,125` has only one reading that is small enough."""
    try:
        typed = read_number(tidy(text))
    except UnreadableError:
        return None
    fitting = filter(validation.is_factor, typed.readings)
    return None if typed.unit or typed.fit else next(fitting, None)
