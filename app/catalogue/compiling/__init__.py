"""Turning the catalogue's database rows into the snapshot that the engine asks."""
