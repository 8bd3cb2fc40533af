"""The pages on which admins edit the catalogue."""
