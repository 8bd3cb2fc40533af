"""Turning templates into pages, and the helpers that templates call."""
