"""What an admin's edit of the catalogue needs: the kinds of record, their checks, and the lint."""
