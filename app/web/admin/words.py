"""What the admin's pages call the kinds of record and their columns."""

from app.engine.language.messages import Message, Part, _
from app.history.records import Column, Key, Kind

_NOUNS = {
    "makers": _("maker"),
    "documents": _("document"),
    "families": _("family"),
    "accessories": _("accessory"),
    "accessory_figures": _("figure"),
    "factor_tables": _("factor table"),
    "factors": _("factor"),
    "models": _("model"),
    "fields": _("field"),
    "options": _("option"),
    "series": _("series"),
    "tables": _("printed table"),
    "rows": _("row"),
    "values": _("value"),
    "fits": _("fitting accessory"),
    "advice": _("advice"),
    "sizing_rules": _("sizing rules"),
    "machines": _("machine"),
    "motors": _("motor"),
    "translations": _("translation"),
}
_DOINGS = {
    "add": _("Add {thing}"),
    "edit": _("Edit {thing}"),
    "clone": _("Clone {thing}"),
    "retire": _("Retire {thing}"),
    "restore": _("Restore {thing}"),
    "remove": _("Remove {thing}"),
    "hide": _("Hide {thing}"),
    "show": _("Show {thing}"),
    "publish": _("Publish {thing}"),
}
_LABELS = {
    "when": _("Only when"),
    "condition": _("Only when"),
    "choose_when": _("When to choose it"),
    "pattern": _("Code pattern"),
    "shape": _("Picture"),
    "number": _("Order number"),
    "by": _("Input of the bands"),
    "low": _("Band from"),
    "low_included": _("Includes its lower end"),
    "high": _("Band to"),
    "high_included": _("Includes its upper end"),
    "hub": _("Hub figure"),
    "keys": _("Fields on each line"),
    "needs": _("Also needs"),
    "step": _("Wizard step"),
    "defaults_to_lowest": _("Defaults to the lowest value"),
    "start_up": _("Start-up factors"),
    "disengagement": _("Disengagement factors"),
    "rating": _("Rating factors"),
    "shock": _("Shock factors"),
    "angle_alone": _("Full angle only alone"),
    "atex_zones": _("ATEX zones"),
    "load": _("Load class"),
    "fit": _("Tolerance"),
    "first_values": _("First values"),
    "in_between": _("Takes values in between"),
    "holds_load": _("Holds a load"),
    "power_kw": _("Power, kW"),
    "speed_rpm": _("Speed, rpm"),
    "shaft_mm": _("Shaft diameter, mm"),
    "shaft_length_mm": _("Shaft length, mm"),
}
#: By `kind.column`, or by column.
_HINTS = {
    "status": _("Printed in the document, corrected by us, unknown, or copied from another model."),
    "document": _("Where it is printed."),
    "retired": _("No longer offered; it can be restored."),
    "place": _("Its number among its like."),
    "row": _("A field's name gives that field's values or limits; any other key makes a figure."),
    "symbol": _("The letter in the drawing or formula."),
    "step": _("Fields with the same step are asked together."),
    "fit": _("A bore's tolerance, such as H7."),
    "free_text": _("Special designs other than the options are kept, on request."),
    "role": _("What it means across makers."),
    "holds_load": _("It must never be let go, as in a hoist or a press."),
    "resonance_ratio": _("The resonance must lie this many times above the excitation."),
    "angle_alone": _("The full angle is allowed only without other misalignment."),
    "atex_zones": _("Separated by spaces."),
    "drive_bore": _("The bore field on the driving side."),
    "driven_bore": _("The bore field on the driven side."),
    "sizing_rules.version": _("How it re-engages, if there is no choice of version."),
    "fields.field": _("Lower-case; the code pattern and the rows use this name."),
    "fields.hint": _("Shown beside the field in the wizard."),
    "options.option": _("As it stands in the order code."),
}
_LONG = {"description", "choose_when", "summary", "note", "text", "hint", "pattern"}
#: Offered beside those in use, for a column that is free text.
SUGGESTED = {"shape", "unit", "step", "industry", "by", "fit"}


def noun(kind: Kind) -> Message:
    return _NOUNS[kind.name]


def doing(verb: str, kind: Kind, key: Key = ()) -> Message:
    """Such as “Retire series SK2 / 80”."""
    thing = _("{field} {value}", field=noun(kind), value=name_of(key)) if any(key) else noun(kind)
    return Message(_DOINGS[verb].template, thing=thing)


def label(column: Column) -> Message:
    return _LABELS.get(column.name) or column.title


def hint(kind: Kind, column: Column) -> Part:
    own = Message(column.hint) if column.hint else None
    return _HINTS.get(f"{kind.name}.{column.name}") or own or _HINTS.get(column.name, "")


def is_long(column: Column) -> bool:
    return column.name in _LONG


def name_of(key: Key) -> str:
    return " / ".join(filter(None, key))
