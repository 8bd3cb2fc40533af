"""The pages that check one order code, or a whole parts list."""
