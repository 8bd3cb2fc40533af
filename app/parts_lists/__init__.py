"""Checking a parts list, row by row."""
