"""The formulas that only the calculators use, in the units that the names state."""

from math import degrees, pi, radians, tan


def spindle_torque_nm(pitch_mm: float, force_n: float, efficiency: float) -> float:
    """T = s · F_V / (2000 · π · η) (R+W, Nexen).

    >>> round(spindle_torque_nm(10, 5000, 0.9), 2)
    8.84
    """
    return pitch_mm * force_n / (2000 * pi * efficiency)


def pinion_torque_nm(pitch_diameter_mm: float, force_n: float) -> float:
    """T = d_0 · F_V / 2000, for a pinion or a belt pulley (R+W, Nexen).

    >>> pinion_torque_nm(80, 5000)
    200.0
    """
    return pitch_diameter_mm * force_n / 2000


def module_torque_nm(modules: float, force_kn: float, radius_mm: float) -> float:
    """T_AR = S · F · r (R+W ST). It gives Nm for kN and mm, not for the printed kN and m.

    >>> module_torque_nm(6, 12, 250)
    18000
    """
    return modules * force_kn * radius_mm


def twist_deg(torque_nm: float, stiffness_nm_per_rad: float) -> float:
    """φ = 180 · T / (π · C_T) (R+W, Sizing and Selection).

    >>> round(twist_deg(5000, 154_504), 2)
    1.85
    """
    return degrees(torque_nm / stiffness_nm_per_rad)


def shock_torque_nm(peak_nm: float, shock: float, inertia_ratio: float) -> float:
    """T_S = T_AS · S_A / (m + 1): the part of a shock that reaches the coupling (R+W, EK).

    >>> shock_torque_nm(1000, 1.8, 0.5)
    1200.0
    """
    return peak_nm * shock / (inertia_ratio + 1)


def line_shaft_stiffness(inserts_nm_per_rad: float, tube_per_m: float, tube_mm: float) -> float:
    """C_ZA = C_B · (C_ZWR / Z) / (C_B + C_ZWR / Z), in Nm/rad (R+W, EZ).

    >>> round(line_shaft_stiffness(168_500, 2_500_000, 1344))
    154504
    """
    tube = tube_per_m / (tube_mm / 1000)
    return inserts_nm_per_rad * tube / (inserts_nm_per_rad + tube)


def lateral_misalignment_mm(angle_deg: float, between_flexures_mm: float) -> float:
    """ΔK_r = tan(ΔK_w / 2) · AB (R+W, EZ).

    >>> round(lateral_misalignment_mm(2, 1432), 1)
    25.0
    """
    return tan(radians(angle_deg / 2)) * between_flexures_mm
