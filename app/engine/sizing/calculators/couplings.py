"""The ratings that R+W's disc pack, gear, bellows and elastomer jaw couplings need."""

from app.engine.language.messages import _
from app.engine.sizing.calculators import formulas, shared_steps
from app.engine.sizing.calculators.inputs import INERTIAS
from app.engine.sizing.calculators.shared_steps import product
from app.engine.sizing.calculators.sheet import Sheet

RATED = _("rated torque that the coupling needs")


def disc_pack(sheet: Sheet) -> None:
    _rigid(sheet, "lp-k", "lp-sa")


def bellows(sheet: Sheet) -> None:
    peak = _rigid(sheet, "bx-k", "bx-sa")
    if sheet.given("stiffness_nm_per_rad"):
        shared_steps.twist(sheet, peak, sheet.number("stiffness_nm_per_rad"))
    if sheet.given("excitation_hz") or (
        sheet.given("stiffness_nm_per_rad") and sheet.given(*INERTIAS.split())
    ):
        shared_steps.resonance(sheet)


def _rigid(sheet: Sheet, service_table: str, shock_table: str) -> float:
    """Rates a torsionally rigid coupling, and returns the peak torque."""
    peak = shared_steps.peak_torque(sheet)
    service, formula = sheet.factor(service_table, "service_factor"), "T_KN = K · T_AS"
    if not sheet.given(*INERTIAS.split()):
        product(sheet, "rated_torque_nm", RATED, formula, service, peak)
        return peak
    roughly = product(sheet, "by_peak_nm", _("rating by peak torque"), formula, service, peak)
    drive, load = map(sheet.number, INERTIAS.split())
    shock = sheet.factor(shock_table, "load_factor")
    accelerating = sheet.work(
        "by_acceleration_nm",
        _("rating by acceleration torque"),
        "T_KN = T_AS · S_A · J_L / (J_A + J_L)",
        "{} · {} · {} / ({} + {})",
        *(peak, shock, load, drive, load),
        value=peak * shock * load / (drive + load),
    )
    sheet.governing("rated_torque_nm", RATED, "T_KN", roughly, accelerating)
    return peak


def gear(sheet: Sheet) -> None:
    torque = shared_steps.torque(sheet, "drive_torque_nm")
    shared_steps.class_of_machine(sheet, torque)
    shock = sheet.factor("st-sa", "load_factor")
    product(sheet, "rated_torque_nm", RATED, "T_KN = T_AN · S_A", torque, shock)


def elastomer_jaw(sheet: Sheet) -> None:
    torque = shared_steps.torque(sheet, "drive_torque_nm")
    warmth = sheet.factor("ek-sv", "temperature_factor")
    title = _("rated torque that the coupling must exceed")
    product(sheet, "rated_torque_nm", title, "T_KN > T_AN · S_v", torque, warmth)
    if not sheet.given("peak_torque_nm"):
        sheet.assumptions["peak_torque_nm"] = _(
            "No peak torque is given, so the drive is taken to run without shocks or reversals."
        )
        return
    peak = shared_steps.peak_above(sheet, torque)
    drive, load = map(sheet.number, INERTIAS.split())
    hub1, hub2 = sheet.number("inertia_hub_drive_kgm2"), sheet.number("inertia_hub_load_kgm2")
    ratio = sheet.work(
        "inertia_ratio",
        _("ratio of the inertias"),
        "m = (J_A + J_1) / (J_L + J_2)",
        "({} + {}) / ({} + {})",
        *(drive, hub1, load, hub2),
        value=(drive + hub1) / (load + hub2),
        unit="",
    )
    shock = sheet.factor("ek-sa", "load_factor")
    at_coupling = sheet.work(
        "shock_torque_nm",
        _("shock torque at the coupling"),
        "T_S = T_AS · S_A / (m + 1)",
        "{} · {} / ({} + 1)",
        *(peak, shock, ratio),
        value=formulas.shock_torque_nm(peak, shock, ratio),
    )
    starts = sheet.factor("ek-sz", "start_factor")
    title = _("maximum torque that the coupling must exceed")
    product(sheet, "peak_torque_nm", title, "T_Kmax > T_S · S_z · S_v", at_coupling, starts, warmth)
