"""Settles a new model's code pattern, and with it the fields that the model has."""

import re
from collections.abc import Sequence
from dataclasses import dataclass

from app.catalogue.new_model import roles
from app.catalogue.new_model.example_code import ExampleCode
from app.catalogue.new_model.figures import Figures
from app.catalogue.new_model.options import Choice
from app.engine.language.messages import Message, _, all_of, quoted
from app.engine.language.typed_text import UnreadableError, tidy

MAX_PATTERN = 150
_SLOT = re.compile(r"\{([^{}:]*)(:[^{}]*)?\}")
_SAME = {"size": "series", "setting": "torque"} | dict.fromkeys(
    ("bore1", "bore2", "d", "d1", "d2"), "bore"
)
#: Names that mean something else to sizing or the drawing.
_RESERVED = {*roles.ROLES, "flange", "length", "model", "special"}


@dataclass(frozen=True)
class Code:
    pattern: str
    bores: tuple[str, ...]
    #: The maker's code has no setting, so one was added to it.
    adds_setting: bool


def settle_code(text: str, figures: Figures, choices: Sequence[Choice], usual_bores: int) -> Code:
    """`text` is a pattern if it has braces, and else an example. It gives the choices their fields.

    Raises `UnreadableError` with a whole sentence.
    """
    if not 0 < len(text := tidy(text)) <= MAX_PATTERN:
        raise UnreadableError(
            _("Give an order code of at most {most} characters.", most=MAX_PATTERN)
        )
    if "{" not in text:
        text = ExampleCode(text, figures, choices).pattern()
    if re.search("[{}]", _SLOT.sub("", text)):
        raise UnreadableError(_("A brace in the pattern has no partner."))
    text, adds_setting = _completed(text, figures, usual_bores)
    typed = [name.strip().lower() for name, _format in _SLOT.findall(text)]
    names = [_SAME.get(name, name) for name in typed]
    if names.count("bore") > 2:
        raise UnreadableError(
            _(
                "The code reads as {pattern}, with more than two bores. Spell its options "
                "as the table does.",
                pattern=text,
            )
        )
    bores = ("bore1", "bore2") if names.count("bore") == 2 else ("bore",)
    in_order = iter(
        sorted(bores, reverse=next(n for n in typed if _SAME.get(n, n) == "bore")[-1] == "2")
    )
    fields = iter(
        _name_choices(
            [n for n in names if n not in ("series", "bore", "range", "torque")],
            choices,
            len(bores),
        )
    )

    def slot(found: re.Match[str]) -> str:
        name, spec = names.pop(0), found[2] or ""
        if name == "bore":
            name = next(in_order)
        elif name not in ("series", "range", "torque"):
            name = next(fields)
        return f"{{{name}{spec}}}"

    return Code(_SLOT.sub(slot, text), bores, adds_setting)


def _completed(text: str, figures: Figures, usual_bores: int) -> tuple[str, bool]:
    """An order needs the bores and the setting, even where the maker's code leaves them out."""
    names = {_SAME.get(name, name) for name in (n.strip().lower() for n, _f in _SLOT.findall(text))}
    is_limiter = bool(figures.of(roles.RANGE))
    if "series" not in names:
        raise UnreadableError(_("The pattern needs {name} for the size.", name="{series}"))
    if names & {"range", "torque"} and not is_limiter:
        raise UnreadableError(_("The code has a setting, but the table has no adjustment range."))
    if "bore" not in names:
        text += (" Ø{bore:in}" if figures.has_inch_bores else " Ø{bore}") * usual_bores
        figures.remarks.note(_("The code has no bore, so the bores are added at its end."))
    if adds_setting := is_limiter and "torque" not in names:
        text += " {torque:unit}"
        figures.remarks.note(_("The code has no setting, so the setting is added at its end."))
    return text, adds_setting


def _name_choices(names: list[str], choices: Sequence[Choice], bores: int) -> list[str]:
    """A name goes to the choice that it names, else to that of the hubs, else to the next one."""
    stems = [name.rstrip("12_") for name in names]
    owners: dict[str, Choice] = {c.name: c for c in choices if c.name in stems}
    for stem in sorted(dict.fromkeys(stems), key=lambda s: (stems.count(s) < 2, "hub" not in s)):
        free = [choice for choice in choices if choice not in owners.values()]
        for_hubs = stems.count(stem) > 1 or "hub" in stem
        free.sort(key=lambda choice: choice.is_of_hubs != for_hubs)
        if stem not in owners and not (free and re.fullmatch("[a-z][a-z0-9_]{0,20}", stem)):
            raise UnreadableError(
                _("The table has no options for {text} in the pattern.", text=quoted(stem))
            )
        owners[stem] = owners.get(stem) or free[0]
    fields = []
    for stem in stems:
        choice, count = owners[stem], stems.count(stem)
        if count > (bores if choice.is_of_hubs else 1):
            raise UnreadableError(_("{text} stands in the pattern too often.", text=quoted(stem)))
        if stem != choice.name:
            choice.label = Message(stem.replace("_", " "))
        name = stem + "_type" * (stem in _RESERVED) + str(len(choice.fields) + 1) * (count > 1)
        choice.fields.append(name)
        fields.append(name)
    for choice in choices:
        if not (choice.fields or choice.only_names_ranges or len(choice.options) < 2):
            raise UnreadableError(
                _(
                    "The table has the options {options}, and the code does not say which. "
                    "Put one into the example, or {name} into the pattern.",
                    options=all_of(choice.options),
                    name="{" + choice.name + "}",
                )
            )
    return fields
