"""Languages and systems of units."""
