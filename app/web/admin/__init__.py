"""The admin's pages for the catalogue and its history."""
