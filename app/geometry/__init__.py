"""A product's shape, described once and drawn as SVG, DXF and STEP. See `docs/drawings.md`."""
