"""Edits to the catalogue and prices: planning, storing, listing and undoing them."""
