"""What the whole engine speaks in: messages, units, typed numbers and verdicts."""
