"""The makers' formulas, in the units that the names state."""

from decimal import ROUND_CEILING, Context, Decimal
from math import cos, pi, radians, sin, sqrt

GRAVITY = 9.81
_TWO_DIGITS_UP = Context(prec=2, rounding=ROUND_CEILING)


def drive_torque_nm(power_kw: float, speed_rpm: float) -> float:
    """T = 9550 · P / n (all five documents).

    >>> round(drive_torque_nm(450, 980), 1)
    4385.2
    """
    return 9550 * power_kw / speed_rpm


def angular_acceleration(speed_rpm: float, time_s: float) -> float:
    """α = π · n / (30 · t), in rad/s² (R+W ST; the guide and Nexen misprint it).

    >>> round(angular_acceleration(3000, 0.5), 1)
    628.3
    """
    return pi * speed_rpm / (30 * time_s)


def start_up_torque_nm(
    inertia_drive: float, inertia_load: float, peak_nm: float, load_nm: float, shock: float
) -> float:
    """[J_L / (J_A + J_L) · (T_AS − T_AN) + T_AN] · S_A (R+W, Nexen); T_AN is 0 without load.

    >>> start_up_torque_nm(1, 3, 100, 20, 2)
    160.0
    """
    return (inertia_load / (inertia_drive + inertia_load) * (peak_nm - load_nm) + load_nm) * shock


def resonance_hz(stiffness_nm_rad: float, inertia_drive: float, inertia_load: float) -> float:
    """f_e = √(C_T · (J_A + J_L) / (J_A · J_L)) / 2π, for two masses (R+W).

    >>> round(resonance_hz(76_000, 0.01, 0.04), 1)
    490.5
    """
    return sqrt(stiffness_nm_rad * (1 / inertia_drive + 1 / inertia_load)) / (2 * pi)


def belt_pull_n(torque_nm: float, pitch_diameter_mm: float) -> float:
    """F = T / r: the drive torque over the pitch radius (Nexen).

    >>> belt_pull_n(100, 200)
    1000.0
    """
    return 2000 * torque_nm / pitch_diameter_mm


def frequency_factor(frequency_hz: float) -> float:
    """S_f = √(f / 10), and 1 up to 10 Hz (Stemin).

    >>> frequency_factor(40), frequency_factor(5)
    (2.0, 1.0)
    """
    return sqrt(max(frequency_hz, 10) / 10)


def rim_speed_m_s(diameter_mm: float, speed_rpm: float) -> float:
    """v = π · D · n / 60 (Stemin).

    >>> round(rim_speed_m_s(466.7, 3000), 1)
    73.3
    """
    return pi * diameter_mm * speed_rpm / 60_000


def axis_force_n(mass_kg: float, incline_deg: float, friction: float, feed_n: float) -> float:
    """F = F_V + m · g · (sin α + μ · cos α), going up at a steady speed.

    THK's vertical screw, with 50 kg and a drag of 20 N:

    >>> round(axis_force_n(50, 90, 0, 20))
    510
    """
    angle = radians(incline_deg)
    return feed_n + mass_kg * GRAVITY * (sin(angle) + friction * cos(angle))


def shaft_shear_mpa(torque_nm: float, diameter_mm: float) -> float:
    """τ = 16 · T / (π · d³), for a solid round shaft.

    Gere's 40 hp at 500 rpm, which need 1.62 in for 6,000 psi or 41.4 MPa:

    >>> round(shaft_shear_mpa(569.7, 41.25), 1)
    41.3
    """
    return 16_000 * torque_nm / (pi * diameter_mm**3)


def key_pressure_mpa(torque_nm: float, shaft_mm: float, flank_mm: float, length_mm: float) -> float:
    """p = 2 · T / (d · (h − t1) · l), where h − t1 is the part of the key that is in the hub.

    >>> key_pressure_mpa(390, 40, 3, 52)
    125.0
    """
    return 2000 * torque_nm / (shaft_mm * flank_mm * length_mm)


def engine_order(cylinders: float, strokes: int) -> float:
    """Firings in one turn: a four-stroke's cylinder fires in every second one.

    >>> engine_order(6, 4), engine_order(3, 2)
    (3.0, 3.0)
    """
    return 2 * cylinders / strokes


def exact(value: float) -> Decimal:
    """Without the noise of binary arithmetic, so that 1.1 · 100 is 110 and no more."""
    return Decimal(f"{value:.12g}")


def round_up(torque: float) -> Decimal:
    """A requirement as a setting: up to two significant digits.

    >>> int(round_up(5700.8)), int(round_up(1.1 * 100))
    (5800, 110)
    """
    return _TWO_DIGITS_UP.plus(exact(torque))
