"""The makers' formulas one at a time, each with its inputs, results and an example."""

from dataclasses import replace

from app.engine.language.messages import _
from app.engine.sizing.calculators import couplings, drives, shared_steps
from app.engine.sizing.calculators.calculator import Calculator
from app.engine.sizing.calculators.inputs import EZ_INSERT, INERTIAS, TORQUE, inputs
from app.engine.sizing.calculators.line_shaft import line_shaft
from app.engine.sizing.duty_inputs import DUTY_INPUTS

_GUIDE = "R+W, Sizing and Selection"
_PEAK = f"{TORQUE} peak_torque_nm"

DRIVES = (
    Calculator(
        "drive-torque",
        _("Drive torque"),
        _("The torque from power and speed, and where an ST limiter should disengage."),
        _GUIDE,
        drives.drive_torque,
        inputs(_PEAK, "load machine service_factor"),
        "drive_torque_nm disengagement_torque_nm",
        "power_kw=450&speed_rpm=980&load=uniform",
        printed=True,
    ),
    Calculator(
        "start-up",
        _("Start-up"),
        _(
            "The torque that a limiter must hold while the load accelerates: from the peak "
            "torque and both inertias, or from speed and acceleration time."
        ),
        _GUIDE,
        drives.start_up,
        inputs(
            f"{INERTIAS} peak_torque_nm",
            replace(DUTY_INPUTS["load_torque_nm"], default=0.0),
            "speed_rpm acceleration_time_s load load_factor",
        ),
        "disengagement_torque_nm by_peak_nm by_time_nm acceleration_rad_per_s2",
        "inertia_drive_kgm2=1&inertia_load_kgm2=3&peak_torque_nm=100&load_torque_nm=20",
    ),
    Calculator(
        "feed-force",
        _("Feed force"),
        _("The torque that a feed force takes, through a spindle, a timing belt or a rack."),
        _GUIDE,
        drives.feed_force,
        inputs(
            "mechanism feed_force_n pitch_mm efficiency",
            replace(
                DUTY_INPUTS["pulley_diameter_mm"],
                label=_("pitch diameter"),
                hint=_("Of the pulley or pinion."),
            ),
        ),
        "torque_nm",
        "mechanism=spindle&feed_force_n=5000&pitch_mm=10&efficiency=0.9",
    ),
    Calculator(
        "module-torque",
        _("Module torque"),
        _("The torque at which a ring of ST safety modules disengages."),
        _GUIDE,
        drives.module_torque,
        inputs("modules tangential_force_kn radius_mm"),
        "torque_nm",
        "modules=6&tangential_force_kn=12&radius_mm=250",
    ),
    Calculator(
        "resonance",
        _("Resonance"),
        _("The natural frequency of drive and load on a coupling, against the excitation."),
        _GUIDE,
        shared_steps.resonance,
        inputs(f"stiffness_nm_per_rad {INERTIAS} excitation_hz resonance_factor"),
        "resonance_hz least_resonance_hz",
        "stiffness_nm_per_rad=76000&inertia_drive_kgm2=0.01&inertia_load_kgm2=0.04"
        "&excitation_hz=200",
    ),
    Calculator(
        "twist",
        _("Twist"),
        _("The angle by which a coupling winds up under torque."),
        _GUIDE,
        drives.twist,
        inputs(_PEAK, "stiffness_nm_per_rad"),
        "twist_deg",
        "peak_torque_nm=5000&stiffness_nm_per_rad=154504",
        printed=True,
    ),
    Calculator(
        "belt-pull",
        _("Belt pull"),
        _("The radial force that a belt or chain puts on a limiter's bearing."),
        "Nexen, Mechanical Torque Limiter",
        drives.belt_pull,
        inputs(TORQUE, "pulley_diameter_mm transmission"),
        "radial_force_n",
        "torque_nm=100&pulley_diameter_mm=200",
    ),
)
COUPLINGS = (
    Calculator(
        "disc-pack",
        _("Disc pack coupling (LP)"),
        _("The rating from the peak torque and, given the inertias, from acceleration."),
        _GUIDE,
        couplings.disc_pack,
        inputs(_PEAK, INERTIAS, "load service_factor load_factor"),
        "rated_torque_nm by_peak_nm by_acceleration_nm",
        "peak_torque_nm=1000&inertia_drive_kgm2=1&inertia_load_kgm2=4",
    ),
    Calculator(
        "gear",
        _("Gear coupling (BZ)"),
        _("The rating from the drive torque, the driver and the load."),
        _GUIDE,
        couplings.gear,
        inputs(TORQUE, "driver load machine load_factor"),
        "rated_torque_nm drive_torque_nm",
        "power_kw=800&speed_rpm=980&driver=electric&load=moderate",
        printed=True,
    ),
    Calculator(
        "bellows",
        _("Bellows coupling (BX)"),
        _("The rating from the peak torque and, given a stiffness, twist and resonance."),
        _GUIDE,
        couplings.bellows,
        inputs(
            _PEAK,
            INERTIAS,
            "load stiffness_nm_per_rad excitation_hz service_factor load_factor resonance_factor",
        ),
        "rated_torque_nm by_peak_nm by_acceleration_nm twist_deg resonance_hz least_resonance_hz",
        "peak_torque_nm=100&inertia_drive_kgm2=0.01&inertia_load_kgm2=0.04"
        "&stiffness_nm_per_rad=76000&excitation_hz=200",
    ),
    Calculator(
        "elastomer-jaw",
        _("Elastomer jaw coupling (EK)"),
        _("The rating at a temperature and, given a peak torque and inertias, under shocks."),
        _GUIDE,
        couplings.elastomer_jaw,
        inputs(
            TORQUE,
            f"ambient_c insert peak_torque_nm starts_per_hour {INERTIAS}",
            "inertia_hub_drive_kgm2 inertia_hub_load_kgm2 load",
            "temperature_factor start_factor load_factor",
        ),
        "rated_torque_nm peak_torque_nm drive_torque_nm shock_torque_nm inertia_ratio",
        "torque_nm=850&ambient_c=70&insert=A",
        printed=True,
    ),
    Calculator(
        "line-shaft",
        _("Line shaft (EZ)"),
        _("Stiffness, twist and misalignment at a length, and the torque that each bore carries."),
        _GUIDE,
        line_shaft,
        inputs(
            "series",
            EZ_INSERT,
            f"length_mm {_PEAK} ambient_c shaft_drive_mm shaft_driven_mm misalignment_lateral_mm",
            "misalignment_axial_mm misalignment_angular_deg temperature_factor",
        ),
        "stiffness_nm_per_rad twist_deg tube_length_mm rated_torque_nm max_lateral_mm "
        "max_axial_mm max_angular_deg hub_drive_torque_nm hub_driven_torque_nm",
        "series=4500&insert=A&length_mm=1706&peak_torque_nm=5000",
        printed=True,
    ),
)
CALCULATORS = {calculator.name: calculator for calculator in (*DRIVES, *COUPLINGS)}
