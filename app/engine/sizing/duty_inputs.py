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
SHAFT_TO_SHAFT, SHAFT_TO_PULLEY = "shaft_to_shaft", "shaft_to_pulley"
SHAFT_TO_FLANGE, FLYWHEEL_TO_SHAFT = "shaft_to_flange", "flywheel_to_shaft"
#: In the order in which they are proposed while the arrangement is not known.
ARRANGEMENTS = {
    SHAFT_TO_SHAFT: _("shaft to shaft"),
    SHAFT_TO_PULLEY: _("shaft to pulley, sprocket or gear"),
    SHAFT_TO_FLANGE: _("shaft to flange"),
    FLYWHEEL_TO_SHAFT: _("flywheel to shaft"),
}
STARTS = {
    "direct_on_line": _("direct on line"),
    "star_delta": _("star-delta"),
    "soft_starter": _("soft starter"),
    "inverter": _("inverter"),
    "servo": _("servo drive"),
    "unloaded": _("unloaded, with no peak"),
}
TRANSMISSIONS = {
    "chain": _("chain"),
    "gear": _("gear"),
    "toothed_belt": _("toothed belt"),
    "v_belt": _("V-belt"),
    "flat_belt": _("flat belt"),
}
MISALIGNMENTS = {
    "lateral": "misalignment_lateral_mm",
    "axial": "misalignment_axial_mm",
    "angular": "misalignment_angular_deg",
}
AXIS_INPUTS = (
    *("mass_kg", "lead_mm", "pinion_diameter_mm", "linear_speed_m_s", "feed_force_n"),
    *("friction", "incline_deg", "axis_efficiency"),
)
#: They say what to search for, and are no facts about the drive.
SEARCH_INPUTS = ("arrangement", "purpose", "drive", "version", "maker", "models")


def _torque(
    name: str, label: Message, hint: Message | None = None, least: float | None = None
) -> Input:
    return Input(name, label, "Nm", MOST_NM, least, hint=hint)


def _fine(name: str, label: Message, unit: str, most: float, least: float | None = None) -> Input:
    return Input(name, label, unit, most, least, three_decimals="decimals")


def _share(name: str, label: Message, most: float, least: float, hint: Message) -> Input:
    return Input(
        name, label, "", most, least, hint=hint, three_decimals="decimals", notation="share"
    )


DUTY_INPUTS = {
    spec.name: spec
    for spec in (
        Input("arrangement", _("arrangement"), options=ARRANGEMENTS),
        Input("power_kw", _("power"), "kW", 1e6),
        Input("speed_rpm", _("speed"), "rpm", 1e6, three_decimals="thousands"),
        _torque("torque_nm", _("torque")),
        Input("motor", _("motor or frame"), text=True),
        Input("driver", _("driver"), options=DRIVERS, default="electric"),
        Input("start", _("start"), options=STARTS),
        _share("peak_factor", _("peak over rated torque"), 20, 1, _("Such as 2.5 or 250 %.")),
        Input("mains_hz", _("mains frequency"), "Hz", 400, 10),
        _torque("brake_torque_nm", _("torque of the motor's brake"), least=0),
        Input("reversing", _("reversing"), options={"yes": _("yes"), "no": _("no")}),
        Input("cylinders", _("cylinders"), most=32, least=1, whole=True),
        Input("strokes", _("strokes"), options={"4": _("four-stroke"), "2": _("two-stroke")}),
        Input(
            "gear_ratio",
            _("gear ratio"),
            most=1e5,
            hint=_("Motor speed over load speed."),
            three_decimals="decimals",
            notation="ratio",
        ),
        _share(
            "gear_efficiency",
            _("efficiency of the gearbox"),
            1,
            0.05,
            _("Such as 0.95 or 95 %. A worm gear has 0.5 to 0.9."),
        ),
        Input(
            "position",
            _("place of the product"),
            options={
                "motor_side": _("between motor and gearbox"),
                "load_side": _("between gearbox and machine"),
            },
        ),
        Input(
            "axis",
            _("linear axis"),
            options={"screw": _("screw"), "belt": _("belt"), "rack": _("rack and pinion")},
        ),
        Input("mass_kg", _("moved mass"), "kg", 1e7),
        _fine("lead_mm", _("lead of the screw"), "mm", 999),
        _fine("pinion_diameter_mm", _("pitch diameter of the pinion or pulley"), "mm", 20_000),
        _fine("linear_speed_m_s", _("linear speed"), "m/s", 100),
        Input("feed_force_n", _("feed force"), "N", 1e9, 0),
        _fine("friction", _("coefficient of friction"), "", 2, 0),
        _fine("incline_deg", _("incline"), "°", 90, 0),
        _share("axis_efficiency", _("efficiency of the axis"), 1, 0.05, _("Such as 0.9 or 90 %.")),
        Input("machine", _("driven machine"), text=True),
        Input("load", _("load"), options=LOADS, default="moderate"),
        _fine("shaft_drive_mm", _("drive shaft"), "mm", 999),
        _fine("shaft_driven_mm", _("driven shaft"), "mm", 999),
        Input(
            "shaft_yield_mpa",
            _("yield strength of the shafts"),
            "MPa",
            3000,
            20,
            three_decimals="thousands",
        ),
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
        Input("transmission", _("transmission"), options=TRANSMISSIONS),
        Input("excitation_hz", _("excitation frequency"), "Hz", 1e5),
        _torque(
            "vibratory_torque_nm",
            _("vibratory torque"),
            _("Its amplitude, at the product."),
            least=0,
        ),
        _fine("flywheel_sae", _("SAE flywheel size"), "in", 99),
        Input("drive_make", _("make and type of the drive"), text=True),
        _fine("v_angle_deg", _("V angle of the engine"), "°", 180, 0),
        Input(
            "flange_dimensions",
            _("flywheel that is not SAE"),
            text=True,
            hint=_(
                "Its pilot bore, its bolt circle, and the number, size and spacing of the holes."
            ),
        ),
        _fine("coupling_length_mm", _("length for the coupling"), "mm", 9999),
        Input("driven_make", _("make and type of the driven machine"), text=True),
        Input(
            "driven_output", _("output of the driven machine"), text=True, hint=_("In kW or kVA.")
        ),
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
            _("kind of drive"),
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
#: From Stemin's questionnaire. No method reads them; they go with a request.
FOR_THE_MAKER = (
    "drive_make",
    "v_angle_deg",
    "flange_dimensions",
    "coupling_length_mm",
    "driven_make",
    "driven_output",
)
