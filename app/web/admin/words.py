"""What the admin's pages call the kinds of record and their columns."""

from app.history.records import Column, Key, Kind

_NOUNS = {
    "families": "family",
    "accessories": "accessory",
    "accessory_figures": "figure",
    "series": "series",
    "sizing_rules": "sizing rules",
    "tables": "printed table",
}
_LABELS = {
    "when": "Only when",
    "condition": "Only when",
    "choose_when": "When to choose it",
    "pattern": "Code pattern",
    "shape": "Picture",
    "number": "Order number",
    "by": "Input of the bands",
    "low": "Band from",
    "low_included": "Includes its lower end",
    "high": "Band to",
    "high_included": "Includes its upper end",
    "hub": "Hub figure",
    "keys": "Fields on each line",
    "needs": "Also needs",
    "step": "Wizard step",
    "defaults_to_lowest": "Defaults to the lowest value",
    "start_up": "Start-up factors",
    "disengagement": "Disengagement factors",
    "rating": "Rating factors",
    "shock": "Shock factors",
    "angle_alone": "Full angle only alone",
    "atex_zones": "ATEX zones",
    "load": "Load class",
    "holds_load": "Holds a load",
    "power_kw": "Power, kW",
    "speed_rpm": "Speed, rpm",
    "shaft_mm": "Shaft diameter, mm",
    "shaft_length_mm": "Shaft length, mm",
}
#: By `kind.column`, or by column.
_HINTS = {
    "status": "Printed in the document, corrected by us, unknown, or copied from another model.",
    "document": "Where it is printed.",
    "retired": "No longer offered; it can be restored.",
    "place": "Its number among its like.",
    "row": "A field's name gives that field's values or limits; any other key makes a figure.",
    "symbol": "The letter in the drawing or formula.",
    "step": "Fields with the same step are asked together.",
    "fit": "A bore's tolerance, such as H7.",
    "free_text": "Special designs other than the options are kept, on request.",
    "role": "What it means across makers.",
    "holds_load": "It must never be let go, as in a hoist or a press.",
    "resonance_ratio": "The resonance must lie this many times above the excitation.",
    "angle_alone": "The full angle is allowed only without other misalignment.",
    "atex_zones": "Separated by spaces.",
    "drive_bore": "The bore field on the driving side.",
    "driven_bore": "The bore field on the driven side.",
    "sizing_rules.version": "How it re-engages, if there is no choice of version.",
    "fields.field": "Lower-case; the code pattern and the rows use this name.",
    "fields.hint": "Shown beside the field in the wizard.",
    "options.option": "As it stands in the order code.",
}
_LONG = {"description", "choose_when", "summary", "note", "text", "hint", "pattern"}
#: Offered beside those in use, for a column that is free text.
SUGGESTED = {"shape", "unit", "step", "industry", "by", "fit"}


def noun(kind: Kind) -> str:
    return _NOUNS.get(kind.name) or kind.name.removesuffix("s").replace("_", " ")


def label(column: Column) -> str:
    return _LABELS.get(column.name) or column.name.replace("_", " ").capitalize()


def hint(kind: Kind, column: Column) -> str:
    return _HINTS.get(f"{kind.name}.{column.name}") or column.hint or _HINTS.get(column.name, "")


def is_long(column: Column) -> bool:
    return column.name in _LONG


def name_of(key: Key) -> str:
    return " / ".join(filter(None, key))
