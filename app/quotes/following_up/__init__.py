"""Keeping track of many quotes: the inbox, reminders and the overview."""
