"""Languages and units: how messages, numbers and dates are put for one reader."""
