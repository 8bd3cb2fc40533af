"""A product in two dimensions: its section, end view and picture."""
