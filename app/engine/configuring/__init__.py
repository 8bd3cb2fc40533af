"""Judging the values chosen for one model, explaining faults, and finding what is still open."""
