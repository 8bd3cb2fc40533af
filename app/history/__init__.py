"""Changing stored rows. Forms, imports, undo and seed updates all go through `changes.plan`."""
