"""R+W's EZ line shaft: stiffness, twist, misalignment, and the torque that its hubs transmit."""

from math import nan

from app.engine.language.messages import Quantity, _
from app.engine.language.verdicts import Level
from app.engine.sizing.calculators import formulas, shared_steps
from app.engine.sizing.calculators.couplings import RATED
from app.engine.sizing.calculators.sheet import Sheet

_HUBS = {"shaft_drive_mm": "hub_drive_torque_nm", "shaft_driven_mm": "hub_driven_torque_nm"}


def line_shaft(sheet: Sheet) -> None:
    torque, length = shared_steps.peak_torque(sheet), sheet.number("length_mm")
    shared_steps.twist(sheet, torque, _stiffness(sheet, length), "C_ZA")
    warmth = sheet.factor("ez-sv", "temperature_factor")
    shared_steps.product(sheet, "rated_torque_nm", RATED, "T_KN = T_AS · S_v", torque, warmth)
    _misalignment(sheet, length)
    for shaft, result in _HUBS.items():
        if sheet.given(shaft) and torque > (
            most := sheet.figure("ez-bore", "Nm", result, bore_mm=shaft)
        ):
            message = _(
                "On the {shaft} the hub transmits {most}, which is less than {torque}.",
                shaft=sheet.inputs[shaft].label,
                most=Quantity(most, "Nm", "high"),
                torque=Quantity(torque, "Nm"),
            )
            sheet.remark(Level.ERROR, shaft, message)
    message = _("Rating and critical speed are not checked: the guide prints neither.")
    sheet.remark(Level.NOTE, "series", message)


def _stiffness(sheet: Sheet, length: float) -> float:
    end = sheet.figure("ez-end", "mm")
    if length <= 2 * end:
        message = _(
            "The overall length must be above {ends}, which the two coupling ends take.",
            ends=Quantity(2 * end, "mm", "low"),
        )
        sheet.refuse("length_mm", message)
        return nan
    tube = sheet.work(
        "tube_length_mm",
        _("tube length"),
        "Z = A − 2 · H",
        "{} − 2 · {}",
        *(length, end),
        value=length - 2 * end,
        unit="mm",
    )
    inserts, per_metre = sheet.figure("ez-inserts", "Nm/rad"), sheet.figure("ez-tube", "Nm/rad")
    return sheet.work(
        "stiffness_nm_per_rad",
        _("torsional stiffness"),
        "C_ZA = C_B · (C_ZWR / Z) / (C_B + C_ZWR / Z)",
        "{} · ({} / {}) / ({} + {} / {})",
        *(inserts, per_metre, tube / 1000) * 2,
        value=formulas.line_shaft_stiffness(inserts, per_metre, tube),
        unit="Nm/rad",
    )


def _misalignment(sheet: Sheet, length: float) -> None:
    flexure = sheet.figure("ez-flexure", "mm")
    angle = sheet.figure("ez-angular", "°", "max_angular_deg")
    limits = {
        "misalignment_angular_deg": angle,
        "misalignment_lateral_mm": sheet.work(
            "max_lateral_mm",
            _("largest lateral misalignment of EZ"),
            "ΔK_r = tan(ΔK_w / 2) · (A − 2 · N)",
            "tan({}° / 2) · ({} − 2 · {})",
            *(angle, length, flexure),
            value=formulas.lateral_misalignment_mm(angle, length - 2 * flexure),
            unit="mm",
        ),
        "misalignment_axial_mm": sheet.figure("ez-axial", "mm", "max_axial_mm"),
    }
    for name, most in limits.items():
        if sheet.given(name) and sheet.number(name) > most:
            spec = sheet.inputs[name]
            message = _(
                "The {field} is above the limit of {most}.", field=spec.label, most=spec.shown(most)
            )
            sheet.remark(Level.ERROR, name, message)
