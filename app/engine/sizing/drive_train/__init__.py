"""Turns the motor, gearbox and machine into what the product feels where it sits."""
