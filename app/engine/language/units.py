"""Units as engineers type them, with exact factors.

The table is our own because general unit libraries misread `1 1/8 in` and `1,5 kW` silently.
"""

import re
from dataclasses import dataclass
from decimal import Decimal

INCH_MM = Decimal("25.4")
_POUND_KG = Decimal("0.45359237")
_G = Decimal("9.80665")
_POUND_N = _POUND_KG * _G
_INCH_M = INCH_MM / 1000
_FOOT_M = _INCH_M * 12


@dataclass(frozen=True, slots=True)
class Unit:
    name: str
    measures: str
    factor: Decimal
    zero: Decimal = Decimal(0)

    def to(self, other: "Unit", value: Decimal) -> Decimal:
        if other is self:
            return value
        return (value - self.zero) * self.factor / other.factor + other.zero


# name, what it measures, size in that dimension's first unit, other spellings
_TABLE: list[tuple[str, str, Decimal | str, str]] = [
    ("mm", "length", "1", "millimetre millimetres millimeter millimeters"),
    ("cm", "length", "10", ""),
    ("m", "length", "1000", ""),
    ("µm", "length", "0.001", "μm um micron microns"),
    ("mil", "length", INCH_MM / 1000, "mils thou"),
    ("in", "length", INCH_MM, "\" '' inch inches zoll"),
    ("ft", "length", INCH_MM * 12, "feet foot"),
    ("Nm", "torque", "1", ""),
    ("kNm", "torque", "1000", ""),
    ("daNm", "torque", "10", ""),
    ("Ncm", "torque", "0.01", ""),
    ("mNm", "torque", "0.001", "nmm"),
    ("kgf-m", "torque", _G, "kpm mkp"),
    ("kgf-cm", "torque", _G / 100, ""),
    ("oz-in", "torque", _POUND_N * _INCH_M / 16, "inoz ozfin inozf"),
    ("in-lb", "torque", _POUND_N * _INCH_M, "inlbs inlbf lbin lbsin lbfin"),
    ("ft-lb", "torque", _POUND_N * _FOOT_M, "ftlbs ftlbf lbft lbsft lbfft"),
    ("N", "force", "1", ""),
    ("kN", "force", "1000", ""),
    ("daN", "force", "10", ""),
    ("kgf", "force", _G, "kp"),
    ("lbf", "force", _POUND_N, "lb lbs"),
    ("kW", "power", "1", ""),
    ("W", "power", "0.001", ""),
    ("MW", "power", "1000", ""),
    ("hp", "power", _POUND_N * _FOOT_M * 550 / 1000, "bhp"),
    ("PS", "power", "0.73549875", "cv"),
    ("rpm", "speed", "1", "1/min /min min1 min⁻¹ u/min upm r/min rev/min"),
    ("kg", "mass", "1", ""),
    ("tonne", "mass", "1000", "tonnes tonnen"),
    ("lb", "mass", _POUND_KG, ""),
    ("kgm²", "inertia", "1", "kgm2"),
    ("10⁻³ kgm²", "inertia", "0.001", ""),
    ("kgcm²", "inertia", "0.0001", "kgcm2"),
    ("kgmm²", "inertia", "0.000001", "kgmm2"),
    ("gcm²", "inertia", "0.0000001", "gcm2"),
    ("lb-in-s²", "inertia", _POUND_N * _INCH_M, "lbins2 lbinsec2 lbinsec² inlbs2 inlbs² inlbsec2"),
    ("oz-in-s²", "inertia", _POUND_N * _INCH_M / 16, "ozins2 ozinsec2 ozinsec² inozs2 inozs²"),
    ("lb-ft-s²", "inertia", _POUND_N * _FOOT_M, "lbfts2 slugft2 slugft²"),
    ("oz-in²", "inertia", _POUND_KG * _INCH_M**2 / 16, "ozin2"),
    ("lb-ft²", "inertia", _POUND_KG * _FOOT_M**2, "lbft2"),
    ("lb-in²", "inertia", _POUND_KG * _INCH_M**2, "lbin2"),
    ("Nm/rad", "stiffness", "1", ""),
    ("10³ Nm/rad", "stiffness", "1000", "knm/rad"),
    ("in-lb/rad", "stiffness", _POUND_N * _INCH_M, ""),
    ("N/mm", "spring rate", "1", ""),
    ("lbf/in", "spring rate", _POUND_N / INCH_MM, ""),
    ("m/s", "velocity", "1", ""),
    ("mm/s", "velocity", "0.001", ""),
    ("m/min", "velocity", Decimal(1) / 60, ""),
    ("ft/s", "velocity", _FOOT_M, ""),
    ("ft/min", "velocity", _FOOT_M / 60, "fpm"),
    ("in/s", "velocity", _INCH_M, "ips"),
    ("in/min", "velocity", _INCH_M / 60, "ipm"),
    ("MPa", "stress", "1", "n/mm2 n/mm²"),
    ("psi", "stress", _POUND_N / INCH_MM**2, ""),
    ("ksi", "stress", 1000 * _POUND_N / INCH_MM**2, ""),
    ("dm³", "volume", "1", ""),
    ("fl oz", "volume", "0.0295735295625", ""),
    ("°", "angle", "1", "deg degree degrees grad"),
    ("Hz", "frequency", "1", ""),
    ("s", "time", "1", "sec"),
    ("ms", "time", "0.001", ""),
    ("min", "time", "60", ""),
    ("h", "time", "3600", "hour hours h/d h/day"),
    ("1/h", "rate", "1", "/h perhour"),
    ("°C", "temperature", "1", "c degc"),
    ("Shore A", "hardness", "1", "shore sh sha °sh °sha °shore °shorea"),
]
_NOISE = re.compile(r"[\s\-.·*^]")


def _spelling(text: str) -> str:
    return _NOISE.sub("", text).lower()


UNITS = {name: Unit(name, measures, Decimal(size)) for name, measures, size, _ in _TABLE}
UNITS["°F"] = Unit("°F", "temperature", Decimal(5) / 9, zero=Decimal(32))
_SPELLED = (
    {_spelling(name): unit for name, unit in UNITS.items()}
    | {other: UNITS[name] for name, _, _, others in _TABLE for other in others.split()}
    | dict.fromkeys(("f", "degf"), UNITS["°F"])
)


def find_unit(text: str) -> Unit | None:
    """Case is ignored, unless it tells milli from mega: those spellings are refused."""
    return None if _NOISE.sub("", text) in ("MNm", "mW") else _SPELLED.get(_spelling(text))


def convert(value: Decimal, unit: str, to: str) -> Decimal:
    """
    >>> convert(Decimal("1.125"), "in", "mm")
    Decimal('28.5750')
    """
    if unit == to:
        return value
    if UNITS[unit].measures != UNITS[to].measures:
        raise ValueError(f"{unit} cannot be converted to {to}")
    return UNITS[unit].to(UNITS[to], value)
