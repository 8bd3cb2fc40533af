"""Sizing: from a duty to a ranked list of products, each by its own maker's method."""
