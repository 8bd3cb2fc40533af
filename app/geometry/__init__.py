"""A product as parts, described once and drawn in 2D and 3D. See `docs/drawings.md`."""
