"""The catalogue and price lists, out to spreadsheets and back in."""
