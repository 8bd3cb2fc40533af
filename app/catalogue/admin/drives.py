"""Machines and motors that deserve a second look, each as its place and the reason."""

import re
from collections.abc import Iterator
from math import pi

from app.engine.language.messages import Message, Part, Quantity, _
from app.engine.sizing.duty_inputs import LOADS
from app.engine.snapshot.sizing_reference import Machine, Motor, Reference, words_of

_LIFTS = re.compile(r"\b(hoist|winch)", re.IGNORECASE)
#: Our bounds: a standard motor's shaft stress in MPa, and its length over its diameter.
_STRESS, _SLENDERNESS = (0.8, 45), (1.2, 3.5)
_SYNCHRONOUS = [60 * hertz / pairs for hertz in (50, 60) for pairs in range(1, 7)]
_SLIP = 0.1


def doubtful_drives(reference: Reference) -> Iterator[tuple[Part, Message]]:
    named: dict[frozenset[str], Machine] = {}
    for machine in reference.machines:
        twin = named.setdefault(words_of(f"{machine.name} {machine.industry}"), machine)
        yield from ((machine.full_name, message) for message in _of_machine(machine, twin))
    for motor in reference.motors.values():
        place = _("Motor {key}", key=motor.key)
        yield from ((place, message) for message in _of_motor(motor))


def _of_machine(machine: Machine, twin: Machine) -> Iterator[Message]:
    if twin.load != machine.load:
        yield _("It is listed twice, also as {load}.", load=LOADS.get(twin.load, "–"))
    if _LIFTS.search(machine.name) and not machine.holds_load:
        yield _("Its name says that it lifts, but it is not marked as holding a load.")


def _of_motor(motor: Motor) -> Iterator[Message]:
    torque_nmm = motor.power_kw * 3e7 / (pi * motor.speed_rpm)
    stress = 16 * torque_nmm / (pi * motor.shaft_mm**3)
    if not any(speed * (1 - _SLIP) <= motor.speed_rpm <= speed for speed in _SYNCHRONOUS):
        yield _("No motor on 50 or 60 Hz runs at {speed}.", speed=Quantity(motor.speed_rpm, "rpm"))
    elif not _STRESS[0] <= stress <= _STRESS[1]:
        yield _(
            "Its torque would stress its shaft with {stress}, which no standard motor does.",
            stress=Quantity(stress, "MPa"),
        )
    if not _SLENDERNESS[0] <= motor.shaft_length_mm / motor.shaft_mm <= _SLENDERNESS[1]:
        yield _("Its shaft's length does not suit its diameter.")
