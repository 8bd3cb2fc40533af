"""What a new model connects, what it looks like, and the method by which it is sized."""

import re
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from decimal import Decimal

from app.catalogue.kinds import FACTOR_TABLES, FACTORS, SIZING_RULES
from app.catalogue.new_model.remarks import Remarks
from app.engine.language.messages import Message, _, quoted
from app.engine.sizing import duty_inputs
from app.history.records import Change, Records

PLAIN, MAKERS = "plain", "maker"
LOADS = ("uniform", "moderate", "heavy")
LOWEST_FACTOR, HIGHEST_FACTOR = 1, 10
#: Each with its name and its number of bores, for a limiter and for a coupling.
SHAPES: dict[bool, dict[str, tuple[Message, int]]] = {
    True: {
        "flanged": (_("Limiter with a flange"), 1),
        "bellows": (_("Limiter with a bellows"), 2),
        "elastomer": (_("Limiter with a spider"), 2),
    },
    False: {
        "jaw": (_("Jaw coupling"), 2),
        "plain": (_("Any other coupling"), 2),
        "flywheel": (_("Coupling with a flange"), 1),
    },
}
_JAWS = re.compile(r"jaw|spider|\bsh(?:ore|-? ?[AD])\b|klaue|zahnkranz|elastomer", re.IGNORECASE)
_METHOD = ("disengagement", "start_up", "rating", "shock", "lateral_factor")


@dataclass(frozen=True)
class Kind:
    is_limiter: bool
    arrangement: str
    shape: str


def settle_kind(
    answers: Mapping[str, str], is_limiter: bool, bores: int, words: str, remarks: Remarks
) -> Kind:
    """What is not answered follows from the number of bores, and from the table's `words`."""
    one_bore = duty_inputs.SHAFT_TO_PULLEY if is_limiter else duty_inputs.SHAFT_TO_FLANGE
    arrangement = answers.get("arrangement", "")
    if arrangement not in duty_inputs.ARRANGEMENTS:
        arrangement = duty_inputs.SHAFT_TO_SHAFT if bores == 2 else one_bore
    elif bores_of(arrangement) != bores:
        message = _(
            "What connects {arrangement} has {wanted}, and the code has {found}.",
            arrangement=duty_inputs.ARRANGEMENTS[arrangement],
            wanted=_("one bore") if bores == 2 else _("two bores"),
            found=_("two bores") if bores == 2 else _("one bore"),
        )
        remarks.refuse(message, answer="arrangement")
    shapes = SHAPES[is_limiter]
    fitting = [name for name, (_label, count) in shapes.items() if count == bores]
    if (shape := answers.get("shape", "")) not in shapes:
        has_jaws = bool(_JAWS.search(words))
        shape = min(fitting, key=lambda name: (name in ("jaw", "elastomer")) != has_jaws)
    elif shape not in fitting:
        remarks.refuse(_("This shape has another number of bores than the code."), answer="shape")
    return Kind(is_limiter, arrangement, shape)


def bores_of(arrangement: str) -> int:
    return 2 if arrangement == duty_inputs.SHAFT_TO_SHAFT else 1


def other_methods(records: Records, is_limiter: bool) -> list[str]:
    """For each method in the catalogue that is not our plain one, the first model sized by it."""
    found: dict[tuple[str, ...], str] = {}
    for (model,), rules in records[SIZING_RULES.name].items():
        method = tuple(rules[name] for name in _METHOD)
        main = rules["disengagement" if is_limiter else "rating"]
        suits = bool(rules["disengagement"]) == is_limiter and not (is_limiter and rules["rating"])
        if main and suits and not main.startswith(PLAIN):
            found.setdefault(method, model)
    return list(found.values())


def sizing_rules(kind: Kind, bores: Sequence[str], answers: Mapping[str, str]) -> dict[str, str]:
    """Without the method."""
    is_belted = kind.arrangement == duty_inputs.SHAFT_TO_PULLEY
    on_flywheel = kind.arrangement == duty_inputs.FLYWHEEL_TO_SHAFT
    return {
        "drive": "indirect" if is_belted else "direct",
        "arrangement": "" if is_belted else kind.arrangement,
        "drive_bore": "" if on_flywheel else bores[0],
        "driven_bore": bores[-1] if on_flywheel or bores[1:] else "",
        "clamped": " ".join(bores) if answers.get("clamped") else "",
        "version": answers.get("version", "") if kind.is_limiter else "",
    }


def method_of(
    kind: Kind, answers: Mapping[str, str], records: Records, own_table: str, is_rated: bool
) -> dict[str, str]:
    """The factor tables of the sizing rules. `own_table` is the key for the maker's factors."""
    chosen = answers.get("method", PLAIN)
    rating = "plain-service" if is_rated else ""
    if (model := chosen.removeprefix("like:")) in other_methods(records, kind.is_limiter):
        rules = {name: records[SIZING_RULES.name][model,][name] for name in _METHOD}
        return rules | {"rating": rules["rating"] or rating}
    if kind.is_limiter:
        table = own_table if chosen == MAKERS else "plain-setting"
        return {"disengagement": table, "start_up": table, "rating": rating}
    return {"rating": f"{own_table if chosen == MAKERS else rating} plain-temperature plain-starts"}


def makers_factors(
    kind: Kind, answers: Mapping[str, str], key: str, document: str, remarks: Remarks
) -> Iterator[Change]:
    """A coupling's hold for electric motors, so an engine is left to the maker."""
    if answers.get("method") != MAKERS:
        return
    record = {"symbol": "K" if kind.is_limiter else "S_B", "title": "Service factor"}
    yield Change(FACTOR_TABLES.name, (key,), None, record)
    for place, load in enumerate(LOADS, 1):
        text = answers.get(f"factor-{load}", "").strip().replace(",", ".")
        is_number = re.fullmatch(r"\d\d?(\.\d\d?)?", text, re.ASCII)
        if not (is_number and LOWEST_FACTOR <= Decimal(text) <= HIGHEST_FACTOR):
            message = _(
                "{text} is no service factor from {low} to {high}.",
                text=quoted(text),
                low=LOWEST_FACTOR,
                high=HIGHEST_FACTOR,
            )
            remarks.refuse(message, answer=f"factor-{load}")
        when = "driver=electric; " * (not kind.is_limiter) + f"load={load}"
        record = {"when": when, "value": text, "document": document}
        yield Change(FACTORS.name, (key, str(place)), None, record)
