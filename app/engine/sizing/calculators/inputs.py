"""The calculators' inputs: those of a duty, and some more."""

from app.engine.language.messages import Message, _
from app.engine.sizing.duty_inputs import DUTY_INPUTS
from app.engine.sizing.inputs import Input

TORQUE = "power_kw speed_rpm torque_nm"
INERTIAS = "inertia_drive_kgm2 inertia_load_kgm2"


def _codes(*codes: str) -> dict[str, Message]:
    return {code: Message(code) for code in codes}


FACTORS = {
    name: Input(name, label, most=100, three_decimals="decimals")
    for name, label in {
        "service_factor": _("service factor"),
        "load_factor": _("load factor"),
        "temperature_factor": _("temperature factor"),
        "start_factor": _("start factor"),
        "resonance_factor": _("resonance factor"),
    }.items()
}
EZ_INSERT = Input(
    "insert",
    _("insert"),
    options=_codes("A", "B"),
    default="A",
    hint=_("A has 98 Shore A, and B has 64 Shore D."),
)
_MECHANISMS = {"spindle": _("spindle"), "belt": _("timing belt"), "rack": _("rack and pinion")}
_OTHERS = (
    Input("mechanism", _("mechanism"), options=_MECHANISMS, default="spindle"),
    Input("feed_force_n", _("feed force"), "N"),
    Input("pitch_mm", _("spindle pitch"), "mm", 999, three_decimals="decimals"),
    Input("efficiency", _("spindle efficiency"), most=1, hint=_("Such as 0.9 for 90 %.")),
    Input("modules", _("number of modules"), most=999, least=1),
    Input("tangential_force_kn", _("tangential force"), "kN", 999, hint=_("Of one module.")),
    Input("radius_mm", _("radius"), "mm", 20_000, hint=_("From the axis to the modules.")),
    Input("stiffness_nm_per_rad", _("torsional stiffness"), "Nm/rad", 1e12),
    Input(
        "insert",
        _("insert"),
        options=_codes("A", "B", "E"),
        default="A",
        hint=_("A has 98 Shore A, B has 65 Shore D, and E has 64 Shore D."),
    ),
    *(
        Input(name, label, "kgm²", 1e8, 0, default=0.0, three_decimals="decimals")
        for name, label in {
            "inertia_hub_drive_kgm2": _("inertia of the driving hub"),
            "inertia_hub_load_kgm2": _("inertia of the driven hub"),
        }.items()
    ),
    Input("series", _("series"), options=_codes("2500", "4500", "9500")),
    Input("length_mm", _("overall length"), "mm", 100_000, three_decimals="thousands"),
)
_ALL = DUTY_INPUTS | FACTORS | {spec.name: spec for spec in _OTHERS}


def inputs(*groups: str | Input) -> dict[str, Input]:
    """From names with spaces between them, and from inputs that differ from the usual ones."""
    found: list[Input] = []
    for group in groups:
        found += [_ALL[name] for name in group.split()] if isinstance(group, str) else [group]
    return {spec.name: spec for spec in found}
