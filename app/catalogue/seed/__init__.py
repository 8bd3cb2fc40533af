"""Reading the catalogue that ships in `seed/`, and bringing it into a database."""
