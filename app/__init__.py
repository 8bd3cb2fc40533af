"""Torquewise: a configurator for torque limiters and shaft couplings."""
