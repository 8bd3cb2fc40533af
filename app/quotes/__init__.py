"""Baskets, prices, the life of a quote, and its mail."""
