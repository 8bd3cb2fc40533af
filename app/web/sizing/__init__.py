"""Sizing from drive data."""
