"""Every input of a duty. The form, the API, the command line and the calculators share them."""

from app.engine.language.messages import Message, _
from app.engine.sizing.inputs import Input

MOST_NM = 1e8
LOADS = {
    "uniform": _("uniform (G)"),
    "moderate": _("moderate (M)"),
    "heavy": _("heavy (S)"),
    "extra_heavy": _("extra heavy (S)"),
}
DRIVERS = {
    "electric": _("electric motor, turbine or hydraulic motor"),
    "engine_4plus": _("engine with 4 or more cylinders"),
    "engine_2_3": _("engine with 2 or 3 cylinders"),
    "engine_1": _("engine with 1 cylinder"),
}
VERSIONS = {
    "single_position": _("single-position"),
    "multi_position": _("multi-position"),
    "load_holding": _("load holding"),
    "full_disengagement": _("full disengagement"),
}


def _torque(
    name: str, label: Message, hint: Message | None = None, least: float | None = None
) -> Input:
    return Input(name, label, "Nm", MOST_NM, least, hint=hint)


def _fine(name: str, label: Message, unit: str, most: float, least: float | None = None) -> Input:
    return Input(name, label, unit, most, least, three_decimals="decimals")


DUTY_INPUTS = {
    spec.name: spec
    for spec in (
        Input("power_kw", _("power"), "kW", 1e6),
        Input("speed_rpm", _("speed"), "rpm", 1e6, three_decimals="thousands"),
        _torque("torque_nm", _("torque")),
        Input("motor", _("IEC motor"), text=True),
        Input("driver", _("driver"), options=DRIVERS, default="electric"),
        Input("machine", _("driven machine"), text=True),
        Input("load", _("load"), options=LOADS, default="moderate"),
        _fine("shaft_drive_mm", _("drive shaft"), "mm", 999),
        _fine("shaft_driven_mm", _("driven shaft"), "mm", 999),
        Input("ambient_c", _("ambient temperature"), "°C", 999, -273, default=20.0),
        Input(
            "starts_per_hour", _("starts"), "1/h", 1e5, 0, default=10.0, three_decimals="thousands"
        ),
        Input("hours_per_day", _("daily running time"), "h", 24, default=8.0),
        Input(
            "atex_zone",
            _("ATEX zone"),
            options={zone: Message(zone) for zone in ("0", "1", "2", "20", "21", "22")},
        ),
        _torque(
            "max_allowed_torque_nm",
            _("machine's limit"),
            _("What the weakest part of the machine can take."),
        ),
        _torque("peak_torque_nm", _("peak torque of the drive")),
        _torque("load_torque_nm", _("load torque at start-up"), least=0),
        _torque("load_peak_torque_nm", _("peak torque of the load")),
        Input("inertia_drive_kgm2", _("inertia of the drive"), "kgm²", 1e8),
        Input("inertia_load_kgm2", _("inertia of the load"), "kgm²", 1e8),
        _fine("acceleration_time_s", _("acceleration time"), "s", 1e5),
        _fine("misalignment_lateral_mm", _("lateral misalignment"), "mm", 999, 0),
        _fine("misalignment_axial_mm", _("axial misalignment"), "mm", 999, 0),
        _fine("misalignment_angular_deg", _("angular misalignment"), "°", 90, 0),
        Input("radial_force_n", _("radial force"), "N", 1e9, 0),
        Input("pulley_diameter_mm", _("pulley pitch diameter"), "mm", 20_000),
        Input("excitation_hz", _("excitation frequency"), "Hz", 1e5),
        _torque("vibratory_torque_nm", _("vibratory torque"), _("Its amplitude."), least=0),
        _fine("flywheel_sae", _("SAE flywheel size"), "in", 99),
        Input(
            "purpose",
            _("purpose"),
            options={
                "limiter": _("overload protection"),
                "coupling": _("flexible coupling only"),
            },
        ),
        Input(
            "drive",
            _("arrangement"),
            options={
                "direct": _("direct: two shafts in line"),
                "indirect": _("indirect: pulley or sprocket"),
            },
        ),
        Input("version", _("re-engagement"), options=VERSIONS),
        Input("maker", _("maker"), text=True),
        Input("models", _("models"), text=True, hint=_("Separated by commas, such as ST2, ST4.")),
    )
}
