"""The firm that sells: its name, address and logo, and what its quotes start with."""
