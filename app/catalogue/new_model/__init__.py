"""Makes a new model from a table as its maker prints it."""
