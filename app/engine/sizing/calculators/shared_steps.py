"""Steps that several calculators take."""

from math import isnan, nan, prod

from app.engine.language.messages import Message, Quantity, _, one_of, quoted
from app.engine.language.verdicts import Level
from app.engine.sizing.calculators import formulas
from app.engine.sizing.calculators.inputs import TORQUE
from app.engine.sizing.calculators.sheet import Sheet
from app.engine.sizing.drive_train.motor import running_torque
from app.engine.sizing.duty_inputs import LOADS
from app.engine.sizing.formulas import drive_torque_nm, exact, resonance_hz

_NAMEPLATE_ROUNDING = 0.98


def torque(sheet: Sheet, result: str = "") -> float:
    """The running torque, given or from power and speed."""
    sheet.used.update(TORQUE.split())
    step = running_torque(sheet.values, sheet.problems)
    return sheet.write(step, result) if step else nan


def peak_above(sheet: Sheet, running_nm: float) -> float:
    peak = sheet.number("peak_torque_nm")
    if peak < running_nm * _NAMEPLATE_ROUNDING:
        message = _(
            "The peak torque cannot be below the running torque of {torque}.",
            torque=Quantity(running_nm, "Nm"),
        )
        sheet.refuse("peak_torque_nm", message)
    return peak


def peak_torque(sheet: Sheet, result: str = "") -> float:
    """The peak torque, or else the running torque in its place."""
    if sheet.given("peak_torque_nm"):
        needed = result or sheet.given("torque_nm", "power_kw")
        return peak_above(sheet, torque(sheet, result) if needed else nan)
    sheet.assumptions["peak_torque_nm"] = _(
        "No peak torque is given, so the running torque is taken as the highest one."
    )
    return torque(sheet, result)


def class_of_machine(sheet: Sheet, torque_nm: float) -> None:
    """Takes the load class from the driven machine, unless the class itself is given."""
    if "machine" not in sheet.values or sheet.given("load") or isnan(torque_nm):
        return
    text = str(sheet.value("machine"))
    machines = sheet.reference.find_machines(text)
    ratio = float(exact(torque_nm / drive_torque_nm(1, 1)))
    place = sheet.reference.factors["load_by_power"].read({"power_per_speed": ratio}).value
    loads = {machine.load or list(LOADS)[int(place) - 1] for machine in machines}
    names = one_of(machine.full_name for machine in machines[:6])
    if not machines:
        message = _("{text} is not in the list; choose a load instead.", text=quoted(text))
        sheet.refuse("machine", message)
    elif len(loads) > 1:
        sheet.refuse("machine", _("{text} could be {names}.", text=quoted(text), names=names))
    else:
        sheet.values["load"] = load = loads.pop()
        sheet.assumptions["load"] = _(
            "The load is taken as {load}, as for {names}.", load=LOADS[load], names=names
        )


def resonance(sheet: Sheet) -> None:
    stiffness = sheet.number("stiffness_nm_per_rad")
    drive, load = sheet.number("inertia_drive_kgm2"), sheet.number("inertia_load_kgm2")
    hertz = sheet.work(
        "resonance_hz",
        _("resonant frequency"),
        "f_e = √(C_T · (J_A + J_L) / (J_A · J_L)) / 2π",
        "√({} · ({} + {}) / ({} · {})) / 2π",
        *(stiffness, drive, load, drive, load),
        value=resonance_hz(stiffness, drive, load),
        unit="Hz",
    )
    if not sheet.given("excitation_hz"):
        return
    excitation = sheet.number("excitation_hz")
    ratio = sheet.factor("bx-resonance", "resonance_factor")
    least = sheet.work(
        "least_resonance_hz",
        _("lowest resonant frequency that is advised"),
        "k · f_er",
        "{} · {}",
        *(ratio, excitation),
        value=ratio * excitation,
        unit="Hz",
    )
    if hertz < least:
        message = _(
            "The resonance at {resonance} is below the {least} advised for this excitation.",
            resonance=Quantity(hertz, "Hz"),
            least=Quantity(least, "Hz"),
        )
        sheet.remark(Level.WARNING, "excitation_hz", message)


def twist(sheet: Sheet, torque_nm: float, stiffness: float, symbol: str = "C_T") -> None:
    sheet.work(
        "twist_deg",
        _("angle of twist"),
        f"φ = 180 · T_AS / (π · {symbol})",
        "180 · {} / (π · {})",
        *(torque_nm, stiffness),
        value=formulas.twist_deg(torque_nm, stiffness),
        unit="°",
    )


def product(sheet: Sheet, result: str, title: Message, formula: str, *operands: float) -> float:
    """A torque that is the product of its operands."""
    template = " · ".join("{}" for _operand in operands)
    return sheet.work(result, title, formula, template, *operands, value=prod(operands))
